"""python3 run.py bench [SECTION ...] [--data FOLDER]"""

from __future__ import annotations

import argparse
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks import classroom, player, solver


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="run.py bench", description="Prints a Markdown table for each section."
    )
    sections: dict[str, Callable[[], Iterator[list[str]]]] = {
        "picture": solver.picture,
        "reading": solver.reading,
        "kinds": solver.kinds,
        "data": lambda: solver.instances(arguments.data),
        "budgets": lambda: solver.budgets(arguments.data),
        "without-or-tools": solver.without_or_tools,
        "memory": solver.memory,
        "oracle": solver.oracle,
        "edit": player.edit,
        "step": lambda: player.step(arguments.gilp_python),
        "visits": classroom.visits,
        "heavy": classroom.heavy_neighbours,
        "server-memory": classroom.server_memory,
    }
    parser.add_argument(
        "sections", nargs="*", metavar="SECTION", help=f"of {', '.join(sections)}; default: all"
    )
    parser.add_argument(
        "--data", type=Path, help="a folder of problem files, for “data” and “budgets”"
    )
    parser.add_argument(
        "--gilp-python", help="a Python that has GILP; default: install it in a temporary one"
    )
    arguments = parser.parse_args()
    if unknown := set(arguments.sections) - set(sections):
        parser.error(f"no such section: {', '.join(unknown)}")
    for name in arguments.sections or sections:
        print(f"\n## {name}\n")
        for number, row in enumerate(sections[name]()):
            print(f"| {' | '.join(row)} |", flush=True)
            if number == 0:
                print("|---" * len(row) + "|")


if __name__ == "__main__":
    main()
