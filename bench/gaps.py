#!/usr/bin/env python3
"""Give bagwise and HiGHS (pip install highspy) the same time on hard cases, and compare what each has by then.

    bench/gaps.py FOLDER                           10 s for each case and solver
    bench/gaps.py FOLDER --seconds 1 --alone
    bench/gaps.py FOLDER --method rounding

Every answer of bagwise is checked by maximum flow, and its bound against the folder's expected.csv (file,optimum).
A gap is (cost - bound) / cost, and 100% without a solution. bagwise is timed as a whole process. HiGHS is timed
without the building of its model, and has nothing to show if it overruns the limit threefold or its model is too large.
"""

import json
import math
import multiprocessing
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

from instance import Instance
from program import Failed, Program, parser
from race import chosen_cases, judge

# The flow model has two columns for each pair of a demand and an edge. This many pairs take HiGHS several GB.
MAX_PAIRS = 1_000_000


class Result(NamedTuple):
    seconds: float
    cost: float
    bound: float
    is_proved: bool

    @property
    def gap(self) -> float:
        if self.is_proved or self.cost <= self.bound:
            return 0.0
        return 1 - self.bound / self.cost

    def __str__(self) -> str:
        return f"{self.seconds:7.3f} s {self.cost:12.10g} {'proved' if self.is_proved else f'{self.gap:.3%}':>8}"


def ours(program: Program, file: Path, instance: Instance, optimum: float | None, method: str) -> Result:
    command = [program.binary, "solve", file, "--json", "--time-limit", str(program.limit)]
    start = program.clock()
    done = subprocess.run(command + ["--method", method] * (method != "auto"), capture_output=True, text=True)
    seconds = program.clock() - start
    if done.returncode != 0:
        raise Failed(f"exit {done.returncode}: {(done.stdout or done.stderr).strip()[:200]}")
    answer = json.loads(done.stdout)
    judge(instance, answer, optimum)
    bound = answer.get("lower_bound", answer["cost"])
    if optimum is not None and bound > optimum * (1 + 1e-9):
        raise Failed(f"bound {bound}, optimum {optimum}")
    return Result(seconds, answer["cost"], bound, answer["status"] == "optimal")


def run_highs(pipe, instance: Instance, limit: float, cpu: bool) -> None:
    import highs

    clock = time.process_time if cpu else time.perf_counter
    pipe.send(tuple(highs.solve(instance, limit, clock, on_start=lambda: pipe.send(None))))


def theirs(instance: Instance, limit: float, cpu: bool) -> Result:
    """In a process of its own, since HiGHS does not look at the clock in every phase."""
    nothing = Result(limit, math.inf, 0.0, False)
    if len(instance.demands) * len(instance.edges) > MAX_PAIRS:
        return nothing
    inbox, outbox = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.Process(target=run_highs, args=(outbox, instance, limit, cpu))
    process.start()
    outbox.close()
    try:
        inbox.recv()
        return Result(*inbox.recv()) if inbox.poll(3 * limit) else nothing
    finally:
        process.kill()
        process.join()


def summary(name: str, results: list[tuple[Result, float | None]]) -> str:
    solved = [(result, optimum) for result, optimum in results if result.cost < math.inf]
    above = max((result.cost / optimum - 1 for result, optimum in solved if optimum), default=0)
    return (
        f"{name}: of {len(results)}, {len(solved)} solved and {sum(result.is_proved for result, _ in results)} proved;"
        f" at most {above:.3%} above a known optimum; mean gap {statistics.fmean(r.gap for r, _ in results):.3%};"
        f" the slowest takes {max(result.seconds for result, _ in results):.2f} s"
    )


def main() -> int:
    flags = parser(__doc__)
    flags.set_defaults(seconds=10)
    flags.add_argument("folders", nargs="+", type=Path)
    flags.add_argument("--method", choices=("auto", "rounding"), default="auto")
    flags.add_argument("--only", action="append", metavar="GLOB", help="file names to take; may be repeated")
    flags.add_argument("--alone", action="store_true", help="leave HiGHS out")
    options = flags.parse_args()
    program = Program(options)
    todo = chosen_cases(options.folders, options.only)

    own, peer, failed = [], [], 0
    for file, optimum in todo:
        instance, remark = program.instance(file), ""
        try:
            result = ours(program, file, instance, optimum, options.method)
        except Failed as failure:
            result, remark, failed = Result(options.seconds, math.inf, 0.0, False), f"  {failure}", failed + 1
        own.append((result, optimum))
        if not options.alone:
            peer.append((theirs(instance, options.seconds, options.cpu), optimum))
            remark = f"   HiGHS {peer[-1][0]}{remark}"
        print(f"{file.name:32} {result}{remark}", flush=True)

    print(summary("bagwise", own))
    if peer:
        print(summary("HiGHS", peer))
        pairs = [(a, b) for (a, _), (b, _) in zip(own, peer)]
        ratios = [min(b.seconds, options.seconds) / min(a.seconds, options.seconds) for a, b in pairs]
        smaller, larger = sum(a.gap < b.gap for a, b in pairs), sum(a.gap > b.gap for a, b in pairs)
        print(f"{statistics.geometric_mean(ratios):.1f}x HiGHS (geometric mean, no time counted beyond the limit);")
        print(f"a smaller gap on {smaller}, and a larger one on {larger}")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
