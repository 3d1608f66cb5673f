"""Practice: the student plays the algorithm, tells the classes apart, and finds cells."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

from lconvex import limits
from lconvex.app.downloads import text_download
from lconvex.app.forms import (
    Button,
    Die,
    FormNode,
    Gesture,
    Group,
    Outcome,
    Paragraph,
    Region,
    Remembered,
    Slot,
    Text,
    row,
)
from lconvex.app.state import State
from lconvex.app.toolbar import view_picker
from lconvex.app.visit import Display, Screen, Visit
from lconvex.boards.practice import replay
from lconvex.boards.practice.answers import read_points
from lconvex.boards.practice.exercises import Exercise
from lconvex.boards.practice.questions import Question
from lconvex.boards.scene import Board
from lconvex.errors import InputError
from lconvex.examples import seeded
from lconvex.numbers.arithmetic import Number, absolute
from lconvex.numbers.writing import pretty_point

_PLACEHOLDERS = {
    "number": "a number, such as -7/2",
    "point": "click a point, or type it",
    "points": "click the points, or type them",
}


def screen(visit: Visit) -> Screen:
    drill, view = view_picker(visit, "Drill")
    classes = {"L": "L♮", "M": "M♮"}
    kind = visit.choice("class", "Class", classes) if drill.chosen != "class" else None
    size = visit.choice("dimension", "Variables", {"2": "2D", "3": "3D"})
    level = visit.choice("level", "Difficulty", {k: k.capitalize() for k in seeded.LEVELS})
    typed = visit.setting("seed", "1")[: limits.SEED_CHARACTERS]
    seed = visit.address["seed"] = typed.strip() or "1"

    def reseed(seed: object) -> State:
        return visit.with_settings({"seed": seed})

    field = Text("Seed", typed, reseed, labelling="beside", width=6, longest=limits.SEED_CHARACTERS)
    yield Region("toolbar", drill, kind, size, level, field, Die("Another", reseed))
    is_m = kind and kind.chosen == "M"
    run = _Practice(
        visit, Exercise(drill.chosen, "M" if is_m else "L", int(size.chosen), level.chosen, seed)
    )
    yield Region("side", *run.nodes())
    yield Display(view, own=run.board())


class _Practice:
    """The browser's memory has it, as the list of what the student did."""

    def __init__(self, visit: Visit, exercise: Exercise) -> None:
        self.visit, self.exercise = visit, exercise
        self.key = " ".join(map(str, ("practice", *exercise)))
        self.attempt = replay.replayed(exercise.quiz(), visit.recall(self.key) or replay.FRESH)
        self.asked = f"question {self.attempt.number} of {self.key}"
        self.typed = visit.setting("answer") if visit.setting("asked") == self.asked else ""

    def nodes(self) -> Iterator[FormNode | None]:
        attempt = self.attempt
        yield Paragraph(attempt.quiz.statement, has_formulas=True)
        yield self._feedback(is_past=True)
        if attempt.question:
            yield Group("question", *self._question(attempt.question))
        else:
            closing = Paragraph(attempt.closing, "loud", has_formulas=True)
            yield Group("question", closing, Paragraph(attempt.score()))
        summary = attempt.summary(str(self.exercise))
        # Its name is that of the run on the screen, so an older tab cannot erase a newer run.
        name = f"start again after {len(attempt.actions)} actions, at {self.asked}"
        yield row(
            text_download("Download summary", "practice.txt", summary),
            Button("Start again", self._start_again, name=name),
        )
        yield Slot("progress")
        yield Gesture("click", self._click, name=f"click at {self.asked}")

    def _feedback(self, *, is_past: bool) -> Paragraph | None:
        """Words on the last question stand above the present one, and words on that in its box."""
        said = self.attempt.feedback
        if said and said.is_past == is_past:
            return Paragraph(said.text, said.tone, has_formulas=True)
        return None

    def _question(self, question: Question) -> Iterator[FormNode | None]:
        attempt, asked = self.attempt, self.asked
        yield Paragraph(f"Question {attempt.number}. {question.prompt}", "loud", has_formulas=True)
        yield Paragraph(question.reminder, "quiet", has_formulas=True)
        if question.form == "choice":
            choices = (
                Button(one, partial(self._submit, one), "primary", name=f"say {one} to {asked}")
                for one in question.choices
            )
            yield Group("row", *choices, key=asked)  # A second Enter then finds no button.
        else:
            check = Button(
                "Check", partial(self._submit, self.typed), "primary", name=f"check {asked}"
            )
            field = Text(
                "Your answer",
                self.typed,
                self._type,
                name=f"answer {asked}",
                labelling="unseen",
                placeholder=_PLACEHOLDERS[question.form],
                is_live=True,
                submits=check.name,
            )
            yield row(field, check)
        if question.form.startswith("point"):
            yield Gesture("point", self._pick, name=f"point at {asked}")
        yield self._feedback(is_past=False)
        reveal = partial(self._after, attempt.reveal)
        yield row(
            Button("Hint", self._hint, "quiet", name=f"hint at {asked}"),
            Button("Show the solution", reveal, "quiet", name=f"reveal {asked}"),
        )

    def board(self) -> Board:
        """Its sentence is for the presenter view: what was said last, and the question."""
        attempt = self.attempt
        board = attempt.quiz.board(self._picked())
        say = attempt.question.prompt if attempt.question else attempt.closing
        if attempt.feedback and attempt.feedback.is_past:
            say = f"{attempt.feedback.text} {'Next: ' if attempt.question else ''}{say}"
        frames = [replace(frame, say=say) for frame in board.frames]
        return replace(board, frames=frames, title="Practice", statement=attempt.quiz.statement)

    def _after(self, act: Callable[[], object]) -> Outcome:
        act()
        return Remembered(self.visit.state, self.key, replay.as_text(self.attempt))

    def _type(self, text: str) -> State:
        return self.visit.with_settings({"answer": text, "asked": self.asked})

    def _submit(self, typed: str) -> Outcome:
        """A second Enter or click finds the same answer, or the next question's empty field."""
        said, actions = self.attempt.feedback, self.attempt.actions
        is_repeat = said and (not typed if said.is_past else actions[-1:] == [("submit", typed)])
        return self.visit.state if is_repeat else self._after(partial(self.attempt.submit, typed))

    def _hint(self) -> Outcome:
        is_repeat = self.attempt.actions[-1:] == [("hint",)]
        return self.visit.state if is_repeat else self._after(self.attempt.hint)

    def _start_again(self) -> Outcome:
        return Remembered(self.visit.with_settings({"answer": None}), self.key, replay.FRESH)

    def _click(self, by: object) -> Outcome | None:
        """A clicker shows the solution of the question on the screen, or takes the last back."""
        if by == 1:
            return self._after(self.attempt.reveal)
        if self.attempt.actions[-1:] == [("reveal",)]:
            return self._after(self.attempt.actions.pop)
        return None

    def _picked(self) -> list[tuple[Number, ...]]:
        """The lattice points in the answer's field, for the picture to ring."""
        question = self.attempt.question
        if question and question.form.startswith("point") and len(self.typed) < 200:
            with suppress(InputError):
                points = read_points(self.typed, self.attempt.quiz.dimension)
                return [p for p in points if max(map(absolute, p)) < 100]
        return []

    def _pick(self, value: object) -> State:
        """A click enters a point. Where several are asked for, it adds or removes one."""
        point = read_points(str(value)[:100], self.attempt.quiz.dimension)[0]
        question = self.attempt.question
        others = self._picked() if question and question.form == "points" else []
        points = [p for p in others if p != point] if point in others else [*others, point]
        return self._type(", ".join(map(pretty_point, points)))
