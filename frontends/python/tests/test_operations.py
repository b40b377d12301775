"""The operations, their options, and their errors."""

import pickle

import pytest

import cgcd
from cgcd import Limits, Place, Poly, Tower


def written(components):
    return sorted((str(tower), str(value)) for tower, value in components)


def test_a_tower_splits_and_merges():
    tower = Tower("z1^2 + 1, z2^2 + 1")
    assert written(cgcd.gcd("(x - z1)*(x + 3)", "(x - z2)*(x + 3)", tower=tower)) == [
        ("z1^2 + 1, z2 + z1", "x + 3"),
        ("z1^2 + 1, z2 - z1", "x^2 + (-z1 + 3)*x - 3*z1"),
    ]
    assert len(cgcd.gcd("(z1 - z2)*x + 1", "x^2", tower=tower)) == 2
    assert cgcd.gcd("(z1 - z2)*x + 1", "x^2", tower=tower, merge=True) == [cgcd.Component(tower, 1)]


def test_only_the_users_levels_split():
    assert written(cgcd.gcd("x - z", "x - sqrt(2)", tower="z^2 - 2")) == [
        ("z + sqrt(2)", "1"),
        ("z - sqrt(2)", "x - sqrt(2)"),
    ]
    assert written(cgcd.gcd("x - sqrt(2) - sqrt(3)", "x - sqrt(5 - sqrt(24))")) == [("", "1")]


@pytest.mark.parametrize("tower", ["z^3 - z", "z^2 - sqrt(2)*z", "z^2 - 2"])
def test_identities_hold_on_every_component(tower):
    a, b = Poly("(z*x + 1)*(x - sqrt(2))^2", tower), Poly("z*(x - z)*(x - sqrt(2))", tower)
    parts = cgcd.bezout(a, b)
    assert sum(part.tower.degree for part in parts) == a.tower.degree
    for component, (gcd, s, t, (first, second)) in parts:
        f, g = a.project(component), b.project(component)
        assert (s * f + t * g, gcd * first, gcd * second) == (gcd, f, g)
        assert cgcd.cofactors(f, g)[0].value == (gcd, (first, second))
        assert not g or (f * g / (gcd * cgcd.lcm(f, g)[0].value)).degree() == 0
    for component, division in cgcd.divide(a, b):
        f, g = a.project(component), b.project(component)
        assert division.quotient * g + division.remainder == f if g else division is None
    for component, quotient in cgcd.cancel(a, b):
        f, g = a.project(component), b.project(component)
        assert quotient.numerator * g == quotient.denominator * f if g else quotient is None
    for component, (product, factors) in cgcd.squarefree(a):
        for factor, multiplicity in factors:
            product *= factor**multiplicity
        assert product == a.project(component) and factors[-1][1] >= 2


def test_operands_mix():
    z = Poly("z", "z^2 - 2")
    assert cgcd.gcd([-2, 0, 1], "x^3 - 2*z", Poly("x") - z)[0].value == Poly("x") - z
    assert cgcd.gcd([z, 1], [-2, 0, 1])[0].value == Poly([z, 1])
    assert cgcd.gcd(Poly("x^2 - z^2"), "x^2 - 2*z*x + 2", tower=z.tower)[0].value == Poly([-z, 1])
    assert cgcd.gcd(0, 0)[0].value == 0 and cgcd.gcd("2*x")[0].value == Poly("x")


def test_the_order_of_variables():
    assert str(cgcd.gcd("y + 2*x", "0")[0].value) == "x + 1/2*y"
    assert str(cgcd.gcd(Poly("y + 2*x"), 0, vars="y, x")[0].value) == "y + 2*x"
    assert cgcd.resultant("z10", "z2^2 - 1")[0].value == Poly("z10^2")
    assert cgcd.discriminant("a*x^2 + b*x + c", vars="x a b c")[0].value == Poly("b^2 - 4*a*c")


def test_texts_without_vars_single_out_x_or_the_first_name():
    assert cgcd.discriminant("a*x^2 + b*x + c").single() == Poly("b^2 - 4*a*c")
    assert cgcd.resultant("a*y - 1", "x - a*sqrt(2) + 0*y").single() == Poly("a*y - 1")
    assert cgcd.resultant("y^2 - b", "b - 3").single() == Poly("3 - y^2")
    # A `Poly` has its own order.
    assert cgcd.discriminant(Poly("a*x^2 + b*x + c")).single() == 1


def test_single_refuses_several_components():
    assert cgcd.gcd("x - z", "x - 1", tower="z - 1").single() == Poly("x - 1")
    with pytest.raises(cgcd.TowerError, match="2 components"):
        cgcd.gcd("x - z", "x - 1", tower="z^2 - 1").single()


def test_under_a_modulus_a_generator_keeps_its_value_over_the_rationals():
    [part] = cgcd.gcd("x - 3^(z^2) + (z^2 - 2)/7", 0, tower="z^2 - 2", modulus=7)
    assert str(part.value) == "x + 5"


