"""Reading a Matplotlib figure as a viewer does."""

import itertools
import math
import re

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.text import Annotation, Text

from lconvex.render.paper.text import drawing

_SMALLEST_TEXT = 7  # points
_MARKUP = re.compile("\u2063|\u0302_")


def axes_of(figure, slot):
    (axes,) = (axes for axes in figure.axes if axes.get_label() == slot)
    return axes


def drawn(axes, name):
    """The runs of points of the marks with this name."""
    points = (p for a in axes.lines if a.get_label() == name for p in map(tuple, a.get_xydata()))
    runs = itertools.groupby(points, lambda p: math.isnan(p[0]))
    return [list(run) for is_gap, run in runs if not is_gap]


def anchor(text):
    return tuple(text.xy if isinstance(text, Annotation) else text.get_position())


def page_texts(figure):
    """Those outside the plots, in the order of writing."""
    return [artist for artist in figure.get_children() if isinstance(artist, Text)]


def words(figure):
    """With no spaces, since lines break at them."""
    return squeezed("".join(text.get_text() for text in page_texts(figure)))


def squeezed(text):
    return "".join(re.sub("\u0302_(.)", "\u0302(\\1)", text).replace("−", "-").split())


def _texts(figure):
    found = page_texts(figure)
    for axes in figure.axes:
        found += axes.texts
        for ruler in (axes.xaxis, axes.yaxis):
            if axes.axison and ruler.get_visible():
                found += [ruler.label, *ruler.get_ticklabels()]
    return [text for text in found if text.get_text().strip()]


def faults(figure):
    """Text that overlaps, leaves the page, is too small, shows its markup or lacks a glyph."""
    with drawing():
        renderer = FigureCanvasAgg(figure).get_renderer()
        figure.draw_without_rendering()
        texts = _texts(figure)
        boxes = [Text.get_window_extent(text, renderer).padded(-1) for text in texts]
        glyphs = get_font(findfont(FontProperties(family="DejaVu Sans"))).get_charmap()
    found = []
    for text, box in zip(texts, boxes, strict=True):
        said = text.get_text()
        # The boxes of slanted names overlap where the names do not.
        if box.count_overlaps(boxes) > 1 and text.get_rotation() != 45:
            found.append(f"overlaps: {said}")
        if not (figure.bbox.contains(*box.p0) and figure.bbox.contains(*box.p1)):
            found.append(f"off the page: {said}")
        if text.get_size() < _SMALLEST_TEXT:
            found.append(f"too small: {said}")
        if _MARKUP.search(said) or not set(map(ord, said)) <= glyphs.keys():
            found.append(f"unreadable: {said}")
    return found
