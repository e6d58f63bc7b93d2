"""Formulas that show their own working.

A formula is a plain function with one `return`. Its printed form is read from that very expression, so
the calculation sheet cannot drift from the calculation.
"""

import ast
import linecache
from collections.abc import Callable
from functools import cache, cached_property
from typing import Generic, NamedTuple, TypeVarTuple

from engine.model import figure

Arguments = TypeVarTuple("Arguments")

_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "zeta": "ζ", "eta": "η",
    "kappa": "κ", "lam": "λ", "mu": "μ", "nu": "ν", "rho": "ρ", "sigma": "σ", "tau": "τ", "psi": "ψ",
    "ell": "ℓ",
}  # fmt: skip
_TYPOGRAPHY = (("math.", ""), (" ** 2 ", "² "), (" ** 2)", "²)"), (" ** 2,", "²,"), (" ** ", "^"),
               (" * ", " · "), ("sqrt", "√"), ("pi", "π"), (" - ", " − "), ("<=", "≤"), (">=", "≥"))  # fmt: skip


@cache
def symbol(name: str) -> str:
    """`sigma_m_d` as an engineer writes it: σ_m,d."""
    head, *indices = (_GREEK.get(part, part) for part in name.split("_"))
    return f"{head}_{','.join(indices)}" if indices else head


class Formula(Generic[*Arguments]):
    """A function of floats, with the symbol and unit of its result and its clause."""

    def __init__(self, function: Callable[[*Arguments], float], result: str, unit: str, clause: str) -> None:
        self.function, self.symbol, self.unit, self.clause = function, symbol(result), unit, clause
        self.parameters = function.__code__.co_varnames[: function.__code__.co_argcount]

    def __call__(self, *arguments: *Arguments) -> float:
        return self.function(*arguments)

    @cached_property
    def template(self) -> str:
        """The expression with `{0}`, `{1}` … in place of its parameters."""
        expression = _returned_expression(self.function)
        for node in ast.walk(expression):
            if isinstance(node, ast.Name) and node.id in self.parameters:
                node.id = f"{{{self.parameters.index(node.id)}}}"
        text = ast.unparse(expression) + " "
        for python, printed in _TYPOGRAPHY:
            text = text.replace(python, printed)
        return text.strip()

    @cached_property
    def text(self) -> str:
        return self.template.format(*map(symbol, self.parameters))


def _returned_expression(function: Callable[..., float]) -> ast.expr:
    code = function.__code__
    last = max(end for _, end, _, _ in code.co_positions() if end)
    lines = linecache.getlines(code.co_filename, function.__globals__)
    while last < len(lines) and lines[last][0] in " )":
        last += 1
    match ast.parse("".join(lines[code.co_firstlineno - 1 : last])).body:
        case [ast.FunctionDef(body=[ast.Return(value=value)] | [ast.Expr(), ast.Return(value=value)])] if value:
            return value
    raise TypeError(f"{code.co_name} must be a module-level function with a single return")


def formula(
    result: str, unit: str = "", clause: str = ""
) -> Callable[[Callable[[*Arguments], float]], Formula[*Arguments]]:
    """Mark a function as a formula for `Sheet.calc`."""
    return lambda function: Formula(function, result, unit, clause)


class Step(NamedTuple):
    """A line of working: a formula with its numbers, or a value with the words for where it came from."""

    symbol: str
    value: float
    unit: str
    clause: str
    formula: str
    """In symbols; for a value that is taken, the `Message` that says where from."""
    template: str = ""
    arguments: tuple[float, ...] = ()

    @property
    def numbers(self) -> str:
        """The formula with the numbers put in."""
        return self.template.format(*(f"({figure(a)})" if a < 0 else figure(a) for a in self.arguments))
