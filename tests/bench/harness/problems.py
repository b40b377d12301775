"""The families of benchmark problems. Each problem is generated once and kept as a file."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from math import prod
from pathlib import Path
from random import Random

from flint import fmpq_mpoly

from . import factor_problems, finite_problems, large_problems, sampler
from .sampler import Degrees, Monomial, Sampler
from .system import WORK

# Beyond this degree of a tower, reducing a product takes too long here, and is left to cgcd.
LARGEST_EXPANDED_TOWER = 64
LARGEST_SPARSE_EXPONENT = 5
# The largest exponent in a factor of the scattered family, by its variables, where it is not 10.
SCATTERED_DEGREES = {5: 8, 20: 3}


def show_degrees(degrees: Degrees) -> str:
    """A tower's degrees as the paper writes them."""
    return f"[{','.join(map(str, degrees))}]"


@dataclass(frozen=True)
class Problem:
    """A member of a family. `size`, `variables` and `modulus` matter only to some."""

    family: str
    degrees: Degrees
    size: int | None = None
    variables: int | None = None
    seed: int = 1
    modulus: int | None = None

    def __str__(self) -> str:
        sizes = {"size": self.size, "variables": self.variables, "modulus": self.modulus}
        given = "".join(f", {name} {value}" for name, value in sizes.items() if value)
        return f"{self.family} {show_degrees(self.degrees)}{given}"

    def file(self) -> Path:
        """The problem file, written anew only when the generator has changed."""
        parts = (self.family, "x".join(map(str, self.degrees)), self.size, self.variables)
        name = "-".join(str(part) for part in (*parts, self.modulus) if part)
        path = WORK / "problems" / f"seed{self.seed}" / f"{name}.txt"
        sources = (*Path(__file__).parent.glob("*problems.py"), Path(sampler.__file__))
        changed = max(source.stat().st_mtime for source in sources)
        if not path.exists() or path.stat().st_mtime < changed:
            path.parent.mkdir(parents=True, exist_ok=True)
            unfinished = path.with_suffix(".part")
            unfinished.write_text(FAMILIES[self.family](self))
            unfinished.replace(path)
        return path

    def fields(self) -> dict[str, str]:
        """The file's `tower`, `vars`, `a` and, if it has one, `b`."""
        return dict(line.split(": ", 1) for line in self.file().read_text().splitlines())

    def is_expanded(self) -> bool:
        """Whether the file holds a and b multiplied out and reduced."""
        return "(" not in self.fields()["a"]


def _text(ring: Sampler, a: fmpq_mpoly | str, b: fmpq_mpoly | str | None = None) -> str:
    tower = ", ".join(map(str, ring.tower))
    text = f"tower: {tower}\nvars: {', '.join(ring.variables)}\na: {a}\n"
    return text if b is None else f"{text}b: {b}\n"


def _field(problem: Problem, variables: int = 1) -> Sampler:
    names = ["x"] if variables == 1 else [f"x{index + 1}" for index in range(variables)]
    ring = Sampler(problem.degrees, names, problem.seed)
    ring.add_levels()
    return ring


def _as_products(ring: Sampler, g: fmpq_mpoly, u: fmpq_mpoly, v: fmpq_mpoly) -> str:
    return _text(ring, f"({g})*({u})", f"({g})*({v})")


def _planted(ring: Sampler, g: fmpq_mpoly, cofactor_degree: int) -> str:
    u, v = ring.polynomial(cofactor_degree), ring.polynomial(cofactor_degree - 1)
    if len(ring.degrees) > 1 and prod(ring.degrees) > LARGEST_EXPANDED_TOWER:
        return _as_products(ring, g, u, v)
    return _text(ring, ring.multiply(g, u), ring.multiply(g, v))


def table1(problem: Problem) -> str:
    """a gcd of degree 4 and cofactors of degree 6 and 5, dense with two-digit coefficients"""
    ring = _field(problem)
    return _planted(ring, ring.polynomial(4), 6)


