"""Reads a block “::: question” or “::: choice”: a prompt, and then a list of answers."""

from __future__ import annotations

import re
from dataclasses import replace

from markdown_it.tree import SyntaxTreeNode

from lconvex.boards.practice.answers import read_number, read_points
from lconvex.errors import InputError, quoted
from lconvex.lessons.document import Element, LessonQuestion, ListedAnswer, Node
from lconvex.lessons.keys import question_key
from lconvex.lessons.prose import ProseReader, line_of
from lconvex.numbers.arithmetic import Number

_ANSWER = re.compile(r"\[([ xX]?)\] *([^\n]*)\n?(.*)", re.DOTALL)
_HINT = re.compile(r"hint: *(.*)", re.DOTALL | re.IGNORECASE)


def read_question(block: SyntaxTreeNode, prose: ProseReader, *, is_choice: bool) -> LessonQuestion:
    lists = [k for k, node in enumerate(block.children) if _is_answer_list(node)]
    if not lists:
        raise InputError("A question ends in a list of answers, such as “- [x] 12” and “- [ ] 13”.")
    prompt = [node for child in block.children[: lists[0]] for node in prose.block(child)]
    answers: list[ListedAnswer] = []
    hint: list[Node] = []
    mistakes = len(prose.mistakes)
    for child in block.children[lists[0] :]:
        for item in child.children if child.type == "bullet_list" else [child]:
            with prose.at(line_of(item)):
                if found := _HINT.fullmatch(_first_text(item)):
                    hint += _words(found[1], item, prose, line_of(item))
                else:
                    answers.append(_answer(item, prose, answers, is_choice=is_choice))
    if not prompt:
        raise InputError("The question has answers, but asks nothing.")
    if len(prose.mistakes) == mistakes and not any(answer.is_right for answer in answers):
        raise InputError("The question has no right answer. Mark one with “- [x]”.")
    first, last = block.map or (0, 0)
    key = question_key(prose.written_lines[first:last])
    question = LessonQuestion(key, "choice", prompt, answers, hint)
    if is_choice or not answers:
        return question
    return replace(question, form="point" if len(answers[0].value) > 1 else "number")


def _is_answer_list(node: SyntaxTreeNode) -> bool:
    return node.type == "bullet_list" and any(_ANSWER.match(_first_text(i)) for i in node.children)


def _first_text(item: SyntaxTreeNode) -> str:
    """As it was written."""
    if item.type != "list_item" or not item.children or item.children[0].type != "paragraph":
        return ""
    return item.children[0].children[0].content


def _words(opening: str, item: SyntaxTreeNode, prose: ProseReader, line: int) -> list[Node]:
    first = [Element("p", prose.inline(opening, line))] if opening.strip() else []
    return [*first, *(node for child in item.children[1:] for node in prose.block(child))]


def _answer(
    item: SyntaxTreeNode, prose: ProseReader, earlier: list[ListedAnswer], *, is_choice: bool
) -> ListedAnswer:
    found, line = _ANSWER.fullmatch(_first_text(item)), line_of(item)
    if not found or not found[2]:
        raise InputError(
            "Expected “- [x]” or “- [ ]” and an answer, or “- Hint:”. Indent a reason under its "
            "answer, and put other text before the list or after the closing “:::”."
        )
    mark, written, reason = (part.strip() for part in found.groups())
    value = () if is_choice else _value_of(written)
    if earlier and len(value) != len(earlier[0].value):
        raise InputError(f"{quoted(written)} is not of the same form as the first answer.")
    if value and any(value == other.value for other in earlier):
        raise InputError(f"The answer {quoted(written)} is listed twice.")
    shown, is_right = prose.inline(written, line), bool(mark)
    return ListedAnswer(shown, is_right, _words(reason, item, prose, line + 1), value, line)


def _value_of(written: str) -> tuple[Number, ...]:
    bare = written.strip("$ ").rpartition("=")[2].strip()
    if re.fullmatch(r"[-−]?[1-9]\d{0,2}(,\d{3})+", bare):
        raise InputError(f"{quoted(written)} could be thousands or decimals. Leave out its comma.")
    try:
        if bare.startswith("(") and (commas := bare.count(";") or bare.count(",")):
            return read_points(bare, commas + 1)[0]
        return (read_number(bare),)
    except InputError:
        raise InputError(
            f"{quoted(written)} is not a number, or a point such as (1, 2). Put its reason on the "
            "next line, or use “::: choice” for answers in words."
        ) from None
