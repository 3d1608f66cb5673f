"""Practice: the student plays the algorithm, tells the classes apart, and finds cells."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from lconvex import limits
from lconvex.app.display import Display
from lconvex.app.forms import File
from lconvex.app.toolbar import pick_view
from lconvex.app.visit import Visit
from lconvex.boards.practice import replay
from lconvex.boards.practice.answers import read_points
from lconvex.boards.practice.exercises import Exercise
from lconvex.boards.practice.questions import Question
from lconvex.boards.scene import Board
from lconvex.errors import InputError
from lconvex.examples import seeded
from lconvex.numbers.arithmetic import Number, absolute
from lconvex.numbers.writing import pretty_point

_HINTS = {
    "number": "a number, such as -7/2",
    "point": "click a point, or type it",
    "points": "click the points, or type them",
}


def practice(visit: Visit) -> Display:
    view = pick_view(visit, "Drill")
    drill = visit.address["drill"]
    is_m = drill != "class" and visit.pick("class", "Class", {"L": "L♮", "M": "M♮"}) == "M"
    n = int(visit.pick("dimension", "Variables", {"2": "2D", "3": "3D"}))
    level = visit.pick("level", "Difficulty", {k: k.capitalize() for k in seeded.LEVELS})
    typed = visit.setting("seed", "1")[: limits.SEED_CHARACTERS]
    seed = visit.address["seed"] = typed.strip() or "1"
    visit.text("Seed", typed, partial(visit.set, "seed"), labelling="beside", width=6)
    visit.die("Another", partial(visit.set, "seed"))
    run = _Practice(visit, Exercise(drill, "M" if is_m else "L", n, level, seed))
    run.ask()
    return Display(view, own=run.board())


class _Practice:
    """The browser's memory has the run, as the list of what the student did."""

    def __init__(self, visit: Visit, exercise: Exercise) -> None:
        self.visit, self.exercise = visit, exercise
        self.key = " ".join(map(str, ("practice", *exercise)))
        self.attempt = replay.replayed(exercise.quiz(), visit.recall(self.key) or replay.FRESH)
        self.asked = f"question {self.attempt.number} of {self.key}"
        self.typed = visit.setting("answer") if visit.setting("asked") == self.asked else ""

    def ask(self) -> None:
        visit, attempt = self.visit, self.attempt
        visit.go_to("side")
        visit.say(attempt.quiz.statement, has_formulas=True)
        self._feedback(is_past=True)
        with visit.group("question"):
            if attempt.question:
                self._question(attempt.question)
            else:
                visit.say(attempt.closing, "loud", has_formulas=True)
                visit.say(attempt.score())
        with visit.group("row"):
            summary = attempt.summary(str(self.exercise)).encode(errors="replace")
            visit.download("Download summary", lambda: File("practice.txt", summary))
            # Its name is that of the run on the screen, so an older tab cannot erase a newer run.
            name = f"start again after {len(attempt.actions)} actions, at {self.asked}"
            visit.button("Start again", self._start_again, name=name)
        visit.add("slot", "progress")
        visit.gesture("click", self._click, name=f"click at {self.asked}")

    def _feedback(self, *, is_past: bool) -> None:
        """Words on the last question stand above the present one, and words on that in its box."""
        if (said := self.attempt.feedback) and said.is_past == is_past:
            self.visit.say(said.text, said.tone, has_formulas=True)

    def _question(self, question: Question) -> None:
        visit, attempt, asked = self.visit, self.attempt, self.asked
        visit.say(f"Question {attempt.number}. {question.prompt}", "loud", has_formulas=True)
        visit.say(question.reminder, "quiet", has_formulas=True)
        is_choice, check = question.form == "choice", f"check {asked}"
        with visit.group("row", key=asked if is_choice else ""):  # A second Enter finds no choice.
            for one in question.choices if is_choice else ():
                visit.button(
                    one, partial(self._submit, one), look="primary", name=f"{one}: {asked}"
                )
            if not is_choice:
                text = partial(visit.text, placeholder=_HINTS[question.form], is_live=True)
                text("Your answer", self.typed, self._type, name=asked, submits=check)
                visit.button("Check", partial(self._submit, self.typed), look="primary", name=check)
        if question.form.startswith("point"):
            visit.gesture("point", partial(self._pick, question), name=f"point at {asked}")
        self._feedback(is_past=False)
        with visit.group("row"):
            visit.button("Hint", self._hint, look="quiet", name=f"hint at {asked}")
            reveal = partial(self._do, attempt.reveal)
            visit.button("Show the solution", reveal, look="quiet", name=f"reveal {asked}")

    def board(self) -> Board:
        """Its sentence is for the presenter view: what was said last, and the question."""
        attempt = self.attempt
        board = attempt.quiz.board(self._picked())
        say = attempt.question.prompt if attempt.question else attempt.closing
        if attempt.feedback and attempt.feedback.is_past:
            say = f"{attempt.feedback.text} {'Next: ' if attempt.question else ''}{say}"
        frames = [replace(frame, say=say) for frame in board.frames]
        return replace(board, frames=frames, title="Practice", statement=attempt.quiz.statement)

    def _do(self, act: Callable[[], object]) -> None:
        act()
        self.visit.memory[self.key] = replay.as_text(self.attempt)

    def _type(self, text: str) -> None:
        self.visit.set("answer", text)
        self.visit.set("asked", self.asked)

    def _submit(self, typed: str) -> None:
        """A second Enter or click finds the same answer, or the next question's empty field."""
        said, last = self.attempt.feedback, self.attempt.actions[-1:]
        if not said or (typed if said.is_past else last != [("submit", typed)]):
            self._do(partial(self.attempt.submit, typed))

    def _hint(self) -> None:
        if self.attempt.actions[-1:] != [("hint",)]:
            self._do(self.attempt.hint)

    def _start_again(self) -> None:
        self._type("")
        self._do(self.attempt.actions.clear)

    def _click(self, by: object) -> None:
        """A clicker shows the solution of the question on the screen, or takes the last back."""
        if by == 1 or self.attempt.actions[-1:] == [("reveal",)]:
            self._do(self.attempt.reveal if by == 1 else self.attempt.actions.pop)

    def _picked(self) -> list[tuple[Number, ...]]:
        """The lattice points in the answer's field, for the picture to ring."""
        question = self.attempt.question
        if question and question.form.startswith("point") and len(self.typed) < 200:
            with suppress(InputError):
                points = read_points(self.typed, self.attempt.quiz.dimension)
                return [p for p in points if max(map(absolute, p)) < 100]
        return []

    def _pick(self, question: Question, value: object) -> None:
        """A click enters a point. Where several are asked for, it adds or removes one."""
        point = read_points(str(value)[:100], self.attempt.quiz.dimension)[0]
        others = self._picked() if question.form == "points" else []
        points = [p for p in others if p != point] if point in others else [*others, point]
        self._type(", ".join(map(pretty_point, points)))
