"""Calls that are left to SymPy."""

import sys
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import wraps
from typing import Any, TypeVar, cast

import sympy

from .._errors import TimeLimitError
from .._settings import current

_Function = TypeVar("_Function", bound=Callable[..., Any])

# SymPy refuses these beside `extension`.
_DOMAIN_OPTIONS = {"composite", "domain", "gaussian", "greedy", "modulus", "split", "symmetric"}


class LeftToSymPy(Exception):
    """Ends our attempt at a call. SymPy gets it, and with `extends` finds the number field too."""

    def __init__(self, *, extends: bool) -> None:
        self.extends = extends


def with_extension(args: Mapping[str, Any]) -> dict[str, Any]:
    """The options with ``extension=True``, unless one of them settles the domain."""
    options = {key: value for key, value in args.items() if key != "extension"}
    return options if options.keys() & _DOMAIN_OPTIONS else {**options, "extension": True}


def or_sympys(function: _Function) -> _Function:
    """Calls SymPy's function of the same name, if this one raises `LeftToSymPy`."""

    @wraps(function)
    def attempt(*operands: Any, **args: Any) -> Any:
        # Both may have to read them.
        operands = tuple(list(each) if isinstance(each, Iterator) else each for each in operands)
        try:
            return function(*operands, **args)
        except LeftToSymPy as left:
            options = with_extension(args)
            if not left.extends:
                options.pop("extension", None)
        with timed():
            return getattr(sympy, function.__name__)(*operands, **options)

    return cast(_Function, attempt)


@contextmanager
def timed() -> Iterator[None]:
    """Holds SymPy to the timeout in force. It has no such option, so each of its calls checks."""
    seconds = current().seconds
    if seconds is None:
        yield
        return
    deadline, previous = time.monotonic() + seconds, sys.gettrace()

    def check(*_: object) -> None:
        if time.monotonic() >= deadline:
            raise TimeLimitError("the time limit has passed")

    sys.settrace(check)
    try:
        yield
    finally:
        sys.settrace(previous)
    # SymPy may have caught the error.
    check()
