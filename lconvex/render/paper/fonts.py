"""The fonts for paper: Matplotlib's own, and then any for Chinese, Japanese and Korean."""

from __future__ import annotations

import os
import sys
from contextlib import suppress
from functools import cache

from matplotlib import font_manager

_FALLBACKS = (
    "Noto Sans CJK JP", "Noto Sans CJK SC", "Hiragino Sans", "Yu Gothic", "Microsoft YaHei",
    "Malgun Gothic", "Arial Unicode MS", "Source Han Sans", "Noto Sans JP", "Noto Sans SC",
    "Noto Sans TC", "Noto Sans KR", "IPAexGothic", "IPAGothic", "NanumGothic", "WenQuanYi Zen Hei",
    "WenQuanYi Micro Hei", "Droid Sans Fallback",
)  # fmt: skip


@cache
def families() -> list[str]:
    if sys.platform != "darwin":  # macOS comes with such fonts, and takes seconds to list its own.
        _add_new_fonts()
    installed = {font.name for font in font_manager.fontManager.ttflist}
    return ["DejaVu Sans", *(name for name in _FALLBACKS if name in installed)]


def _add_new_fonts() -> None:
    """Matplotlib lists the fonts once, on its first run, and keeps that list on disk."""
    known = {os.path.realpath(font.fname) for font in font_manager.fontManager.ttflist}
    for path in sorted(set(map(os.path.realpath, font_manager.findSystemFonts())) - known):
        with suppress(Exception):  # A font that cannot be read is one that Matplotlib skipped too.
            font_manager.fontManager.addfont(path)