def table2(problem: Problem) -> str:
    """as table1, with a monic gcd"""
    ring = _field(problem)
    return _planted(ring, ring.monic(4), 6)


def table3(problem: Problem) -> str:
    """as table1, with cofactors of degree 9 and 8"""
    ring = _field(problem)
    return _planted(ring, ring.polynomial(4), 9)


def tall(problem: Problem) -> str:
    """as table2, the gcd's coefficients being fractions of SIZE (300) bits"""
    ring = _field(problem)
    return _planted(ring, ring.monic(4, ring.fractions(problem.size or 300)), 6)


def long(problem: Problem) -> str:
    """as table2, with inputs of degree SIZE (200), half of which is the gcd's"""
    ring = _field(problem)
    degree = problem.size or 200
    return _planted(ring, ring.monic(degree // 2), degree - degree // 2)


def split(problem: Problem) -> str:
    """as table2, each level having two factors, on one of which the gcd gains a degree"""
    ring = Sampler(problem.degrees, ["x"], problem.seed)
    factors = ring.add_split_levels()
    g, u, v = ring.monic(4), ring.polynomial(6), ring.polynomial(5)
    shared = [ring.monic(1) for _ in factors]
    shifted = [linear + factor for linear, factor in zip(shared, factors, strict=True)]
    return _text(ring, ring.multiply(g, u, *shared), ring.multiply(g, v, *shifted))


def integers(problem: Problem) -> str:
    """over Q: inputs of degree SIZE (10,000), half of which is the gcd's, from 16-bit integers"""
    half = ((problem.size or 10_000) // 2, 16)
    return large_problems.over_q(problem.seed, half, half)


def words(problem: Problem) -> str:
    """as integers, from 64-bit integers"""
    half = ((problem.size or 10_000) // 2, 64)
    return large_problems.over_q(problem.seed, half, half)


def cofactors(problem: Problem) -> str:
    """over Q: a small quadratic gcd, and cofactors of degree 3,000 and SIZE (10,000) bits"""
    return large_problems.over_q(problem.seed, (2, 8), (3000, problem.size or 10_000))


def gaussian(problem: Problem) -> str:
    """over Q(i): inputs of degree SIZE (10,000), half of which is the gcd's"""
    return large_problems.over_binomial(problem.seed, (2, -1), (problem.size or 10_000) // 2, 8)


def bits(problem: Problem) -> str:
    """over Q(√2): a gcd of degree 4 and cofactors, with integers of SIZE (300,000) bits"""
    return large_problems.over_binomial(problem.seed, (2, 2), 4, problem.size or 300_000)


def cyclotomic(problem: Problem) -> str:
    """modulo z1^δ + 1: a gcd of degree 4 and cofactors, dense with 7-bit integers"""
    return large_problems.over_binomial(problem.seed, (prod(problem.degrees), -1), 4, 7)


def roots(problem: Problem) -> str:
    """over 2,2,...,2: square roots of primes, of which the inputs use SIZE (all)"""
    used = problem.size or len(problem.degrees)
    return large_problems.over_square_roots(problem.seed, problem.degrees, used)


def coprime(problem: Problem) -> str:
    """random polynomials of degree 10 and 9"""
    ring = _field(problem)
    return _text(ring, ring.polynomial(10), ring.polynomial(9))


def points(problem: Problem) -> str:
    """over 2,2,...,2: a gcd that splits {0,1}^n into all of its points"""
    levels = len(problem.degrees)
    if problem.degrees != (2,) * levels:
        raise ValueError("every level of the points problem has degree 2")
    ring = Sampler(problem.degrees, ["x"], problem.seed)
    bits = [ring.generator(level) for level in range(levels)]
    ring.tower = [bit**2 - bit for bit in bits]
    factors = [ring.x() + 3**level for level in range(levels)]
    shifted = (factor + bit for factor, bit in zip(factors, bits, strict=True))
    return _text(ring, ring.multiply(*factors), ring.multiply(*shifted))


def inverse(problem: Problem) -> str:
    """one dense element"""
    ring = _field(problem)
    return _text(ring, ring.polynomial(0))


def squarefree(problem: Problem) -> str:
    """u * v^2 * w^3, where u has degree 3, and v and w are monic of degree 2"""
    ring = _field(problem)
    u, v, w = ring.polynomial(3), ring.monic(2), ring.monic(2)
    return _text(ring, ring.multiply(u, v, v, w, w, w))


def dense(problem: Problem) -> str:
    """a gcd and cofactors of total degree SIZE (10) in VARIABLES (3) variables"""
    variables, degree = problem.variables or 3, problem.size or 10
    ring = _field(problem, variables)
    support = [m for m in product(range(degree + 1), repeat=variables) if sum(m) <= degree]
    return _as_products(ring, *(ring.on_support(support) for _ in range(3)))


def sparse(problem: Problem) -> str:
    """a gcd and cofactors of SIZE (50) terms in VARIABLES (8) variables, exponents up to 5"""
    variables, terms = problem.variables or 8, problem.size or 50
    exponents = range(LARGEST_SPARSE_EXPONENT + 1)
    if terms > len(exponents) ** variables:
        raise ValueError(f"{variables} variables are too few for {terms} terms")
    ring = _field(problem, variables)

    def factor() -> fmpq_mpoly:
        support: set[Monomial] = set()
        while len(support) < terms:
            support.add(tuple(ring.random.choices(exponents, k=variables)))
        return ring.on_support(sorted(support))

    return _as_products(ring, factor(), factor(), factor())


def scattered(problem: Problem) -> str:
    """over Q: a gcd and cofactors of SIZE (50) terms in VARIABLES (8) variables, multiplied out"""
    variables, terms = problem.variables or 8, problem.size or 50
    degree = SCATTERED_DEGREES.get(variables, 10)
    return large_problems.scattered(problem.seed, variables, degree, (terms, terms))


def lopsided(problem: Problem) -> str:
    """over Q: inputs of 100,000 terms in VARIABLES (9) variables, and a gcd of SIZE (100) terms"""
    terms = problem.size or 100
    counts = (terms, max(2, 100_000 // terms))
    return large_problems.scattered(problem.seed, problem.variables or 9, 20, counts)


def powers(problem: Problem) -> str:
    """over Q: powers SIZE (10) of linear polynomials in VARIABLES (3) variables, plus constants"""
    return large_problems.powers(problem.seed, problem.variables or 3, problem.size or 10)


def factored(problem: Problem) -> str:
    """Products of `size` linear factors, as they are written."""
    random = Random(problem.seed)
    a, b = (
        "*".join(f"({random.randrange(1, 100)}*x{sign}1)" for _ in range(problem.size or 1))
        for sign in "+-"
    )
    return f"a: (x-7)*{a}\nb: (x-7)*{b}\n"


def horner(problem: Problem) -> str:
    """A Horner form of degree `size`, against a constant."""
    random, degree = Random(problem.seed), problem.size or 1
    steps = "".join(f"*x+{random.randrange(1, 100)})" for _ in range(degree))
    return f"a: {'(' * degree}1{steps}\nb: 1\n"


def expanded(problem: Problem) -> str:
    """A sum of `size` terms in several variables, against a constant."""
    random, names = Random(problem.seed), [f"x{i + 1}" for i in range(problem.variables or 1)]
    terms = (
        "*".join(
            [str(random.randrange(1, 1 << 28)), *(f"{x}^{random.randrange(41)}" for x in names)]
        )
        for _ in range(problem.size or 1)
    )
    return f"vars: {', '.join(names)}\na: {' + '.join(terms)}\nb: 1\n"


def general(problem: Problem) -> str:
    """over Q: two polynomials of degree SIZE (4) whose coefficients are all variables"""
    powers = range((problem.size or 4) + 1)
    names = ", ".join(f"{letter}{power}" for letter in "ab" for power in powers)
    a, b = (" + ".join(f"{letter}{power}*x^{power}" for power in powers) for letter in "ab")
    return f"vars: x, {names}\na: {a}\nb: {b}\n"


def curves(problem: Problem) -> str:
    """two dense plane curves of degree SIZE (10)"""
    ring, degree = _field(problem, 2), problem.size or 10
    support = [m for m in product(range(degree + 1), repeat=2) if sum(m) <= degree]
    return _text(ring, ring.on_support(support), ring.on_support(support))


def finite(problem: Problem) -> str:
    """over one level modulo 2^31 - 1: inputs of degree SIZE (1,000), half of which is the gcd's"""
    prime, degree = problem.modulus or 2**31 - 1, problem.size or 1000
    tower, a, b = finite_problems.planted(prime, prod(problem.degrees), degree, problem.seed)
    return f"tower: {tower}\nvars: x\na: {a}\nb: {b}\n"


def _with_square_roots(problem: Problem) -> Sampler:
    ring = Sampler(problem.degrees, ["x"], problem.seed)
    radicands = large_problems.PRIMES[: len(problem.degrees)]
    ring.tower = [ring.generator(level) ** 2 - prime for level, prime in enumerate(radicands)]
    return ring


def quartics(problem: Problem) -> str:
    """the product of three dense monic quartics"""
    ring = _field(problem)
    return _text(ring, ring.multiply(ring.monic(4), ring.monic(4), ring.monic(4)))


def radicals(problem: Problem) -> str:
    """over 2,2,...,2: as quartics, with square roots of primes"""
    ring = _with_square_roots(problem)
    return _text(ring, ring.multiply(ring.monic(4), ring.monic(4), ring.monic(4)))


def _to_factor(problem: Problem, size: int) -> str:
    poly = factor_problems.OVER_Q[problem.family](problem.size or size, problem.seed)
    return _text(_with_square_roots(problem), str(poly).replace("(", "").replace(")", ""))


def _in_several_variables(problem: Problem) -> str:
    sizes = (problem.size or 30, problem.variables or 8, problem.seed)
    poly = factor_problems.IN_SEVERAL_VARIABLES[problem.family](*sizes)
    return f"vars: {', '.join(poly.context().names())}\na: {poly}\n"


def toeplitz(problem: Problem) -> str:
    """the determinant of the symmetric Toeplitz matrix in VARIABLES (8)"""
    return _in_several_variables(problem)


def vandermonde(problem: Problem) -> str:
    """Vandermonde's determinant in VARIABLES (8)"""
    return _in_several_variables(problem)


def sparse_factors(problem: Problem) -> str:
    """the product of two random polynomials over Z with SIZE (30) terms in VARIABLES (8)"""
    return _in_several_variables(problem)


def cubics(problem: Problem) -> str:
    """the product of three monic cubics in VARIABLES (3), with all terms of a lower degree"""
    ring = _field(problem, problem.variables or 3)
    below = [m for m in product(range(3), repeat=len(ring.variables)) if sum(m) < 3]
    return _text(ring, ring.multiply(*(ring.x() ** 3 + ring.on_support(below) for _ in range(3))))


def swinnerton(problem: Problem) -> str:
    """over 2,2,...,2: the minimal polynomial of the sum of SIZE (6) square roots of primes"""
    return _to_factor(problem, 6)


def products(problem: Problem) -> str:
    """the product of four random polynomials over Z of degree SIZE (100)"""
    return _to_factor(problem, 100)


def binomial(problem: Problem) -> str:
    """x^SIZE - 1 (1,260)"""
    return _to_factor(problem, 1260)


FAMILIES: dict[str, Callable[[Problem], str]] = {
    family.__name__: family
    for family in (
        *(table1, table2, table3, tall, long, split, coprime, points),
        *(integers, words, cofactors, gaussian, bits, cyclotomic, roots),
        *(inverse, squarefree, dense, sparse, general, curves),
        *(scattered, lopsided, powers),
        *(factored, horner, expanded),
        *(finite, quartics, radicals, swinnerton, products, binomial),
        *(toeplitz, vandermonde, sparse_factors, cubics),
    )
}
