"""A function from a formula, with its bounds and its conditions."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping
from functools import partial

from lconvex import limits
from lconvex.app.editing import fresh, problem_of, typed_in, with_function, without_example
from lconvex.app.forms import Button, Die, FormNode, Group, Paragraph, Text, complaint, row
from lconvex.app.loading import example_name, load_packed
from lconvex.app.state import Draft, Edition, State
from lconvex.app.visit import Visit
from lconvex.boards.views.define.function import editable_texts
from lconvex.errors import InputError, quoted
from lconvex.examples.catalogue import gallery
from lconvex.examples.seeded import surprise
from lconvex.functions.formula import Formula, from_formula
from lconvex.functions.function import KINDS, Function, Kind
from lconvex.functions.names import plain_name
from lconvex.functions.questioned import Questioned
from lconvex.functions.reading.conditions import problem_texts
from lconvex.functions.reading.spellings import plain_text
from lconvex.functions.reading.tokens import words_of
from lconvex.functions.table import Table
from lconvex.functions.terms.atoms import SPELLINGS
from lconvex.io.link import pack, unpack
from lconvex.io.typed import join_bounds, join_ranges, split_bounds, split_relations

_FIELDS = ("formula", "bounds", "where")  # in the order of a link's `draft`
_HELP = (
    "Write as on a slide, with any names: 2(x1-3)², |a-b|, log(1 + bread). Convex terms in "
    "differences, such as (a-b)^2, give L♮; in nested sums, such as (a+b-5)^2, M♮."
)
_TOO_LONG = (
    "The present formula and its conditions are too long to edit here. Change them in the problem "
    "file, and open that again."
)


def form(visit: Visit) -> Iterator[FormNode | None]:
    f, draft = visit.problem.function, visit.edition.draft("formula")
    texts, is_editable = _shown_texts(f, draft), editable_texts(f) is not None

    def field(label: str, key: str, placeholder: str) -> Text:
        def change(text: str) -> State:
            return visit.with_edition(_with_texts(visit.edition, texts | {key: text}))

        return Text(label, texts[key], change, placeholder=placeholder, is_live=True)

    def draw(kind: Kind, n: int, seed: int) -> State:
        return visit.with_edition(fresh(surprise(seed, kind, n)))

    def to_table() -> State:
        table = Table(f.values(limits.POINTS_TO_DRAW), f.convexity, f.names.given).like(f)
        return visit.with_settings({"way": "grid"}, with_function(visit.edition, table))

    hint = "Type a formula to replace the present function"
    yield field("Formula", "formula", "such as 2(x1-3)^2 + |x1-x2|" if is_editable else hint)
    yield row(
        field("Bounds", "bounds", "0..8, or a: 0..8, b: -2..2"),
        field("Conditions", "where", "on the domain, as x1 - x2 <= 4"),
    )
    # With the mistake in the address, a student can show it to someone.
    if draft.mistake and (link := pack([texts[key] for key in _FIELDS])):
        visit.address["draft"] = link
    is_formula = isinstance(f, Formula) or (isinstance(f, Questioned) and "formula" in f.stored)
    if is_formula and not is_editable and not draft.mistake:
        yield Paragraph(_TOO_LONG, "neutral")
    yield complaint(draft.mistake) or Paragraph(_HELP, "quiet")
    dice = (Die(f"{n}D {k}♮", partial(draw, k, n)) for n, k in itertools.product((2, 3), KINDS))
    tabulate = Button("Turn into a table", to_table, is_disabled=not isinstance(f, Formula))
    yield row(Group("tight", Paragraph("Surprise me:"), *dice), Group("end", tabulate))


def with_linked_draft(edition: Edition, link: str) -> Edition:
    match unpack(link) if link else None:
        case [str(), str(), str()] as texts:
            return _with_texts(edition, dict(zip(_FIELDS, texts, strict=True)))
    return edition


def _shown_texts(f: Function, draft: Draft) -> dict[str, str]:
    if draft.texts:
        return {key: draft.texts.get(key, "") for key in _FIELDS}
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


def _with_texts(edition: Edition, texts: Mapping[str, str]) -> Edition:
    """An example's conditions go once the formula has other variables, and none of theirs."""
    of_examples = ("; ".join(p.function.domain.where) for p in gallery().values())
    words, is_untouched = _words(texts["formula"]), texts["where"] in of_examples
    if is_untouched and words and words.isdisjoint(_words(texts["where"])):
        texts = {**texts, "where": ""}
    return typed_in(edition, "formula", texts, _read)


def _read(edition: Edition) -> Edition:
    problem, texts = problem_of(edition), edition.draft("formula").texts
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
    convexity = "auto" if example_name(load_packed(edition.problem)) else old.convexity
    new = from_formula(formula, bounds, where, convexity)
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
