"""A quiz as a script of questions, and a student's attempt at it."""

from __future__ import annotations

import re
from collections.abc import Callable, Generator
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from lconvex.errors import InputError, quoted
from lconvex.functions.expression import UndefinedError
from lconvex.functions.parser import parse_formula
from lconvex.functions.tokens import Source
from lconvex.lesson.scene import Board
from lconvex.numbers.arithmetic import Number, absolute
from lconvex.numbers.reading import VULGAR_FRACTIONS, exact
from lconvex.numbers.writing import brief, count, pretty_point

_LONGEST_ANSWER = 300
_MIXED = re.compile(rf"([-−]?)\s*(\d+)(?:\s+(\d+/\d+)|\s*([{''.join(VULGAR_FRACTIONS)}]))")


@dataclass(frozen=True)
class Question:
    prompt: str
    form: Literal["number", "point", "points", "choice"]
    fault: Callable[[Any], str | None]  # why an answer is wrong, or None if it is right
    hint: str
    solution: Any
    why: str
    choices: tuple[str, ...] = ()

    def shown(self, answer: Any) -> str:
        if self.form == "points":
            return ", ".join(map(pretty_point, answer))
        if self.form == "point":
            return pretty_point(answer)
        return brief(answer, 40) if self.form == "number" else str(answer)


# A script yields questions, is sent each accepted answer, and returns its closing words.
Script: TypeAlias = Generator[Question, Any, str]


class Quiz:
    """What the picture shows comes from `board`, which knows only the answers so far."""

    statement: str
    dimension: int

    def script(self) -> Script:
        raise NotImplementedError

    def board(self, picked: list[tuple[Number, ...]]) -> Board:
        raise NotImplementedError


def read_number(typed: str) -> Number:
    """A number in any form: −19/2, −9.5, −9,5, −9½, α = (−37/2 − 1/2)/2."""
    written = typed.rpartition("=")[2].strip()
    if mixed := _MIXED.fullmatch(written):
        written = f"{mixed[1]}({mixed[2]} + {mixed[3] or mixed[4]})"
    source = Source(re.sub(r"(?<=\d),(?=\d)", ".", written), "your answer")
    try:
        return exact(parse_formula(source, 0).value(()))
    except UndefinedError as error:
        raise source.undefined(error) from None
    except InputError:
        raise InputError(
            f"{quoted(typed)} is not a number. Write one such as -19/2 or -9.5."
        ) from None


def read_points(typed: str, n: int) -> list[tuple[Number, ...]]:
    """(1, 2), or several such; the brackets are optional."""
    written = re.sub(r"\s*/\s*", "/", re.sub(r"[a-zA-Z]\*?\s*=|\band\b", " ", typed))
    for separators in (r"[;()\[\]]", r"[,;()\[\]]", r"[\s,;()\[\]]"):
        try:
            if separators == r"[;()\[\]]" and ";" not in written:
                continue  # Only beside semicolons is a comma a decimal mark.
            numbers = [
                read_number(part) for part in re.split(separators, written) if part.strip(" ,")
            ]
        except InputError:
            continue
        if numbers and len(numbers) % n == 0:
            return [tuple(numbers[k : k + n]) for k in range(0, len(numbers), n)]
    raise InputError(
        f"Give a point as {count(n, 'number')}, such as {pretty_point(range(1, n + 1))}."
    )


def almost(answer: Number, right: Number) -> str | None:
    """A word for a rounded decimal."""
    if answer != right and absolute(answer - right) * 100 < 1:
        return "That is close, but the search needs exact numbers. Give a fraction."
    return None


@dataclass
class _Record:
    question: Question
    wrong: list[str] = field(default_factory=list)
    hinted: bool = False
    outcome: str = "not answered"


class Attempt:
    """A wrong answer gets its own reason, the second a hint as well, and the third the solution."""

    def __init__(self, quiz: Quiz) -> None:
        self.quiz, self._script = quiz, quiz.script()
        self.records = [_Record(next(self._script))]
        self.closing = ""
        self.feedback: tuple[Literal["good", "bad", "neutral"], str] | None = None

    @property
    def question(self) -> Question | None:
        return None if self.closing else self.records[-1].question

    def read(self, typed: str) -> Any:
        form = self.records[-1].question.form
        if len(typed) > _LONGEST_ANSWER:
            raise InputError(f"An answer has at most {_LONGEST_ANSWER} characters.")
        if form in ("choice", "number"):
            return typed if form == "choice" else read_number(typed)
        points = read_points(typed, self.quiz.dimension)
        if form == "point" and len(points) > 1:
            raise InputError("Give just one point.")
        return points[0] if form == "point" else points

    def submit(self, typed: str) -> None:
        if not (question := self.question):
            return
        try:
            answer = self.read(typed)
        except InputError as error:  # It is not counted as a mistake.
            self.feedback = ("neutral", str(error))
            return
        record, fault = self.records[-1], question.fault(answer)
        if fault is None:
            self.feedback = ("good", f"Right: {question.shown(answer)}.")
            self._advance(answer, f"right: {question.shown(answer)}")
            return
        record.wrong.append(question.shown(answer))
        if len(record.wrong) == 1:
            self.feedback = ("bad", fault)
        elif len(record.wrong) == 2:
            record.hinted, self.feedback = (
                True,
                ("bad", f"{fault}\nHint: {question.hint}\nOne more try, and then the solution."),
            )
        else:
            self.reveal(fault + "\n")

    def hint(self) -> None:
        if question := self.question:
            self.records[-1].hinted, self.feedback = True, ("neutral", f"Hint: {question.hint}")

    def reveal(self, preface: str = "") -> None:
        if question := self.question:
            shown = question.shown(question.solution)
            self.feedback = ("neutral", f"{preface}Solution: {shown}. {question.why}")
            self._advance(question.solution, f"solution shown: {shown}")

    def _advance(self, answer: Any, outcome: str) -> None:
        self.records[-1].outcome = outcome
        try:
            self.records.append(_Record(self._script.send(answer)))
        except StopIteration as end:
            self.closing = end.value

    def score(self) -> str:
        clean = sum(
            r.outcome.startswith("right") and not r.wrong and not r.hinted for r in self.records
        )
        return (
            f"{clean} of {count(len(self.records), 'question')} right at the first try, with no "
            "hint."
        )

    def summary(self, heading: str) -> str:
        lines = [heading, self.quiz.statement, ""]
        for number, record in enumerate(self.records, 1):
            lines.append(f"{number}. {record.question.prompt}")
            lines += [f"   wrong: {answer}" for answer in record.wrong] + [
                "   hint given"
            ] * record.hinted
            lines.append(f"   {record.outcome}")
        return "\n".join([*lines, "", self.closing or "Not finished.", self.score(), ""])
