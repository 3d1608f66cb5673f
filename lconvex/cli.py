"""The command line."""

from __future__ import annotations

import argparse
import io
import json
import os
import sys
import time
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import lconvex
from lconvex import limits
from lconvex.boards.views.catalogue import find_view
from lconvex.console import SPELL_OUT
from lconvex.convex.minimize.interface import Work
from lconvex.convex.recognition.classification import refusal, refusal_of_both, ways_on
from lconvex.errors import (
    InputError,
    LConvexError,
    NotConvexError,
    TwoReadingsError,
    without_controls,
)
from lconvex.io.answers import read_answer
from lconvex.io.files import open_path, read_path
from lconvex.io.problems.problem import Problem
from lconvex.io.problems.reading import problem_in_question
from lconvex.io.problems.saving import is_problem_file
from lconvex.io.tables import LAYOUTS
from lconvex.io.typed import split_numbers
from lconvex.numbers.writing import rounded
from lconvex.render.exports import require_output
from lconvex.render.own_data import DIALS, WITH_DATA
from lconvex.search.algorithm import METHODS
from lconvex.submodular.minimize import ALGORITHMS

_PROBLEM_FLAGS = ("weights", "budget", "constraint", "goal", "mend")
_EXPORT_FLAGS = ("view", "step", "panel", "eye", "worksheet", "variants", "seed", "force")
_OTHER_FILES = {
    "app": ", or a lesson (.md)",
    "export": "; the votes for larger/seats, and the picture for larger/picture",
}
_QUIET_SECONDS = 0.5  # before progress first shows, and between its updates


class _UnprovedError(LConvexError):
    pass


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=SPELL_OUT)
    words = _attach_values(sys.argv[1:] if argv is None else argv)
    arguments = _parser().parse_args(words)
    if sum(word.startswith("--weights=") for word in words) > 1:
        _tell("warning: only the last --weights counts. For several, give a --constraint for each.")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("once", lconvex.TrustWarning)
            warnings.showwarning = lambda message, *_, **__: _tell(f"warning: {message}")
            arguments.run(arguments)
            sys.stdout.flush()
    except LConvexError as error:
        _tell(str(error))
        return 1 if isinstance(error, NotConvexError | _UnprovedError) else 2
    except KeyboardInterrupt:
        _tell("stopped.")
        return 130
    except BrokenPipeError:  # The reader, such as `head`, has had enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _tell(message: str) -> None:
    print(f"lconvex: {message}", file=sys.stderr)


