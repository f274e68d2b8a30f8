"""Time a command in a fresh process, on two threads and with no cache unless it is given one."""

import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

_SETTINGS = {"OMP_NUM_THREADS": "2", "OPENBLAS_NUM_THREADS": "2", "BOTHWAYS_CACHE": "off"}
_SETTINGS["PYTHONDONTWRITEBYTECODE"] = ""  # an installed package is compiled
HEADING = "seconds | CPU seconds | GB | load"


@dataclass(frozen=True)
class Timed:
    wall: float
    cpu: float  # with that of its children
    gigabytes: float  # the peak of its largest process
    load: float  # the machine's, over the minute up to its end; its own work is part of that
    output: str

    def __str__(self) -> str:
        return f"{self.wall:.3g} | {self.cpu:.3g} | {self.gigabytes:.2f} | {self.load:.1f}"

    def stages(self) -> dict[str, float]:
        """The seconds that stopwatch.py printed."""
        lines = (line.split("\t") for line in self.output.splitlines())
        return {name: float(seconds) for name, seconds in lines}


def timed(*command: str | Path, folder: Path | None = None, **environment: str) -> Timed:
    """Status 1 is a verdict, and not an error."""
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.monotonic()
        child = subprocess.Popen(
            command,
            cwd=folder,
            env=os.environ | _SETTINGS | environment,
            stdout=output,
            stderr=errors,
        )
        _, status, usage = os.wait4(child.pid, 0)
        wall, child.returncode = time.monotonic() - start, os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        said = errors.read()
        if child.returncode not in (0, 1) or "Traceback" in said:
            raise RuntimeError(f"{command} ended with status {child.returncode}:\n{said}")
        cpu, peak = usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e9
        return Timed(wall, cpu, peak, os.getloadavg()[0], output.read())
