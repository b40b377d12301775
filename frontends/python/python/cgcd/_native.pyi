"""The extension. `_nodes` describes the lists of nodes that it takes and gives."""

from collections.abc import Sequence
from typing import Literal, TypeAlias, final

from ._nodes import Node
from ._settings import Settings

__all__ = [
    "VERSION",
    "Value",
    "build",
    "combine",
    "decimal",
    "default_limits",
    "enclose",
    "equal",
    "hashed",
    "is_real",
    "nodes",
    "power",
    "read_numbers",
    "read_poly",
    "read_tower",
    "read_with_field",
    "read_word",
    "readable_nodes",
    "simplify",
    "solve",
    "write",
    "write_product",
]

VERSION: str

@final
class Value:
    """A polynomial over a tower. A tower is the zero over it."""

    @property
    def is_typed(self) -> bool: ...
    @property
    def is_zero(self) -> bool: ...
    @property
    def vars(self) -> list[str]: ...
    def degree(self, var: str | None) -> int | None: ...
    @property
    def levels(self) -> list[Value]: ...

# A component, the polynomials of the answer there if there is one, and any multiplicities.
_Part: TypeAlias = tuple[Value, list[Value], list[int]]

def read_tower(text: str, settings: Settings) -> Value: ...
def read_poly(text: str, tower: Value, vars: Sequence[str], settings: Settings) -> Value: ...
def read_with_field(
    text: str, tower: Value, vars: Sequence[str], settings: Settings
) -> list[Value]:
    """The value, and then the roots and the like that are written in the text."""

def read_numbers(text: str, levels: str, settings: Settings) -> list[Value]: ...
def simplify(text: str, tower: Value, vars: Sequence[str], settings: Settings) -> list[_Part]: ...
def build(
    nodes: Sequence[Node],
    outputs: Sequence[int],
    levels: Sequence[tuple[str, int]],
    vars: Sequence[str],
    settings: Settings,
) -> list[Value]: ...
def solve(
    operation: str, operands: Sequence[Value], are_listed: bool, settings: Settings
) -> list[_Part]: ...
def combine(
    operator: Literal["+", "-", "*", "/", "onto"], a: Value, b: Value, settings: Settings
) -> Value: ...
def power(base: Value, exponent: int, settings: Settings) -> Value: ...
def equal(a: Value, b: Value, settings: Settings) -> bool: ...
def hashed(value: Value, settings: Settings) -> int: ...
def read_word(text: str) -> int | None: ...
def write(
    value: Value, notation: Literal["text", "latex", "ring in latex"], settings: Settings
) -> str: ...
def write_product(unit: Value, factors: Sequence[tuple[Value, int]], settings: Settings) -> str: ...
def nodes(value: Value, settings: Settings) -> list[Node]: ...
def readable_nodes(value: Value, settings: Settings) -> list[Node]:
    """The value as it is printed. `build` does not take these."""

def decimal(value: Value, digits: int, settings: Settings) -> str: ...
def is_real(value: Value, settings: Settings) -> bool: ...
def enclose(
    nodes: Sequence[Node], outputs: Sequence[int], bits: int, settings: Settings
) -> list[tuple[int, int]]: ...
def default_limits() -> list[int]: ...
