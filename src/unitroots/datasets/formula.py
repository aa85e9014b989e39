"""A formula of a dataset's `series`, read into a tree of arithmetic. Nothing in it is executed.

Python's parser supplies the precedence of the operators. It sees only numbers, operators and
stand-ins for the names, so a name may be any text and no other syntax can get through.
"""

import ast
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from unitroots.errors import InputError, unknown_name

LONGEST_FORMULA = 2000
DEEPEST_FORMULA = 100
MOST_PERIODS = 10_000
FUNCTIONS = ("log", "exp", "diff", "lag")
# These take a number of periods as a second argument.
SHIFTS = ("diff", "lag")
_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}
_TOKEN = re.compile(
    r"""\s*(?:
        (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
      | `(?P<quoted>[^`]+)`
      | (?P<function>[^\W\d][\w.]*)(?=\s*\()
      | (?P<word>[^\W\d][\w.]*)
      | (?P<sign>\*\*|[-+*/(),])
      | (?P<other>\S)
    )""",
    re.VERBOSE,
)
_WHAT_IS_ALLOWED = (
    f"a formula has numbers, series, + - * / **, brackets and {', '.join(FUNCTIONS)};"
    " a name that is no plain word goes in backticks"
)


@dataclass(frozen=True)
class Name:
    """A series of the file. `is_quoted` says that it stood in backticks."""

    text: str
    is_quoted: bool


@dataclass(frozen=True)
class Operation:
    """An operator or a function, with its operands. `periods` is that of diff and lag."""

    symbol: str
    operands: tuple["Node", ...]
    periods: int = 0


Node = float | Name | Operation


def _as_python(formula: str) -> tuple[str, dict[str, Name]]:
    """The formula with a stand-in for each name, and the names by their stand-ins."""
    parts: list[str] = []
    names: dict[str, Name] = {}
    for token in _TOKEN.finditer(formula):
        kind = str(token.lastgroup)
        text = token[kind]
        if kind == "other":
            hint = "write ** for a power" if text == "^" else _WHAT_IS_ALLOWED
            raise InputError(f"{text!r} is not arithmetic: {hint}")
        if kind == "function" and text not in FUNCTIONS:
            raise unknown_name("function", text, FUNCTIONS)
        if kind == "number":
            if not math.isfinite(float(text)):
                raise InputError(f"the number {text[:20]} is too large")
            text = repr(float(text))
        if kind in ("word", "quoted"):
            stand_in = f"series_{len(names)}"
            names[stand_in], text = Name(text, is_quoted=kind == "quoted"), stand_in
        parts.append(text)
    return " ".join(parts), names


def _periods(function: str, arguments: list[ast.expr]) -> int:
    """The number of periods of diff or lag, from the arguments after the first."""
    match arguments:
        case []:
            return 1
        case [ast.Constant(float(count))] if count.is_integer() and 1 <= count <= MOST_PERIODS:
            return int(count)
    raise InputError(
        f"{function} takes a series and, if need be, a whole number of periods from 1 to"
        f" {MOST_PERIODS:,}"
    )


def _node(expression: ast.expr, names: dict[str, Name], depth: int = 0) -> Node:
    """One expression of Python's tree as a node of ours, if it is arithmetic."""
    if depth > DEEPEST_FORMULA:
        raise RecursionError

    def operands(*inner: ast.expr) -> tuple[Node, ...]:
        return tuple(_node(each, names, depth + 1) for each in inner)

    match expression:
        case ast.Constant(float(number)):
            return number
        case ast.Name(stand_in) if stand_in in names:
            return names[stand_in]
        case ast.UnaryOp(ast.UAdd(), operand):
            return operands(operand)[0]
        case ast.UnaryOp(ast.USub(), operand):
            return Operation("*", (-1.0, *operands(operand)))
        case ast.BinOp(left, operator, right) if type(operator) in _OPERATORS:
            return Operation(_OPERATORS[type(operator)], operands(left, right))
        case ast.Call(ast.Name(function), [first, *rest], []) if function in SHIFTS:
            shift = Operation(function, operands(first), _periods(function, rest))
            if not any(names_in(shift)):
                raise InputError(f"{function} takes a series, not a number")
            return shift
        case ast.Call(ast.Name(function), [first], []) if function in FUNCTIONS:
            return Operation(function, operands(first))
        case ast.Call(ast.Name(function)) if function in FUNCTIONS:
            raise InputError(f"{function} takes one series, as in {function}(x)")
    raise SyntaxError


def parse_formula(formula: str) -> Node:
    """The tree of a formula. Anything but arithmetic on at least one series is refused."""
    if len(formula) > LONGEST_FORMULA:
        raise InputError(
            f"the formula has {len(formula):,} characters; the limit is {LONGEST_FORMULA:,}"
        )
    python, names = _as_python(formula)
    if not names:
        raise InputError("the formula names no series")
    too_deep = InputError(f"the formula nests more than {DEEPEST_FORMULA} operations")
    try:
        return _node(ast.parse(python, mode="eval").body, names)
    except (RecursionError, MemoryError):
        raise too_deep from None
    except SyntaxError as error:
        if "too many nested" in str(error):
            raise too_deep from None
        raise InputError(f"cannot read the formula {formula!r}: {_WHAT_IS_ALLOWED}") from None


def names_in(node: Node) -> Iterator[Name]:
    """The series that a formula names, from left to right."""
    if isinstance(node, Name):
        yield node
    elif isinstance(node, Operation):
        for operand in node.operands:
            yield from names_in(operand)


def reach(node: Node) -> int:
    """How many periods a formula looks back."""
    if not isinstance(node, Operation):
        return 0
    return node.periods + max(map(reach, node.operands))


def uses(node: Node, function: str) -> bool:
    """Whether a formula applies this function anywhere."""
    if not isinstance(node, Operation):
        return False
    return node.symbol == function or any(uses(each, function) for each in node.operands)
