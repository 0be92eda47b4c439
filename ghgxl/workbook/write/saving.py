"""Writing files so that a failure never leaves half of one."""

import os
import shutil
import uuid
from pathlib import Path

from ghgxl.farm.findings import fault


def check_replaceable(path: Path) -> None:
    if not path.parent.is_dir():
        raise fault(f"The folder {path.parent} does not exist. Make it, or choose another.")
    if path.exists() and not (path.is_file() and os.access(path, os.W_OK)):
        raise fault(f"{path} is read-only, or not a file. Choose another name.")


def save_into(folder: Path, name: str, data: bytes) -> Path:
    """Make the folders on the way."""
    path = folder / name
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise fault(f"The folder {path.parent} cannot be made: {error.strerror}.") from None
    save(path, data)
    return path


def save(path: Path, data: bytes) -> None:
    """Write beside the target and swap, so the old file stays whole until the new one is."""
    target = Path(os.path.realpath(path))
    # Batch runs skip names that start like Excel's lock files.
    draft = target.with_name(f"~${uuid.uuid4().hex[:12]}.tmp")
    try:
        check_replaceable(path)
        with draft.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise fault(
            f"{path} cannot be written: {error.strerror}. If it is open in Excel, close it and try again."
        ) from None
    finally:
        if os.path.lexists(draft):
            draft.unlink()
