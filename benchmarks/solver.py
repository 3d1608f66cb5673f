"""The solver against HiGHS, and how its work and memory grow."""

from __future__ import annotations

import itertools
import math
import random
import subprocess
import sys
import time
import tracemalloc
import warnings
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from pathlib import Path
from unittest import mock

import psutil

import lconvex
from benchmarks.highs import LinearProgram
from lconvex.examples.larger import noisy_patches, smoothing
from lconvex.functions.function import KINDS
from lconvex.lesson.boards.larger.work import oracle_calls
from lconvex.numbers.arithmetic import dot
from lconvex.numbers.writing import rounded
from lconvex.submodular import flow


def _timed(solve: Callable[[], lconvex.Solution], times: int) -> tuple[float, lconvex.Solution]:
    seconds = []
    for _ in range(times):
        start = time.perf_counter()
        solution = solve()
        seconds.append(time.perf_counter() - start)
    return sorted(seconds)[times // 2], solution


def _picture(side: int) -> lconvex.Problem:
    rng = random.Random(0)
    weights = [rng.randint(1, 9) for _ in range(side * side)]
    return smoothing(noisy_patches(side), 31, weights, Fraction(7, 10))


def _picture_under(count: int) -> lconvex.Problem:
    rng, picture = random.Random(0), noisy_patches(32)
    shades = [a for row in picture for a in row]
    rows = [[rng.randint(1, 9) for _ in shades] for _ in range(count)]
    return _picture(32).under([(w, "<=", dot(w, shades) * 7 // 10) for w in rows])


def _against_highs(problem: lconvex.Problem, times: int) -> list[str]:
    lconvex.check(problem.function)  # Reading and checking are left out, on both sides.
    peer, name, value = LinearProgram(problem).fastest()
    cells = [f"{peer:.3g} s, {name}"]
    has_several = len(problem.constraints) > 1
    for method in ["binary"] if has_several else ["binary", "secant"]:
        seconds, s = _timed(partial(problem.solve, method), times)
        if not math.isclose(s.value or 0, value, rel_tol=1e-7):
            raise SystemExit(f"The values differ: {s.value} and {value}.")
        cells.append(f"{seconds:.3g} s, **{peer / seconds:.3g}×**")
    return [*cells, str(s.rounds), rounded(s.value or 0, 11)] if has_several else cells


def picture() -> Iterator[list[str]]:
    yield ["picture", "HiGHS", "binary", "secant"]
    for side in (32, 64):
        yield [f"{side}×{side}", *_against_highs(_picture(side), 5)]


def budgets(folder: Path | None) -> Iterator[list[str]]:
    yield ["instance", "variables", "constraints", "HiGHS", "cutting planes", "probes", "value"]
    problems = [("32×32 picture", _picture_under(count)) for count in (2, 5, 12)]
    problems += [(_name(path), p) for path, p in _files(folder) if len(p.constraints) > 1]
    for name, problem in problems:
        sizes = [f"{problem.function.dimension:,}", str(len(problem.constraints))]
        yield [name, *sizes, *_against_highs(problem, 3)]


def without_or_tools() -> Iterator[list[str]]:
    yield ["picture", "with OR-Tools", "in Python", "times as long"]
    for side in (32, 64):
        problem = _picture(side)
        fast, expected = _timed(problem.solve, 3)
        with mock.patch.object(flow, "or_tools", lambda: None):
            slow, found = _timed(problem.solve, 3)
        if found.steps != expected.steps:
            raise SystemExit("The steps differ.")
        yield [f"{side}×{side}", f"{fast:.3g} s", f"{slow:.3g} s", f"{slow / fast:.0f}"]


def memory() -> Iterator[list[str]]:
    yield ["picture", "variables", "peak of Python and NumPy", "per variable"]
    _picture(8).solve()  # Imports do not count.
    for side in (32, 101):
        tracemalloc.start()
        _picture(side).solve()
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


def instances(folder: Path) -> Iterator[list[str]]:
    yield ["instance", "variables", "HiGHS", "binary", "secant", "whole command"]
    for path, problem in _files(folder):
        if len(problem.constraints) < 2:
            cells = _against_highs(problem, 3)
            yield [_name(path), f"{problem.function.dimension:,}", *cells, _command(path)]


def _files(folder: Path | None) -> Iterator[tuple[Path, lconvex.Problem]]:
    for path in sorted(folder.glob("*.json*")) if folder else ():
        yield path, lconvex.load(path)


def _name(path: Path) -> str:
    return path.name.partition(".")[0]


def _command(path: Path) -> str:
    start, peak = time.perf_counter(), 0
    process = psutil.Popen(
        [sys.executable, "-m", "lconvex", "solve", path], stdout=subprocess.DEVNULL
    )
    while process.poll() is None:
        peak = max(peak, process.memory_info().rss)
        time.sleep(0.01)
    return f"{time.perf_counter() - start:.1f} s, {peak / 1e6:.0f} MB"
