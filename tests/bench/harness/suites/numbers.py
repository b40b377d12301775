"""Typed numbers."""

import random
import sys

from .. import ours
from ..peers import Peers, calcium, fq_nmod
from ..peers.timing import PeerTime, run_script
from ..report import NOT_MEASURED, Report, number, peer_time, speed_up
from ..system import WORK, Failure

CUT_OFF_MILLISECONDS = 20_000

A = "sqrt(5)"
B, C = f"sqrt(10 + 2*{A})", f"sqrt(10 - 2*{A})"
D, E, F = f"sqrt(7 + {A})", f"sqrt(7 - {A})", "sqrt(11)"
G, H, K = f"sqrt(4 + {B})", f"sqrt(4 - {B})", f"sqrt(6 + 2*{A})"
# Eleven levels, each with another way to write it. Four of them depend on the others.
LEVELS = {
    **{level: level for level in (A, B, D, F, G, f"sqrt(3 + {D})", f"sqrt(3 - {E})")},
    **{C: f"(4*{A}/{B})", E: f"(2*{F}/{D})", H: f"(({A} - 1)/{G})", K: f"(1 + {A})"},
}


def identity() -> str:
    """A sum of products, minus the same with the dependent levels written in the others."""
    choose = random.Random(1)
    sides = ["0", "0"]
    while len(sides[0]) + len(sides[1]) < 30_000:
        factors = [
            [(choose.randint(1, 99), level) for level in choose.sample(list(LEVELS), 3)]
            for _ in range(3)
        ]
        for side, spelling in enumerate(({level: level for level in LEVELS}, LEVELS)):
            a, b, c = (" + ".join(f"{n}*{spelling[level]}" for n, level in f) for f in factors)
            sides[side] += f" + ({a})*({b})*({c})"
    return f"({sides[0]}) - ({sides[1]})"


def fourier_entry(size: int) -> str:
    """A Fourier transform of square roots and one entry of its inverse, minus that entry."""
    entries = (
        " + ".join(f"sqrt({j + 2})*E({size})^{j * k}" for j in range(size)) for k in range(size)
    )
    inverse = " + ".join(f"({entry})/E({size})^{k}" for k, entry in enumerate(entries))
    return f"({inverse})/{size} - sqrt(3)"


def simplify_milliseconds(name: str, expression: str) -> float:
    """The whole command's time to show an expression zero."""
    file = WORK / f"{name}.txt"
    file.write_text(f"a: {expression}\n")
    return ours.process_milliseconds(("simplify", str(file), "--threads", "1"), expected="0\n")


def faster_peer(peers: Peers, job: str) -> PeerTime:
    """The faster of FLINT's two kinds of numbers. One that does not know has no time."""

    def measure(context: str, limit: float) -> PeerTime:
        try:
            milliseconds = run_script([sys.executable, calcium.__file__, context], job, 1, limit)
        except Failure:
            milliseconds = None
        return PeerTime(milliseconds or limit, context, cut_off=milliseconds is None)

    def both() -> PeerTime:
        first = measure("ca", CUT_OFF_MILLISECONDS)
        second = measure("qqbar", min(CUT_OFF_MILLISECONDS, 500 + 2 * first.milliseconds))
        return min(second, first, key=lambda time: time.milliseconds)

    return peers.record.time(f"{fq_nmod.version()}: exact numbers", job, both)


def numbers(report: Report, peers: Peers) -> None:
    """typed numbers, beside FLINT's qqbar and ca"""
    text = identity()
    name = (
        f"an identity of {len(text) // 1000} KB, {text.count('sqrt'):,} square roots on 11 levels"
    )
    jobs = [(name, simplify_milliseconds("identity", text), text)]
    for size in (8, 16, 20):
        own = ours.example_milliseconds("fourier", size)
        jobs.append((f"Fourier transform and back, size {size}", own, str(size)))
    rows = []
    for name, own, job in jobs:
        rival = faster_peer(peers, job)
        kind = "neither" if rival.cut_off else f"`{rival.route}`"
        rows.append([name, number(own), peer_time(rival), kind, speed_up(rival, own)])
    own = simplify_milliseconds("fourier", fourier_entry(64))
    rows.append(["size 64, one entry, as 4,096 terms", number(own), *[NOT_MEASURED] * 3])
    report.peers.append(fq_nmod.version())
    report.text(
        "Milliseconds on one thread to prove a zero, beside the faster of `qqbar` and `ca`. "
        "The first and last rows time the whole command, and the others the library."
    )
    report.table(["Problem", "cgcd", "FLINT", "By", "Speed-up"], rows)
