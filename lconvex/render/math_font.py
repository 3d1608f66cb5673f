"""The font of formulas: a few letters of STIX, cut from the copy that Matplotlib ships."""

from __future__ import annotations

import base64
import io
from importlib.util import find_spec
from pathlib import Path

_FACES = {"normal": "STIXGeneral.ttf", "italic": "STIXGeneralItalic.ttf"}
_CHARACTERS = "".join(map(chr, range(32, 127))) + "αβλμσχΔΣ−±×·≤≥≈←↦∈∩∪∧∨⟨⟩⌈⌉⌊⌋∂•∞♮…¹²³"
_COPYRIGHT_AND_LICENCE = [0, 13, 14]  # The licence reserves the font's name for the whole font.


def font_faces() -> str:
    """CSS that holds the font. It is empty where Matplotlib is packaged without its fonts."""
    spec = find_spec("matplotlib")  # Importing it would take half a second.
    folder = Path(spec.origin or "" if spec else "").parent / "mpl-data" / "fonts" / "ttf"
    return "".join(
        f'@font-face {{ font-family: "lconvex math"; font-style: {style}; '
        f'src: url("data:font/woff;base64,{_subset(folder / name)}"); }}\n'
        for style, name in _FACES.items()
        if (folder / name).is_file()
    )


def _subset(path: Path) -> str:
    from fontTools import subset, ttLib

    options = subset.Options(layout_features=[], hinting=False, name_IDs=_COPYRIGHT_AND_LICENCE)
    options.drop_tables += ["FFTM"]
    cutter, content = subset.Subsetter(options), io.BytesIO()
    cutter.populate(text=_CHARACTERS)
    with ttLib.TTFont(path, recalcTimestamp=False) as font:
        cutter.subset(font)
        font.flavor = "woff"
        font.save(content)
    return base64.b64encode(content.getvalue()).decode()
