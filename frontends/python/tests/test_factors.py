"""`cgcd.factor` and `cgcd.fields`, on products that are known by hand."""

import math
import pickle
from fractions import Fraction

import pytest

import cgcd
from cgcd import Limits, Place, Poly, Tower


def degrees(*operands, **options):
    factors = cgcd.factor(*operands, **options).single().factors
    return [factor.degree() for factor, k in factors for _ in range(k)]


@pytest.mark.parametrize(
    "a, options, product",
    [
        ("6*x^3 + 5*x^2 + x", {}, "x*(2*x + 1)*(3*x + 1)"),
        ("1 - y^2", {}, "-(y - 1)*(y + 1)"),
        ([Fraction(1, 2), 2, 2], {}, "1/2*(2*x + 1)^2"),
        ("t^2 - 2", {"over": "sqrt(2), I"}, "(t - sqrt(2))*(t + sqrt(2))"),
        ("t^2 - 2", {"over": ["sqrt(2)"], "vars": "t"}, "(t - sqrt(2))*(t + sqrt(2))"),
        ("x^10 + 1", {"modulus": 5}, "(x + 2)^5*(x + 3)^5"),
        ("x^2 + 1", {"modulus": "2^61 - 1", "threads": 1, "timeout": 60}, "x^2 + 1"),
        ("x^2 - 2", {"tower": "z^2 - 2"}, "(x - z)*(x + z)"),
        ("0", {}, "0"),
        (-6, {}, "-6"),
        ("sqrt(8)", {}, "2*sqrt(2)"),
    ],
)
def test_the_text_is_a_product(a, options, product):
    answer = cgcd.factor(a, **options)
    assert str(answer.single()) == product
    copy = pickle.loads(pickle.dumps(answer))
    assert (copy, str(copy.single())) == (answer, product)
    assert type(copy.single()) is cgcd.Factors


def test_factors_are_monic_and_keep_their_variable():
    unit, factors = cgcd.factor("4*y^2 + 4*sqrt(2)*y + 2", over="I").single()
    assert (unit, factors) == (4, ((Poly("y + sqrt(2)/2"), 2),))
    assert factors[0][0].vars == ("y",)


def test_the_field_is_what_is_written():
    text = "(x - sqrt(2))*(x + sqrt(2))"
    assert degrees(text) == [1, 1]
    assert degrees(Poly(text)) == [2]
    assert degrees("sqrt(6)*(x^2 - 2)") == [2]
    assert degrees("sqrt(2)*sqrt(3)*(x^2 - 2)") == [1, 1]
    assert degrees("cos(pi/7)*(x^2 + 1)") == [2]


@pytest.mark.parametrize(
    "over, expected",
    [
        (None, [4]),
        ("", [4]),
        ([], [4]),
        ([2, Fraction(1, 3), "sqrt(3)"], [4]),
        ("sqrt(2)*I", [2, 2]),
        (Poly("I"), [2, 2]),
        ("sqrt(2), I", [1, 1, 1, 1]),
        (("sqrt(2)", Poly("I")), [1, 1, 1, 1]),
        (["sqrt(2) + I"], [1, 1, 1, 1]),
    ],
    ids=repr,
)
def test_over(over, expected):
    assert degrees("x^4 + 1", over=over) == degrees([1, 0, 0, 0, 1], over=over) == expected


@pytest.mark.parametrize("tower", ["z^4 - 1", Tower("z^4 - 1")])
@pytest.mark.parametrize("merge", [False, True])
def test_every_component_is_a_field(tower, merge):
    answer = cgcd.factor("3*(x^2 + 1)*(x - z)^2", tower=tower, merge=merge)
    counts = {str(part.tower): len(part.value.factors) for part in answer}
    assert counts == {"z - 1": 2, "z + 1": 2, "z^2 + 1": 2}
    assert [part.tower for part in answer] == cgcd.fields(tower)
    for component, (unit, factors) in answer:
        product = math.prod((factor**k for factor, k in factors), start=unit)
        assert product == Poly("3*(x^2 + 1)*(x - z)^2", component)


def test_a_tower_beside_numbers_or_a_modulus():
    assert degrees("x^2 - 6", tower="z^2 - 3", over="sqrt(2)") == [1, 1]
    assert degrees(Poly("x^2 - 6", "z^2 - 3"), over=["z*sqrt(2)"]) == [1, 1]
    assert degrees("x^4 + x + 1", tower="z^2 + z + 1", modulus=2) == [2, 2]
    assert sorted(map(str, cgcd.fields("z^2 + 1", modulus=5))) == ["z + 2", "z + 3"]
    assert cgcd.fields("z^2 + 1", modulus=7) == [Tower("z^2 + 1")]
    assert [part.degree for part in cgcd.fields("z^3 - 2", over="cbrt(2)")] == [1, 2]
    assert cgcd.fields(None) == [Tower()]


def test_errors():
    with pytest.raises(cgcd.ParseError) as caught:
        cgcd.factor("x", over="I, sqrt(2")
    assert caught.value.place.part == "over"
    with pytest.raises(cgcd.DivisionByZeroError) as caught:
        cgcd.factor("x + 1/0")
    assert caught.value.place == Place("a", 1, 6)
    for over in ["y", ["y"], [Poly("x")]]:
        with pytest.raises(cgcd.NotAlgebraicError):
            cgcd.factor("x", over=over)
    with pytest.raises(cgcd.ModulusError):
        cgcd.factor("x^2 - 2", over="sqrt(2)", modulus=7)
    with pytest.raises(cgcd.NotRadicalError):
        cgcd.fields("z^2")
    with pytest.raises(cgcd.LimitError):
        cgcd.factor("x^11 - 1", limits=Limits(degree=10))
    with pytest.raises(cgcd.TimeLimitError):
        cgcd.factor("x^20000 + x + 1", modulus="2^61 - 1", timeout=0.05)
    with pytest.raises(TypeError):
        cgcd.factor("x", over=[0.5])
    with pytest.raises(TypeError):
        cgcd.gcd("x", over="I")
