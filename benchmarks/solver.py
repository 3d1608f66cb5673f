"""The solver against HiGHS, and how its work and memory grow."""

from __future__ import annotations

import itertools
import math
import operator
import random
import tempfile
import time
import tracemalloc
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar
from unittest import mock

import lconvex
from benchmarks import problems
from benchmarks.highs import LinearProgram
from lconvex.boards.views.larger.work import oracle_calls
from lconvex.convex.minimize.builders import model_of
from lconvex.functions.function import KINDS
from lconvex.io.problems.reading import from_data
from lconvex.submodular import flow

T = TypeVar("T")


def _timed(work: Callable[[], T], times: int) -> tuple[float, T]:
    """The median of the seconds, and the last result."""
    seconds = []
    for _ in range(times):
        start = time.perf_counter()
        result = work()
        seconds.append(time.perf_counter() - start)
    return sorted(seconds)[times // 2], result


@contextmanager
def _saved(problem: lconvex.Problem) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        problem.save(path := Path(folder, "problem.json"))
        yield path


class _Race:
    """Times lconvex against HiGHS's solve alone, on one problem."""

    def __init__(self, problem: lconvex.Problem, times: int, peer_times: int = 1) -> None:
        self.problem, self.times, program = problem, times, LinearProgram(problem)
        runs = sorted(program.fastest() for _ in range(peer_times))
        self.seconds, method, self.value = runs[peer_times // 2]
        self.peer = f"{self.seconds:.3g} s, {method}"
        problem.solve("secant")  # It is read and proved, and OR-Tools is imported.

    def run(self, solve: Callable[[], lconvex.Solution]) -> str:
        seconds, s = _timed(solve, self.times)
        if not math.isclose(s.value or 0, self.value, rel_tol=1e-7):
            raise SystemExit(f"The values differ: {s.value} and {self.value}.")
        return f"{seconds:.3g} s, **{self.seconds / seconds:.3g}×**"

    def alone(self, method: str) -> str:
        return self.run(partial(self.problem.solve, method))

    def whole(self, read: Callable[[], lconvex.Problem]) -> str:
        return self.run(lambda: read().solve("secant"))

    def from_file(self) -> str:
        with _saved(self.problem) as path:
            return self.whole(partial(lconvex.load, path))


def _verifying(problem: lconvex.Problem, times: int = 3) -> str:
    """The time to make the evidence and check it, over that of the secant search."""
    solving, s = _timed(partial(problem.solve, "secant"), times)
    checking, holds = _timed(lambda: replace(s).verify(), times)
    if not holds:
        raise SystemExit(str(lconvex.verify(s)))
    return f"{checking / solving:.2g}"


def picture() -> Iterator[list[str]]:
    yield [
        "picture",
        "HiGHS",
        "from the file",
        "from arrays",
        "secant alone",
        "binary alone",
        "verify",
    ]
    for side in (32, 64):
        race, build = (
            _Race(problems.picture(side), 15, 3 if side < 64 else 1),
            problems.picture_by_arrays(side),
        )
        whole = [race.from_file(), race.whole(build)]
        alone = [race.alone("secant"), race.alone("binary")]
        yield [f"{side}×{side}", race.peer, *whole, *alone, _verifying(race.problem, 15)]


def reading() -> Iterator[list[str]]:
    yield ["200×200 picture", "read and prove", "secant", "ratio"]
    with _saved(problems.picture(200)) as path:
        ways: dict[str, Callable[[], lconvex.Problem]] = {
            "from the file": partial(lconvex.load, path),
            "from arrays": problems.picture_by_arrays(200),
        }
        for name, read in ways.items():
            before, problem = _timed(partial(_proved, read), 3)
            solving, _ = _timed(partial(problem.solve, "secant"), 3)
            yield [name, f"{before:.2g} s", f"{solving:.2g} s", f"{before / solving:.2g}"]


def _proved(read: Callable[[], lconvex.Problem]) -> lconvex.Problem:
    problem = read()
    model_of(problem.function)
    return problem


def kinds() -> Iterator[list[str]]:
    yield ["10,000 variables", "binary", "secant", "the whole way", "growth", "verify"]
    chain: list[float] = []
    for kind, name in problems.KINDS.items():
        (small, _), (own, problem), (large, _) = (_times_of(kind, 10**k) for k in (3, 4, 5))
        chain = chain or own
        cells = [f"{t:.2g} s, **{t / peer:.2g}**" for t, peer in zip(own, chain, strict=True)]
        growth = [max(map(operator.truediv, *pair)) for pair in ((own, small), (large, own))]
        yield [name, *cells, ", ".join(f"{g:.2g}" for g in growth), _verifying(problem)]


def _times_of(kind: str, n: int) -> tuple[list[float], lconvex.Problem]:
    """By binary search, by secant, and by secant with reading and proving."""
    data, times = problems.of_kind(kind, n), 3 if n < 10**5 else 1
    problem = _proved(partial(from_data, data))
    ways: list[Callable[[], lconvex.Solution]] = [
        problem.solve,
        partial(problem.solve, "secant"),
        lambda: from_data(data).solve("secant"),
    ]
    return [_timed(way, times)[0] for way in ways], problem


def instances(folder: Path | None) -> Iterator[list[str]]:
    """The files in the folder, or else seeded problems of the same kinds."""
    yield [
        "instance",
        "variables",
        "HiGHS",
        "from the file",
        "secant alone",
        "binary alone",
        "verify",
    ]
    for name, problem in _files(folder) if folder else _seeded():
        if len(problem.constraints) < 2:
            race = _Race(problem, 3)
            cells = [race.from_file(), race.alone("secant"), race.alone("binary")]
            yield [name, f"{problem.function.dimension:,}", race.peer, *cells, _verifying(problem)]


def budgets(folder: Path | None) -> Iterator[list[str]]:
    yield ["instance", "variables", "constraints", "HiGHS", "cutting planes", "probes", "verify"]
    own = [("32×32 picture", problems.picture_under(count)) for count in (2, 5, 12)]
    own += [("knapsack", problems.knapsack(500, count)) for count in (5, 10)]
    for name, problem in [*own, *_files(folder)]:
        if len(problem.constraints) > 1:
            race, probes = _Race(problem, 3), str(problem.solve().rounds)
            sizes = [f"{problem.function.dimension:,}", str(len(problem.constraints))]
            yield [name, *sizes, race.peer, race.alone("binary"), probes, _verifying(problem)]


def _seeded() -> Iterator[tuple[str, lconvex.Problem]]:
    yield "densest subgraph", problems.densest_subgraph()
    yield "open pit", problems.open_pit()
    yield "knapsack", problems.knapsack()
    yield "quadratic knapsack", problems.knapsack(300, pairs=0.25)


def _files(folder: Path | None) -> Iterator[tuple[str, lconvex.Problem]]:
    for path in sorted(folder.glob("*.json*")) if folder else ():
        yield path.name.partition(".")[0], lconvex.load(path)


def without_or_tools() -> Iterator[list[str]]:
    yield ["picture", "with OR-Tools", "in Python", "times as long"]
    for side in (32, 64):
        problem = problems.picture(side)
        fast, expected = _timed(problem.solve, 3)
        with (
            mock.patch.object(flow, "or_tools", lambda: None),
            warnings.catch_warnings(action="ignore", category=RuntimeWarning),
        ):
            slow, found = _timed(problem.solve, 3)
        if found.steps != expected.steps:
            raise SystemExit("The steps differ.")
        yield [f"{side}×{side}", f"{fast:.3g} s", f"{slow:.3g} s", f"{slow / fast:.0f}"]


def memory() -> Iterator[list[str]]:
    yield ["picture", "variables", "peak of Python and NumPy", "per variable"]
    problems.picture(8).solve()  # Imports do not count.
    for side in (32, 101):
        tracemalloc.start()
        problems.picture(side).solve()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        yield [
            f"{side}×{side}",
            f"{side**2:,}",
            f"{peak / 1e6:.1f} MB",
            f"{peak / side**2 / 1e3:.1f} kB",
        ]


def oracle() -> Iterator[list[str]]:
    yield ["oracle", "width 10³", "width 10⁶", "ratio"]
    for kind in KINDS:
        narrow, wide = (oracle_calls(kind, 8, 10**exponent) for exponent in (3, 6))
        yield [
            f"{kind}♮, 8 variables",
            f"{narrow:,} calls",
            f"{wide:,} calls",
            f"{wide / narrow:.1f}",
        ]
    runs = [_timed(partial(_chain, 24, 10**exponent), 1) for exponent in (3, 6)]
    cells = [f"{s.oracle_calls:,} calls, {seconds:.1f} s" for seconds, s in runs]
    yield ["L♮, 24 variables", *cells, f"{runs[1][1].oracle_calls / runs[0][1].oracle_calls:.1f}"]


def _chain(n: int, width: int) -> lconvex.Solution:
    rng = random.Random(1)
    targets = [rng.randint(0, width) for _ in range(n)]
    weights = [rng.randint(1, 9) for _ in range(n)]

    def fn(x: tuple[int, ...]) -> int:
        own = sum((c - t) ** 2 for c, t in zip(x, targets, strict=True))
        return (
            own
            + sum(2 * (a - b) ** 2 for a, b in itertools.pairwise(x))
            + width * (max(x) - min(x))
        )

    budget = sum(w * t for w, t in zip(weights, targets, strict=True)) * 7 // 10
    with warnings.catch_warnings(action="ignore", category=lconvex.TrustWarning):
        return lconvex.solve(
            lconvex.from_callable(fn, [(0, width)] * n, convexity="L"), weights, budget
        )
