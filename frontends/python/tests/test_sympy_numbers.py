"""Minimal polynomials, roots, `simplify` and conversion in cgcd.sympy, beside SymPy's own."""

import os
import random

import pytest
import sympy
from sympy import QQ, QQ_I, CRootOf, I, Poly, PurePoly, Rational, S, cbrt, cos, exp, pi, sin, sqrt
from sympy.abc import x, y, z

import cgcd
import cgcd.sympy as ours

SEEDS = range(4 * int(os.environ.get("CGCD_SEEDS", "2")))
NUMBERS = [sqrt(2), sqrt(3), I, cbrt(2), sqrt(1 + sqrt(2)), cos(pi / 7), exp(2 * pi * I / 5)]


def number(rng, count=2):
    terms = (
        Rational(rng.randint(1, 5), rng.choice([-2, 1, 3])) * n for n in rng.sample(NUMBERS, count)
    )
    return sum(terms, rng.randint(-3, 3))


def is_close(a, b):
    point = {x: Rational(13, 7), y: Rational(-5, 11)}
    return abs(a.evalf(50, subs=point) - b.evalf(50, subs=point)) < 1e-40


@pytest.mark.parametrize("seed", SEEDS)
def test_minimal_polynomials_are_sympys(seed):
    value = number(random.Random(seed))
    expected = sympy.minimal_polynomial(value, y, polys=True)
    assert ours.minimal_polynomial(value, y, polys=True) == expected
    assert ours.minimal_polynomial(value, y) == expected.as_expr()
    unnamed = ours.minimal_polynomial(value, polys=True)
    assert (type(unnamed), unnamed) == (PurePoly, PurePoly(expected))


@pytest.mark.parametrize("polys", [False, True])
@pytest.mark.parametrize(
    "value, domain",
    [
        (sqrt(2) / 3 + sqrt(3) / 2, QQ.algebraic_field(sqrt(2))),
        (sqrt(2) + sqrt(3), QQ.algebraic_field(sqrt(6))),
        (cbrt(2) + sqrt(5), QQ.algebraic_field(sqrt(2), sqrt(5))),
        (sqrt(2) + I, QQ_I),
        (sqrt(y) + 1, None),
        (sqrt(2), QQ.frac_field(y)),
    ],
    ids=str,
)
def test_minimal_polynomials_over_a_domain(value, domain, polys):
    expected = sympy.minimal_polynomial(value, x, polys=polys, domain=domain)
    assert ours.minimal_polynomial(value, x, polys=polys, domain=domain) == expected


def test_numbers_are_not_left_to_sympy(monkeypatch):
    for name in "minimal_polynomial", "all_roots", "simplify":
        monkeypatch.delattr(sympy, name)
    assert ours.minimal_polynomial(S.GoldenRatio, x, compose=False) == x**2 - x - 1
    assert ours.minimal_polynomial(cbrt(2), x, domain=QQ_I) == x**3 - 2
    assert set(ours.all_roots(Poly(x**2 - 2 * I, x))) == {-1 - I, 1 + I}
    assert ours.all_roots(x**2 - sqrt(2) * x) == [0, sqrt(2)]
    assert ours.simplify((x**2 - y**2) / (x - y)) == x + y


@pytest.mark.parametrize("seed", SEEDS)
def test_rational_roots_are_sympys(seed):
    rng = random.Random(seed)

    def factor():
        degree = rng.randint(1, 4)
        middle = (rng.choice([0, 0, 1, -2, 4]) * y**power for power in range(1, degree))
        return sum(middle, rng.randint(1, 3) * y**degree + rng.choice([-8, -3, -1, 1, 2, 16]))

    f = sympy.expand(factor() * factor() * factor() ** 2 / 3).subs(y, y / rng.choice([1, 2]))
    for options in {}, {"multiple": False}, {"radicals": False}:
        assert ours.all_roots(f, **options) == sympy.all_roots(f, **options)


@pytest.mark.parametrize(
    "f",
    [
        x**3 + sqrt(2) * x - 1,
        x**3 - sqrt(2),
        x**2 + I * x + 1,
        x**2 - 2 * I,
        (x - I) ** 2 * (x + I) * (x - 1),
        (x - sqrt(2)) ** 2 * (x + sqrt(2)) * (x**2 + sqrt(2) * x + 1),
        Poly(x**2 - 4 * sqrt(2) * x + 12, x, extension=True),
    ],
    ids=str,
)
def test_roots_with_an_extension_are_sympys(f):
    expected = sympy.all_roots(f, extension=True)
    assert ours.all_roots(f, extension=True) == ours.all_roots(f) == expected


def test_roots_with_an_extension_and_no_radicals_are_sympys():
    options = {"multiple": False, "radicals": False, "extension": True}
    f = (x - I) ** 2 * (x + I) * (x - sqrt(2))
    assert ours.all_roots(f, **options) == sympy.all_roots(f, **options)


def test_other_calls_for_roots_are_sympys():
    assert ours.all_roots(Poly(3, x)) == ours.all_roots(Poly(0, x)) == []
    assert ours.all_roots(Poly(sin(x) ** 2 - 1, sin(x))) == [-1, 1]
    for f in 3, x * y, sin(x) + 1, Poly(x * y):
        with pytest.raises(sympy.PolynomialError):
            ours.all_roots(f)
    with pytest.raises(cgcd.NotAlgebraicError):
        ours.all_roots(x - 0.5)
    with pytest.raises(cgcd.TimeLimitError), cgcd.bounded(timeout=0.05):
        ours.all_roots(x**3000 + x + 1)


