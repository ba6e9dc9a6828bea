"""Runs one program under a limit, and reads the lines "name value" that it prints."""

import decimal
import math
import os
import resource
import signal
import subprocess
import tempfile
import time
from dataclasses import dataclass, field
from decimal import Decimal

decimal.setcontext(decimal.Context(prec=40, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX))

# A double holds no more, and the references hold a few more.
MOST_DIGITS = 17.0


@dataclass
class Run:
    """`failure` is empty after a success. After a time-out, `seconds` is the limit."""

    failure: str = ""
    timed_out: bool = False
    seconds: float = math.nan
    wall_seconds: float = math.nan
    megabytes: float = 0.0
    fields: dict[str, str] = field(default_factory=dict)

    def number(self, name: str) -> float:
        return float(self.fields.get(name, "nan"))

    def digits(self, reference: "Run") -> float:
        """Correct decimal digits, judged by a certified run; NaN if either has no value."""
        if "re" not in self.fields or "re" not in reference.fields:
            return math.nan
        parts = [(Decimal(self.fields[k]), Decimal(reference.fields[k])) for k in ("re", "im")]
        error = sum(((mine - true) ** 2 for mine, true in parts), Decimal(0))
        size = sum((true**2 for _, true in parts), Decimal(0))
        if error == 0 or size == 0:
            return MOST_DIGITS if error == 0 else 0.0
        return max(0.0, min(MOST_DIGITS, float((size / error).log10()) / 2))


def execute(command: list[str], limit: int, script: str = "") -> Run:
    """`limit` is in seconds of processor time. `script` goes to the standard input."""

    def restrict() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (limit, limit))

    with tempfile.TemporaryFile("w+") as source, tempfile.TemporaryFile("w+") as output:
        source.write(script)
        source.seek(0)
        begun = time.monotonic()
        child = subprocess.Popen(
            command, stdin=source, stdout=output, stderr=output, preexec_fn=restrict
        )
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        run = Run(wall_seconds=time.monotonic() - begun, megabytes=usage.ru_maxrss / 1024)
        output.seek(0)
        lines = output.read().splitlines()
    if child.returncode in (-signal.SIGKILL, -signal.SIGXCPU):
        run.failure, run.timed_out, run.seconds = f"over {limit} s", True, limit
    elif child.returncode != 0:
        run.failure = "fails"
    else:
        run.fields = {name: value for name, _, value in (line.partition(" ") for line in lines)}
        run.seconds = run.number("seconds")
    return run
