"""The operations of the command."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from string import ascii_lowercase
from typing import TYPE_CHECKING, Any, TypeAlias, TypedDict, TypeVar

from . import _native
from ._answers import Answer, Bezout, Cofactors, Component, Division, Factors, Quotient, SquareFree
from ._errors import ModulusError, placed
from ._poly import Names, Poly, PolyLike, Tower, TowerLike, common_tower, names_of
from ._settings import Limits, Settings, bounded, current

if TYPE_CHECKING:
    from typing_extensions import Unpack

V = TypeVar("V")
Numbers: TypeAlias = str | Poly | Iterable[str | int | Fraction | Poly] | None


class TowerOptions(TypedDict, total=False):
    """The keywords that need no polynomial."""

    modulus: int | str | None
    merge: bool
    limits: Limits | None
    timeout: float | None
    threads: int | None


class Options(TowerOptions, total=False):
    """The keywords of every operation; `gcd` describes them."""

    tower: TowerLike
    vars: Names


def gcd(a: PolyLike, /, *others: PolyLike, **options: Unpack[Options]) -> Answer[Poly]:
    """The gcd on each component: monic in lex order, or zero where all the inputs are.

    An operand is anything that `Poly` takes. Every operation has these keywords:

    tower
        A `Tower`, or its text. By default it is that of the operands that are a `Poly`.
    vars
        The main variables, highest first. Without it the names in texts go in alphabetical order.
    modulus
        A prime below 2^63 to work modulo, or a text such as "2^61 - 1". The answer's coefficients
        are then from 0 to below it.
    merge
        Joins the components on which the answer has the same shape.
    limits, timeout, threads
        As for `bounded`.

    >>> gcd("x^2 + y^2", "x^2 + I*x*y", "x^4 - y^4")
    [Component(tower=Tower(), value=Poly('x + I*y', vars='x, y'))]
    >>> gcd([1, 0, 1], [2, 1], modulus=5).single()
    Poly('x + 2')
    """
    return _solve("gcd", (a, *others), options, _first)


def lcm(a: PolyLike, /, *others: PolyLike, **options: Unpack[Options]) -> Answer[Poly]:
    """The monic least common multiple, or zero where an input is zero.

    >>> lcm("x - sqrt(2)", "3*x + sqrt(18)").single()
    Poly('x^2 - 2')
    """
    return _solve("lcm", (a, *others), options, _first)


def cofactors(a: PolyLike, /, *others: PolyLike, **options: Unpack[Options]) -> Answer[Cofactors]:
    """The gcd, and each input divided by it.

    >>> cofactors("x^2 + 1", "2*x - 2*I").single()
    Cofactors(gcd=Poly('x - I'), cofactors=(Poly('x + I'), Poly('2', vars='x')))
    """
    return _solve("cofactors", (a, *others), options, lambda p, _: Cofactors(p[0], (*p[1:],)))


def bezout(a: PolyLike, b: PolyLike, /, **options: Unpack[Options]) -> Answer[Bezout]:
    """The gcd as ``s*a + t*b``, in one main variable.

    >>> gcd, s, t, _ = bezout("x^2 + 1", "x - z", tower="z^2 - 2").single()
    >>> print(gcd, s, t, sep=", ")
    1, 1/3, -1/3*x - 1/3*z
    """
    return _solve("bezout", (a, b), options, lambda p, _: Bezout(p[0], p[3], p[4], (p[1], p[2])))


def divide(a: PolyLike, b: PolyLike, /, **options: Unpack[Options]) -> Answer[Division | None]:
    """Division with remainder in one main variable, or None where `b` is zero.

    >>> divide("x^2", "x - sqrt(3)").single()
    Division(quotient=Poly('x + sqrt(3)'), remainder=Poly('3', vars='x'))
    """
    return _solve("divide", (a, b), options, lambda p, _: Division(*p) if p else None)


def divide_exact(a: PolyLike, b: PolyLike, /, **options: Unpack[Options]) -> Answer[Poly | None]:
    """``a/b`` in any number of variables, or None where `b` is zero or does not divide `a`.

    >>> print(divide_exact("x^2 + y^2", "x + I*y").single(), divide_exact("x", "y").single())
    x - I*y None
    """
    return _solve("divide_exact", (a, b), options, _first_if_any)


def resultant(a: PolyLike, b: PolyLike, /, **options: Unpack[Options]) -> Answer[Poly]:
    """The resultant in the first main variable. The others stay.

    For texts without `vars` that is `x`, if it occurs.

    >>> print(resultant("x^2 + y^2 - 1", "y - sqrt(2)*x", vars="y, x").single())
    3*x^2 - 1
    """
    return _solve("resultant", (a, b), options, _first)


def discriminant(a: PolyLike, /, **options: Unpack[Options]) -> Answer[Poly]:
    """The discriminant in the first main variable, as for `resultant`.

    >>> print(discriminant("x^2 + sqrt(5)*x + y").single())
    -4*y + 5
    """
    return _solve("discriminant", (a,), options, _first)


def inverse(a: PolyLike, /, **options: Unpack[Options]) -> Answer[Poly | None]:
    """The inverse of an element of the ring, or None where it is zero.

    >>> [(str(tower), str(value)) for tower, value in inverse("z - 1", tower="z^2 - 1")]
    [('z - 1', 'None'), ('z + 1', '-1/2')]
    """
    return _solve("inverse", (a,), options, _first_if_any)


def squarefree(a: PolyLike, /, **options: Unpack[Options]) -> Answer[SquareFree]:
    """The square-free decomposition, in any number of variables.

    >>> squarefree("5*(x^2 - 2)*(x - sqrt(2))").single().factors
    ((Poly('x + sqrt(2)'), 1), (Poly('x - sqrt(2)'), 2))
    """
    return _solve("squarefree", (a,), options, lambda p, k: SquareFree(p[0], _powers(p, k)))


def factor(a: PolyLike, /, *, over: Numbers = None, **options: Unpack[Options]) -> Answer[Factors]:
    """The irreducible factors, on each component that is a field.

    The field is exactly the one generated by the tower, the coefficients, every root or the like
    that is written in a text `a`, and the numbers of `over`: a text such as "sqrt(2), I", or a
    sequence of texts and values.

    >>> print(factor("6*x^3 + 5*x^2 + x").single())
    x*(2*x + 1)*(3*x + 1)
    >>> print(factor("x^4 + 1", over="sqrt(2)").single())
    (x^2 - sqrt(2)*x + 1)*(x^2 + sqrt(2)*x + 1)
    >>> factor([2, 0, 2], modulus=5).single()
    Factors(unit=Poly('2', vars='x'), factors=((Poly('x + 2'), 1), (Poly('x + 3'), 1)))
    """
    return _solve("factor", (a,), options, lambda p, k: Factors(p[0], _powers(p, k)), over)


def minpoly(a: PolyLike, /, *, over: Numbers = None, **options: Unpack[Options]) -> Answer[Poly]:
    """The monic minimal polynomial of an element of the ring, on each component that is a field.

    It is over Q, or Z/p under a `modulus`, with just the numbers of `over` adjoined. Its variable
    is `x`, or the first of `x1`, `x2` and so on that is no generator.

    >>> minpoly("sqrt(2) + sqrt(3)").single()
    Poly('x^4 - 10*x^2 + 1')
    >>> print(minpoly("a + b", tower="a^2 - 2, b^2 - 3", over="a").single())
    x^2 - 2*a*x - 1
    """
    return _solve("minpoly", (a,), options, _first, over)


def roots(a: PolyLike, /, **options: Unpack[Options]) -> Answer[tuple[tuple[Poly, int], ...]]:
    """Every complex root of a polynomial in one variable, each with its multiplicity.

    The real ones come first, ascending, and then the others by real and then imaginary part. A root
    is in radicals where its factor is linear, quadratic or a binomial. Zero, a tower or a modulus
    raises `UnsupportedError`: over those two, `factor` gives the linear factors.

    >>> roots("(x^2 + 1)*(x - sqrt(2))^3").single()
    ((Poly('sqrt(2)'), 3), (Poly('-I'), 1), (Poly('I'), 1))
    >>> root, _ = roots("x^5 - x - 1").single()[0]
    >>> print(root, "=", root.decimal(10))
    rootof(x^5 - x - 1, 0) = 1.167303978
    """
    return _solve("roots", (a,), options, lambda p, k: tuple(zip(p, k, strict=True)))


def cancel(a: PolyLike, b: PolyLike, /, **options: Unpack[Options]) -> Answer[Quotient | None]:
    """``a/b`` in lowest terms, or None where `b` is zero. It takes no modulus.

    >>> print(cancel("x^2 + 1", "2*x^2 - 2*I*x").single())
    (1/2*x + 1/2*I)/(x)
    """
    _refuse_modulus("cancel", options)
    return _solve("cancel", (a, b), options, _quotient)


def simplify(a: PolyLike, /, **options: Unpack[Options]) -> Answer[Quotient | None]:
    """Any text in ``+ - * / ^`` in lowest terms, or None where a divisor is zero.

    It takes no modulus.

    >>> print(simplify("cbrt(2 + sqrt(5)) - cbrt(sqrt(5) - 2)").single())
    1
    >>> print(simplify("1/(x - sqrt(2)) - 1/(x + sqrt(2))").single())
    (2*sqrt(2))/(x^2 - 2)
    """
    _refuse_modulus("simplify", options)
    if not isinstance(a, str):
        return cancel(a, 1, **options)
    with bounded(**_bounds("simplify", options)):
        tower, names = Tower(options.get("tower")), names_of(options.get("vars"))
        with placed("a"):
            parts = _native.simplify(a, tower._zero, names, _settings(options))
    return _components(parts, tower, _quotient)


def radical(tower: TowerLike, **options: Unpack[TowerOptions]) -> list[Tower]:
    """Disjoint radical towers with the same points as one that may have repeated factors.

    >>> radical("(z^2 - 2)^3")
    [Tower('z^2 - 2')]
    """
    parts = _solve("radical", (0,), {**options, "tower": tower, "vars": None}, _first_if_any)
    return [part.tower for part in parts]


def fields(
    tower: TowerLike, *, over: Numbers = None, **options: Unpack[TowerOptions]
) -> list[Tower]:
    """The components of a tower that are fields, over its coefficients and the numbers of `over`.

    >>> fields("a^2 + 1, b^2 + 1")
    [Tower('a^2 + 1, b - a'), Tower('a^2 + 1, b + a')]
    >>> fields("z^2 - 2", over="sqrt(8)")
    [Tower('z - sqrt(2)'), Tower('z + sqrt(2)')]
    """
    parts = _solve("fields", (0,), {**options, "tower": tower, "vars": None}, _first_if_any, over)
    return [part.tower for part in parts]


def _powers(polys: list[Poly], multiplicities: list[int]) -> tuple[tuple[Poly, int], ...]:
    return tuple(zip(polys[1:], multiplicities, strict=True))


def _first(polys: list[Poly], _: list[int]) -> Poly:
    return polys[0]


def _first_if_any(polys: list[Poly], _: list[int]) -> Poly | None:
    return polys[0] if polys else None


def _quotient(polys: list[Poly], _: list[int]) -> Quotient | None:
    return Quotient(*polys) if polys else None


def _refuse_modulus(operation: str, options: Options) -> None:
    if options.get("modulus") is not None:
        raise ModulusError(f"`{operation}` takes no modulus; `cofactors` does")


def _bounds(operation: str, options: Mapping[str, Any]) -> dict[str, Any]:
    if unknown := options.keys() - Options.__optional_keys__:
        raise TypeError(f"{operation}() got an unexpected keyword argument {min(unknown)!r}")
    return {key: options.get(key) for key in ("limits", "timeout", "threads")}


def _settings(options: Options) -> Settings:
    modulus = options.get("modulus")
    if isinstance(modulus, str):
        modulus = _native.read_word(modulus) or 0
    if modulus is not None and not 1 < operator.index(modulus) < 2**63:
        raise ModulusError("the modulus must be a prime below 2^63")
    return current()._replace(merge=bool(options.get("merge")), modulus=modulus)


def _solve(
    operation: str,
    given: Sequence[PolyLike],
    options: Options,
    value: Callable[[list[Poly], list[int]], V],
    over: Numbers = None,
) -> Answer[V]:
    with bounded(**_bounds(operation, options)):
        names = names_of(options.get("vars"))
        ring, values = _operands(given, names, options, with_field=operation == "factor")
        values += _numbers(over, ring)
        are_listed = bool(names) or not all(isinstance(each, str) for each in given)
        parts = _native.solve(operation, values, are_listed, _settings(options))
    keeps_tower = options.get("modulus") is None and operation != "radical"
    return _components(parts, ring if keeps_tower else None, value)


def _operands(
    given: Sequence[PolyLike], names: tuple[str, ...], options: Options, *, with_field: bool
) -> tuple[Tower, list[_native.Value]]:
    """All over one tower. Under a modulus, what is read from text is only congruent to it.

    `with_field` puts the numbers that are written in a text after its value.
    """
    tower, read_in = options.get("tower"), None
    if tower is None:
        given = [
            each if isinstance(each, str | Poly) else Poly(each, None, names) for each in given
        ]
        ring = common_tower(each for each in given if isinstance(each, Poly))
    elif isinstance(tower, str) and all(isinstance(each, str | int) for each in given):
        with placed("tower"):
            read_in = _native.read_tower(tower, _settings(options))
            ring = Tower._of(_native.read_poly("0", read_in, (), _settings(options)))
    else:
        ring = Tower(tower)
    values, zero = list[_native.Value](), ring._zero if read_in is None else read_in
    for index, each in enumerate(given):
        with placed(ascii_lowercase[index] if index < 26 else f"operand {index + 1}"):
            if not isinstance(each, str):
                values.append(Poly(each, ring, names)._value)
            elif with_field:
                values += _native.read_with_field(each, zero, names, _settings(options))
            else:
                values.append(_native.read_poly(each, zero, names, _settings(options)))
    return ring, values


def _numbers(over: Numbers, ring: Tower) -> list[_native.Value]:
    if over is None:
        return []
    with placed("over"):
        if isinstance(over, str):
            # A large tower is slow to write and to read again.
            is_needed = any(name in over for name in ring.generators)
            return _native.read_numbers(over, str(ring) if is_needed else "", current())
        return [Poly(each, ring)._value for each in ([over] if isinstance(over, Poly) else over)]


def _components(
    parts: Sequence[tuple[_native.Value, list[_native.Value], list[int]]],
    whole: Tower | None,
    value: Callable[[list[Poly], list[int]], V],
) -> Answer[V]:
    """A lone component is the `whole` tower, if that is given."""
    components: Answer[V] = Answer()
    for zero, values, multiplicities in parts:
        tower = whole if whole is not None and len(parts) == 1 else Tower._of(zero)
        components.append(
            Component(tower, value([Poly._of(each, tower) for each in values], multiplicities))
        )
    return components
