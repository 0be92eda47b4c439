"""Telling a formula that gives 0 from one that was saved with a 0 and never calculated."""

import ast
import operator
import re

_OPERATORS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv}


def cannot_be_zero(formula: str) -> bool:
    """Whether it is plain arithmetic, such as 10+12, with another result. Others are not worked out."""
    if not re.fullmatch(r"[0-9.+\-*/() ]{1,200}", formula):
        return False
    try:
        return abs(_result(ast.parse(formula.strip(), mode="eval").body)) > 1e-9
    except (SyntaxError, ValueError, ArithmeticError):
        return False


def _result(node: ast.expr) -> float:
    if isinstance(node, ast.Constant) and isinstance(node.value, int | float):
        return float(node.value)
    if isinstance(node, ast.UnaryOp):
        return -_result(node.operand) if isinstance(node.op, ast.USub) else _result(node.operand)
    if isinstance(node, ast.BinOp) and type(node.op) in _OPERATORS:
        return float(_OPERATORS[type(node.op)](_result(node.left), _result(node.right)))
    raise ValueError("not plain arithmetic")
