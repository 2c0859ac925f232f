#!/usr/bin/env python3
"""Run `bagwise decompose` on folders of PACE .gr files of known treewidth.

    bench/widths.py FOLDER                         its expected.csv has the columns file and treewidth

Every decomposition is checked against the three rules, and its lower bound against the treewidth.
The run fails unless three in four are optimal and none is more than 1 above.
"""

import csv
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

from program import Failed, Program, parser


def rows(text: str) -> list[list[str]]:
    return [line.split() for line in text.splitlines() if line.strip() and not line.startswith("c")]


def checked_width(graph: str, decomposition: str) -> int:
    (header, *edges), (_, *lines) = rows(graph), rows(decomposition)
    bags = {line[1]: set(line[2:]) for line in lines if line[0] == "b"}
    links = [line for line in lines if line[0] != "b"]
    component = {bag: {bag} for bag in bags}
    for a, b in links:
        joined = component[a] | component[b]
        component.update(dict.fromkeys(joined, joined))
    if len(links) != len(bags) - 1 or any(len(own) != len(bags) for own in component.values()):
        raise Failed("the bags do not form a tree")
    # In a tree, some bags are connected exactly if they have one link fewer than they are.
    parts = Counter(vertex for bag in bags.values() for vertex in bag)
    parts.subtract(vertex for a, b in links for vertex in bags[a] & bags[b])
    if any(parts[str(vertex + 1)] != 1 for vertex in range(int(header[2]))):
        raise Failed("the bags of a vertex are not connected")
    if not all(any(u in bag and v in bag for bag in bags.values()) for u, v in edges):
        raise Failed("an edge is in no bag")
    return max(map(len, bags.values())) - 1


def decompose(program: Program, file: Path, treewidth: int) -> tuple[int, int, float]:
    """The width, its lower bound and the time."""
    start = program.clock()
    done = subprocess.run([program.binary, "decompose", file], capture_output=True, text=True, check=True)
    seconds = program.clock() - start
    width = checked_width(file.read_text(encoding="utf-8"), done.stdout)
    bound = int(re.findall(r"\d+", done.stderr.splitlines()[-1])[-1])
    if bound > treewidth or seconds > program.limit:
        raise Failed(f"a lower bound of {bound}, in {seconds:.2f} s")
    return width, bound, seconds


def main() -> int:
    flags = parser(__doc__)
    flags.set_defaults(seconds=2)
    flags.add_argument("folders", nargs="+", type=Path)
    flags.add_argument("--only", action="append", metavar="GLOB", help="file names to take; may be repeated")
    options = flags.parse_args()
    program, excesses, proved, slowest = Program(options), [], 0, 0.0
    for folder in options.folders:
        for row in csv.DictReader((folder / "expected.csv").read_text(encoding="utf-8").splitlines()):
            file, treewidth = folder / row["file"], int(row["treewidth"])
            if not any(file.match(pattern) for pattern in options.only or ["*"]):
                continue
            try:
                width, bound, seconds = decompose(program, file, treewidth)
            except Failed as failure:
                sys.exit(f"{file.name}: {failure}")
            print(f"{file.name:12} {seconds:5.2f} s  treewidth {treewidth:2}, width {width:2}, bound {bound:2}", flush=True)
            excesses.append(width - treewidth)
            proved, slowest = proved + (bound == width), max(slowest, seconds)
    if not excesses:
        sys.exit("no graphs to run")
    print(
        f"of {len(excesses)}, {excesses.count(0)} optimal and {proved} proved so;"
        f" at most {max(excesses)} above; the slowest takes {slowest:.2f} s"
    )
    return int(4 * excesses.count(0) < 3 * len(excesses) or max(excesses) > 1)


if __name__ == "__main__":
    sys.exit(main())
