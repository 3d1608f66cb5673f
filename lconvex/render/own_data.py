"""The user's own data and settings for a larger problem, as an export is given them."""

from __future__ import annotations

from collections.abc import Mapping

from lconvex.boards.views.catalogue import find_view, views_of
from lconvex.errors import InputError, quoted
from lconvex.io.files import read_path
from lconvex.io.pictures import read_picture
from lconvex.io.votes import open_votes
from lconvex.io.writing import FileName
from lconvex.numbers.reading import coordinate

WITH_DATA = _SEATS, _PICTURE = "larger/seats", "larger/picture"
DIALS = [(view.name, dial) for view in views_of("larger") for dial in view.dials]


def options_for(
    name: str, data: FileName | None, settings: Mapping[str, object]
) -> dict[str, object]:
    """Of the view with this name. `data` is a file of votes or a picture; `settings` set dials."""
    view = find_view(name)
    dials = {dial.name: dial for own, dial in DIALS if own == view.name}
    numbers = {dial.option: dial.start for dial in dials.values()}
    for key, given in settings.items():
        if not (dial := dials.get(key)):
            raise InputError(f"{quoted(key)} is not a setting of the view {view.name}.")
        number = numbers[dial.option] = coordinate(given, key)
        if not dial.low <= number <= dial.high:
            raise InputError(
                f"{key}: expected a number from {dial.low} to {dial.high:,}, found {number}."
            )
    if data is None:
        return {**numbers}
    if view.name not in WITH_DATA:
        raise InputError(f"data: it goes with the view {_SEATS} or {_PICTURE}.")
    content = read_path(data)
    if view.name == _SEATS:
        return {**numbers, "parties": open_votes(content).as_text()}
    return {**numbers, "picture": read_picture(content, numbers["side"])}
