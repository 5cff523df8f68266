"""Reading wall files, and the commented one that ``puntal template`` writes."""

import os
import re
import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from puntal import data
from puntal.core.files import atomic, cause_of, check_output, readable
from puntal.core.text import Language, PuntalError, Text, Verbatim
from puntal.core.toml import parse_toml
from puntal.core.units import FORCE, LENGTH, STRESS, System
from puntal.fem.model import WallModel

_LARGEST = 2_000_000
_NOT_FOUND = Text(
    "{name} is neither a file nor a bundled wall ({known})", "{name} no es un archivo ni un muro incluido ({known})"
)
_UNREADABLE = Text("can't read {path}: {cause}", "no se puede leer {path}: {cause}")
_TOO_LARGE = Text("it is too large to be a wall file", "es demasiado grande para ser un archivo de muro")
_SYNTAX = Text(
    'this is not a valid wall file (TOML): {cause}. Sizes go in quotes, as in height = "2.4 m"',
    'no es un archivo de muro (TOML) válido: {cause}. Las medidas van entre comillas, como en height = "2.4 m"',
)
_ASSIGNMENT = Text("--set takes KEY=VALUE, not '{given}'", "--set lleva CLAVE=VALOR, no '{given}'")
_EXISTS = Text(
    "{path} exists; add --overwrite to replace it", "{path} ya existe; agregue --overwrite para reemplazarlo"
)
_IN_FILE = Text("{path}: {why}", "{path}: {why}")


def bundled_walls() -> dict[str, Path]:
    """The bundled walls' files, by the name that ``simulate`` accepts."""
    return {path.stem: path for path in sorted((data.FOLDER / "walls").glob("*.toml"))}


def read_wall(source: str | os.PathLike[str]) -> WallModel:
    """A wall file, or a bundled wall by its name."""
    path = Path(source)
    if not os.path.isfile(path):  # noqa: PTH113, which unlike Path.is_file never raises
        if str(source).lower() not in bundled_walls():
            raise PuntalError(_NOT_FOUND(name=Verbatim(str(source)), known=", ".join(bundled_walls())))
        path = bundled_walls()[str(source).lower()]
    try:
        with path.open("rb") as stream:
            contents = stream.read(_LARGEST + 1)
    except OSError as error:
        raise PuntalError(_UNREADABLE(path=str(path), cause=cause_of(error))) from None
    try:
        return parse_wall(contents, name=readable(path.stem))
    except PuntalError as error:
        raise PuntalError(_IN_FILE(path=str(source), why=error.text), error.field) from None


def parse_wall(text: str | bytes, name: str = "wall") -> WallModel:
    """The contents of a wall file. ``name`` serves if it gives none."""
    if len(text) > _LARGEST:
        raise PuntalError(_TOO_LARGE)
    if isinstance(text, bytes):
        try:
            text = text.decode("utf-16" if text.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8")
        except UnicodeDecodeError:
            text = text.decode("cp1252", errors="replace")  # type: ignore[union-attr]
    try:
        tables = parse_toml(re.sub(r"\r\n?", "\n", text.removeprefix("\ufeff")))
    except tomllib.TOMLDecodeError as error:
        raise PuntalError(_SYNTAX(cause=str(error))) from None
    return WallModel.from_dict({"name": name} | tables)


def parse_changes(assignments: Iterable[str]) -> dict[str, Any]:
    """Each ``KEY=VALUE``, for ``WallModel.replace``. A blank value leaves the key out."""
    return dict(map(_assignment, [assignments] if isinstance(assignments, str) else assignments))


def _assignment(given: str) -> tuple[str, Any]:
    """A value is read as TOML, or else as text, so that a size needs no second pair of quotes."""
    key, equals, value = (part.strip() for part in given.partition("="))
    if not (key and equals):
        raise PuntalError(_ASSIGNMENT(given=given))
    try:
        return key, parse_toml(f"value = {value}")["value"] if value else None
    except tomllib.TOMLDecodeError:
        return key, value
    except PuntalError as error:
        if value.startswith(("[", "{")):
            raise PuntalError(_IN_FILE(path=f"--set {key[:60]}", why=error.text), key) from None
        return key, value


def write_wall_template(
    path: str | os.PathLike[str], lang: Language = "en", units: System = "si", *, overwrite: bool = False
) -> None:
    """Save ``wall_template`` as a .toml file."""
    path = Path(path)
    check_output(path, [".toml"])
    if path.exists() and not overwrite:
        raise PuntalError(_EXISTS(path=str(path)))
    with atomic(path) as scratch:
        scratch.write_text(wall_template(lang, units), encoding="utf-8")


def wall_template(lang: Language = "en", units: System = "si") -> str:
    """A wall file to edit, with its keys explained."""
    source = (data.FOLDER / "wall-template.txt").read_text(encoding="utf-8")
    dimensions = {"mm": LENGTH, "MPa": STRESS, "kN": FORCE}

    def convert(size: re.Match[str]) -> str:
        dimension = dimensions[size[2]]
        return (
            f'"{float(f"{float(size[1]) * dimension.scale() / dimension.scale(units):.4g}"):g} {dimension.unit(units)}"'
        )

    lines = []
    for line in re.sub(r'"(-?[\d.]+) (mm|MPa|kN)"', convert, source).splitlines():
        code, *comments = line.split(" | ")
        comment = comments[lang == "es"] if comments else ""
        lines.append(f"{code:<33} # {comment}" if comment and code != "#" else f"{code} {comment}".rstrip())
    return "\n".join(lines) + "\n"
