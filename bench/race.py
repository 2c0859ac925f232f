#!/usr/bin/env python3
"""Time bagwise on folders of cases, beside HiGHS (pip install highspy).

    bench/race.py                                  the backbone networks
    bench/race.py bench/wide
    bench/race.py --alone --method rounding --only '*group*' --only '*gst*'
    bench/race.py --alone FOLDER                   a folder of PACE 2018 .gr files

Every answer is checked by maximum flow, and against the folder's expected.csv (file,optimum) if it has one.
HiGHS's solve is set against one call of the library, and beside that against the whole bagwise process.
A wrong or late answer counts as --seconds, and HiGHS is stopped at the same limit.
"""

import csv
import math
import statistics
import sys
import time
from pathlib import Path

from instance import Instance
from program import HERE, Failed, Program, best_of, parser

SUFFIXES = (".json", ".gr", ".stp", ".txt")


def cases(folder: Path) -> list[tuple[Path, float | None]]:
    table, optima = folder / "expected.csv", {}
    if table.is_file():
        rows = csv.DictReader(table.read_text(encoding="utf-8").splitlines())
        optima = {row["file"]: float(row["optimum"]) for row in rows if row["optimum"]}
    return [(file, optima.get(file.name)) for file in sorted(folder.iterdir()) if file.suffix in SUFFIXES]


def chosen_cases(folders: list[Path], only: list[str] | None) -> list[tuple[Path, float | None]]:
    """The folders' cases whose names match one of the patterns. Exits if there is none."""
    todo = [case for folder in folders for case in cases(folder)]
    todo = [case for case in todo if any(case[0].match(pattern) for pattern in only or ["*"])]
    if not todo:
        sys.exit("no instance files to run")
    return todo


def judge(instance: Instance, answer: dict, optimum: float | None) -> None:
    if instance.unmet(answer["edges"]):
        raise Failed("the solution misses a demand")
    cost = instance.cost(answer["edges"])
    if not math.isclose(cost, answer["cost"]):
        raise Failed(f"the solution says {answer['cost']} but costs {cost}")
    if answer["status"] == "optimal" and optimum is not None and not math.isclose(cost, optimum):
        raise Failed(f"cost {cost}, optimum {optimum}")


def main() -> int:
    flags = parser(__doc__)
    flags.add_argument("folders", nargs="*", type=Path, default=[HERE / "backbone"])
    flags.add_argument("--method", choices=("exact", "rounding"), default="exact")
    flags.add_argument("--only", action="append", metavar="GLOB", help="file names to take; may be repeated")
    flags.add_argument("--alone", action="store_true", help="leave HiGHS out")
    flags.add_argument("--at-least", type=float, default=0, help="fail if the whole process's mean ratio is below this")
    options = flags.parse_args()
    program = Program(options)
    todo = chosen_cases(options.folders, options.only)
    if not options.alone:
        try:
            import highs
        except ImportError:
            sys.exit("HiGHS is missing: run `pip install highspy`, or pass --alone")

    times, ratios, failed = [], {"library call": [], "whole process": []}, 0
    clock = time.process_time if options.cpu else time.perf_counter
    for file, optimum in todo:
        instance = program.instance(file)
        try:
            judge(instance, program.answer(file, options.method), optimum)
            ours, remark = [program.call_seconds(file, options.method), program.seconds(file, options.method)], ""
        except Failed as failure:
            ours, remark, failed = [options.seconds] * 2, f"  {failure}", failed + 1
        times.append(ours[1])
        line = f"{file.name:32} call {ours[0]:8.4f} s  process {ours[1]:8.4f} s"
        if not options.alone:
            theirs = best_of(lambda: highs.solve(instance, options.seconds, clock).seconds)
            for kind, seconds in zip(ratios.values(), ours):
                kind.append(theirs / seconds)
            line += f"  HiGHS {theirs:8.4f} s {theirs / ours[0]:8.1f}x"
        print(line + remark, flush=True)

    mean = statistics.geometric_mean(times)
    print(f"{len(times)} cases, {failed} failed; a process takes {mean:.4f} s (geometric mean), at most {max(times):.4f} s")
    if options.alone:
        return int(failed > 0)
    for kind, each in ratios.items():
        ratio, slower = statistics.geometric_mean(each), sum(r < 1 for r in each)
        print(f"{kind}: {ratio:.1f}x HiGHS (geometric mean), least {min(each):.1f}x; slower on {slower}")
    return int(failed > 0 or statistics.geometric_mean(ratios["whole process"]) < options.at_least)


if __name__ == "__main__":
    sys.exit(main())
