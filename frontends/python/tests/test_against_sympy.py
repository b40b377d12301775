"""Every function of cgcd.sympy beside SymPy's own, on seeded random input."""

import os
import random
from dataclasses import dataclass

import pytest
import sympy
from sympy import I, Poly, Rational, S, cbrt, cos, exp, pi, sin, sqrt
from sympy.abc import x, y

import cgcd.sympy as ours

SEEDS = range(int(os.environ.get("CGCD_SEEDS", "2")))
ROOT = sympy.CRootOf(x**3 - 3 * x + 1, 1)


@dataclass(frozen=True)
class Kind:
    """Random polynomials in `gens`, whose coefficients are combinations of 1 and `numbers`."""

    numbers: tuple = ()
    gens: tuple = (x,)
    #: The generators that the call names, and its options.
    named: tuple = ()
    options: tuple = ()
    #: Whether SymPy writes each value in one way, so that `==` has to hold.
    is_canonical: bool = True
    degree: int = 2

    def poly(self, rng, degree=None):
        degree = rng.randint(1, self.degree) if degree is None else degree
        first, *others = self.gens
        terms = []
        for power in range(degree + 1):
            number = rng.choice([-6, -4, -3, -2, -1, 1, 2, 3, 4, 6])
            if self.numbers and rng.random() < 0.7:
                number += rng.choice([-2, -1, 1, 2]) * rng.choice(self.numbers)
            terms.append(number * first**power * rng.choice([1, *others]))
        return sympy.Add(*terms)

    def pair(self, rng):
        common = self.poly(rng, rng.randint(0, self.degree))
        return [sympy.expand(rng.choice([1, -1, 2, 6]) * common * self.poly(rng)) for _ in "fg"]

    def call(self, function, *operands, **more):
        options = dict(self.options)
        if function.__module__.startswith("sympy") and not options.keys() - {"polys"}:
            options["extension"] = True
        return function(*operands, *self.named, **options, **more)


KINDS = {
    "integers": Kind(degree=3),
    "rationals": Kind((Rational(1, 3), Rational(5, 7))),
    "gaussian integers": Kind((I,)),
    "gaussian rationals": Kind((I / 3,)),
    "one root": Kind((sqrt(2),)),
    "two roots": Kind((sqrt(2), sqrt(3) * I), is_canonical=False),
    "cube root": Kind((cbrt(2), cbrt(4) / 3)),
    "nested root": Kind((sqrt(1 + sqrt(2)),), is_canonical=False),
    "root of unity": Kind((exp(2 * pi * I / 5),), is_canonical=False, degree=1),
    "cosine": Kind((cos(pi / 7),), is_canonical=False, degree=1),
    "CRootOf": Kind((ROOT,), is_canonical=False, degree=1),
    "two variables": Kind(gens=(x, y)),
    "two variables and a root": Kind((sqrt(5),), (x, y), degree=1),
    "named in another order": Kind((sqrt(5),), (x, y), named=(y, x), degree=1),
    "pi and sin(x)": Kind(gens=(x, pi, sin(x)), degree=1),
    "powers of generators": Kind(gens=(exp(x), 1 / y, sqrt(y)), degree=1),
    "a parameter": Kind(gens=(x, y), named=(x,)),
    "a parameter in denominators": Kind(gens=(x, 1 / y), named=(x,), is_canonical=False, degree=1),
    "modulo a prime": Kind(options=(("modulus", 7),)),
    "over QQ": Kind(options=(("domain", "QQ"),)),
    "a named extension": Kind(options=(("extension", sqrt(2)),)),
    "polys=True": Kind((sqrt(3),), options=(("polys", True),)),
}
POLYS = ["integers", "rationals", "gaussian integers", "one root", "two variables", "a parameter"]
POLYS += ["two variables and a root", "cosine", "modulo a prime"]


def value_at_a_point(expr):
    point = {x: Rational(13, 7), y: Rational(11, 17)}
    return sympy.N(expr.xreplace({ROOT: ROOT.eval_approx(60)}).xreplace(point), 50)


def assert_same(found, expected, is_canonical):
    if isinstance(expected, tuple | list):
        assert type(found) is type(expected) and len(found) == len(expected)
        for pair in zip(found, expected, strict=True):
            assert_same(*pair, is_canonical)
    elif isinstance(expected, Poly):
        assert isinstance(found, Poly)
        assert (found.gens, found.domain, found) == (expected.gens, expected.domain, expected)
    elif isinstance(found, int):
        assert isinstance(expected, int | sympy.Integer) and found == expected
    elif is_canonical:
        assert (found, type(found)) == (expected, type(expected))
    else:
        assert isinstance(found, sympy.Expr)
        assert abs(value_at_a_point(found) - value_at_a_point(expected)) < 1e-30


def cases(names=KINDS):
    return pytest.mark.parametrize(
        "name, seed", [(name, seed) for name in sorted(names) for seed in SEEDS]
    )


def compare(function, name, *operands, **more):
    kind = KINDS[name]
    expected = kind.call(getattr(sympy, function), *operands, **more)
    found = kind.call(getattr(ours, function), *operands, **more)
    assert_same(found, expected, kind.is_canonical)


def pair(name, seed):
    return KINDS[name].pair(random.Random(f"{name} {seed}"))


def as_polys(name, exprs):
    return [KINDS[name].call(Poly, expr) for expr in exprs]