def _attach_values(argv: Sequence[str]) -> list[str]:
    """argparse would take the value in ``--weights -2,3`` for a flag."""
    joined: list[str] = []
    for word in argv:
        if (
            joined
            and joined[-1] in ("--weights", "--budget", "--constraint", "--eye")
            and not word.startswith("--")
        ):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="lconvex",
        description="Minimize an L♮- or M♮-convex function under linear constraints, exactly.",
        epilog="Exit status: 0 answered, 1 not of the class asked for or not proved, "
        "2 the input cannot be used.",
    )
    parser.add_argument("--version", action="version", version=f"lconvex {lconvex.__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, run: Any, summary: str) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        sub.set_defaults(run=run, weights=None, budget=None, constraint=None, mend=False)
        optional = "?" if name in _OTHER_FILES else None
        kinds = "a problem file, or a table of values" + _OTHER_FILES.get(name, "")
        sub.add_argument("file", metavar="FILE", nargs=optional, help=kinds)
        sub.add_argument("--layout", choices=LAYOUTS, help="how a table of values is laid out")
        sub.add_argument("--goal", choices=["min", "max"], help="overrides the file")
        if name in ("solve", "verify", "export", "app"):
            sub.add_argument(
                "--constraint",
                action="append",
                metavar="TEXT",
                help='such as "2x1 + 3x2 >= 18"; repeat it for several; overrides the file',
            )
            sub.add_argument(
                "--mend",
                action="store_true",
                help="if the function is refused, try coarser steps, the nearest function or a "
                "turned variable",
            )
            sub.add_argument("--weights", metavar="W", help="such as 2,3; overrides the file")
            sub.add_argument("--budget", metavar="B", help="such as 13 or 7/2; overrides the file")
        if name in ("solve", "check"):
            sub.add_argument("--json", action="store_true", help="print JSON, with exact numbers")
        return sub

    app = command("app", _app, "Start the app.")
    app.add_argument("--port", type=int, metavar="N", help="default: the first free one from 8501")
    app.add_argument(
        "--host", default="localhost", metavar="H", help="0.0.0.0 serves a whole class"
    )
    app.add_argument("--no-browser", action="store_true", help="do not open a browser")
    solve = command("solve", _solve, "Print the answer and a table of the rounds.")
    solve.add_argument(
        "--method",
        choices=METHODS,
        default="binary",
        help="for one constraint; several take cutting planes",
    )
    solve.add_argument("--sfm", choices=ALGORITHMS, default="auto", help="the submodular minimizer")
    command("check", _check, "Say whether the function is L♮-convex, and whether it is M♮-convex.")
    verify = command("verify", _verify, "Check an answer, without solving the problem again.")
    verify.add_argument(
        "answer", metavar="ANSWER.json", help="what “solve --json” printed; - reads standard input"
    )
    export = command(
        "export", _export, "Write a player, a handout, a figure or the table of rounds."
    )
    export.add_argument(
        "-o",
        "--output",
        required=True,
        metavar="OUT",
        help="ends in .html .pdf .png .svg .tex .csv or .xlsx",
    )
    export.add_argument(
        "--view",
        default="step-through",
        metavar="NAME",
        help="as in the address, such as multiplier/alpha or larger/seats",
    )
    export.add_argument(
        "--step", type=int, metavar="K", help="default: the last, or where a slider starts"
    )
    export.add_argument(
        "--panel",
        metavar="NAME",
        help="just this one, such as main; result is the smoothed picture itself",
    )
    export.add_argument(
        "--eye", metavar="A,B", help="the camera of 3D panels, in degrees around and above"
    )
    export.add_argument(
        "--worksheet", action="store_true", help="a PDF with blanks, then its answer key"
    )
    export.add_argument(
        "--variants",
        type=int,
        default=1,
        metavar="N",
        help="of a worksheet; the first is the problem itself",
    )
    export.add_argument("--seed", type=int, default=1, metavar="S", help="for the other variants")
    for view, dial in DIALS:
        about = f"for {view}: {dial.low} to {dial.high:,}; default: {dial.start}"
        export.add_argument(f"--{dial.name}", type=int, metavar="N", help=about)
    summary = "Write a static site of lessons and problems, which needs no Python."
    site = commands.add_parser("site", help=summary, description=summary, allow_abbrev=False)
    site.set_defaults(run=_site)
    site.add_argument(
        "files",
        nargs="*",
        metavar="FILE",
        help="lessons (.md) and problems; default: the course and the gallery",
    )
    site.add_argument("-o", "--output", required=True, metavar="FOLDER", type=Path)
    site.add_argument("--layout", choices=LAYOUTS, help="how tables of values are laid out")
    site.add_argument("--app-url", default="", metavar="URL", help="where students get the app")
    for sub in (export, site):
        sub.add_argument(
            "--force",
            action="store_true",
            help="replace a file that lconvex did not write, or that was changed; never the input",
        )
    return parser


def _open(arguments: argparse.Namespace) -> Problem:
    try:
        problem, reading, _ = open_path(arguments.file, arguments.layout)
    except TwoReadingsError as question:
        if arguments.run is not _app:  # Only there can it be answered.
            raise
        problem, reading = problem_in_question(question), str(question)
    say = _tell if getattr(arguments, "json", False) else print
    if reading and say is print:
        print(reading)
    problem = replace(problem, function=problem.function.aimed(arguments.goal))
    try:
        problem = _with_flags(problem, arguments)
    except InputError as error:  # The flags may suit the table in another layout.
        misses = ways_on(problem.function) if problem.function.other_layouts else []
        hints = [f"{miss.finding} {miss.advice}" for miss in misses if not miss.is_same_problem]
        raise type(error)("\n".join([str(error), *hints])) from None
    for miss in ways_on(problem.function) if arguments.mend else ():
        if miss.is_same_problem:
            say(miss.finding)
            return problem.mended(miss)
    return problem


def _with_flags(problem: Problem, arguments: argparse.Namespace) -> Problem:
    # A Problem reads its numbers from text too.
    numbers: dict[str, Any] = {}
    if arguments.weights is not None:
        numbers["weights"] = split_numbers(arguments.weights)
    if arguments.budget is not None:
        numbers["budget"] = arguments.budget
    if not arguments.constraint:
        if numbers and len(problem.constraints) > 1:
            if len(numbers) == 1:
                raise InputError(
                    f"--{next(iter(numbers))}: the file has {len(problem.constraints)} "
                    "constraints. Give both --weights and --budget, or a --constraint for each."
                )
            problem = problem.under(())
        return replace(problem, **numbers)
    if numbers:
        raise InputError("--constraint: it cannot stand beside --weights or --budget.")
    return problem.under(arguments.constraint)


def _print_title(problem: Problem) -> None:
    if problem.title:  # A control character would give orders to the terminal.
        print(without_controls(problem.title))


@contextmanager
def _progress() -> Iterator[Any]:
    if not sys.stderr.isatty():
        yield None
        return
    start = shown = time.monotonic()

    def show(work: Work) -> None:
        nonlocal shown
        if time.monotonic() > shown + _QUIET_SECONDS:
            shown = time.monotonic()
            line = (
                f"round {work.rounds}, {work.sfm_calls:,} SFM calls, {work.oracle_calls:,} oracle "
                "calls"
            )
            if work.gap is not None:
                line += f", gap {rounded(work.gap, 3)}"
            print(
                f"\r{line}, {shown - start:.0f} s (Ctrl-C stops)\x1b[K",
                end="",
                file=sys.stderr,
                flush=True,
            )

    try:
        yield show
    finally:
        if shown > start:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)


