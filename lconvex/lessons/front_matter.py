"""The settings at a lesson's top. Other programs keep their own keys there, which are passed over.

They look like YAML. But a YAML parser would refuse “title: Week 3: prices”, and cut “Lecture #3”.
"""

from __future__ import annotations

import re
import textwrap

from lconvex.errors import InputError, quoted
from lconvex.lessons.prose import ProseReader

FORMAT = 1
_SETTING = re.compile(r"""["']?([\w-]+)["']?\s*:(.*)""", re.DOTALL)
_QUOTED = re.compile(r"""(?:"(.*?)"|'(.*?)'|“(.*?)”)(?:\s+#.*)?""")
_COMMENT = re.compile(r"\s#(?!\s*\d).*")  # “#3” is a number.


def read_front_matter(content: str, prose: ProseReader) -> str:
    """Checks the format, and returns the title, which may be empty."""
    title, line = "", 2
    # An entry goes on over the indented lines, and the items, under it.
    for entry in re.split(r"\n(?=[^\s-])", textwrap.dedent(content)):
        setting = _SETTING.fullmatch(entry.strip())
        key, written = (setting[1].lower(), setting[2]) if setting else ("", "")
        if key == "format":
            with prose.at(line):
                _require_format(_value(written.partition("#")[0]))
        elif key == "title":
            title = _value(written)
            if written.count("#") > title.count("#") and not _QUOTED.match(written.strip()):
                prose.notes.append(
                    (line, "The title ends at “#”. To keep it all, put it in quotes.")
                )
        elif not setting and entry.strip()[:1] not in ("", "#"):
            where = "between the two “---” at the top, where only settings are read"
            prose.notes.append((line, f"This text is not shown: it stands {where}."))
        line += entry.count("\n") + 1
    return title


def title_as_cut(content: str) -> str:
    """As release 1.0 read it. Students' progress is stored under that."""
    title = ""
    for text in content.split("\n"):
        key, _, value = (part.strip(" \"'") for part in text.partition("#")[0].partition(":"))
        title = value if key.lower() == "title" else title
    return title


def _value(written: str) -> str:
    text = " ".join(written.split())
    if block := re.match(r"\s*[>|][-+]?[ \t]*\n", written):
        return " ".join(written[block.end() :].split())
    if inside := _QUOTED.fullmatch(text):
        double, single, curly = inside.groups("")
        return re.sub(r'\\(["\\])', r"\1", double) + single.replace("''", "'") + curly
    return _COMMENT.sub("", f" {text}").strip()


def _require_format(value: str) -> None:
    """A name, such as Quarto's “html”, is another program's."""
    if re.fullmatch(r"[1-9][0-9]{0,5}", value):
        if int(value) > FORMAT:
            raise InputError(f"This lesson has format {value}. Upgrade lconvex to open it.")
    elif re.fullmatch(r"[-v]?\d.*|one|two", value, re.IGNORECASE):
        raise InputError(f"format: expected {FORMAT}, found {quoted(value)}.")
