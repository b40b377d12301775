"""Exact, proved gcds of polynomials over algebraic numbers and towers of algebraic extensions.

A tower need not be irreducible, so an answer is a list of its components:

>>> import cgcd
>>> for part in cgcd.gcd("x - z", "x - 1", tower="z^2 - 1"):
...     print(part.tower, "|", part.value)
z - 1 | x - 1
z + 1 | 1

Numbers such as ``sqrt(2)`` need no tower, and give one component:

>>> cgcd.gcd("x^2 - 2", "x - sqrt(2)").single()
Poly('x - sqrt(2)')

`cgcd.sympy` has SymPy's functions, for SymPy's expressions.
"""

from . import _native
from ._answers import Answer, Bezout, Cofactors, Component, Division, Factors, Quotient, SquareFree
from ._errors import (
    DivisionByZeroError,
    Error,
    InputError,
    InternalError,
    LimitError,
    ModulusError,
    NotAlgebraicError,
    NotRadicalError,
    ParseError,
    Place,
    TimeLimitError,
    TowerError,
    UnsupportedError,
)
from ._operations import (
    bezout,
    cancel,
    cofactors,
    discriminant,
    divide,
    divide_exact,
    factor,
    fields,
    gcd,
    inverse,
    lcm,
    minpoly,
    radical,
    resultant,
    roots,
    simplify,
    squarefree,
)
from ._poly import Poly, Tower
from ._settings import Limits, bounded

__version__: str = _native.VERSION

__all__ = [
    "Answer",
    "Bezout",
    "Cofactors",
    "Component",
    "Division",
    "DivisionByZeroError",
    "Error",
    "Factors",
    "InputError",
    "InternalError",
    "LimitError",
    "Limits",
    "ModulusError",
    "NotAlgebraicError",
    "NotRadicalError",
    "ParseError",
    "Place",
    "Poly",
    "Quotient",
    "SquareFree",
    "TimeLimitError",
    "Tower",
    "TowerError",
    "UnsupportedError",
    "bezout",
    "bounded",
    "cancel",
    "cofactors",
    "discriminant",
    "divide",
    "divide_exact",
    "factor",
    "fields",
    "gcd",
    "inverse",
    "lcm",
    "minpoly",
    "radical",
    "resultant",
    "roots",
    "simplify",
    "squarefree",
]