def test_under_a_modulus_nothing_is_expanded_over_the_rationals():
    small = cgcd.Limits(integer_bits=2000)
    power = "(x + y)^(7^6)"
    assert cgcd.divide_exact(power, "x^(7^6) + y^(7^6)", modulus=7, limits=small).single() == 1
    [part] = cgcd.gcd("x^2 - 3", "x - z", tower="z^2 - 3^(6*10^9 + 1)", modulus=7)
    assert (str(part.tower), str(part.value)) == ("z^2 + 4", "x + 6*z")
    assert cgcd.gcd("x/3^(10^12) + 0", "x", modulus="2^61 - 1").single() == Poly("x")


def test_a_modulus():
    assert written(cgcd.gcd("x - z", "x - 2", tower="z^2 + 1", modulus=5)) == [
        ("z + 2", "1"),
        ("z + 3", "x + 3"),
    ]
    assert written(cgcd.inverse("z", tower="z^2 - z - 1", modulus=2)) == [("z^2 + z + 1", "z + 1")]
    assert cgcd.squarefree("x^4 + 1", modulus=2)[0].value.factors == ((Poly("x + 1"), 4),)
    assert cgcd.radical("z^2 + 1", modulus=2) == [Tower("z + 1")]


def test_radicals_and_quotients():
    assert cgcd.radical("(z - sqrt(2))^2") == [Tower("z - sqrt(2)")]
    assert written(cgcd.simplify("x/(z - 1)", tower="z^2 - 1")) == [
        ("z + 1", "-1/2*x"),
        ("z - 1", "None"),
    ]
    assert cgcd.simplify(Poly("x/2"))[0].value == (Poly("x/2"), 1)
    assert cgcd.simplify("1/x")[0].value._repr_latex_() == r"$\frac{1}{x}$"


@pytest.mark.parametrize(
    "operands, options, error, place",
    [
        (["x", "x +\n (1"], {}, cgcd.ParseError, Place("b", 2, 2)),
        (["x", "1/2x"], {}, cgcd.ParseError, Place("b", 1, 4)),
        (["x + y", "x"], {"tower": "z^2 - 2"}, cgcd.ParseError, Place("a", 1, 5)),
        (["x", "x"], {"tower": "z^2 - w"}, cgcd.ParseError, Place("tower", 1, 1)),
        (["x", "x", "cos(1)"], {}, cgcd.NotAlgebraicError, Place("c", 1, 1)),
        (["1/(sqrt(8) - 2*sqrt(2))", "x"], {}, cgcd.DivisionByZeroError, Place("a", 1, 2)),
        (["x^11", "x"], {"limits": Limits(degree=10)}, cgcd.LimitError, Place("a", 1, 2)),
        (["x - z", "x"], {"tower": "z^2"}, cgcd.NotRadicalError, None),
        (["x", "x"], {"vars": "x, 2"}, cgcd.InputError, None),
        ([Poly("y"), "x"], {"vars": "x"}, cgcd.InputError, None),
        ([Poly("z", "z^2 - 2"), Poly("z", "z^2 - 3")], {}, cgcd.TowerError, None),
        (["x", "x"], {"modulus": 6}, cgcd.ModulusError, None),
        (["x", "x"], {"modulus": -(2**70)}, cgcd.ModulusError, None),
        (["x/5", "x"], {"modulus": 5}, cgcd.ModulusError, None),
        (["x + I", "x"], {"modulus": 5}, cgcd.ModulusError, None),
        (["x", "x"], {"timeout": 0}, cgcd.TimeLimitError, None),
        (["x", "x"], {"timeout": float("nan")}, cgcd.InputError, None),
        (["x", "x"], {"threads": 0}, cgcd.InputError, None),
    ],
)
def test_errors_have_a_class_a_cause_and_a_place(operands, options, error, place):
    with pytest.raises(cgcd.Error) as caught:
        cgcd.gcd(*operands, **options)
    for found in [caught.value, pickle.loads(pickle.dumps(caught.value))]:
        assert (type(found), found.place, str(found)) == (error, place, str(caught.value))
        assert found.cause and found.cause in str(found)


def test_errors_have_details():
    with pytest.raises(cgcd.NotRadicalError) as repeated:
        cgcd.inverse("w", tower="z^2 - 2, (w - z)^2")
    assert (repeated.value.level, repeated.value.factor) == (1, "w - z")
    with pytest.raises(cgcd.LimitError, match=r"Limits\(tower_degree=") as large:
        cgcd.gcd("x - sqrt(2)", "x - sqrt(3)", limits=Limits(tower_degree=3))
    assert (large.value.limit, large.value.allowed) == ("tower_degree", 3)
    with pytest.raises(cgcd.UnsupportedError):
        cgcd.bezout("x", "y")
    with pytest.raises(TypeError, match="towr"):
        cgcd.gcd("x", "x", towr="z")


def test_limits_can_be_raised_and_values_outlive_them():
    with pytest.raises(cgcd.LimitError):
        Poly("x") ** 8_000_000
    with cgcd.bounded(limits=Limits(degree=10**30)):
        power = Poly("x + I") + Poly("x") ** 8_000_000
    assert pickle.loads(pickle.dumps(power)) in {power} and power.degree() == 8_000_000
