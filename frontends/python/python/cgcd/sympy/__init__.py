"""SymPy's polynomial functions, on SymPy's expressions, computed by cgcd.

They take and return what SymPy's do with ``extension=True``, and find the extension themselves.

>>> from sympy import I, sqrt
>>> from sympy.abc import x, y
>>> from cgcd.sympy import cancel, gcd, is_zero
>>> gcd(x**2 + y**2, x + I*y)
x + I*y
>>> cancel((x**2 - 2) / (x - sqrt(2)))
x + sqrt(2)
>>> is_zero(sqrt(5 + 2*sqrt(6)) - sqrt(2) - sqrt(3))
True
"""

from ._all_roots import all_roots
from ._cancel import cancel, is_zero, simplify
from ._conversion import from_sympy, to_sympy
from ._divisors import cofactors, gcd, gcdex, lcm
from ._factor import factor, factor_list
from ._minimal_polynomial import minimal_polynomial
from ._resultants import discriminant, resultant
from ._square_free import sqf_list

__all__ = [
    "all_roots",
    "cancel",
    "cofactors",
    "discriminant",
    "factor",
    "factor_list",
    "from_sympy",
    "gcd",
    "gcdex",
    "is_zero",
    "lcm",
    "minimal_polynomial",
    "resultant",
    "simplify",
    "sqf_list",
    "to_sympy",
]
