"""FLINT's exact complex numbers, `qqbar` and `ca`. Run as a script, this does one job."""

import sys
from pathlib import Path
from time import perf_counter
from typing import Any

from flint.types import _gr  # type: ignore[attr-defined]

CONTEXTS: dict[str, Any] = {"qqbar": _gr.gr_complex_qqbar_ctx, "ca": _gr.gr_complex_ca_ctx}


def round_trip(field: _gr.gr_ctx, size: int) -> bool:
    """Whether a Fourier transform of square roots and its inverse are known to give them back."""
    roots = [field(j + 2).sqrt() for j in range(size)]
    turn = field(-1) ** (field(2) / size)
    turns = [turn**k for k in range(size)]

    def transform(values: list[Any], sign: int) -> list[Any]:
        return [
            sum((value * turns[sign * j * k % size] for j, value in enumerate(values)), field(0))
            for k in range(size)
        ]

    back = transform(transform(roots, 1), -1)
    return all((entry / size - root).is_zero() for entry, root in zip(back, roots, strict=True))


def main(context: str, file: str) -> None:
    """The file holds a size, or an expression. Prints 1 if the answer is yes, and the time."""
    job = Path(file).read_text(encoding="utf-8")
    print("ready", flush=True)
    start, runs = perf_counter(), 0
    while runs == 0 or perf_counter() - start < 0.3:
        # `ca` remembers its fields in the context.
        field = CONTEXTS[context].new()
        try:
            proved = round_trip(field, int(job)) if job.isdecimal() else field(job).is_zero()
        except (ArithmeticError, AssertionError, NotImplementedError, ValueError):
            proved = False
        if runs == 0:
            print(int(bool(proved)), flush=True)
        runs += 1
    print(round(1000 * (perf_counter() - start)), runs)


if __name__ == "__main__":
    main(*sys.argv[1:])
