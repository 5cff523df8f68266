"""A command's INPUT as a file or as standard input."""

import sys
from pathlib import Path

from puntal.tables.grid import MAX_BYTES
from puntal.tables.sources import Opened, locate, open_source


def input_files(source: str) -> list[Path]:
    """The files that an output must not replace. Standard input has no name; ``standard_input`` guards its file."""
    return [] if source == "-" else [locate(source)]


def source_of(name: str) -> str | bytes:
    """A file's name as it is; for ``-``, the contents of standard input."""
    return sys.stdin.buffer.read(MAX_BYTES + 1) if name == "-" else name


def open_input(source: str) -> Opened:
    return open_source(source_of(source))
