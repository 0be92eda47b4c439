"""`functools.cached_property` without the lock of Python 3.11, which takes a tenth of a farm's time."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from functools import cached_property as lazy
else:

    class lazy:
        def __init__(self, compute: Any) -> None:
            self.compute, self.name = compute, compute.__name__

        def __get__(self, instance: Any, owner: Any = None) -> Any:
            value = instance.__dict__[self.name] = self.compute(instance)
            return value


__all__ = ["lazy"]
