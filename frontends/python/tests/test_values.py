"""Poly and Tower as Python values."""

import copy
import pickle
import random
from fractions import Fraction

import pytest

import cgcd
from cgcd import Poly, Tower

HUGE = 7**20000
TOWER = Tower("z^2 - 2, w^3 - z")
VALUES = [
    Poly(),
    Poly(Fraction(-3, 4)),
    Poly([1, 0, HUGE]),
    Poly("3", vars="t"),
    Poly("y^2 - x", vars="y, x"),
    Poly("I^2 + i", vars="I, i"),
    Poly("I*sqrt(-1) + pi*exp(2*%pi*%i/5)", vars="I, pi"),
    Poly("w*x^2 - z/3", TOWER),
    Poly("w*sqrt(3) + x*y", TOWER, "y x"),
    Poly("x*z + 1", "z^2 - sqrt(3)"),
    Poly("z*x", "(z^2 - 2)^2"),
    Poly("_r0 + sqrt(2)*_r1"),
    Poly("rootof(t^5 - t - 1, 3)*x + cos(pi/7) + sqrt(1 + cbrt(1 + I))"),
]
SAME = [
    [
        "sqrt(5 + 2*sqrt(6))",
        "sqrt(2) + sqrt(3)",
        "rootof(x^4 - 10*x^2 + 1, 3)",
        "1/(sqrt(3)-sqrt(2))",
    ],
    ["x*(1 + sqrt(5))/4 + y", "y + x*cos(pi/5)", "y + x*(E(10) + 1/E(10))/2"],
    ["sqrt(2)/2", "cos(pi/4)", "rootof(2*x^2 - 1, 1)", "re(E(8))"],
    ["cbrt(2 + sqrt(5)) - cbrt(sqrt(5) - 2)", "1", "x - x + 1"],
    ["I/2", "rootof(4*x^2 + 1, 1)", "E(12) - sqrt(3)/2"],
]


@pytest.mark.parametrize("index", range(len(VALUES)))
def test_values_read_back_and_pickle(index):
    value = VALUES[index]
    copies = [
        eval(repr(value), vars(cgcd)),
        pickle.loads(pickle.dumps(value)),
        copy.deepcopy(value),
    ]
    for same in copies:
        assert (same, same.tower, same.vars) == (value, value.tower, value.vars)
        assert (hash(same), hash(same.tower)) == (hash(value), hash(value.tower))
    assert eval(repr(value.tower), vars(cgcd)) == value.tower
    assert Poly(value.terms(), value.tower, value.vars) == value
    assert [other == value for other in VALUES].count(True) == 1


def test_equal_values_hash_equally_and_others_do_not():
    groups = [{Poly(text) for text in texts} for texts in SAME]
    assert [len(group) for group in groups] == [1] * len(SAME)
    assert len({hash(Poly(f"sqrt({n})")) for n in range(100)}) == 100
    assert Poly("sqrt(10^100 + 1)") != Poly("sqrt(10^100 + 2)")
    assert Tower("z^2 - sqrt(3 + sqrt(8))") in {Tower("z^2 - 1 - sqrt(2)")}


def test_a_number_on_a_line_of_the_first_grid_hashes_alike_in_every_form():
    # The real part is within 2^-200 of a line, and the two forms are enclosed differently.
    near = f"(1 - ({' + '.join(f'1/2^{2**k}' for k in range(8))}))/2^32"
    assert hash(Poly(f"{near} + I")) == hash(Poly(f"{near} + 2*E(12) - sqrt(3)"))


def test_rationals_are_python_numbers():
    assert {Poly("1/2"): "found"}[Fraction(1, 2)] == "found"
    assert Poly("z^2", TOWER) == 2 == Poly(2) and hash(Poly("z^2", TOWER)) == hash(2)
    assert Poly("x") != 1 and Poly("x") != "x" and not Poly("x - x") and Poly("I")


def test_equality_looks_at_the_levels_that_occur():
    assert Poly("x + z", TOWER) == Poly("x + z", TOWER[:1]) != Poly("x + z", "z^2 - 3")
    assert hash(Poly("x + z", TOWER)) == hash(Poly("x + z", TOWER[:1]))
    assert Poly("z") != Poly("z", TOWER)
    assert Poly("x*y", vars="y, x, t") in {Poly("x*y")}


@pytest.mark.parametrize("n", [0, -1, 2**63 - 1, 2**63, -(2**63), -(2**64), HUGE, -HUGE], ids=hash)
def test_integers_cross_without_decimals(n):
    # Python refuses to write or read the longer ones in decimal.
    coefficients = [n, Fraction(n, HUGE + 1), 1]
    assert Poly(coefficients).coefficients() == coefficients
    assert (Poly([n, 1]) * Poly([-n, 1])).coefficients() == [-n * n, 0, 1]
    assert cgcd.gcd([-n * n, 0, 1], [3 * n, 3])[0].value.coefficients() == [n, 1]


