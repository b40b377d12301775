"""Seeded random towers, and polynomials over them."""

from collections.abc import Callable, Iterable, Sequence
from itertools import product
from random import Random

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

Degrees = tuple[int, ...]
Monomial = tuple[int, ...]


def generator_names(degrees: Degrees) -> list[str]:
    """The tower's variables, lowest first."""
    return [f"z{level + 1}" for level in range(len(degrees))]


class Sampler:
    """Draws a tower, then polynomials whose coefficients are dense in its variables."""

    def __init__(self, degrees: Degrees, variables: Sequence[str], seed: int) -> None:
        self.degrees = degrees
        self.variables = variables
        self.random = Random(f"{degrees} {seed}")
        self.tower: list[fmpq_mpoly] = []
        # In this order a level's leading monomial is the power of its own variable.
        names = [*variables, *reversed(generator_names(degrees))]
        self._context = fmpq_mpoly_ctx.get(names, "lex")

    def two_digits(self) -> fmpq:
        """The paper's kind of coefficient."""
        return fmpq(self.random.choice((-1, 1)) * self.random.randint(10, 99))

    def fractions(self, bits: int) -> Callable[[], fmpq]:
        """A source of coefficients with this many bits above and below, over one denominator."""
        denominator = self.random.randrange(1 << (bits - 1), 1 << bits)
        return lambda: fmpq(self.random.randrange(-(1 << bits), 1 << bits), denominator)

    def generator(self, level: int) -> fmpq_mpoly:
        """The variable of a level, counted from 0."""
        return self._context.gens()[-1 - level]

    def x(self) -> fmpq_mpoly:
        """The highest main variable."""
        return self._context.gen(0)

    def on_support(
        self, support: Iterable[Monomial], draw: Callable[[], fmpq] | None = None
    ) -> fmpq_mpoly:
        """A polynomial with these monomials in the main variables."""
        return self._dense(support, self.degrees, draw or self.two_digits)

    def polynomial(self, degree: int) -> fmpq_mpoly:
        """A dense polynomial in one variable."""
        return self.on_support((power,) for power in range(degree + 1))

    def monic(self, degree: int, draw: Callable[[], fmpq] | None = None) -> fmpq_mpoly:
        """A dense monic polynomial in one variable."""
        return self.x() ** degree + self.on_support(((power,) for power in range(degree)), draw)

    def add_levels(self) -> None:
        """Draws a tower that is almost surely a field."""
        for level, degree in enumerate(self.degrees):
            candidate = self._level(level, degree)
            # Only over Q is a small level reducible often enough to matter.
            while level == 0 and not _is_irreducible(candidate):
                candidate = self._level(level, degree)
            self.tower.append(candidate)

    def add_split_levels(self) -> list[fmpq_mpoly]:
        """Draws a tower whose every level has two factors, and returns one factor of each."""
        factors = []
        for level, degree in enumerate(self.degrees):
            low = high = self._level(level, degree // 2)
            while high == low:
                high = self._level(level, degree - degree // 2)
            self.tower.append(self.multiply(low, high))
            factors.append(low)
        return factors

    def multiply(self, first: fmpq_mpoly, *others: fmpq_mpoly) -> fmpq_mpoly:
        """The product, reduced modulo the levels drawn so far."""
        for other in others:
            first = first * other
            for level in reversed(self.tower):
                first = first % level
        return first

    def _level(self, level: int, degree: int) -> fmpq_mpoly:
        bounds = (*self.degrees[:level], degree) + (1,) * (len(self.degrees) - level - 1)
        constant = (0,) * len(self.variables)
        return self.generator(level) ** degree + self._dense([constant], bounds, self.two_digits)

    def _dense(
        self, support: Iterable[Monomial], bounds: Degrees, draw: Callable[[], fmpq]
    ) -> fmpq_mpoly:
        basis = list(product(*map(range, reversed(bounds))))
        return self._context.from_dict({main + z: draw() for main in support for z in basis})


def _is_irreducible(polynomial: fmpq_mpoly) -> bool:
    _, factors = polynomial.factor()
    return [multiplicity for _, multiplicity in factors] == [1]
