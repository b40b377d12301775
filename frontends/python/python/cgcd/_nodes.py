"""Values as lists of nodes, the form in which they enter and leave the extension without text.

A node names earlier ones by their places in the list, and the last node is the value.

=================================  ==================================================
``("variable", name)``             a main variable, or a generator of the tower
``("sum", terms)``                 each term is a `Term`
``("root", node, n)``              the principal root
``("unity", k, n)``                ``exp(2*pi*I*k/n)``
``("rootof", coefficients, k)``    constant first; the order of roots is the command's
``(function, node)``               "conjugate", "re", "im" or "abs"; never given back
``(function, k, n)``               "cos" or "sin" of ``pi*k/n``, or "exp" of ``I`` times
                                   that; only in readable nodes, and never taken
=================================  ==================================================
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, TypeAlias

from ._errors import LimitError

Node: TypeAlias = tuple[Any, ...]
#: A numerator, a denominator that need not be coprime to it, and nodes with their exponents.
Term: TypeAlias = tuple[int, int, list[tuple[int, int]]]
Monomial: TypeAlias = tuple[int, ...]


def push(nodes: list[Node], node: Node) -> int:
    """Appends a node, and gives its place."""
    nodes.append(node)
    return len(nodes) - 1


def splice(nodes: list[Node], value: Sequence[Node]) -> int:
    """Appends the nodes of a value, and gives the place of its last."""
    shift = len(nodes)
    for node in value:
        if shift and node[0] == "root":
            node = ("root", node[1] + shift, node[2])
        elif shift and node[0] == "sum":
            node = ("sum", [(n, d, [(i + shift, e) for i, e in rest]) for n, d, rest in node[1]])
        nodes.append(node)
    return len(nodes) - 1


def names_in(nodes: Sequence[Node]) -> set[str]:
    """The variables and generators that occur."""
    places = {place for _, _, factors in nodes[-1][1] for place, _ in factors}
    return {nodes[place][1] for place in places if nodes[place][0] == "variable"}


def by_monomial(nodes: Sequence[Node], names: Sequence[str]) -> dict[Monomial, list[Term]]:
    """The terms of each coefficient in these names, in descending lex order."""
    order = {name: slot for slot, name in enumerate(names)}
    slots = [order.get(node[1]) if node[0] == "variable" else None for node in nodes]
    groups: dict[Monomial, list[Term]] = {}
    for numerator, denominator, factors in nodes[-1][1]:
        exponents, others = [0] * len(names), []
        for factor in factors:
            slot = slots[factor[0]]
            if slot is None:
                others.append(factor)
            else:
                exponents[slot] = factor[1]
        groups.setdefault(tuple(exponents), []).append((numerator, denominator, others))
    return {monomial: groups[monomial] for monomial in sorted(groups, reverse=True)}


def rational(terms: Sequence[Term]) -> int | Fraction | None:
    """The sum of terms that the extension gave, if it is rational."""
    if not terms:
        return 0
    numerator, denominator, factors = terms[0]
    if factors or len(terms) > 1:
        return None
    value = numerator if denominator == 1 else Fraction(numerator, denominator)
    return value.numerator if value.denominator == 1 else value


def word(exponent: int, bits: int = 32) -> int:
    """An exponent or the index of a root, which the extension takes in a machine word."""
    if abs(exponent) >> bits:
        raise LimitError(f"an exponent or the index of a root is 2^{bits} or more")
    return exponent
