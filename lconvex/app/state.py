"""The state: one small document, which the browser owns and sends along with every action."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from lconvex.boards.views.catalogue import PAGES


class DamagedStateError(Exception):
    """No `respond` can have made this state, so the browser goes back to its last good one."""


@dataclass(frozen=True)
class Draft:
    """What is typed in the fields of one form."""

    texts: Mapping[str, str]
    mistake: str = ""  # for which the problem has not taken them


@dataclass(frozen=True)
class Edition:
    """The problem as it was typed. Undo is a list of these."""

    problem: str  # the last that could be read, packed as in a link
    drafts: Mapping[str, Draft] = field(default_factory=dict)  # by form

    def draft(self, form: str) -> Draft:
        return self.drafts.get(form, Draft({}))

    def with_draft(self, form: str, draft: Draft) -> Edition:
        return replace(self, drafts={**self.drafts, form: draft})

    def without(self, *forms: str) -> Edition:
        return replace(self, drafts={k: d for k, d in self.drafts.items() if k not in forms})


@dataclass(frozen=True)
class State:
    page: str
    edition: Edition
    settings: Mapping[str, str] = field(default_factory=dict)  # See `Visit.setting`.
    complaint: str = ""  # This and the notice are about the last action, and go with the next.
    notice: str = ""


def read_state(data: object) -> State:
    """It comes from a browser, so it may be anything."""
    match data:
        case {
            "page": str(page),
            "edition": edition,
            "settings": settings,
            "complaint": str(complaint),
            "notice": str(notice),
        } if page in PAGES:
            return State(page, read_edition(edition), read_texts(settings), complaint, notice)
    raise DamagedStateError


def read_edition(data: object) -> Edition:
    match data:
        case {"problem": str(problem), "drafts": dict(drafts)}:
            return Edition(problem, {form: _read_draft(draft) for form, draft in drafts.items()})
    raise DamagedStateError


def _read_draft(data: object) -> Draft:
    match data:
        case {"texts": texts, "mistake": str(mistake)}:
            return Draft(read_texts(texts), mistake)
    raise DamagedStateError


def read_texts(data: object) -> Mapping[str, str]:
    if not isinstance(data, dict) or not all(isinstance(text, str) for text in data.values()):
        raise DamagedStateError
    return data
