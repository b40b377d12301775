"""The texts of problems that are far larger than the paper's in one way each."""

from random import Random

from flint import fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly

from .sampler import Degrees, generator_names

PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47)


def _text(tower: str, a: object, b: object) -> str:
    return f"tower: {tower}\nvars: x\na: {a}\nb: {b}\n"


def _signed(random: Random, count: int, bits: int) -> list[int]:
    return [random.getrandbits(bits) - (1 << bits - 1) for _ in range(count)]


def over_q(seed: int, gcd: tuple[int, int], cofactors: tuple[int, int]) -> str:
    """Each pair is a degree and the bits in a coefficient."""
    random = Random(seed)
    g, u, v = (
        fmpz_poly([*_signed(random, degree, bits), random.getrandbits(bits) + 1])
        for degree, bits in (gcd, cofactors, cofactors)
    )
    return _text("", g * u, g * v)


def over_binomial(seed: int, level: tuple[int, int], degree: int, bits: int) -> str:
    """Modulo z1^d - c, for `level` = (d, c): a monic gcd, and cofactors of about its degree."""
    random, (delta, constant) = Random(seed), level
    stride, modulus = 2 * delta, fmpz_poly([-constant, *[0] * (delta - 1), 1])

    def coefficients(count: int) -> list[int]:
        return [n for _ in range(count) for n in _signed(random, delta, bits) + [0] * delta]

    def reduced(product: fmpz_poly) -> str:
        flat = product.coeffs()
        rows = (fmpz_poly(flat[i : i + stride]) % modulus for i in range(0, len(flat), stride))
        return " + ".join(f"({row.str(var='z1')})*x^{i}" for i, row in enumerate(rows))

    # One integer polynomial holds both variables, with room for the products in z1.
    g = fmpz_poly([*coefficients(degree), 1])
    a, b = (reduced(g * fmpz_poly(coefficients(degree + extra))) for extra in (2, 1))
    return _text(modulus.str(var="z1"), a, b)


def over_square_roots(seed: int, degrees: Degrees, used: int) -> str:
    """The square roots of the first primes, of which the inputs use the lowest few."""
    if set(degrees) != {2} or not used <= len(degrees) <= len(PRIMES):
        raise ValueError(f"there are up to {len(PRIMES)} levels of degree 2, and no more are used")
    random, names = Random(seed), generator_names(degrees)

    def element(levels: int) -> str:
        if levels == 0:
            return str(random.randrange(10, 100))
        return f"{element(levels - 1)} + ({element(levels - 1)})*{names[levels - 1]}"

    g, u, v = (
        f"(x^{degree}{''.join(f' + ({element(used)})*x^{i}' for i in range(degree))})"
        for degree in (2, 3, 2)
    )
    tower = ", ".join(f"{name}^2 - {p}" for name, p in zip(names, PRIMES, strict=False))
    return _text(tower, f"{g}*{u}", f"{g}*{v}")


def _integer_ring(variables: int) -> fmpz_mpoly_ctx:
    return fmpz_mpoly_ctx.get([f"x{index + 1}" for index in range(variables)], "lex")


def _multiplied_out(g: fmpz_mpoly, u: fmpz_mpoly, v: fmpz_mpoly) -> str:
    return f"tower: \nvars: {', '.join(g.context().names())}\na: {g * u}\nb: {g * v}\n"


def scattered(seed: int, variables: int, degree: int, terms: tuple[int, int]) -> str:
    """Random exponents up to `degree`. `terms` are those of the gcd and of each cofactor."""
    random, ring = Random(seed), _integer_ring(variables)

    def factor(count: int) -> fmpz_mpoly:
        monomials = [tuple(random.choices(range(degree + 1), k=variables)) for _ in range(count)]
        return ring.from_dict({monomial: random.randrange(1, 1 << 14) for monomial in monomials})

    return _multiplied_out(factor(terms[0]), factor(terms[1]), factor(terms[1]))


def powers(seed: int, variables: int, degree: int) -> str:
    """The gcd and each cofactor are a constant plus a power of a random linear polynomial."""
    random, ring = Random(seed), _integer_ring(variables)

    def factor(constant: int) -> fmpz_mpoly:
        linear = sum((random.randrange(1, 16) * x for x in ring.gens()), ring.constant(1))
        return linear**degree + constant

    return _multiplied_out(factor(3), factor(-1), factor(1))
