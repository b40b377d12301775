"""What the peers share: the cut-off, and the record of their times."""

import hashlib
import json
import subprocess
import tempfile
import threading
from collections.abc import Callable
from dataclasses import asdict, dataclass

from ..passes import Best
from ..system import WORK, Command, Failure, log

CUT_OFF_MILLISECONDS = 10_000
# A peer repeats its job for as long as `cgcd bench` does.
REPEAT_MILLISECONDS = 300


@dataclass(frozen=True)
class PeerTime:
    """A peer's time for one job. A job that was cut off counts as taking the cut-off."""

    milliseconds: float
    route: str = ""
    cut_off: bool = False


CUT_OFF = PeerTime(CUT_OFF_MILLISECONDS, cut_off=True)


class Record:
    """Peers' times, kept on disk so that a later run can choose to reuse them."""

    def __init__(self, reuse: bool) -> None:
        self._path = WORK / "peers.json"
        self._times = json.loads(self._path.read_text()) if self._path.exists() else {}
        self._fresh: Best[PeerTime] = Best(lambda time: time.milliseconds)
        self._earlier = set(self._times) if reuse else set()
        self.reused = 0

    def time(self, label: str, job: str, measure: Callable[[], PeerTime]) -> PeerTime:
        """The time for a job, given as all the text that it depends on."""
        key = f"{label} {hashlib.sha256(job.encode()).hexdigest()[:16]}"
        if key in self._earlier:
            self.reused += 1
        else:
            log(label)
            self._times[key] = asdict(self._fresh.of(key, measure))
            self._path.write_text(json.dumps(self._times, indent=1))
        return PeerTime(**self._times[key])


def run_script(
    program: Command, script: str, size: int, limit_milliseconds: float = CUT_OFF_MILLISECONDS
) -> float | None:
    """Milliseconds for one run of a script's job, or None if its first run passes the limit.

    The script prints `ready` once it has read its input. Then comes the size of its first answer
    (a degree or a number of terms), which has to be `size`; then its milliseconds and its runs.
    """
    with tempfile.NamedTemporaryFile("w") as source:
        source.write(script)
        source.flush()
        with subprocess.Popen(
            [*program, source.name],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        ) as process:
            assert process.stdout is not None
            stopped = threading.Event()

            def stop() -> None:
                stopped.set()
                process.kill()

            watchdog = threading.Timer(limit_milliseconds / 1000, stop)
            try:
                printed = process.stdout.readline()
                watchdog.start()
                printed += process.stdout.readline()
                watchdog.cancel()
                printed += process.stdout.read()
            finally:
                watchdog.cancel()
                process.kill()
    match printed.split():
        case ["ready", found, elapsed, runs] if found == str(size):
            return int(elapsed) / int(runs)
        case ["ready"] | ["ready", _] if stopped.is_set():
            return None
    raise Failure(f"expected an answer of size {size} from {program[0]}:\n{printed[-1000:]}")
