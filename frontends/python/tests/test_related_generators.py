"""Coefficients whose generators may depend on each other, in cgcd.sympy and in SymPy."""

import os
import random
import sys
import time
from contextlib import suppress

import pytest
import sympy
from sympy import Abs, E, I, KroneckerDelta, Poly, Rational, cbrt, cos, exp, log, pi, sin, sqrt
from sympy.abc import x, y, z

import cgcd
import cgcd.sympy as ours

SEEDS = range(int(os.environ.get("CGCD_SEEDS", "1")))
n, m = sympy.symbols("n m", integer=True)
r = sympy.Symbol("r", real=True, nonzero=True)
f = sympy.Function("f")
POINT = {
    x: Rational(13, 7),
    y: Rational(11, 17),
    z: Rational(5, 19),
    r: -Rational(7, 3),
    n: 3,
    m: 3,
}

# Products of these, once expanded, show other generators than their factors do, or might.
FAMILIES = {
    "square root": [sqrt(y)],
    "two roots": [sqrt(y), cbrt(y)],
    "root of a sum": [sqrt(y + 1), y],
    "root of a product": [sqrt(y * z), z],
    "root of a square": [sqrt(y**2), y],
    "nested root": [sqrt(1 + sqrt(y))],
    "root in a denominator": [1 / sqrt(y), y],
    "root of a function": [sqrt(f(y)), sin(y)],
    "root of an integer symbol": [sqrt(n)],
    "root of pi": [sqrt(pi)],
    "root of pi beside a number": [sqrt(pi), sqrt(2)],
    "exponentials": [exp(y / 2), exp(-y)],
    "powers of E": [exp(Rational(1, 2)), E, sqrt(3)],
    "powers of integers": [2**y, 3**y],
    "powers of 2 and 4": [2**y, 4**y],
    "powers of a symbol": [y ** (z / 2), y],
    "powers of -1": [(-1) ** n, sqrt(2)],
    "powers of I": [I**n, n],
    "absolute value": [Abs(r)],
    "sign": [sympy.sign(r), r],
    "delta": [KroneckerDelta(n, m), n],
    "trigonometric": [sin(y), cos(y)],
    "logarithm": [sqrt(log(y)), y],
}
cases = pytest.mark.parametrize("name, seed", [(k, seed) for k in FAMILIES for seed in SEEDS])


def linear_factors(name, seed):
    """Three that differ. The first has the family's first member."""
    rng, members = random.Random(f"{name} {seed}"), FAMILIES[name]
    chosen = [members[0], rng.choice(members), members[-1]]
    shifts = rng.sample(range(-3, 4), 3)
    return [x + rng.choice([-1, 1]) * c + 5 * k for c, k in zip(chosen, shifts, strict=True)]


def operands(name, seed):
    a, b, c = linear_factors(name, seed)
    return [(sympy.expand(a * b), a), (sympy.expand(a * b), sympy.expand(a * c)), (a * b, c)]


def value(expr):
    return expr.xreplace({f(y): pi}).xreplace(POINT).evalf(40)


def assert_equal_values(found, expected):
    if isinstance(expected, tuple | list):
        assert len(found) == len(expected)
        for pair in zip(found, expected, strict=True):
            assert_equal_values(*pair)
    elif isinstance(expected, Poly):
        assert (found.gens, found.domain) == (expected.gens, expected.domain)
        assert_equal_values(found.as_expr(), expected.as_expr())
    elif found != expected:
        assert abs(value(sympy.S(found)) - value(sympy.S(expected))) < 1e-25, (found, expected)


def as_expressions(decomposition):
    return decomposition[0], [(factor.as_expr(), k) for factor, k in decomposition[1]]


def compare(function, *arguments, **options):
    found = getattr(ours, function)(*arguments, **options)
    assert_equal_values(found, getattr(sympy, function)(*arguments, **options, extension=True))


def assert_bezout(first, second, answer):
    s, t, h = (each.as_expr() for each in answer)
    assert_equal_values(s * first + t * second, h)


@cases
@pytest.mark.parametrize("function", ["gcd", "cofactors", "resultant"])
def test_pairs(function, name, seed):
    for pair in operands(name, seed):
        compare(function, *pair, x)


