"""The state: one small document, which the browser owns and sends along with every action."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from lconvex.boards.views.catalogue import PAGES


class DamagedStateError(Exception):
    """No `respond` can have made this state, so the browser goes back to its last good one."""


@dataclass(frozen=True)
class Edition:
    """The problem as it was typed. Undo is a list of these."""

    problem: str  # the last that could be read, packed as in a link
    drafts: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # by form and field
    mistakes: Mapping[str, str] = field(default_factory=dict)  # of those that it has not taken

    def without(self, *forms: str) -> "Edition":
        drafts = {form: texts for form, texts in self.drafts.items() if form not in forms}
        mistakes = {form: said for form, said in self.mistakes.items() if form not in forms}
        return Edition(self.problem, drafts, mistakes)

    def with_draft(self, form: str, texts: Mapping[str, str], mistake: str = "") -> "Edition":
        mistakes = {**self.without(form).mistakes, **({form: mistake} if mistake else {})}
        return replace(self, drafts={**self.drafts, form: texts}, mistakes=mistakes)


@dataclass
class State:
    page: str
    edition: Edition
    settings: dict[str, str] = field(default_factory=dict)  # See `Visit.setting`.
    remarks: dict[str, str] = field(default_factory=dict)  # on the last action, by their tone


def read_state(data: object) -> State:
    """It comes from a browser, so it may be anything."""
    match data:
        case {"page": str(page), "edition": edition, "settings": given, "remarks": said}:
            if page in PAGES:
                return State(page, read_edition(edition), read_texts(given), read_texts(said))
    raise DamagedStateError


def read_edition(data: object) -> Edition:
    match data:
        case {"problem": str(problem), "drafts": dict(drafts), "mistakes": mistakes}:
            texts = {form: read_texts(draft) for form, draft in drafts.items()}
            return Edition(problem, texts, read_texts(mistakes))
    raise DamagedStateError


def read_texts(data: object) -> dict[str, str]:
    if not isinstance(data, dict) or not all(isinstance(text, str) for text in data.values()):
        raise DamagedStateError
    return dict(data)
