"""Writing a file so that a failure loses nothing."""

import errno
import os
import re
import tempfile
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from puntal.core.text import PuntalError, Text

IMAGE_SUFFIXES = (".png", ".svg", ".pdf")

_NOT_TEXT = re.compile("[\ud800-\udfff]")  # how Python holds the bytes of a name that it can't decode
_OVER_INPUT = Text(
    "{path} is the input; choose another name for the output", "{path} es la entrada; elija otro nombre para la salida"
)
_UNWRITABLE = Text("can't write {path}: {cause}", "no se puede escribir {path}: {cause}")
_NO_FOLDER = Text("its folder does not exist", "su carpeta no existe")
_NOT_A_FILE = Text("it is not a regular file", "no es un archivo normal")
_IN_SPANISH = {
    errno.EACCES: "no hay permiso, o está abierto en otro programa",
    errno.EPERM: "no hay permiso",
    errno.EROFS: "el disco es de solo lectura",
    errno.ENOSPC: "el disco está lleno",
    errno.ENOENT: "no existe",
    errno.EEXIST: "ya existe un archivo con ese nombre",
    errno.EISDIR: "es una carpeta",
    errno.ENOTDIR: "parte de su ruta no es una carpeta",
    errno.ENAMETOOLONG: "su nombre es demasiado largo",
    errno.EADDRINUSE: "ya está en uso",
}
_FORMAT = Text(
    "can't tell the format of {path}; end its name in {known}",
    "no se reconoce el formato de {path}; termínelo en {known}",
)


def check_output(path: Path, suffixes: Iterable[str] = (), inputs: Iterable[Path] = ()) -> None:
    """Refuse, before any work is done, an output that has none of ``suffixes``, can't exist, or is an input."""
    if suffixes and path.suffix.lower() not in suffixes:
        raise PuntalError(_FORMAT(path=str(path), known=", ".join(suffixes)))
    try:
        if not path.parent.is_dir():
            raise PuntalError(_UNWRITABLE(path=str(path), cause=_NO_FOLDER))
        if path.exists() and not path.is_file():
            raise PuntalError(_UNWRITABLE(path=str(path), cause=_NOT_A_FILE))
        if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
            raise PuntalError(_OVER_INPUT(path=str(path)))
    except OSError as error:  # a name that is too long, or a folder that may not be entered
        raise unwritable(path, error) from error


def unwritable(path: Path | str, error: OSError) -> PuntalError:
    return PuntalError(_UNWRITABLE(path=str(path), cause=cause_of(error)))


def cause_of(error: OSError) -> Text:
    """The system's words, which are in English, and their Spanish for the usual faults."""
    words = os.strerror(error.errno) if error.errno else str(error)
    return Text("{english}", "{spanish}")(english=words, spanish=_IN_SPANISH.get(error.errno or 0, words))


def readable(name: str) -> str:
    """A file's name as text that can be shown and stored. Bytes that aren't UTF-8 are read as Western European."""
    return name if name.isascii() else _NOT_TEXT.sub(_as_western, name)


def _as_western(found: re.Match[str]) -> str:
    byte = ord(found[0]) - 0xDC00
    return bytes([byte]).decode("cp1252", "replace") if 0x80 <= byte <= 0xFF else "\ufffd"


@contextmanager
def utf8_path(folder: Path) -> Iterator[Path]:
    """The folder, through a link if its name isn't UTF-8, for the libraries that take no other."""
    if not _NOT_TEXT.search(str(folder.absolute())):
        yield folder
        return
    with tempfile.TemporaryDirectory(prefix="puntal-") as scratch:
        link = Path(scratch, "link")
        link.symlink_to(folder.absolute(), target_is_directory=True)
        yield link


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise unwritable(path, error) from error


@contextmanager
def atomic(path: Path) -> Iterator[Path]:
    """Yield a scratch file with the same suffix, which takes the place of ``path`` once it is complete."""
    check_output(path)
    scratch = path.with_name(f".{uuid.uuid4().hex[:12]}{path.suffix}")
    try:
        with utf8_path(path.parent) as folder:
            yield folder / scratch.name
        scratch.replace(path)
    except OSError as error:
        raise unwritable(path, error) from error
    finally:
        with suppress(OSError):
            scratch.unlink(missing_ok=True)
