"""A function from a formula, with its bounds and its conditions."""

import itertools
from collections.abc import Mapping
from functools import partial

from lconvex import limits
from lconvex.app.editing import (
    class_to_keep,
    fresh,
    problem_of,
    typed_in,
    with_function,
    without_example,
)
from lconvex.app.state import Edition
from lconvex.app.visit import Visit
from lconvex.boards.views.define.function import editable_texts
from lconvex.errors import InputError, quoted
from lconvex.examples.catalogue import gallery
from lconvex.examples.seeded import surprise
from lconvex.functions.function import KINDS, Function, Kind
from lconvex.functions.names import plain_name
from lconvex.functions.reading.conditions import problem_texts
from lconvex.functions.reading.spellings import plain_text
from lconvex.functions.reading.tokens import words_of
from lconvex.functions.representations.formula import Formula, from_formula
from lconvex.functions.representations.questioned import Questioned
from lconvex.functions.representations.table import Table
from lconvex.functions.terms.atoms import SPELLINGS
from lconvex.io.problems.link import pack
from lconvex.io.typed import join_bounds, join_ranges, split_bounds, split_relations
from lconvex.numbers.writing import listed

_FIELDS = ("formula", "bounds", "where")  # in the order of a link's `draft`
_HELP = (
    "Write as on a slide, with any names: 2(x1-3)², |a-b|, log(1 + bread). Convex terms in "
    "differences, such as (a-b)^2, give L♮; in nested sums, such as (a+b-5)^2, M♮."
)
_TOO_LONG = (
    "The present formula and its conditions are too long to edit here. Change them in the problem "
    "file, and open that again."
)


def form(visit: Visit) -> None:
    f, edition, is_editable = visit.f, visit.edition, editable_texts(visit.f) is not None
    draft, mistake = edition.drafts.get("formula"), edition.mistakes.get("formula", "")
    texts = {key: draft.get(key, "") for key in _FIELDS} if draft else _texts_of(f)

    def field(label: str, key: str, hint: str) -> None:
        change = partial(_with_text, edition, texts, key)
        visit.text(label, texts[key], change, labelling="above", placeholder=hint, is_live=True)

    def draw(kind: Kind, n: int, seed: int) -> Edition:
        return fresh(surprise(seed, kind, n))

    def to_table() -> Edition:
        visit.set("way", "grid")
        values = f.values(limits.POINTS_TO_DRAW)
        return with_function(edition, Table(values, f.convexity, f.names.given).like(f))

    hint = "Type a formula to replace the present function"
    field("Formula", "formula", "such as 2(x1-3)^2 + |x1-x2|" if is_editable else hint)
    with visit.group("row"):
        field("Bounds", "bounds", "0..8, or a: 0..8, b: -2..2")
        field("Conditions", "where", "on the domain, as x1 - x2 <= 4")
    if mistake and (link := pack(list(texts.values()))):  # A student can then show it to someone.
        visit.address["draft"] = link
    is_formula = isinstance(f, Formula) or (isinstance(f, Questioned) and "formula" in f.stored)
    visit.say(_TOO_LONG if is_formula and not is_editable and not mistake else "", "neutral")
    remark = _on_the_conditions(draft, f) if draft else ""
    tone = "bad" if mistake else "neutral" if remark else "quiet"
    visit.say(mistake.removeprefix("where, ") or remark or _HELP, tone)
    with visit.group("row"):
        visit.say("Surprise me:")
        for n, kind in itertools.product((2, 3), KINDS):
            visit.die(f"{n}D {kind}♮", partial(draw, kind, n))
        with visit.group("end"):
            visit.button("Turn into a table", to_table, is_disabled=not isinstance(f, Formula))


def _on_the_conditions(draft: Mapping[str, str], f: Function) -> str:
    """Either would else change the problem unseen."""
    if aside := draft.get("aside"):
        return f"The example's {quoted(aside)} is not used, since the formula has other variables."
    others = _words(draft.get("where", "")) - _words(draft.get("formula", ""))
    names = listed([quoted(name) for name in f.variables if name in others][:5])
    upshot = f"so the function has {f.dimension} variables"
    return names and f"The conditions name {names}, which the formula lacks, {upshot}."


def with_linked_draft(edition: Edition, draft: object) -> Edition:
    match draft:
        case [str(), str(), str()]:
            return typed_in(edition, "formula", dict(zip(_FIELDS, draft, strict=True)), _read)
    return edition


def _texts_of(f: Function) -> dict[str, str]:
    if not (editable := editable_texts(f)):
        ranges = f.bounds[:1] if len(set(f.bounds)) == 1 else f.bounds[:3]
        return {"formula": "", "bounds": join_ranges(ranges), "where": ""}
    formula, where = editable
    texts = (
        formula,
        join_bounds(f.bounds, f.names, problem_texts(formula, where)),
        "; ".join(where),
    )
    # The browser would drop a line break, and so join what stands around it.
    return {key: text.replace("\n", " ") for key, text in zip(_FIELDS, texts, strict=True)}


def _with_text(edition: Edition, old: dict[str, str], key: str, text: str) -> Edition:
    """An example's conditions are set aside while the formula has only other variables."""
    texts, of_examples = old | {key: text}, (p.function.domain.where for p in gallery().values())
    where = texts["where"] or edition.drafts.get("formula", {}).get("aside", "")
    if key == "formula" and where in map("; ".join, of_examples):
        is_other = (words := _words(text)) and words.isdisjoint(_words(where))
        texts |= {"where": "", "aside": where} if is_other else {"where": where}
    return typed_in(edition, "formula", texts, _read)


def _read(edition: Edition) -> Edition:
    problem, texts = problem_of(edition), edition.drafts["formula"]
    old, formula = problem.function, texts["formula"]
    where = [part.strip() for part in split_relations(texts["where"])]
    bounds = split_bounds(texts["bounds"], problem_texts(formula, where))
    words = _words(formula)
    # Else the names of an earlier problem would take over x1, x2, ….
    if isinstance(bounds, Mapping) and words and words.isdisjoint(map(plain_name, bounds)):
        raise InputError(
            f"bounds: the formula has no {quoted(next(iter(bounds)))}. Name its own variables, or "
            "give just the ranges, such as 0..8."
        )
    new = from_formula(formula, bounds, where, class_to_keep(edition))
    is_same = isinstance(old, Formula) and old.source.text == formula
    if is_same:
        new.moved = old.moved  # Other bounds make rounded costs no more exact.
    if not (isinstance(new, Formula) and new.written_goal):
        new = new.aimed(old.goal)
    return with_function(
        edition, new, form="formula", told=None if is_same else without_example(problem)
    )


def _words(text: str) -> set[str]:
    found = {plain_name(word[0]) for word in words_of(plain_text(text))}
    return {word for word in found if word.lower() not in SPELLINGS}
