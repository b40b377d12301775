"""`factor` and `factor_list` of cgcd.sympy beside SymPy's own."""

import random

import pytest
import sympy
from sympy import QQ, Eq, I, Poly, PurePoly, Rational, cbrt, exp, expand, pi, sin, sqrt
from sympy.abc import x, y
from test_against_sympy import KINDS, POLYS, assert_same, cases, value_at_a_point

import cgcd
import cgcd.sympy as ours

# SymPy warns of its own sorting of factors modulo a prime.
pytestmark = pytest.mark.filterwarnings(r"ignore:\s*Ordered comparisons with modular integers")


def pieces(name, seed):
    rng, kind = random.Random(f"{name} {seed}"), KINDS[name]
    return kind.poly(rng), kind.poly(rng, 1), kind.poly(rng, 1)


def values(product):
    """Its pieces at a point, so that they need not be written alike."""
    powers = (piece.as_base_exp() for piece in sympy.Mul.make_args(product))
    at = [(complex(value_at_a_point(base)), k) for base, k in powers if not base.is_number]
    return sorted((round(z.real, 6), round(z.imag, 6), k) for z, k in at)


def compare(name, seed):
    kind, (f, g, h) = KINDS[name], pieces(name, seed)
    for value in [expand(-6 * f * g**2 * h), expand(f * g) ** 2 / expand(2 * g * h)]:
        found, expected = (kind.call(m.factor_list, value, frac=True) for m in (ours, sympy))
        assert_same(found, expected, kind.is_canonical)
        if "polys" not in dict(kind.options):
            found, expected = (kind.call(module.factor, value) for module in (ours, sympy))
            assert_same(found, expected, kind.is_canonical)
            assert values(found) == values(expected)


@cases()
def test_random_products_and_quotients(name, seed):
    compare(name, seed)


@cases([name for name, kind in KINDS.items() if len(kind.gens) > 1])
def test_several_generators_are_not_left_to_sympy(name, seed, monkeypatch):
    kind, (f, g, h) = KINDS[name], pieces(name, seed)
    value = expand(f * g**2 * h)
    expected = kind.call(sympy.factor_list, value, frac=True)
    factor_list = Poly.factor_list

    def only_for_a_domain(poly):
        assert poly.is_ground or (poly.is_univariate and poly.domain in (sympy.ZZ, QQ))
        return factor_list(poly)

    monkeypatch.setattr(Poly, "factor_list", only_for_a_domain)
    assert_same(kind.call(ours.factor_list, value, frac=True), expected, kind.is_canonical)


@cases(POLYS)
def test_polys(name, seed):
    f, g, _ = pieces(name, seed)
    poly = KINDS[name].call(Poly, f * g**2)
    assert_same(ours.factor_list(poly), sympy.factor_list(poly), True)
    assert_same(ours.factor_list(poly, polys=False), sympy.factor_list(poly, polys=False), True)


OPTIONS = [
    {"extension": True},
    {"extension": I},
    {"extension": sqrt(3) * I},
    {"extension": [sqrt(2), I]},
    {"extension": sympy.AlgebraicNumber(sqrt(2))},
    {"gaussian": True},
    {"modulus": 2},
    {"modulus": 13},
    {"modulus": 13, "symmetric": False},
    {"domain": "ZZ_I"},
    {"domain": "QQ[y]"},
    {"domain": "ZZ(y)"},
    {"domain": QQ.algebraic_field(sqrt(3))},
    {"domain": "EX"},
]


@pytest.mark.parametrize("options", OPTIONS, ids=str)
@pytest.mark.parametrize("f", [0, -3, x, 3 - 48 * x**4, x**13 - x, 9 * x**6 + 9 * x**2], ids=str)
def test_options_name_the_field(f, options):
    found = ours.factor(f, x, **options)
    # SymPy spells the eighth roots of unity in square roots.
    found = found.replace(exp, lambda angle: exp(angle).expand(complex=True))
    assert_same(found, sympy.factor(f, x, **options), True)
    assert_same(ours.factor_list(f, x, **options), sympy.factor_list(f, x, **options), True)


