"""Arithmetic modulo a prime."""

from .. import ours
from ..peers import Peers, fq_nmod
from ..problems import show_degrees
from ..report import Report, number, peer_time, speed_up

PRIME = 2**62 - 57
RATE_TARGET = 0.5
FLINT_TARGET = 2


def rates(report: Report, _: Peers) -> None:
    """multiplication modulo a tower against a bare multiply-accumulate loop"""
    rows = []
    for line in ours.example("rates"):
        rate, bare = line["products_per_ns"], line["bare_products_per_ns"]
        rows.append(
            [line["kernel"], show_degrees(tuple(line["shape"])), number(rate), number(bare)]
            + [f"{rate / bare:.0%}", report.verdict(rate >= RATE_TARGET * bare)]
        )
    report.text(
        "Products per nanosecond in multiplication modulo a tower, and in a bare "
        f"multiply-accumulate loop on the same kernel. The target is {RATE_TARGET:.0%}."
    )
    report.table(["Kernel", "Degrees", "Tower", "Bare loop", "Share", "Result"], rows, labels=2)


def flint(report: Report, peers: Peers) -> None:
    """the gcd modulo a 62-bit prime beside FLINT's fq_nmod_poly"""
    rows = []
    for degrees in ((4, 6), (100, 100)):
        for delta in (4, 16, 64):
            own = ours.example_milliseconds("modp", PRIME, delta, *degrees)
            rival = fq_nmod.time(peers.record, PRIME, delta, *degrees)
            rows.append(
                [f"[{delta}]", str(sum(degrees)), str(degrees[0]), peer_time(rival), number(own)]
                + [speed_up(rival, own), report.verdict(rival.milliseconds >= FLINT_TARGET * own)]
            )
    report.peers.append(fq_nmod.version())
    report.text(
        "Milliseconds for the heap-free gcd modulo 2⁶² − 57 and for FLINT's `fq_nmod_poly`, with "
        f"a random dense extension and inputs. The target is {FLINT_TARGET}×."
    )
    report.table(
        ["Degrees", "Inputs' degree", "Gcd's degree", "FLINT", "cgcd", "Speed-up", "Result"], rows
    )
