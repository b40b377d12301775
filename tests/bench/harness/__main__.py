"""The command line of tests/bench/run."""

import argparse
import re
import sys
import time

from . import passes, system
from .peers import Peers
from .problems import FAMILIES, Problem
from .report import Report, replace_region
from .sampler import Degrees
from .suites import SUITES
from .system import ROOT, WORK, Failure, Unavailable, log

PAGE = ROOT / "docs" / "performance.md"


def positive(text: str) -> int:
    """Reads an integer of at least 1."""
    if not text.isdecimal() or int(text) < 1:
        raise ValueError(f"{text!r} is not a positive integer")
    return int(text)


def read_degrees(text: str) -> Degrees:
    """Reads 4,4 or [4,4]."""
    return tuple(positive(part.strip()) for part in text.strip("[]").split(","))


def command_line() -> argparse.ArgumentParser:
    """The options, with the lists of suites and families as help."""
    lists = (
        "\n".join([title, *(f"  {name:13} {entry.__doc__}" for name, entry in entries)])
        for title, entries in (("suites:", SUITES.items()), ("families:", FAMILIES.items()))
    )
    parser = argparse.ArgumentParser(
        prog="tests/bench/run",
        description="Benchmarks cgcd and prints Markdown tables. $GP names another gp.\n"
        "Exits with 1 if a suite fails to run.",
        epilog="\n\n".join(lists),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("suites", nargs="*", metavar="SUITE", help="by default, those of the page")
    parser.add_argument("--reuse-peers", action="store_true", help="keep the peers' last times")
    parser.add_argument("--write", action="store_true", help="update docs/performance.md")
    one = parser.add_argument_group("printing one problem")
    one.add_argument("--problem", nargs=2, metavar=("FAMILY", "DEGREES"), help="e.g. table1 4,4")
    one.add_argument("--size", type=positive, help="see the families")
    one.add_argument("--variables", type=positive, help="see the families")
    one.add_argument("--seed", type=int, default=1, help="the benchmarks use 1")
    return parser


def measure(name: str, peers: Peers) -> Report:
    """Runs a suite, and notes how and where it was measured."""
    reused = peers.record.reused
    for _ in range(passes.COUNT):
        passes.advance()
        report = Report()
        SUITES[name](report, peers)
    setting = "; ".join([system.hardware(), *report.peers])
    note = " The peer's times are from an earlier run." if peers.record.reused > reused else ""
    report.text(f"Measured by `tests/bench/run {name}` on {setting}.{note}")
    return report


def write(name: str, report: Report) -> None:
    """Puts a report between its marks in the performance page."""
    page = replace_region(PAGE.read_text(encoding="utf-8"), name, str(report))
    if page is None:
        log(f"not written: {PAGE.name} lacks <!-- bench:{name} --> ... <!-- /bench -->")
    else:
        PAGE.write_text(page, encoding="utf-8")


def run(names: list[str], peers: Peers, update_page: bool) -> bool:
    """Prints each suite's report and a summary. False if a suite failed."""
    rows, succeeded = [], True
    for name in names:
        start = time.monotonic()
        try:
            report = measure(name, peers)
        except Unavailable as reason:
            body, outcome = f"Skipped: {reason}.", "skipped"
        except Failure as failure:
            body, outcome, succeeded = f"Failed: {failure}", "**failed to run**", False
        else:
            body, outcome = str(report), "ran"
            if update_page:
                write(name, report)
        print(f"## {name}\n\n{body}\n", flush=True)
        rows.append([name, outcome, f"{time.monotonic() - start:.0f}"])
    summary = Report()
    summary.table(["Suite", "Outcome", "Seconds"], rows)
    print(f"## summary\n\n{summary}")
    return succeeded


def main() -> int:
    """The exit status."""
    parser = command_line()
    options = parser.parse_args()
    WORK.mkdir(parents=True, exist_ok=True)
    if options.problem:
        family, degrees = options.problem
        if family not in FAMILIES:
            parser.error(f"no family {family!r}; there are {', '.join(FAMILIES)}")
        try:
            shape = read_degrees(degrees)
            file = Problem(family, shape, options.size, options.variables, options.seed).file()
        except ValueError as error:
            parser.error(str(error))
        sys.stdout.write(file.read_text())
        return 0
    for name in options.suites:
        if name not in SUITES:
            parser.error(f"no suite {name!r}; there are {', '.join(SUITES)}")
    if options.write and not PAGE.exists():
        parser.error(f"--write updates {PAGE.relative_to(ROOT)}, which does not exist")
    names = options.suites or re.findall(r"<!-- bench:(\w+) -->", PAGE.read_text(encoding="utf-8"))
    return 0 if run(names, Peers(options.reuse_peers), options.write) else 1


if __name__ == "__main__":
    sys.exit(main())
