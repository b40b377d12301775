"""The bounds on size, time and threads that are in force."""

import operator
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import astuple, dataclass, fields
from typing import NamedTuple

from . import _native
from ._errors import InputError

_DEFAULTS = _native.default_limits()
_LARGEST = 2**63


@dataclass(frozen=True, kw_only=True)
class Limits:
    """The largest inputs and answers to accept. They bound memory, not time.

    >>> Limits(degree=500).tower_degree
    16384
    """

    #: The product of the degrees of the levels, those of typed numbers included.
    tower_degree: int = _DEFAULTS[0]
    #: The degree in a main variable.
    degree: int = _DEFAULTS[1]
    #: The bits in one integer.
    integer_bits: int = _DEFAULTS[2]
    #: The terms of one polynomial, times the tower's degree.
    coefficients: int = _DEFAULTS[3]
    #: The bytes in one polynomial.
    bytes: int = _DEFAULTS[4]
    #: The depth of parentheses in a text.
    nesting: int = _DEFAULTS[5]
    #: The bytes in a text.
    input_bytes: int = _DEFAULTS[6]

    def __post_init__(self) -> None:
        for field in fields(self):
            if operator.index(getattr(self, field.name)) < 0:
                raise InputError(f"the limit `{field.name}` cannot be negative")


class Settings(NamedTuple):
    """What the extension is told with every call."""

    limits: tuple[int, ...] | None = None
    #: What is left of the time.
    seconds: float | None = None
    threads: int | None = None
    merge: bool = False
    modulus: int | None = None


#: For looking at a value that exists, which no limit may forbid.
UNBOUNDED = Settings(limits=(_LARGEST,) * len(_DEFAULTS))

_NOTHING_SET = (Settings(), None)
_in_force: ContextVar[tuple[Settings, float | None]] = ContextVar("cgcd", default=_NOTHING_SET)


def current() -> Settings:
    """The settings in force."""
    settings, deadline = _in_force.get()
    return settings if deadline is None else settings._replace(seconds=deadline - time.monotonic())


@contextmanager
def bounded(
    *, limits: Limits | None = None, timeout: float | None = None, threads: int | None = None
) -> Iterator[None]:
    """Bounds every call in a block, those of operators and of `cgcd.sympy` too.

    The `timeout` is in seconds from now, and cannot outlast that of an outer block. By default
    large jobs use every core. The bounds hold in this thread or asyncio task only.

    >>> import cgcd
    >>> with cgcd.bounded(limits=cgcd.Limits(degree=10), timeout=60):
    ...     cgcd.Poly("x + 1") ** 11
    Traceback (most recent call last):
    cgcd._errors.LimitError: the limit on the degree in a main variable (10) is exceeded; ...
    """
    settings, deadline = _in_force.get()
    if limits is not None:
        if not isinstance(limits, Limits):
            raise TypeError(f"expected cgcd.Limits, not {type(limits).__name__}")
        settings = settings._replace(limits=tuple(min(n, _LARGEST) for n in astuple(limits)))
    if threads is not None:
        if operator.index(threads) < 1:
            raise InputError("`threads` must be at least 1")
        settings = settings._replace(threads=min(threads, 2**16))
    if timeout is not None:
        if not timeout >= 0:
            raise InputError("`timeout` must be a number of seconds that is not negative")
        end = time.monotonic() + timeout
        deadline = end if deadline is None else min(deadline, end)
    token = _in_force.set((settings, deadline))
    try:
        yield
    finally:
        _in_force.reset(token)
