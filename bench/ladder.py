#!/usr/bin/env python3
"""Compare the time and the peak memory of two ladders, in which every vertex needs two paths.

The width is fixed, so both should grow with the number of rungs and no faster. Needs GNU time.
"""

import json
import random
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from program import Failed, Program, parser


def ladder(rungs: int) -> tuple[dict, int]:
    """The instance and its optimum: both rails, and the first and the last rung."""
    dice = random.Random(rungs)
    rails = [(v, v + 2, dice.randint(1, 99)) for v in range(2 * rungs - 2)]
    steps = [(v, v + 1, dice.randint(1, 99)) for v in range(0, 2 * rungs, 2)]
    instance = {
        "nodes": [{"id": v} for v in range(2 * rungs)],
        "edges": [{"source": u, "target": v, "cost": cost} for u, v, cost in rails + steps],
        "root": 0,
        "demands": [{"group": [v], "k": 2} for v in range(1, 2 * rungs)],
    }
    return instance, sum(cost for _, _, cost in [*rails, steps[0], steps[-1]])


def main() -> int:
    flags = parser(__doc__)
    flags.add_argument("--rungs", type=int, nargs=2, default=[2_000, 20_000], metavar=("SHORT", "LONG"))
    flags.add_argument("--at-most", type=float, default=15, help="fail if time or memory grows by more than this")
    options = flags.parse_args()
    program, gnu_time, figures = Program(options), shutil.which("gtime") or shutil.which("time"), []
    if not gnu_time:
        sys.exit("GNU time is missing; it measures the memory")
    with tempfile.TemporaryDirectory() as folder:
        for rungs in options.rungs:
            file, (instance, optimum) = Path(folder, f"ladder-{rungs}.json"), ladder(rungs)
            file.write_text(json.dumps(instance), encoding="utf-8")
            try:
                if (cost := program.answer(file, "exact")["cost"]) != optimum:
                    raise Failed(f"cost {cost}, optimum {optimum}")
            except Failed as failure:
                sys.exit(f"{rungs} rungs: {failure}")
            done = subprocess.run([gnu_time, "-f", "%M", *program.command(file, "exact")], capture_output=True)
            figures.append((program.seconds(file, "exact", runs=7), int(done.stderr.split()[-1]) / 1024))
            print(f"{rungs:7} rungs {figures[-1][0]:8.4f} s {figures[-1][1]:7.1f} MB")
    time, memory = (long / short for short, long in zip(*figures))
    print(f"{time:.1f} times the time, {memory:.1f} times the memory")
    return int(max(time, memory) > options.at_most)


if __name__ == "__main__":
    sys.exit(main())