def longer_first(name, f, g):
    """SymPy's resultant has the wrong sign for some pairs in the other order."""
    first, second = KINDS[name].call(sympy.parallel_poly_from_expr, (f, g))[0]
    return (f, g) if first.degree() >= second.degree() else (g, f)


@cases()
@pytest.mark.parametrize("function", ["gcd", "lcm", "cofactors"])
def test_divisors(function, name, seed):
    compare(function, name, *pair(name, seed))


@cases(["integers", "one root", "two variables and a root"])
@pytest.mark.parametrize("function", ["gcd", "lcm"])
def test_lists(function, name, seed):
    f, g = pair(name, seed)
    compare(function, name, [f * (x + 1), g * (x + 1), 2 * f])


@cases([name for name, kind in KINDS.items() if len(kind.named or kind.gens) == 1])
def test_gcdex(name, seed):
    compare("gcdex", name, *pair(name, seed))


@cases()
def test_resultant(name, seed):
    rng, kind = random.Random(seed), KINDS[name]
    compare("resultant", name, *longer_first(name, kind.poly(rng), kind.poly(rng)))
    compare("resultant", name, *longer_first(name, *pair(name, seed)))


@cases()
def test_discriminant(name, seed):
    compare("discriminant", name, pair(name, seed)[0])


def assert_same_decomposition(name, found, expected, product):
    if name.startswith("gaussian"):
        # SymPy's factors have any unit, and its coefficient does not always make up for that.
        monic = [
            [(Poly(f, domain="QQ_I").monic(), k) for f, k in factors]
            for _, factors in (found, expected)
        ]
        assert_same(*monic, True)
        whole = sympy.Mul(found[0], *(factor.as_expr() ** k for factor, k in found[1]))
        assert sympy.expand(whole - product.as_expr()) == 0
    elif name == "modulo a prime":
        assert (found[0] % 7, found[1]) == (expected[0] % 7, expected[1])
    else:
        assert_same(found, expected, KINDS[name].is_canonical)


@cases(KINDS.keys() - {"powers of generators"})
def test_sqf_list(name, seed):
    rng, kind = random.Random(seed), KINDS[name]
    first, second = kind.poly(rng, 1), kind.poly(rng, 1)
    product = -6 * first * second**2
    # SymPy would take no notice of a divisor that the two share, or of y*(1/y).
    is_plain = kind.call(sympy.gcd, first, second).as_expr().is_number and 1 / y not in kind.gens
    for value in [sympy.expand(product), product][: 1 + is_plain]:
        found, expected = (kind.call(module.sqf_list, value) for module in (ours, sympy))
        assert_same_decomposition(name, found, expected, value)


@cases()
def test_cancel(name, seed):
    f, g = pair(name, seed)
    compare("cancel", name, f / g)
    compare("cancel", name, 1 / f + 1 / g)
    kind = KINDS[name]
    found, expected = (kind.call(module.cancel, (f, g)) for module in (ours, sympy))
    # The sign of SymPy's denominator goes by its primitive element.
    if not kind.is_canonical and abs(value_at_a_point(found[2] + expected[2])) < 1e-30:
        found = (found[0], -found[1], -found[2])
    assert_same(found, expected, kind.is_canonical)


@cases(POLYS)
def test_polys(name, seed):
    f, g = as_polys(name, longer_first(name, *pair(name, seed)))
    f, g = f.unify(g)
    for function in ["gcd", "lcm", "cofactors", "resultant"] + ["gcdex"] * (len(f.gens) == 1):
        assert_same(getattr(ours, function)(f, g), getattr(sympy, function)(f, g), True)
    assert_same(ours.discriminant(f), sympy.discriminant(f), True)
    assert_same_decomposition(name, ours.sqf_list(f * g), sympy.sqf_list(f * g), f * g)
    if name != "modulo a prime":
        assert_same(ours.cancel((f, g)), sympy.cancel((f, g), extension=True), True)
        assert_same(ours.gcd(f, g.as_expr()), sympy.gcd(f, g.as_expr(), extension=True), False)


@cases(["one root", "two roots", "cube root", "nested root", "root of unity", "cosine"])
def test_is_zero(name, seed):
    rng, kind = random.Random(seed), KINDS[name]
    a, b = (kind.poly(rng).subs(x, kind.numbers[0]) for _ in "ab")
    for number in [(a + b) ** 2 - sympy.expand(a**2 + b**2) - 2 * a * b, a * b - a, S(seed)]:
        assert ours.is_zero(number) is (sympy.minimal_polynomial(number, x) == x)


EDGES = [0, 1, -4, Rational(2, 3), 2 + 2 * I, sqrt(2), -2 * x, x + sqrt(2), 2 * x * y + 2]


@pytest.mark.parametrize("function", ["gcd", "lcm", "cofactors", "gcdex", "resultant"])
@pytest.mark.parametrize("f", EDGES, ids=str)
def test_constants_and_zeros(function, f):
    for g in EDGES:
        try:
            expected = getattr(sympy, function)(f, g, extension=True)
        except (ValueError, sympy.ComputationFailed) as error:
            with pytest.raises(type(error)):
                getattr(ours, function)(f, g)
        except (ZeroDivisionError, AttributeError):
            assert 0 in (f, g) or function == "gcdex"
        else:
            assert_same(getattr(ours, function)(f, g), expected, True)
