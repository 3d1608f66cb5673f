"""A student's attempt at a quiz: what was answered, and what is said back."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from lconvex import limits
from lconvex.boards.practice.answers import read_answer
from lconvex.boards.practice.questions import Question, Quiz
from lconvex.errors import InputError
from lconvex.numbers.writing import count


class Feedback(NamedTuple):
    tone: Literal["good", "bad", "neutral"]
    text: str
    is_past: bool = False  # It closes the question before the present one, and says which that is.


@dataclass
class _Record:
    question: Question
    wrong: list[str] = field(default_factory=list)
    last_fault: str = ""
    hinted: bool = False
    outcome: str = "not answered"


class Attempt:
    """A wrong answer gets its own reason, the second a hint as well, and the third the solution."""

    def __init__(self, quiz: Quiz) -> None:
        self.quiz = quiz
        self._script = quiz.script()
        self.records = [_Record(next(self._script))]
        self.closing = ""
        self.feedback: Feedback | None = None
        self.actions: list[tuple[str, ...]] = []  # Done again, they give the same attempt.
        self._was_idle = False

    @property
    def question(self) -> Question | None:
        return None if self.closing else self.records[-1].question

    @property
    def number(self) -> int:
        """Of the present question, or of the last."""
        return len(self.records)

    def submit(self, typed: str) -> None:
        if not (question := self.question):
            return
        try:
            answer = read_answer(typed, question, self.quiz.dimension)
        except InputError as error:  # It is not counted as a mistake.
            self._log("submit", typed[: limits.ANSWER_CHARACTERS + 1], is_idle=True)
            self.feedback = Feedback("neutral", str(error))
            return
        self._log("submit", typed)
        record, fault = self.records[-1], question.fault(answer.value, answer.pen)
        if fault is None:
            text = f"Question {self.number}. Right: {question.claim} {answer.echo}."
            self.feedback = Feedback("good", text, is_past=True)
            self._advance(answer.value, f"right: {answer.echo}")
            return
        if question.form in ("number", "point"):
            fault = f"Not {answer.echo}. {fault}"
        record.wrong.append(answer.echo)
        record.last_fault = fault
        if len(record.wrong) == 1:
            self.feedback = Feedback("bad", fault)
        elif len(record.wrong) == 2:
            record.hinted = True
            advice = f"Hint: {question.hint}\nOne more try, and then the solution."
            self.feedback = Feedback("bad", f"{fault}\n{advice}")
        else:
            self._solve(question, fault)

    def hint(self) -> None:
        if question := self.question:
            self._log("hint", is_idle=self.records[-1].hinted)
            self.records[-1].hinted = True
            reason = self.records[-1].last_fault
            self.feedback = Feedback("neutral", f"{reason}\nHint: {question.hint}".lstrip())

    def reveal(self) -> None:
        if question := self.question:
            self._log("reveal")
            self._solve(question)

    def _log(self, *action: str, is_idle: bool = False) -> None:
        """An idle action changes only the feedback. The next replaces it, so the list is short."""
        if self._was_idle:
            self.actions.pop()
        self.actions.append(action)
        self._was_idle = is_idle

    def _solve(self, question: Question, fault: str = "") -> None:
        number, shown = self.number, question.solution_text
        self._advance(question.solution, f"solution shown: {shown}")
        # Nothing is said twice on one screen.
        fault = "" if fault in question.why else f"{fault}\n"
        why = "" if question.why in self.closing else f" {question.why}"
        text = f"Question {number}. {fault}Solution: {question.claim} {shown}.{why}"
        self.feedback = Feedback("neutral", text, is_past=True)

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
            lines += [f"   wrong: {answer}" for answer in record.wrong]
            if record.hinted:
                lines.append("   hint given")
            lines.append(f"   {record.outcome}")
        return "\n".join([*lines, "", self.closing or "Not finished.", self.score(), ""])