def _solve(arguments: argparse.Namespace) -> None:
    problem = _open(arguments)
    with _progress() as progress:
        solution = problem.solve(arguments.method, sfm=arguments.sfm, progress=progress)
    if arguments.json:
        print(json.dumps(solution.to_json()))
    else:
        _print_title(problem)
        print(solution)


def _check(arguments: argparse.Namespace) -> None:
    problem = _open(arguments)
    result, named = lconvex.check(problem.function), problem.function.convexity
    if arguments.json:
        print(json.dumps(result.to_json()))
    else:
        _print_title(problem)
        print(result)
    error: LConvexError | None = None
    if named != "auto" and result[named].holds is False:
        error = refusal(problem.function, named, result[named])
    elif result.L.holds is False and result.M.holds is False:
        error = refusal_of_both(problem.function)
    if error:  # The witness has just been printed.
        advice = error.ways_on if isinstance(error, NotConvexError) else ()
        raise NotConvexError(str(error).splitlines()[0], ways_on=advice)


def _verify(arguments: argparse.Namespace) -> None:
    problem, answer = _open(arguments), arguments.answer
    if answer == "-":
        answer = read_answer(sys.stdin.buffer.read(limits.ANSWER_BYTES + 1))
    result = lconvex.verify(answer, problem)
    if not result:
        raise _UnprovedError(result.reason)
    _print_title(problem)
    print(result)


def _export(arguments: argparse.Namespace) -> None:
    if arguments.variants != 1 and not arguments.worksheet:
        raise InputError("--variants: it goes with --worksheet.")
    view, file = find_view(arguments.view), arguments.file
    if file is None and view.needs != "nothing":
        raise InputError(f"FILE: none given. The view {view.name} needs a problem.")
    require_output(arguments.output, [file] if file else [], force=arguments.force)
    options = {name: getattr(arguments, name) for name in _EXPORT_FLAGS}
    dials = {dial.name: getattr(arguments, dial.name) for _, dial in DIALS}
    options["settings"] = {name: number for name, number in dials.items() if number is not None}
    if file and view.name in WITH_DATA and not is_problem_file(read_path(file)):
        options["data"], file = file, None
    if file is None and (flags := [name for name in _PROBLEM_FLAGS if getattr(arguments, name)]):
        raise InputError(f"--{flags[0]}: it goes with a problem, and {view.name} has its own.")
    lconvex.export(None if file is None else _open(arguments), arguments.output, **options)
    print(f"Wrote {arguments.output}")


def _site(arguments: argparse.Namespace) -> None:
    from lconvex.publish.folder import write_site
    from lconvex.publish.site import build_site
    from lconvex.publish.sources import sources

    if arguments.app_url and not arguments.app_url.startswith(("https://", "http://")):
        raise InputError("--app-url: expected an address that starts with https://.")
    lessons, problems = sources(arguments.files, arguments.layout, _tell)

    def progress(status: str) -> None:
        if sys.stderr.isatty():
            _tell(f"making the boards of {status}")

    build = partial(
        build_site, lessons=lessons, problems=problems, app_url=arguments.app_url, progress=progress
    )
    sizes = write_site(arguments.output, build, arguments.files, force=arguments.force).sizes
    print(
        f"Wrote {arguments.output / 'index.html'}, and {len(sizes):,} files of "
        f"{sum(sizes.values()) / 1e6:.0f} MB in all that it loads as they are needed."
    )


def _app(arguments: argparse.Namespace) -> None:
    from lconvex.lessons.files import is_lesson, open_lesson
    from lconvex.ui.server import serve

    flags = [name for name in _PROBLEM_FLAGS if getattr(arguments, name)]
    if flags and not arguments.file:
        raise InputError(f"--{flags[0]}: it needs a FILE.")
    opening: Problem | Path | None = None
    if arguments.file and is_lesson(arguments.file):
        if flags:
            raise InputError(f"--{flags[0]}: it goes with a problem, and this is a lesson.")
        opening = Path(arguments.file).resolve()
        for note in open_lesson(Path(arguments.file)).notes:
            _tell(note)
    elif arguments.file:
        opening = _open(arguments)
    serve(opening, arguments.host, arguments.port, open_browser=not arguments.no_browser)
