"""The checkout, the machine, and other programs."""

import os
import platform
import re
import shutil
import subprocess
import sys
from collections.abc import Sequence
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
WORK = ROOT / "target" / "bench"

Command = Sequence[str | Path]


class Failure(Exception):
    """A measurement went wrong."""


class Unavailable(Exception):
    """A measurement needs something that this machine lacks."""


def log(message: str) -> None:
    """Progress goes to standard error, which leaves standard output to the tables."""
    print(message, file=sys.stderr, flush=True)


def output_of(command: Command, timeout: float | None = None) -> str:
    """What a command prints when run at the root of the checkout. It has to succeed."""
    try:
        done = subprocess.run(
            command,
            cwd=ROOT,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=timeout,
            check=False,
        )
    except OSError as error:
        raise Failure(f"cannot run {command[0]}: {error.strerror}") from error
    if done.returncode != 0:
        line = " ".join(map(str, command))
        raise Failure(f"`{line}` exited with {done.returncode}:\n{done.stderr[-2000:].strip()}")
    return done.stdout


@cache
def debian_program(name: str, package: str) -> str | None:
    """The path of a program, which root installs on demand; None if it cannot be had."""
    if not shutil.which(name) and os.geteuid() == 0 and shutil.which("apt-get"):
        log(f"installing Debian's {package}")
        apt = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "--quiet", "--yes"]
        try:
            output_of([*apt, "update"])
            output_of([*apt, "install", "--no-install-recommends", package])
        except Failure as failure:
            log(str(failure))
    path = shutil.which(name)
    if path is None:
        log(f"{name} is missing (Debian's package is {package}): skipping what needs it")
    return path


def cores() -> int:
    """The number of cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def hardware() -> str:
    """The processor and system, for the foot of a table."""
    cpuinfo = Path("/proc/cpuinfo")
    text = cpuinfo.read_text() if cpuinfo.exists() else ""
    fields = dict(re.findall(r"^(.+?)\s*: (.+)$", text, re.MULTILINE))
    name = fields.get("model name", platform.processor() or "an unnamed processor")
    if "cpu family" in fields and "model" in fields:
        name += f" (family {fields['cpu family']}, model {fields['model']})"
    return f"{name}, {cores()} cores, {platform.system()} {platform.machine()}"