@pytest.mark.parametrize(
    "given, readable",
    [
        (exp(2 * pi * I / 5) + exp(-2 * pi * I / 5), sqrt(5) / 2 - S.Half),
        (exp(2 * pi * I / 3), sqrt(3) * I / 2 - S.Half),
        (cbrt(2 + 11 * I), 2 + I),
        (cbrt(-8), 1 + sqrt(3) * I),
        (exp(pi * I / 7) + exp(-pi * I / 7), 2 * cos(pi / 7)),
        ((exp(pi * I / 180) - exp(-pi * I / 180)) / I, 2 * sin(pi / 180)),
        (cos(2 * pi / 7) + I * sin(2 * pi / 7), exp(2 * pi * I / 7)),
        (exp(2 * pi * I / 7) * exp(2 * pi * I / 5), exp(24 * pi * I / 35)),
        (cbrt(1 + exp(pi * I / 7) + exp(-pi * I / 7)), cbrt(1 + 2 * cos(pi / 7))),
    ],
    ids=str,
)
def test_numbers_come_back_readable(given, readable):
    assert is_close(given, readable)
    assert ours.simplify(given) == readable
    assert ours.to_sympy(ours.from_sympy(given)) == readable
    assert sympy.count_ops(ours.cancel(given)) <= sympy.count_ops(readable)
    if not given.is_Pow or readable.is_Add:
        f = x + given
        assert ours.gcd(f * (x - 1), f * (x - 2)) == x + readable
        assert ours.cancel(sympy.expand(f * (x - 1)) / (x - 1)) == x + readable
        assert ours.cancel((x - 1) / sympy.expand(f * (x - 1))) == 1 / (x + readable)


def test_factors_come_back_readable():
    found = ours.factor(x**5 - 1, extension=sqrt(5))
    halves = S.Half - sqrt(5) / 2, S.Half + sqrt(5) / 2
    assert found == (x - 1) * sympy.Mul(*(x**2 + half * x + 1 for half in halves))
    _, factors = ours.factor_list(x**3 + x**2 - 2 * x - 1, extension=cos(2 * pi / 7))
    assert len(factors) == 3 and not any(factor.has(exp, I) for factor, _ in factors)


@pytest.mark.parametrize("seed", SEEDS)
def test_simplify_keeps_the_value_and_cancels(seed):
    rng = random.Random(seed)
    common, above, below = x - number(rng, 1) * y, number(rng) * x + 1, x + number(rng, 1)
    given = sympy.expand(common * above) / sympy.expand(3 * common * below)
    found = ours.simplify(given)
    assert is_close(found, given) and not found.has(y)


def test_simplify_at_its_edges():
    zero = sqrt(5 + 2 * sqrt(6)) - sqrt(2) - sqrt(3)
    assert (ours.simplify(zero * x), ours.simplify(3), ours.simplify(x / x + y)) == (0, 3, y + 1)
    assert ours.simplify(sin(x) ** 2 + cos(x) ** 2) == 1
    assert ours.simplify(sympy.Matrix([(x**2 - 1) / (x - 1)])) == sympy.Matrix([x + 1])
    for given in 1 / zero, 1 / (zero * x), 1 / (1 + 1 / (zero * x)):
        with pytest.raises(cgcd.DivisionByZeroError):
            ours.simplify(given)
    with pytest.raises(cgcd.NotAlgebraicError):
        ours.simplify(x + 0.5)


@pytest.mark.parametrize("seed", SEEDS)
def test_conversion_keeps_the_value(seed):
    rng = random.Random(seed)
    given = (number(rng) * y + x) * (x + cbrt(number(rng, 1))) + sin(rng.randint(1, 99) * pi / 63)
    poly = ours.from_sympy(given)
    assert poly == cgcd.Poly(str(given)) and poly.vars == ("x", "y")
    assert is_close(ours.to_sympy(poly), given)


@pytest.mark.parametrize("f", ["x^5 - x + 3", "x^4 + 3*x^2 + 1", "(x - 2)*(x^2 + 2)*(x^3 - x - 5)"])
def test_a_rootof_keeps_its_value(f):
    expected = sympy.Poly(sympy.sympify(f)).nroots(30)
    expected.sort(key=lambda root: (not root.is_real, *(round(p, 20) for p in root.as_real_imag())))
    for index, value in enumerate(expected):
        root = cgcd.Poly(f"rootof({f}, {index})")
        found = ours.to_sympy(root)
        near = found.replace(lambda part: isinstance(part, CRootOf), lambda r: r.eval_approx(20))
        assert abs((near - value).evalf(20)) < 1e-15
        assert ours.from_sympy(found) == root


def test_conversion_of_variables():
    a2, a10, positive = *sympy.symbols("a2 a10"), sympy.Symbol("x", positive=True)
    assert ours.from_sympy(a10 + a2 + y).vars == cgcd.Poly("a10 + a2 + y").vars
    assert ours.from_sympy(x, y, x).vars == ours.from_sympy(Poly(x, y, x)).vars == ("y", "x")
    assert ours.from_sympy(Poly(x * y, y)).vars == ("y", "x")
    assert ours.from_sympy(x + z**2, x, tower="z^2 - 2") == cgcd.Poly("x + 2")
    assert ours.to_sympy(cgcd.Poly("x + y"), positive) == positive + y
    assert ours.to_sympy(cgcd.Poly(0)) == 0
    for given in 1 / x, sin(x), pi, x + 0.5, x + sympy.O(x**2), x > 0:
        with pytest.raises(cgcd.NotAlgebraicError):
            ours.from_sympy(given)
    for operands in [x + positive], [x + y, x], [Poly(x, modulus=5)], [sympy.Symbol("a b")]:
        with pytest.raises(cgcd.InputError):
            ours.from_sympy(*operands)
    with pytest.raises(TypeError):
        ours.to_sympy("x")
    with pytest.raises(TypeError):
        ours.from_sympy(x, "x")