@pytest.mark.parametrize(
    "f",
    [
        expand((x + sqrt(3) * I) * (x**2 + 1)),
        expand((x + sqrt(6)) * (x**2 - 2)),
        (x + sqrt(2)) * (x**2 - 2),
        (x + sqrt(2)) * (x - sqrt(2)) + 1,
        sqrt(2) * x**2 - sqrt(8),
        sqrt(expand(3 * (x + sqrt(2)) ** 2 * (x - 1))),
        (1 - x**2) ** y * 2**x,
        exp(2 * x) - 2 * sqrt(2) * exp(x) + 2,
        sin(x**2 - 1) ** 2 - 1,
        pi**2 - 1,
        1 / (x - sqrt(2)) - 1 / (x**2 - 2),
        x**2 - 1 + sympy.O(x**3),
        sympy.Integral(x**2 - 1, x),
        Eq(x**2, 2 * x - 1),
        [x**2 - 1, (x**2 - 4, 3)],
        {x**2 - 1},
        {y: x**2 - 1},
        Poly(x**2 - 1),
        sympy.Symbol("A", commutative=False) ** 2 - 1,
    ],
    ids=str,
)
@pytest.mark.parametrize("more", [{}, {"deep": True}, {"fraction": False}], ids=str)
def test_other_expressions(f, more):
    if more.get("deep") and isinstance(f, list):
        return
    assert ours.factor(f, **more) == sympy.factor(f, extension=True, **more)


def test_a_number_outside_the_named_field():
    assert ours.factor(x**2 - 6, extension=[sqrt(2), sqrt(3)]) == (x - sqrt(6)) * (x + sqrt(6))
    assert ours.factor(x**2 + sqrt(24) * x + 6, extension=[sqrt(2), sqrt(3)]) == (x + sqrt(6)) ** 2
    with pytest.raises(sympy.CoercionFailed):
        ours.factor(x**2 - sqrt(3), x, extension=sqrt(2))


def test_the_order_in_a_splitting_field():
    options = {"extension": [cbrt(2), sqrt(-3)]}
    assert ours.factor_list(x**3 - 2, **options) == sympy.factor_list(x**3 - 2, **options)


def test_a_large_field_needs_no_primitive_element():
    roots = [sqrt(2) + cbrt(3), sqrt(5) - cbrt(7)]
    f = expand(2 * (x**2 - 17) * sympy.prod(x - root for root in roots))
    with cgcd.bounded(timeout=120):
        coefficient, factors = ours.factor_list(f)
        assert ours.factor(f) == 2 * sympy.prod(each for each, _ in factors)
    assert (coefficient, factors[2:]) == (2, [(x**2 - 17, 1)])
    assert set(factors[:2]) == {(x - root, 1) for root in roots}


def test_no_exponential_search():
    """Modulo every prime it has 16 factors or more."""
    f = sympy.swinnerton_dyer_poly(5, x)
    with cgcd.bounded(timeout=120):
        assert ours.factor_list(expand(f * f.subs(x, x + 1)))[1][0] == (f, 1)


def test_what_differs():
    assert ours.factor_list((1 + sqrt(2)) * (x**2 - 1)) == (1 + sqrt(2), [(x - 1, 1), (x + 1, 1)])
    assert ours.factor_list(x / (1 + sqrt(2))) == (1 / (1 + sqrt(2)), [(x, 1)])
    zero = sqrt(5 + sqrt(24)) - sqrt(2) - sqrt(3)
    for function in (ours.factor, ours.factor_list):
        with pytest.raises(cgcd.DivisionByZeroError):
            function(1 / expand(zero * (x + 1)), x)
        with pytest.raises(cgcd.NotAlgebraicError):
            function(x**2 - 0.25)
        with pytest.raises(sympy.SympifyError):
            function("x**2 - 1")
        with pytest.raises(cgcd.ModulusError):
            function(x**2 - 1, modulus=2**89 - 1)


def test_types_and_errors_are_sympys():
    assert type(ours.factor_list(PurePoly(x**2 + Rational(1, 2) * I))[1][0][0]) is PurePoly
    with pytest.raises(sympy.PolynomialError):
        ours.factor_list(1 / x)
    with pytest.raises(sympy.FlagError):
        ours.factor(x, polys=True)
    with pytest.raises(sympy.OptionError):
        ours.factor(x, extension=I, modulus=3)
