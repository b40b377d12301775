"""What cgcd.sympy reads, refuses, and does otherwise than SymPy."""

from fractions import Fraction

import pytest
import sympy
from sympy import CRootOf, I, Poly, Rational, S, cbrt, cos, exp, pi, sin, sqrt
from sympy.abc import x, y
from sympy.polys.subresultants_qq_zz import sylvester

import cgcd
from cgcd.sympy import (
    cancel,
    cofactors,
    discriminant,
    gcd,
    gcdex,
    is_zero,
    lcm,
    resultant,
    sqf_list,
)

ZERO = sqrt(5 + 2 * sqrt(6)) - sqrt(2) - sqrt(3)
NUMBERS = [
    *[cbrt(-8), S(-2) ** Rational(-3, 5), (1 - sqrt(3)) ** Rational(2, 3), sqrt(-1 - I), I**S.Half],
    *[S(-1) ** Rational(3, 7), exp(-5 * pi * I / 9), sqrt(exp(6 * pi * I / 5))],
    *[f(3 * pi / 7) for f in (cos, sin, sympy.tan, sympy.cot, sympy.sec, sympy.csc)],
    *[sqrt(2) * cos(pi / 9) ** 2 + I * sin(pi / 9), cos(pi / 15) * cos(2 * pi / 7)],
    *[S.GoldenRatio, S.TribonacciConstant, sympy.AlgebraicNumber(sqrt(2) + 1, [3, 0, 1])],
    *[f(sqrt(1 + I) - 2, evaluate=False) for f in (sympy.Abs, sympy.re, sympy.im, sympy.sign)],
    sympy.conjugate(sqrt(1 + I), evaluate=False),
    sympy.Add(1, sympy.Mul(2, 3, sqrt(2), evaluate=False), 2, evaluate=False),
]


def read_and_written(number):
    return -gcd(x - number, 0, extension=sqrt(2)).subs(x, 0)


@pytest.mark.parametrize("number", NUMBERS, ids=str)
def test_numbers_keep_sympys_values(number):
    written = read_and_written(number)
    assert abs(written.n(40) - number.n(40)) < 1e-30
    assert is_zero(written - number) is True and is_zero(number) is False


def test_a_crootof_is_taken_by_where_it_lies():
    # SymPy counts these in conjugate pairs, and the library by their imaginary parts.
    small, large = (sqrt(5) - 1) / 2 * I, (sqrt(5) + 1) / 2 * I
    for index in range(4):
        root = CRootOf(x**4 + 3 * x**2 + 1, index)
        for place in [small, -small, large, -large]:
            assert is_zero(root - place) is bool(abs(root.n(5) - place.n()) < 0.01)


@pytest.mark.parametrize("poly", [x**5 - x - 1, 3 * x**3 + 2 * x + 8, x**3 + 4 * x + 8])
def test_a_crootof_comes_back(poly):
    for root in Poly(poly).all_roots(radicals=False):
        assert gcd(poly, x - root, extension=sqrt(2)) == x - root
        conjugate = read_and_written(sympy.conjugate(root, evaluate=False))
        assert conjugate == root.conjugate()


def test_numbers_come_back_as_they_were_written():
    trigonometric = [cos(2 * pi / 7), 3 - sympy.tan(pi / 7) / 2]
    for number in [*trigonometric, sqrt(2 + sqrt(3)), exp(-2 * pi * I / 7), (-1) ** Rational(2, 7)]:
        assert gcd(x - number, (x - number) ** 2) == x - number
    square = discriminant(x**2 + sin(pi / 7) * x)
    assert square.is_real and not square.has(exp, I) and is_zero(square - sin(pi / 7) ** 2)


def test_hidden_zeros_are_found():
    assert gcd(ZERO * x**5 + x - 1, x**2 - 1) == x - 1
    assert resultant(ZERO * x + y, x**2 + 1) == y**2
    assert discriminant(ZERO * x**3 + x**2 - 1) == 4
    assert cancel(ZERO + 1) == 1 and cancel(ZERO * x / (x + 1)) == 0
    for attempt in [cancel, is_zero, sqf_list, lambda value: gcd(value, x)]:
        with pytest.raises(ZeroDivisionError):
            attempt(x / ZERO)
    for value in [1 / (ZERO * x), 1 / (1 + 1 / (ZERO * x + ZERO)), (x + 1 / (ZERO * x)) ** -2]:
        with pytest.raises(ZeroDivisionError):
            is_zero(value)


def test_is_zero_takes_rational_functions():
    assert is_zero(1 / (x - sqrt(2)) ** 2 - (x + sqrt(2)) ** 2 / (x**2 - 2) ** 2) is True
    assert is_zero(Poly(ZERO * x, x)) is True and is_zero(0) is True
    assert is_zero(ZERO + 1 / x) is False and is_zero(Fraction(1, 10**30)) is False


