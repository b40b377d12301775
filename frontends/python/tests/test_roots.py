"""`cgcd.minpoly`, `cgcd.roots` and `Poly.decimal`, beside textbook values and mpmath."""

import pickle
import random
from fractions import Fraction

import mpmath
import pytest

import cgcd
from cgcd import Limits, Place, Poly, Tower

TWO_ROOTS = "z1^2 - 2, z2^2 - 3"


@pytest.mark.parametrize(
    "a, options, expected",
    [
        (0, {}, "x"),
        (Fraction(2, 3), {}, "x - 2/3"),
        ("2*cos(2*pi/7)", {}, "x^3 + x^2 - 2*x - 1"),
        (Poly("cbrt(2) + 1"), {"threads": 1, "timeout": 60}, "x^3 - 3*x^2 + 3*x - 3"),
        ("sqrt(2) + sqrt(3)", {"over": "sqrt(6)"}, "x^2 - 5 - 2*sqrt(6)"),
        ("sqrt(2)", {"over": ["sqrt(2)*sqrt(3)", 5]}, "x^2 - 2"),
        ("exp(pi*I/4)", {"over": Poly("I")}, "x^2 - I"),
        ("z1 + z2", {"tower": TWO_ROOTS}, "x^4 - 10*x^2 + 1"),
        ("z1 + z2", {"tower": TWO_ROOTS, "over": "z1"}, "x^2 - 2*z1*x - 1"),
        ("z1 + z2", {"tower": Tower(TWO_ROOTS), "over": "z1, z2"}, "x - z1 - z2"),
        (Poly("z1 + z2", TWO_ROOTS), {"over": ["z2"]}, "x^2 - 2*z2*x + 1"),
        ("z + I", {"tower": "z^2 - sqrt(2)", "over": "z, sqrt(3)"}, "(x - z)^2 + 1"),
        ("x + 1", {"tower": "x^2 - 2"}, "x1^2 - 2*x1 - 1"),
        ("z + 1", {"tower": "z^3 + z + 1", "modulus": 2}, "x^3 + x^2 + 1"),
        ("b", {"tower": "a^2 + 1, b^3 - a - 1", "modulus": 7, "over": "a"}, "x^3 + 6*a + 6"),
    ],
    ids=repr,
)
def test_minimal_polynomials(a, options, expected):
    [(tower, found)] = cgcd.minpoly(a, **options)
    assert found == Poly(expected, tower)


@pytest.mark.parametrize("merge", [False, True])
def test_each_field_has_its_minimal_polynomial(merge):
    answer = cgcd.minpoly("z + 1", tower="z^3 + z", merge=merge)
    assert {str(t): str(v) for t, v in answer} == {"z": "x - 1", "z^2 + 1": "x^2 - 2*x + 2"}


def test_a_text_of_numbers_names_generators_for_every_operation():
    factors = cgcd.factor("x^2 - 6", tower="z^2 - 3", over="z*sqrt(2), I").single().factors
    assert [factor.degree() for factor, _ in factors] == [1, 1]
    with pytest.raises(cgcd.ParseError) as caught:
        cgcd.minpoly("z", tower="z^2 - 3", over="z, 2 $")
    assert caught.value.place == Place("over", 1, 6)


@pytest.mark.parametrize(
    "a, expected",
    [
        (7, []),
        ([0, 0, 1], [("0", 2)]),
        ("(t^2 + 1)*(t - sqrt(2))^3*(t - 1)", [("1", 1), ("sqrt(2)", 3), ("-I", 1), ("I", 1)]),
        (Poly("x^3 - 8"), [("2", 1), ("-1 - sqrt(-3)", 1), ("-1 + sqrt(-3)", 1)]),
        (
            "(x - 1 - I/10^400)*(x - 1 + 1/10^400 - I)",
            [("1 - 1/10^400 + I", 1), ("1 + I/10^400", 1)],
        ),
    ],
    ids=repr,
)
def test_roots(a, expected):
    answer = cgcd.roots(a)
    assert answer.single() == tuple((Poly(root), count) for root, count in expected)
    assert pickle.loads(pickle.dumps(answer)) == answer


