"""The rules of CONTRIBUTING.md that ruff, mypy and lint-imports cannot check."""

import ast
import graphlib

import pytest

from tests.support import ROOT

MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in sorted((ROOT / "ghgxl").rglob("*.py"))
}
MOST_POSITIONAL = 6
LISTS = ("_list", "Dimension")  # their arguments are all of one kind
# A step's first three arguments are its label, unit and equation. The rest are the equation's own.
STEP_HEAD = 3


@pytest.fixture(scope="module")
def trees():
    return {name: ast.parse(path.read_text(encoding="utf-8")) for name, path in MODULES.items()}


def is_nested_conditional(node):
    return isinstance(node, ast.IfExp) and any(isinstance(n, ast.IfExp) for n in (node.body, node.orelse))


def is_boolean(node):
    name = getattr(node, "id", None) or getattr(node, "attr", "")
    is_negation = isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not)
    is_cast = isinstance(node, ast.Call) and getattr(node.func, "id", "") == "bool"
    return isinstance(node, ast.Compare) or is_negation or is_cast or name.startswith(("is_", "has_"))


def counts_with_a_boolean(node):
    if isinstance(node, ast.Subscript):
        return not isinstance(node.slice, ast.Name | ast.Attribute) and is_boolean(node.slice)  # not a mask
    if isinstance(node, ast.BinOp | ast.AugAssign) and isinstance(node.op, ast.Add | ast.Sub | ast.Mult):
        return any(map(is_boolean, ast.iter_child_nodes(node)))
    return False


def is_long_call(node):
    if not isinstance(node, ast.Call) or getattr(node.func, "id", "") in LISTS:
        return False
    head = STEP_HEAD if getattr(node.func, "attr", "") == "step" else 0
    return len(node.args) - head > MOST_POSITIONAL


@pytest.mark.parametrize(
    ("rule", "example"),
    [
        (is_nested_conditional, "1 if a else 2 if b else 3"),
        (counts_with_a_boolean, "text * (size > 77)"),
        (is_long_call, "Term(1, 2, 3, 4, 5, 6, 7)"),
    ],
)
def test_the_source_is_plain(trees, rule, example):
    assert any(map(rule, ast.walk(ast.parse(example))))
    found = [f"{name}:{node.lineno}" for name, tree in trees.items() for node in ast.walk(tree) if rule(node)]
    assert found == []


def test_no_package_imports_a_module_that_imports_it(trees):
    """lint-imports finds circles among siblings, but not those through an `__init__.py`."""
    imports = {name: set() for name in trees}
    for name, tree in trees.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.ImportFrom) and node.module in trees:
                modules = (f"{node.module}.{alias.name}" for alias in node.names)
                imports[name] |= {module if module in trees else node.module for module in modules}
    assert len(list(graphlib.TopologicalSorter(imports).static_order())) == len(trees)
