"""The fonts of formulas: a few letters of STIX, cut from the copies that other packages ship."""

from __future__ import annotations

import base64
import io
from importlib.util import find_spec
from pathlib import Path

_FACES = {"normal": "STIXGeneral.ttf", "italic": "STIXGeneralItalic.ttf"}
_CHARACTERS = "".join(map(chr, range(32, 127))) + "αβλμσχΔΣ−±×·≤≥≈←↦∈∩∪∧∨⟨⟩⌈⌉⌊⌋∂•∞♮…¹²³"
# Browsers set a lone Latin or Greek letter as one of these.
_MATH_ITALICS = "".join(map(chr, [0x210E, *range(0x1D434, 0x1D468), *range(0x1D6E2, 0x1D71C)]))
_COPYRIGHT_AND_LICENCE = [0, 13, 14]  # The licence reserves the font's name for the whole font.


def font_faces() -> str:
    """CSS that holds the font. It is empty where Matplotlib is packaged without its fonts."""
    folder = _folder_of("matplotlib") / "mpl-data" / "fonts" / "ttf"
    return "".join(
        f'@font-face {{ font-family: "lconvex math"; font-style: {style}; '
        f'src: url("data:font/woff;base64,{_subset(folder / name, _CHARACTERS)}"); }}\n'
        for style, name in _FACES.items()
        if (folder / name).is_file()
    )


def lesson_font(characters: str) -> str:
    """For MathML, in base64. It has the table by which browsers draw roots and tall brackets."""
    path = _folder_of("ziamath") / "fonts" / "STIXTwoMath-Regular.ttf"
    return _subset(path, characters + _MATH_ITALICS + "√") if path.is_file() else ""


def _folder_of(package: str) -> Path:
    spec = find_spec(package)  # Importing it would take half a second.
    return Path(spec.origin or "" if spec else "").parent


def _subset(path: Path, characters: str) -> str:
    from fontTools import subset, ttLib

    options = subset.Options(layout_features=[], hinting=False, name_IDs=_COPYRIGHT_AND_LICENCE)
    options.drop_tables += ["FFTM"]
    cutter, content = subset.Subsetter(options), io.BytesIO()
    cutter.populate(text=characters)
    with ttLib.TTFont(path, recalcTimestamp=False) as font:
        cutter.subset(font)
        font.flavor = "woff"
        font.save(content)
    return base64.b64encode(content.getvalue()).decode()
