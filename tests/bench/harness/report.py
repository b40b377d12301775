"""Markdown tables, and their places in docs/performance.md."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import floor, log10

from .peers.timing import PeerTime

NOT_MEASURED = "–"
MIB = 1 << 20


def number(value: float) -> str:
    """Three significant digits, without an exponent."""
    if value == 0:
        return "0"
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.{max(0, 2 - floor(log10(abs(rounded))))}f}"


def factor(value: float) -> str:
    """A ratio."""
    return f"{number(value)}×"


def peer_time(time: PeerTime) -> str:
    """A peer's milliseconds."""
    return ("> " if time.cut_off else "") + number(time.milliseconds)


def speed_up(peer: PeerTime, milliseconds: float) -> str:
    """How much faster than a peer; only a lower bound if it was cut off."""
    return ("> " if peer.cut_off else "") + factor(peer.milliseconds / milliseconds)


@dataclass
class Report:
    """What one suite has to say: paragraphs and tables."""

    blocks: list[str] = field(default_factory=list)
    peers: list[str] = field(default_factory=list)

    def text(self, paragraph: str) -> None:
        """Adds a paragraph."""
        self.blocks.append(paragraph)

    def table(self, header: Sequence[str], rows: Sequence[Sequence[str]], labels: int = 1) -> None:
        """Adds a table, in which the first `labels` columns are aligned left and the rest right."""
        widths = [max(3, *map(len, column)) for column in zip(header, *rows, strict=True)]
        rule = ["-" * (width - 1) + ("-" if i < labels else ":") for i, width in enumerate(widths)]

        def line(row: Sequence[str]) -> str:
            cells = (
                cell.ljust(width) if i < labels else cell.rjust(width)
                for i, (cell, width) in enumerate(zip(row, widths, strict=True))
            )
            return f"| {' | '.join(cells)} |"

        self.blocks.append("\n".join(map(line, [header, rule, *rows])))

    def __str__(self) -> str:
        return "\n\n".join(self.blocks)


def replace_region(page: str, suite: str, content: str) -> str | None:
    """The page with new content between a suite's marks, or None if it lacks them."""
    opening, closing = f"<!-- bench:{suite} -->", "<!-- /bench -->"
    # An unclosed region must not swallow the text up to the end of the next one.
    region = re.compile(f"{opening}(?:(?!<!-- bench:).)*?{closing}", re.DOTALL)
    updated, count = region.subn(lambda _: f"{opening}\n{content}\n{closing}", page)
    return updated if count else None