@cases
def test_gcdex(name, seed):
    for pair in operands(name, seed):
        try:
            # In other domains SymPy's answer may hold `zoo`.
            expected = sympy.gcdex(*pair, x, domain="EX")
        except sympy.PolynomialDivisionFailed:
            # It takes 4**y - 2**(2*y) for a leading coefficient, in a call left to it too.
            with suppress(sympy.PolynomialDivisionFailed):
                assert_bezout(*pair, ours.gcdex(*pair, x))
        else:
            assert_equal_values(ours.gcdex(*pair, x), expected)


@cases
def test_random_products_in_each_form_of_call(name, seed):
    rng = random.Random(f"forms {name} {seed}")

    def coefficient():
        return rng.choice([-2, -1, 1, 3]) * rng.choice(FAMILIES[name]) + rng.randint(-2, 2)

    # Primitive, since SymPy's constant factor depends on its algorithm otherwise.
    a, b = x + coefficient(), x + coefficient()
    pair = sympy.expand(a * b), sympy.expand(a * rng.choice([1, x + 7]))
    polys = [Poly(each, x) for each in pair]
    for arguments, options in [
        (pair, {}),
        (polys, {}),
        ((polys[0], pair[1]), {}),
        ((*pair, x), {"polys": True}),
        ((*pair, x), {"field": True}),
        ((*pair, x), {"domain": "EX"}),
        ((*pair, x), {"composite": True}),
    ]:
        function = rng.choice(["gcd", "cofactors", "resultant"])
        found = getattr(ours, function)(*arguments, **options)
        extension = {} if options.keys() & {"domain", "composite"} else {"extension": True}
        assert_equal_values(found, getattr(sympy, function)(*arguments, **options, **extension))


@cases
def test_lcm(name, seed):
    # Small, since SymPy's lcm over EX can take minutes.
    a, _, _ = linear_factors(name, seed)
    compare("lcm", sympy.expand(a**2), a, x)
    compare("lcm", [a, x, sympy.expand(a**2)], x)


@cases
def test_lists_and_unnamed_generators(name, seed):
    a, b, c = linear_factors(name, seed)
    compare("gcd", [sympy.expand(a * b), a, sympy.expand(a * c)], x)
    compare("gcd", sympy.expand(a * b), a)
    compare("lcm", sympy.expand(a * b), a)


@cases
def test_one_operand(name, seed):
    a, b, _ = linear_factors(name, seed)
    for poly in [sympy.expand(a**2), sympy.expand(a * b)]:
        # SymPy's function refuses a parameter in a denominator, and its method does not.
        assert_equal_values(ours.sqf_list(poly, x), as_expressions(Poly(poly, x).sqf_list()))
        compare("discriminant", poly, x)


@cases
def test_cancel(name, seed):
    for above, below in operands(name, seed):
        found, expected = (module.cancel((above, below), x) for module in (ours, sympy))
        assert sympy.degree(found[2], x) == sympy.degree(expected[2], x)
        assert_equal_values(found[1] / found[2], above / below)


def test_a_root_beside_its_square():
    root = x - sqrt(y)
    assert ours.gcd(root, x**2 - y, x) == root
    assert ours.gcd(iter([root, x**2 - y]), x) == root
    assert ours.gcd(Poly(root, x), Poly(x**2 - y, x)) == sympy.gcd(Poly(root, x), Poly(x**2 - y, x))
    assert ours.gcd(x * z - sqrt(y), (x * z) ** 2 - y, x, z) == x * z - sqrt(y)
    assert ours.gcdex(x**2 - y, root, x) == (0, 1, root)
    assert ours.cancel((x**2 - y) / root, x) == x + sqrt(y)
    assert ours.sqf_list(root * (x**2 - y), x) == (1, [(x + sqrt(y), 1), (root, 2)])
    assert ours.resultant(x**2 - y, root, x, includePRS=True) == (0, [x**2 - y, root])
    assert ours.resultant(z * (x**2 - y - 1), x - sqrt(y + 1), x) == 0


@pytest.mark.parametrize("root", [sqrt(pi), exp(y / 2), sqrt(y + 1), exp(I / 2)], ids=str)
def test_gcdex_does_not_divide_by_a_relation(root):
    first, second = x**2 - root**2, 2 * x - 2 * root
    assert ours.gcdex(first, second, x) == (0, Rational(1, 2), x - root)


