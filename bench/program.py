"""Times bagwise: as a whole process, from start-up to its last line of output, and as one call of the library."""

import argparse
import json
import resource
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

from instance import Instance

HERE = Path(__file__).resolve().parent


class Failed(Exception):
    pass


def parser(description: str) -> argparse.ArgumentParser:
    flags = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    flags.add_argument("--binary", type=Path, default=HERE.parent / "target/release/bagwise")
    flags.add_argument("--seconds", type=float, default=60, help="the limit for one run")
    flags.add_argument("--cpu", action="store_true", help="count processor time, which a busy machine disturbs less")
    return flags


def children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def best_of(timed: Callable[[], float], runs: int = 3) -> float:
    """The least of several times; of fewer once they have taken a second."""
    times: list[float] = []
    while len(times) < runs and sum(times) < 1:
        times.append(timed())
    return min(times)


class Program:
    def __init__(self, options: argparse.Namespace):
        if not options.binary.is_file():
            sys.exit(f"no program at {options.binary}; run `cargo build --release`")
        self.binary, self.limit = options.binary.resolve(), options.seconds
        self.clock = children_cpu if options.cpu else time.perf_counter

    def instance(self, file: Path) -> Instance:
        """Formats that the benchmark cannot read itself are converted by the program."""
        if file.suffix in (".json", ".gr"):
            return Instance.read(file)
        done = subprocess.run([self.binary, "convert", file], capture_output=True, check=True)
        return Instance.from_json(json.loads(done.stdout))

    def command(self, file: Path, method: str) -> list[str]:
        return [str(self.binary), "solve", str(file), "--method", method, "--json"]

    def answer(self, file: Path, method: str) -> dict:
        try:
            done = subprocess.run(self.command(file, method), capture_output=True, text=True, timeout=self.limit)
        except subprocess.TimeoutExpired:
            raise Failed(f"no answer in {self.limit:g} s") from None
        if done.returncode != 0:
            raise Failed(f"exit {done.returncode}: {(done.stdout or done.stderr).strip()[:200]}")
        return json.loads(done.stdout)

    def seconds(self, file: Path, method: str, runs: int = 3) -> float:
        """Of the whole process. Call `answer` first: this has no limit."""

        def once() -> float:
            start = self.clock()
            subprocess.run(self.command(file, method), capture_output=True, check=True)
            return self.clock() - start

        return best_of(once, runs)

    def call_seconds(self, file: Path, method: str) -> float:
        """Of `bagwise::solve` alone, always by the clock."""
        timer = self.binary.parent / "examples/time_solve"
        if not timer.is_file():
            sys.exit(f"no program at {timer}; run `cargo build --release --examples`")
        return float(subprocess.run([timer, file, method], capture_output=True, check=True).stdout)