def parts(text):
    """Those of a text such as ``1.0 - 2.0*I``."""
    real, imaginary = "0", "0"
    for part in text.replace("- ", "-").replace("+ ", "").split():
        real, imaginary = (real, part[:-2]) if part.endswith("*I") else (part, imaginary)
    return mpmath.mpf(real), mpmath.mpf(imaginary)


@pytest.mark.parametrize("seed", range(12))
def test_roots_and_their_digits_are_mpmaths(seed):
    rng = random.Random(seed)
    pairs = [(rng.randint(1, 9), rng.randint(-2, 2) * (seed % 2)) for _ in range(rng.randint(3, 6))]
    found = cgcd.roots([f"{a} + ({b})*sqrt(2)" for a, b in pairs]).single()
    with mpmath.workdps(80):
        coefficients = [a + b * mpmath.sqrt(2) for a, b in reversed(pairs)]
        expected = mpmath.polyroots(coefficients, maxsteps=500, extraprec=300)
        expected.sort(key=lambda z: (z.imag != 0, mpmath.nint(z.real * 10**60), z.imag))
        assert [count for _, count in found] == [1] * len(expected)
        for (root, _), value in zip(found, expected, strict=True):
            for ours, theirs in zip(parts(root.decimal(40)), (value.real, value.imag), strict=True):
                assert abs(ours - theirs) <= abs(theirs) / 10**39


def test_digits():
    assert Poly("sqrt(2)").decimal(21) == "1.41421356237309504880"
    assert Poly(Fraction(-1, 8)).decimal(4) == "-0.1250"
    assert Poly("-2*I", vars="x").decimal(1) == "-2*I"
    assert Poly("z^2", tower="z^2 - 3").decimal(2) == "3.0"
    assert Poly("sqrt(5 + sqrt(24)) - sqrt(2) - sqrt(3)").decimal(9) == "0"


@pytest.mark.parametrize(
    "text, latex",
    [
        ("cos(pi/7)", r"\cos\left(\frac{\pi}{7}\right)"),
        ("sin(pi/180)", r"\sin\left(\frac{\pi}{180}\right)"),
        ("exp(2*pi*I/7)", r"e^{2 \pi i/7}"),
    ],
)
def test_a_readable_number_stays_so(text, latex):
    for number in Poly(text), pickle.loads(pickle.dumps(Poly(text))):
        assert (str(number), number.latex()) == (text, latex)


@pytest.mark.parametrize(
    "error, call",
    [
        (cgcd.InputError, lambda: cgcd.minpoly("x + 1")),
        (cgcd.InputError, lambda: cgcd.minpoly("x + I")),
        (cgcd.NotAlgebraicError, lambda: cgcd.minpoly("I", over="y")),
        (cgcd.NotRadicalError, lambda: cgcd.minpoly("z", tower="z^2")),
        (cgcd.ModulusError, lambda: cgcd.minpoly("sqrt(2)", modulus=7)),
        (cgcd.LimitError, lambda: cgcd.minpoly("2^(1/7) + I", limits=Limits(tower_degree=10))),
        (cgcd.UnsupportedError, lambda: cgcd.roots(0)),
        (cgcd.UnsupportedError, lambda: cgcd.roots("x*y")),
        (cgcd.UnsupportedError, lambda: cgcd.roots("x - z", tower="z^2 - 2")),
        (cgcd.UnsupportedError, lambda: cgcd.roots("x^2 + 1", modulus=5)),
        (cgcd.TimeLimitError, lambda: cgcd.roots("x^3000 + x + 1", timeout=0.05)),
        (TypeError, lambda: cgcd.roots("x", over="I")),
        (cgcd.NotAlgebraicError, lambda: Poly("x").decimal(3)),
        (cgcd.NotAlgebraicError, lambda: Poly("z", tower="z^2 - 2").decimal(3)),
        (cgcd.InputError, lambda: Poly(1).decimal(0)),
        (cgcd.LimitError, lambda: Poly("sqrt(2)").decimal(2**32 - 1)),
        (cgcd.LimitError, lambda: Poly(1).decimal(10**30)),
        (TypeError, lambda: Poly(1).decimal(2.0)),
    ],
)
def test_errors(error, call):
    with pytest.raises(error):
        call()