def test_gcdex_answers_where_ex_misses_a_zero():
    unit = (-1) ** n
    pair = 2 * x * (x + unit / 2 - 2), (x + unit / 2 - 2) * (unit * x + 2 * unit - 2)
    assert ours.gcdex(*pair) == sympy.gcdex(*pair, extension=True)


def test_gcdex_keeps_the_domain_ex():
    first, second = x**2 + sin(y), x + y
    answer = ours.gcdex(Poly(first, x, domain="EX"), Poly(second, x))
    assert all(poly.domain == sympy.EX for poly in answer)
    assert_bezout(first, second, answer)


@pytest.mark.parametrize("generator", [1 / y, 1 / x, sqrt(y / z), exp(-y), sqrt(y)], ids=str)
def test_subresultants_keep_a_compound_generator(generator):
    pair = x**2 + 4 * generator**2 + y, x**2 + 3 * x + generator
    compare("resultant", *pair, includePRS=True)


def test_a_divisor_that_sympy_misses_may_be_found():
    divisor = x**2 - pi * x + pi**2
    pair = sympy.expand(divisor / sqrt(pi)), sympy.expand(divisor * (x - pi))
    assert ours.gcd(*pair, x) == divisor


@pytest.mark.parametrize("gens", [(x,), (x, sqrt(y)), (sqrt(y), x)], ids=str)
@pytest.mark.parametrize("scale", [1, I, 1 / z], ids=str)
def test_a_poly_keeps_its_generators_apart(gens, scale):
    a, b = Poly(x + scale * sqrt(y), *gens).unify(Poly(x - 2 * sqrt(y), *gens))
    for function in ["gcd", "lcm", "cofactors", "resultant"] + ["gcdex"] * (len(gens) == 1):
        found, expected = (getattr(module, function)(a * a * b, a * b) for module in (ours, sympy))
        assert found == expected
    assert [k for _, k in ours.sqf_list(a * a * b)[1]] == [1, 2]


@pytest.mark.parametrize(
    "first, second",
    [
        (y, exp(y)),
        (pi, E),
        (sin(y), cos(y)),
        (sqrt(y), y),
        (sqrt(f(y)), f(y).diff(y)),
        (2**n, sqrt(-r)),
        (exp(I * y), Abs(z)),
    ],
    ids=str,
)
def test_without_a_relation_that_matters_the_answer_is_ours(first, second, monkeypatch):
    # Over EX, SymPy would not see that the first factors are equal.
    a = sympy.expand((x - sqrt(5 + 2 * sqrt(6))) * (x + first))
    b = sympy.expand((x - sqrt(2) - sqrt(3)) * (x + second))
    monkeypatch.setattr(sympy, "gcd", None)
    assert_equal_values(ours.gcd(a, b, x), x - sqrt(2) - sqrt(3))


@pytest.mark.parametrize(
    "zero",
    [
        1 / (sqrt(y) + 1) - (sqrt(y) - 1) / (y - 1),
        (exp(y / 2) + 1) ** 2 - exp(y) - 2 * exp(y / 2) - 1,
        4**y - 2 ** (2 * y),
        sin(y) ** 2 + cos(y) ** 2 - 1,
        (sqrt(pi) + 1) * (sqrt(pi) - 1) - pi + 1,
        (Abs(r) - r) * (Abs(r) + r),
        ((-1) ** n - 1) * ((-1) ** n + 1),
    ],
    ids=str,
)
def test_is_zero_does_not_guess(zero):
    with pytest.raises(cgcd.NotAlgebraicError):
        ours.is_zero(zero)


def test_a_timeout_ends_what_is_left_to_sympy():
    root, others = x - sqrt(y), sum(x**k * (sqrt(y + k) + z) for k in range(4))
    a, b = sympy.expand(root * (others + x**5)), sympy.expand((x**2 - y) * others)
    tracer, start = sys.gettrace(), time.monotonic()
    with pytest.raises(cgcd.TimeLimitError), cgcd.bounded(timeout=1):
        ours.gcd(a, b, x)
    assert time.monotonic() - start < 30 and sys.gettrace() is tracer
    with cgcd.bounded(timeout=600):
        assert ours.gcd(root, x**2 - y, x) == root