@pytest.mark.parametrize(
    "value", [pi, sin(x), 1 / pi, sqrt(x), cos(1), 2 ** sqrt(2), ZERO / sin(x)]
)
def test_is_zero_refuses_what_is_not_algebraic(value):
    with pytest.raises(cgcd.NotAlgebraicError):
        is_zero(value)


@pytest.mark.parametrize(
    "value", [x + 0.5, sin(0.5 * x), x**0.5, 2.0, Poly(x + 0.5), x + S.Infinity, S.NaN], ids=str
)
def test_floats_and_infinities_raise(value):
    for function in [gcd, lcm, cofactors, gcdex, resultant]:
        with pytest.raises(cgcd.NotAlgebraicError):
            function(x, value)
    for function in [cancel, sqf_list, discriminant, is_zero]:
        with pytest.raises(cgcd.NotAlgebraicError):
            function(value)


def test_strings_are_not_evaluated():
    for attempt in [lambda: gcd("x", x), lambda: gcd(x, x, "x"), lambda: cancel(("x", x))]:
        with pytest.raises(sympy.SympifyError):
            attempt()


def test_names_mean_nothing():
    a, b, c = sympy.Symbol("I"), sympy.Symbol("x", real=True), sympy.Dummy("no name")
    product = (a + I) * (b + x) * (c + 1)
    assert gcd(product * (a - I), product * (b - x)).expand() == product.expand()


def test_large_integers_and_deep_expressions():
    huge = 7**6000
    assert gcd(x**2 - 2 * huge**2, x - huge * sqrt(2)) == x - huge * sqrt(2)
    horner = S.One
    for _ in range(1100):
        horner = sympy.Add(sympy.Mul(x, horner, evaluate=False), 1, evaluate=False)
        hash(horner)
    assert gcd(horner, x**1101 - 1) == sympy.Add(*(x**k for k in range(1101)))


def test_a_resultant_has_the_sign_of_sylvesters_determinant():
    f, g = x - sqrt(2), x**3 + 2
    assert resultant(f, g) == sylvester(f, g, x).det().expand() == -resultant(g, f)


def test_factors_of_a_product_may_share_a_divisor():
    assert sqf_list((x + sqrt(2)) * (x**2 - 2)) == (1, [(x - sqrt(2), 1), (x + sqrt(2), 2)])
    assert sqf_list((1 + sqrt(2)) * x**2 / (x + 1), frac=True) == (
        1 + sqrt(2),
        [(x, 2)],
        [(x + 1, 1)],
    )


def test_parameters_beside_roots():
    f, g = (x * y + sqrt(2)) * (x + 1), (x * y + sqrt(2)) * y * (x - y)
    assert gcd(f, g, x) == x + sqrt(2) / y
    assert sqf_list(sympy.expand(f * g), x)[1][1] == (x + sqrt(2) / y, 2)
    s, t, h = gcdex(f, g, x)
    assert is_zero(s * f + t * g - h) and is_zero(h - x - sqrt(2) / y)
    assert gcd(Poly(f, x), Poly(g, x)) == Poly(x + sqrt(2) / y, x)


def test_subresultants_and_pieces():
    f, g = x**3 + sqrt(2) * x + 1, x**2 - sqrt(2)
    assert resultant(f, g, includePRS=True) == sympy.resultant(
        f, g, includePRS=True, extension=True
    )
    assert resultant(f, 0, includePRS=True) == sympy.resultant(f, 0, includePRS=True) == (0, [])
    pieces = sympy.Piecewise(((x**2 - 2) / (x - sqrt(2)), x > 2), (0, True))
    assert cancel(y + pieces) == y + sympy.Piecewise((x + sqrt(2), x > 2), (0, True))


def test_bounds_apply():
    with pytest.raises(cgcd.LimitError), cgcd.bounded(limits=cgcd.Limits(tower_degree=2)):
        gcd(x - sqrt(2), x - sqrt(3))


def test_containers_and_classes_are_kept():
    quotient = (x**2 - 2) / (x - sqrt(2))
    assert cancel(sympy.Matrix([quotient, 1])) == sympy.Matrix([x + sqrt(2), 1])
    assert type(gcd(sympy.PurePoly(x**2 - 1), sympy.PurePoly(x - 1))) is sympy.PurePoly


