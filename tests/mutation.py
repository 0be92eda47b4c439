"""`python -m tests.mutation`: how many deliberate faults in the calculation do its tests catch?

It runs mutmut on a copy of the project, and lists the faults that survive. It is too slow for CI.
"""

import ast
import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from tests.support import ROOT

PARTS = {
    "equations": "ghgxl/equations/*",
    "ipcc2019": "ghgxl/methods/ipcc2019/*",
    "allocation": "ghgxl/analysis/allocation.py",
}
# Only the tests of these parts count. No test that compares a generated page or workbook is among them,
# and the slow property tests are left out.
TESTS = ["tests/equations", "tests/methods/ipcc2019", "tests/analysis/test_allocation.py"]
GOAL = 0.9
SURVIVED = (0, 5, 33)  # mutmut's exit codes: the tests passed, or none ran the function


def undecorated(source):
    """mutmut passes over a decorated function, so each is decorated after its definition instead."""
    lines = source.split("\n")
    functions = [node for node in ast.walk(ast.parse(source)) if getattr(node, "decorator_list", None)]
    for node in sorted(functions, key=lambda node: -node.lineno):
        (decorator,) = node.decorator_list
        lines.insert(
            node.end_lineno, f"{' ' * node.col_offset}{node.name} = {ast.unparse(decorator)}({node.name})"
        )
        del lines[decorator.lineno - 1 : decorator.end_lineno]
    return "\n".join(lines)


class WithoutWording(ast.NodeTransformer):
    """Blanks what is only printed: the label, unit and reason of a step, and the text of a message."""

    def visit_Call(self, node):
        self.generic_visit(node)
        name = getattr(node.func, "attr", None) or getattr(node.func, "id", "")
        printed = {
            "step": (0, 1),
            "assumption": (0, 1, 3),
            "assume": (3,),
            "either": (3,),
            "times": (0,),
            "yearly": (0,),
            "on": (0,),
        }
        node.args = [
            ast.Constant("") if n in printed.get(name, ()) else arg for n, arg in enumerate(node.args)
        ]
        node.keywords = [keyword for keyword in node.keywords if keyword.arg not in ("why", "title")]
        return node

    def visit_Constant(self, node):
        return ast.Constant("") if isinstance(node.value, str) and " " in node.value.strip() else node

    def visit_FunctionDef(self, node):
        node.name = ""
        return self.generic_visit(node)


def mutate(folder):
    for name in ("ghgxl", "tests", "examples"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for path in (path for pattern in PARTS.values() for path in folder.glob(pattern) if path.is_file()):
        path.write_text(undecorated(path.read_text(encoding="utf-8")), encoding="utf-8")
    settings = {
        "source_paths": ["ghgxl"],
        "only_mutate": list(PARTS.values()),
        "also_copy": ["examples"],
        "pytest_add_cli_args_test_selection": [*TESTS, "-m", "not hypothesis"],
        # The case of a text is no fault of arithmetic, and an unknown key is tried anyway.
        "disable_mutation_types": ["string.lower", "string.upper"],
    }
    lines = [f"{key} = {json.dumps(value)}" for key, value in settings.items()]
    pytest = ["[tool.pytest.ini_options]", 'pythonpath = ["."]', 'addopts = "--import-mode=importlib"']
    (folder / "pyproject.toml").write_text("\n".join(["[tool.mutmut]", *lines, *pytest]), encoding="utf-8")
    mutmut = [sys.executable, "-m", "mutmut", "run"]
    # The first run makes all the faults, and tries only a few. The second tries those that are no mere wording.
    subprocess.run([*mutmut, "*x_ratio__*"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    wanted = [fault.key for pattern in PARTS.values() for fault in faults(folder, pattern)]
    subprocess.run([*mutmut, *wanted], cwd=folder, check=True, stdout=subprocess.DEVNULL)


class Fault(NamedTuple):
    key: str
    line: str  # as it reads with the fault
    exit_code: int | None

    @property
    def is_caught(self):
        assert self.exit_code is not None, f"{self.key} was not tried"
        return self.exit_code not in SURVIVED


def faults(folder, pattern):
    """Those in a figure or in logic."""
    for meta in sorted((folder / "mutants").glob(f"{pattern}.meta")):
        tree = ast.parse(meta.with_suffix("").read_text(encoding="utf-8"))
        functions = {node.name: node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)}
        bodies = {
            name: ast.unparse(WithoutWording().visit(node))
            for name, node in functions.items()
            if "__mutmut_" in name
        }
        for key, exit_code in json.loads(meta.read_text(encoding="utf-8"))["exit_code_by_key"].items():
            name = key.rpartition(".")[2]
            original = bodies[re.sub(r"\d+$", "orig", name)]
            if bodies[name] != original:
                changed = [
                    line.strip() for line in bodies[name].split("\n") if line not in original.split("\n")
                ]
                yield Fault(key, " ".join(changed), exit_code)


def main():
    with tempfile.TemporaryDirectory() as name:
        mutate(Path(name))
        found = {part: list(faults(Path(name), pattern)) for part, pattern in PARTS.items()}
    for fault in (fault for part in found.values() for fault in part if not fault.is_caught):
        print(f"{fault.key}: {fault.line}")
    print("| Part | Faults | Caught |\n|---|---|---|")
    shares = []
    for part, made in found.items():
        shares.append(len([fault for fault in made if fault.is_caught]) / len(made))
        print(f"| {part} | {len(made):,} | {100 * shares[-1]:.1f} % |")
    return min(shares) >= GOAL


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
