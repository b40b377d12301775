"""The exceptions. The extension raises them by name."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple


class Place(NamedTuple):
    """A position in a text. Lines and columns count from 1."""

    #: "tower", "vars", "over", or an operand: "a", "b" and so on. None for a call's only text.
    part: str | None
    line: int
    column: int

    def __str__(self) -> str:
        return f"{f'in {self.part}, ' if self.part else ''}line {self.line}, column {self.column}"


class Error(Exception):
    """Why cgcd gave no answer: a `cause`, and its `place` if that is in a text.

    >>> import cgcd
    >>> try:
    ...     cgcd.gcd("x", "x + 1/(2 - 2)")
    ... except cgcd.Error as error:
    ...     error.cause, error.place
    ('division by zero', Place(part='b', line=1, column=6))
    """

    def __init__(self, cause: str, *, place: Place | None = None) -> None:
        super().__init__(cause)
        self.cause = cause
        self.place = place

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if self.place else self.cause


class InputError(Error, ValueError):
    """The problem is at fault."""


class ParseError(InputError):
    """A text is malformed or ambiguous."""


class DivisionByZeroError(InputError, ZeroDivisionError):
    """A divisor is zero, perhaps at only some points of the tower."""


class NotAlgebraicError(InputError):
    """What has to be an algebraic number is not known to be one: ``cos(1)``, or a float."""


class ModulusError(InputError):
    """The modulus is no prime below 2^63, divides a denominator, or meets a typed number."""


class TowerError(InputError):
    """A level is not valid, or two towers do not fit each other."""


class NotRadicalError(TowerError):
    """The level of the index `level` has the repeated `factor`. `radical` removes it."""

    def __init__(
        self, cause: str, *, place: Place | None = None, level: int = 0, factor: str = ""
    ) -> None:
        super().__init__(cause, place=place)
        self.level = level
        self.factor = factor


class LimitError(Error):
    """A size is above what is `allowed` by the field `limit` of `Limits`."""

    def __init__(
        self,
        cause: str,
        *,
        place: Place | None = None,
        limit: str | None = None,
        allowed: int | None = None,
    ) -> None:
        super().__init__(cause, place=place)
        self.limit = limit
        self.allowed = allowed

    def __str__(self) -> str:
        advice = f"; raise it with Limits({self.limit}=...)" if self.limit else ""
        return super().__str__() + advice


class TimeLimitError(Error, TimeoutError):
    """The `timeout` has passed."""


class UnsupportedError(Error, NotImplementedError):
    """The operation does not take such a problem, as `bezout` does not take two variables."""


class InternalError(Error, RuntimeError):
    """A fault in cgcd. Every value stays valid."""


@contextmanager
def placed(part: str | None) -> Iterator[None]:
    """Names the text that a block reads, in the place of its error."""
    try:
        yield
    except Error as error:
        if error.place:
            error.place = error.place._replace(part=part)
        raise
