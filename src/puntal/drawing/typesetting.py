"""Typst, with the bundled fonts. It sets the reports' PDF, and turns SVG into images."""

import json
import re
from collections.abc import Callable, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any

# Scripts that the bundled fonts lack. Only for them are the machine's fonts scanned, which can be slow.
_OTHER_SCRIPTS = re.compile(r"[\u0700-\u1cff\u2e80-\ufffc\U00010000-\U0010ffff]")
_PICTURES = b"""#set text(font: "DejaVu Sans")
#for svg in json("pictures.json") { page(width: auto, height: auto, margin: 0pt, image(bytes(svg), format: "svg")) }
"""


def as_png(pictures: Sequence[str], ppi: int = 170) -> list[bytes]:
    """SVG drawings as images."""
    if not pictures:
        return []
    data = json.dumps(pictures, ensure_ascii=False)
    found = typeset({"main.typ": _PICTURES, "pictures.json": data.encode()}, data, format="png", ppi=ppi)
    return found if isinstance(found, list) else [found]


def typeset(files: dict[str, bytes], words: str, **options: Any) -> Any:
    """Compile ``main.typ``. ``words`` is all the text in it, which says whether the bundled fonts are enough."""
    import typst

    compile_typst: Callable[..., Any] = typst.compile  # its stubs leave out a dictionary of files
    return compile_typst(files, font_paths=_fonts(), ignore_system_fonts=in_bundled_fonts(words), **options)


def in_bundled_fonts(words: str) -> bool:
    return not _OTHER_SCRIPTS.search(words)


def _fonts() -> list[str]:
    """Matplotlib's DejaVu Sans, found without importing it."""
    found = find_spec("matplotlib")
    folder = Path(found.origin).parent / "mpl-data" / "fonts" / "ttf" if found and found.origin else None
    return [str(folder)] if folder and folder.is_dir() else []
