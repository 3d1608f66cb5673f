import os
import subprocess
import sys

import pytest
from fontTools.ttLib import TTFont
from matplotlib import font_manager


@pytest.mark.skipif(sys.platform != "linux", reason="installs a font where Linux looks for one")
def test_a_font_is_found_that_was_installed_after_the_first_run(tmp_path):
    places = {"XDG_DATA_HOME": str(tmp_path), "MPLCONFIGDIR": str(tmp_path / "cache")}
    code = "from lconvex.render.paper.fonts import families; print(families())"

    def found():
        return subprocess.check_output([sys.executable, "-c", code], env=os.environ | places)

    if b"Noto Sans KR" in found():
        pytest.skip("the font that stands in is installed already")
    font = TTFont(font_manager.findfont("DejaVu Sans"))
    for record in font["name"].names:
        record.string = record.toUnicode().replace("DejaVu Sans", "Noto Sans KR")
    (tmp_path / "fonts").mkdir()
    font.save(tmp_path / "fonts" / "new.ttf")
    (tmp_path / "fonts" / "broken.ttf").write_text("not a font")
    assert b"Noto Sans KR" in found()
