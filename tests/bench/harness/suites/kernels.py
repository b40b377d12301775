"""Small problems, and arithmetic modulo a prime."""

import json
import shutil
from functools import cache, partial
from itertools import product

from .. import ours
from ..passes import Best
from ..peers import Peers, fmpz, fq_nmod, pari
from ..problems import Problem, show_degrees
from ..report import Report, factor, number, peer_time, speed_up
from ..system import Unavailable, output_of

PRIME = 2**62 - 57
VECTOR_PRIME = 2**31 - 1


def rates(report: Report, _: Peers) -> None:
    """multiplication modulo a tower against a bare multiply-accumulate loop"""
    rows = []
    for line in ours.example("rates"):
        rate, bare = line["products_per_ns"], line["bare_products_per_ns"]
        rows.append(
            [line["kernel"], show_degrees(tuple(line["shape"])), number(rate), number(bare)]
            + [f"{rate / bare:.0%}"]
        )
    report.text(
        "Products per nanosecond in multiplication modulo a tower, and in a bare "
        "multiply-accumulate loop on the same kernel."
    )
    report.table(["Kernel", "Degrees", "Tower", "Bare loop", "Share"], rows, labels=2)


def small(report: Report, peers: Peers) -> None:
    """the commonest calls, and the heap-free gcd on vectors, beside FLINT or PARI"""
    problem = Problem("integers", (), 10)
    own = ours.bench(problem).milliseconds
    jobs = [("degree 10 over Q", "FLINT", own, fmpz.time(peers.record, problem, 5))]
    for problem in (Problem("coprime", shape) for shape in ((64,), (4, 4, 4))):
        name, own = (
            f"coprime over {show_degrees(problem.degrees)}",
            ours.bench(problem).milliseconds,
        )
        jobs.append((name, "PARI", own, peers.pari.time(problem, 0)))
    for degrees, delta in product(((4, 6), (100, 100)), (4, 16, 64)):
        own = ours.example_milliseconds("modp", VECTOR_PRIME, delta, *degrees)
        rival = fq_nmod.time(peers.record, VECTOR_PRIME, delta, *degrees)
        jobs.append((f"degree {sum(degrees)} over [{delta}] modulo 2³¹ − 1", "FLINT", own, rival))
    report.peers += [fq_nmod.version(), pari.version()]
    rows = [
        [name, peer, number(own), peer_time(rival), speed_up(rival, own)]
        for name, peer, own, rival in jobs
    ]
    report.table(["Milliseconds", "Peer", "cgcd", "Peer's time", "Speed-up"], rows, labels=2)


def flint(report: Report, peers: Peers) -> None:
    """the gcd modulo a 62-bit prime beside FLINT's fq_nmod_poly"""
    rows = []
    for degrees in ((4, 6), (100, 100)):
        for delta in (4, 16, 64):
            own = ours.example_milliseconds("modp", PRIME, delta, *degrees)
            rival = fq_nmod.time(peers.record, PRIME, delta, *degrees)
            rows.append(
                [f"[{delta}]", str(sum(degrees)), str(degrees[0]), peer_time(rival), number(own)]
                + [speed_up(rival, own)]
            )
    report.peers.append(fq_nmod.version())
    report.text(
        "Milliseconds for the heap-free gcd modulo 2⁶² − 57 and for FLINT's `fq_nmod_poly`, with "
        "a random dense extension and inputs."
    )
    report.table(["Degrees", "Inputs' degree", "Gcd's degree", "FLINT", "cgcd", "Speed-up"], rows)


_wasm_times: Best[float] = Best(float)


@cache
def _wasm_module() -> str:
    return output_of(["tests/kernels/build-for", "wasm32"]).strip()


def wasm(report: Report, _: Peers) -> None:
    """WebAssembly's vector kernel beside the portable one, under Node.js"""
    if not shutil.which("node"):
        raise Unavailable("Node.js is not installed")
    rows = []
    for problem in (Problem("table1", shape) for shape in ((4,), (64,), (4, 4, 4))):
        printed = output_of(["node", "tests/kernels/node.mjs", _wasm_module(), problem.file()])
        times = {
            line["kernel"]: _wasm_times.of(
                (problem, line["kernel"]), partial(float, line["milliseconds"])
            )
            for line in map(json.loads, printed.splitlines())
        }
        vector, portable = times["simd128"], times["portable"]
        rows.append([str(problem), number(vector), number(portable), factor(portable / vector)])
    report.peers.append(f"Node.js {output_of(['node', '--version']).strip()}")
    report.table(["Milliseconds in WebAssembly", "simd128", "portable", "Speed-up"], rows)
