"""The plot of speed-ups, as SVG."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape
from math import ceil, floor, log10

WIDTH, LEFT, RIGHT, TOP, BOTTOM, ROW = 720, 90, 40, 80, 34, 30
# Mid-tones on a transparent ground, to suit light and dark pages alike.
INK = "#7a828c"
COLOURS = ("#2f81f7", "#d9730d", "#1a9e77")
# Shapes tell the series apart without colour.
MARKERS = (
    "m-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0z",
    "m-4-4h8v8h-8z",
    "m0-5l5 9h-10z",
)


@dataclass(frozen=True)
class Point:
    """A speed-up, which is only a lower bound where the peer was cut off."""

    value: float
    lower_bound: bool


def _label(x: float, y: float, text: str, anchor: str = "start", size: int = 13) -> str:
    return (
        f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" font-size="{size}">'
        f"{escape(text)}</text>"
    )


def _marker(x: float, y: float, series: int, hollow: bool = False) -> str:
    colour = COLOURS[series]
    return (
        f'<path d="M{x:.1f} {y:.1f}{MARKERS[series]}" fill="{"none" if hollow else colour}" '
        f'stroke="{colour}" stroke-width="1.5"/>'
    )


def _line(path: str) -> str:
    return f'<path d="{path}" stroke="{INK}" stroke-opacity="0.25"/>'


def speed_ups(title: str, rows: Sequence[str], series: Mapping[str, Sequence[Point]]) -> str:
    """A dot plot on a logarithmic axis: up to three series, each with a point in every row."""
    values = [1, *(point.value for points in series.values() for point in points)]
    low, high = floor(log10(min(values))), ceil(log10(max(values)))
    foot = TOP + ROW * len(rows)

    def x_of(value: float) -> float:
        return LEFT + (WIDTH - LEFT - RIGHT) * (log10(value) - low) / (high - low)

    parts = [f"<title>{escape(title)}</title>", _label(LEFT, 22, title, size=15)]
    for power in range(low, high + 1):
        x = x_of(10.0**power)
        parts += [
            _line(f"M{x:.1f} {TOP}V{foot}"),
            _label(x, foot + 20, f"{10.0**power:,g}×", "middle"),
        ]
    for index, name in enumerate(rows):
        y = TOP + ROW * index
        parts += [
            _line(f"M{LEFT} {y + ROW}H{WIDTH - RIGHT}"),
            _label(LEFT - 10, y + ROW / 2 + 4, name, "end"),
        ]
    for index, (name, points) in enumerate(series.items()):
        x = LEFT + 90 * index
        parts += [_marker(x + 5, 44, index), _label(x + 16, 48, name)]
        offset = ROW * (index + 1) / (len(series) + 1)
        parts += [
            _marker(x_of(point.value), TOP + ROW * row + offset, index, point.lower_bound)
            for row, point in enumerate(points)
        ]
    if any(point.lower_bound for points in series.values() for point in points):
        parts.append(
            _label(WIDTH - RIGHT, 48, "hollow: a lower bound, the peer was cut off", "end")
        )
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {foot + BOTTOM}" '
        f'width="{WIDTH}" role="img" font-family="system-ui, sans-serif" fill="{INK}">'
    )
    return "\n".join([opening, *parts, "</svg>\n"])