def test_sympys_errors_are_raised_where_sympy_does():
    for error, attempt in [
        (sympy.ComputationFailed, lambda: discriminant(sqrt(2))),
        (sympy.PolynomialError, lambda: gcd(sin(x), x, x)),
        (sympy.PolynomialError, lambda: sqf_list(1 / x)),
        (sympy.PolynomialError, lambda: gcd(x, sympy.Symbol("A", commutative=False))),
        (sympy.DomainError, lambda: gcdex(x, x + 2, auto=False)),
        (sympy.OptionError, lambda: gcd(x, x, no_such=1)),
    ]:
        with pytest.raises(error) as caught:
            attempt()
        assert str(caught.value)


@pytest.mark.parametrize(
    "numbers",
    [
        [sqrt(2), -sqrt(2)],
        [sqrt(2) / 2, sqrt(2) / 3, sqrt(8)],
        [sqrt(2), sqrt(3), sqrt(6)],
        [2 * sqrt(2), 4, 6 * sqrt(3)],
        [S.GoldenRatio, 2 * S.GoldenRatio],
        [3 / (1 + sqrt(2)), 2 / (1 + sqrt(2))],
        [cos(pi / 7), 2 * cos(pi / 7)],
    ],
    ids=str,
)
@pytest.mark.parametrize("gens", [(), (x,)], ids=str)
def test_a_list_of_numbers_follows_sympys_convention(numbers, gens):
    options = {"extension": True} if gens else {}
    assert gcd(numbers, *gens) == sympy.gcd(numbers, *gens, **options)
    assert lcm(numbers, *gens) == sympy.lcm(numbers, *gens, **options)


def test_a_list_of_numbers_needs_no_common_field():
    numbers = [sympy.root(2, 101), sympy.root(3, 103), sympy.root(5, 107)]
    assert gcd(numbers) == sympy.gcd(numbers) and lcm(numbers) == sympy.lcm(numbers)


def test_a_list_of_numbers_may_hide_a_zero():
    assert gcd([ZERO, 4, 6]) == 2 and lcm([ZERO, 4, 6]) == 0


@pytest.mark.parametrize(
    "value",
    [
        x + sympy.O(x**2),
        sympy.O(x),
        (x**2 - 1) / (x - 1) + sympy.O(x**3),
        (x + sqrt(2) * x**2 + sympy.O(x**3)) / x,
        1 / x + sympy.O(1 / x**2, (x, S.Infinity)),
    ],
    ids=str,
)
def test_an_order_term_is_left_to_sympy(value):
    assert cancel(value) == sympy.cancel(value)
    assert cancel((value, x)) == sympy.cancel((value, x))
    assert gcd(value, x) == sympy.gcd(value, x)
    with pytest.raises(cgcd.NotAlgebraicError):
        is_zero(value)


@pytest.mark.parametrize(
    "number",
    [
        sympy.root(2, 101) + sympy.root(3, 103) + sympy.root(5, 107),
        sum(sqrt(p) for p in sympy.primerange(60)),
        sympy.root(2, 2**40),
        cos(pi / 100003),
        cos(pi / 7**30),
    ],
    ids=["indices", "square roots", "one index", "a cosine", "a huge order"],
)
def test_cancel_answers_past_the_default_limit(number):
    value = (x**2 - 1) * (x + number) / (x - 1)
    assert cancel(value) == cancel(value, extension=True) == sympy.cancel(value)
    with pytest.raises(cgcd.TimeLimitError), cgcd.bounded(timeout=0):
        cancel(value)


def test_cancel_keeps_the_other_limits():
    with pytest.raises(cgcd.LimitError), cgcd.bounded(limits=cgcd.Limits()):
        cancel((x**2 - 1) * (x + cos(pi / 100003)) / (x - 1))
    for exponent in [10**7, 2**70]:
        with pytest.raises(cgcd.LimitError):
            cancel((x**exponent - 1) / (x - 1))


def test_the_sign_of_a_hidden_zero():
    sign = sympy.sign(ZERO, evaluate=False)
    assert is_zero(sign) is True and is_zero(sign + 1) is False
    assert gcd(x**2 - 1, x + 1 + sign) == x + 1
    with pytest.raises(ZeroDivisionError):
        is_zero(sympy.Pow(sign, -1, evaluate=False))


def test_a_symbol_may_have_just_one_value():
    zero, two = sympy.Symbol("zero", zero=True), sympy.Symbol("two", prime=True, even=True)
    assert is_zero(zero * x + two - 2) is True and is_zero(zero + two) is False


def test_a_long_power_is_taken_modulo_the_prime():
    # By Frobenius the power is x^(7^5) + 3; over the integers it has 50 MB.
    assert gcd((x + 3) ** 7**5, x**7**5 + 3, modulus=7) == x**7**5 + 3
    a, b = (x + 3) ** 70 * (7 * y + x), (x + 3) ** 2 * x
    assert cofactors(a, b, modulus=7) == sympy.cofactors(a, b, modulus=7)
