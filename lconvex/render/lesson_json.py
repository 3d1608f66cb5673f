"""A lesson as the JSON that the player's reader shows. player/reader/lesson.js describes it."""

from __future__ import annotations

import json
from collections.abc import Sequence
from fractions import Fraction

from lconvex.lessons.document import Block, Figure, Lesson, LessonQuestion, ListedAnswer, Node
from lconvex.numbers.writing import text
from lconvex.render.deck import Json, compact
from lconvex.render.math_font import lesson_font
from lconvex.render.style import PALETTES


def lesson_json(lesson: Lesson) -> str:
    """It names its boards by their keys. A host supplies each deck when it is needed."""
    chapters = [
        {
            "title": _nodes(chapter.title),
            "pages": [
                {
                    "key": page.key,
                    "title": _nodes(page.title),
                    "blocks": list(map(_block, page.blocks)),
                }
                for page in chapter.pages
            ],
        }
        for chapter in lesson.chapters
    ]
    font = lesson_font("".join(set(json.dumps(chapters, ensure_ascii=False))))
    titles = {"title": lesson.title, "formerTitle": lesson.former_title}
    return compact({**titles, "chapters": chapters, "palettes": PALETTES, "font": font})


def _nodes(nodes: Sequence[Node]) -> list[object]:
    return [
        node if isinstance(node, str) else [node.tag, _nodes(node.children), node.attributes]
        for node in nodes
    ]


def _block(block: Block) -> Json:
    if isinstance(block, LessonQuestion):
        return {
            "kind": "question",
            "key": block.key,
            "form": block.form,
            "prompt": _nodes(block.prompt),
            "answers": list(map(_answer, block.answers)),
            "hint": _nodes(block.hint),
        }
    if isinstance(block, Figure):
        link, address = block.link, block.link.address
        left_out = ("p", "present", "enlarged")
        return {
            "kind": "figure",
            "deck": link.key,
            "caption": block.caption,
            "href": link.in_the_app,
            "state": {name: value for name, value in address.items() if name not in left_out},
            "framing": {
                "panels": link.panels,
                "isStill": address.get("still", "0") != "0",
                "stops": link.stops,
                "isSilent": address.get("words") == "0",
            },
        }
    return {"kind": "text", "nodes": _nodes([block])}


def _answer(answer: ListedAnswer) -> Json:
    return {
        "key": answer.key,
        "shown": _nodes(answer.shown),
        "isRight": answer.is_right,
        "reason": _nodes(answer.reason),
        "value": [text(Fraction(number)) for number in answer.value],
    }