@pytest.mark.parametrize("root", [Poly("z", "z^2 - 2"), Poly("sqrt(2)"), Poly("z", "z - sqrt(2)")])
def test_operators_agree_with_pairs_of_fractions(root):
    rng = random.Random(1)
    for _ in range(20):
        a, b, c, d = (Fraction(rng.randint(1, 99), rng.randint(-9, -1)) for _ in range(4))
        u, v, norm = a + b * root, root * d + c, c * c - 2 * d * d
        assert u + v == (a + c) + (b + d) * root and -(v - u) == (a - c) - (d - b) * root
        assert u * v == (a * c + 2 * b * d) + (a * d + b * c) * root
        assert u / v == ((a * c - 2 * b * d) + (b * c - a * d) * root) / norm
        assert v**-2 * v**3 == +v and 1 / v == v**-1


def test_division_and_roots():
    x = Poly("x")
    assert (x**2 - 2) / (x - Poly(2) ** Fraction(1, 2)) == Poly("x + sqrt(2)")
    assert Poly(-8) ** Fraction(2, 3) == Poly("-2 + 2*sqrt(3)*I")
    for attempt, error in [
        (lambda: x / 0, ZeroDivisionError),
        (lambda: 1 / Poly("z - 1", "z^2 - 1"), ZeroDivisionError),
        (lambda: x / (x + 1), cgcd.InputError),
        (lambda: x**-1, cgcd.InputError),
        (lambda: x ** Fraction(1, 2), cgcd.NotAlgebraicError),
        (lambda: x**2**70, cgcd.LimitError),
        (lambda: x + 0.5, TypeError),
        (lambda: x * "x", TypeError),
        (lambda: Poly("z", TOWER) + Poly("z", "z^2 - 3"), cgcd.TowerError),
    ]:
        with pytest.raises(error):
            attempt()


def test_coefficients_may_be_numbers_texts_or_polys():
    z = Poly("z", TOWER)
    assert Poly([z, "sqrt(3)*w", 1], TOWER) == Poly("x^2 + sqrt(3)*w*x + z", TOWER)
    assert Poly({(1, 2): z, (0, 0): True}, vars=["s", "t"]) == Poly("z*s*t^2 + 1", TOWER, "s, t")
    assert Poly({1000000: 1}).degree() == 1000000 and Poly([]).degree() == -1
    assert Poly("w*x + 1/2", TOWER).coefficients() == [Fraction(1, 2), Poly("w", TOWER)]
    for value in [0.5, [0.5], None, b"x", {0.5: 1}]:
        with pytest.raises(TypeError):
            Poly(value)
    for value in [{-1: 1}, {(1, 2): 1}]:
        with pytest.raises(cgcd.InputError):
            Poly(value)


def test_towers_are_sequences_of_levels():
    assert [str(level) for level in TOWER] == ["z^2 - 2", "w^3 - z"]
    assert (TOWER.degrees, TOWER.degree, len(TOWER), TOWER[-1].tower) == ((2, 3), 6, 2, TOWER[:1])
    assert Tower(TOWER) == Tower(list(TOWER)) == Tower([Poly("z^2 - 2"), Poly("w^3 - z")]) == TOWER
    assert Tower("a^2 + 1") + Tower("b^2 - I") == Tower(["a^2 + 1", "b^2 - I"])
    assert Tower() == Tower("") == Tower([]) and not Tower()
    for attempt in [
        lambda: TOWER[1:],
        lambda: TOWER + "z - 1",
        lambda: Tower("z^2 - z") + "z*w - 1",
    ]:
        with pytest.raises(cgcd.TowerError):
            attempt()


def test_projection():
    assert Poly("x - z", "z^2 - 2").project("z + sqrt(2)") == Poly("x + sqrt(2)")
    assert Poly("x*z^3").project(TOWER) == Poly("2*z*x", TOWER)
    for tower in ["z - 1", "z - sqrt(3)", "w - sqrt(2)", ""]:
        with pytest.raises(cgcd.TowerError):
            Poly("x - z", "z^2 - 2").project(tower)


def test_deep_roots_take_no_stack():
    value = Poly("sqrt(3 + " * 1200 + "1" + ")" * 1200)
    assert str(pickle.loads(pickle.dumps(value))) == str(value)
    assert value.latex().count(r"\sqrt") >= 1198


@pytest.mark.parametrize(
    "text, expected",
    [
        ("x^12 - 3/4*z1", r"x^{12} - \frac{3}{4} z_{1}"),
        ("(1 + I)*theta_2 + a_b", r"\mathit{a\_b} + \left(1 + i\right) \theta_{2}"),
        ("5*2^(2/3) + E(7)^2", r"5 \cdot 2^{2/3} + e^{4 \pi i/7}"),
        ("sqrt(1 + sqrt(3))", r"\sqrt{1 + \sqrt{3}}"),
        ("rootof(t^5 - t - 1, 0)", r"\operatorname{rootof}\left(x^{5} - x - 1, 0\right)"),
    ],
)
def test_latex(text, expected):
    assert Poly(text)._repr_latex_() == f"${expected}$"
