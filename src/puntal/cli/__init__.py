"""The command line. Each command is a module here with a function ``run``; it parses, calls the library and shows."""

import atexit
import codecs
import gc
import importlib
import sys
from collections.abc import Sequence
from contextlib import nullcontext
from typing import Annotated

import typer

from puntal.cli.console import announce_compiling, say
from puntal.core import interrupts
from puntal.core.files import readable
from puntal.core.text import Language, PuntalError, Text
from puntal.version import __version__

COMMANDS = (
    "assess",
    "validate",
    "curve",
    "check",
    "report",
    "refit",
    "calibrate",
    "sweep",
    "simulate",
    "serve",
    "methods",
    "template",
)

# The options that take words. Any other argument may be a file's name, which must keep its bytes.
_WORDS = (
    "--by", "--combination", "--demand", "--fit", "--folds", "--group", "--id", "--least", "--map", "--member",
    "--method", "-m", "--of", "--set", "--sheet", "--vary", "--title", "--project", "--author", "--checker", "--date",
    "--revision",
)  # fmt: skip

_OUT_OF_MEMORY = Text("not enough memory; split the input", "memoria insuficiente; divida la entrada")
_NOT_UTF8 = Text(
    "error: a name is not in UTF-8, so it can't be written in the output; rename the file without accents",
    "error: un nombre no está en UTF-8 y no puede escribirse en la salida; renombre el archivo sin tildes",
)


def build_app(arguments: Sequence[str] = ()) -> typer.Typer:
    """The application. Only the command that ``arguments`` name is imported, to start quickly."""
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
    app.callback()(_root)
    first = arguments[0] if arguments else ""
    for name in [first] if first in COMMANDS else () if first == "--version" else COMMANDS:
        if first == "--help":
            app.command(name, help=_summary(name))(lambda: None)
        else:
            app.command(name)(importlib.import_module(f"{__name__}.{name}").run)
    return app


def _summary(command: str) -> str | None:
    """The docstring of its ``run``, read from the source, since importing every command would load everything."""
    import ast
    from importlib.resources import files

    module = ast.parse((files(__name__) / f"{command}.py").read_bytes())
    functions = {each.name: each for each in module.body if isinstance(each, ast.FunctionDef)}
    return ast.get_docstring(functions["run"])


def main(arguments: Sequence[str] | None = None) -> None:
    if arguments is None:
        # The collector would scan the heavy libraries over and over as they load, and once more at exit.
        gc.set_threshold(1_000_000 if sys.argv[1:2] in (["assess"], ["check"]) else 200_000)
        atexit.register(gc.freeze)
    arguments = _with_command_first(_with_readable_words(sys.argv[1:] if arguments is None else arguments))
    lang: Language = "es" if "--lang es" in " ".join(arguments).replace("=", " ") else "en"
    codecs.register_error("readable", _readable_bytes)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="readable")  # a Windows pipe would refuse ρ and ²
    if lang == "es" and ("--help" in arguments or " ".join(arguments).replace("=", " ") == "--lang es"):
        from puntal.cli.help_page import spanish_help

        name = next((argument for argument in arguments if argument in COMMANDS), "")
        print(spanish_help(build_app([name or "--help"]), name))
        sys.exit(0)
    try:
        # Listening for the compiler loads it, and these never need it.
        first = arguments[:1] or ["--help"]
        with nullcontext() if first[0] in ("template", "--version", "--help") else announce_compiling(lang):
            app = build_app(first)
            interrupts.started = True
            # Left to itself, Typer prints a mistake in the arguments in English.
            sys.exit(app(arguments, prog_name="puntal", standalone_mode=lang == "en") or 0)
    except typer.TyperException as error:
        from puntal.cli.usage_es import spanish_mistake

        print(readable(spanish_mistake(error, arguments, COMMANDS)), file=sys.stderr)
        sys.exit(error.exit_code)
    except KeyboardInterrupt:
        sys.exit(interrupts.EXIT_CODE)
    except (PuntalError, MemoryError) as error:
        say(Text("error: {why}", "error: {why}")(why=getattr(error, "text", _OUT_OF_MEMORY)), lang)
        sys.exit(2)
    except UnicodeEncodeError:
        say(_NOT_UTF8, lang)
        sys.exit(2)
    except Exception:
        if interrupts.pressed:  # a library that is interrupted as it loads raises an error of its own
            sys.exit(interrupts.EXIT_CODE)
        raise


def _with_command_first(arguments: list[str]) -> list[str]:
    """``--lang`` belongs to each command, but people also type it before the command's name."""
    first = arguments[0] if arguments else ""
    at = 2 if first == "--lang" else 1 if first.startswith("--lang=") else 0
    if at and arguments[at:] and not arguments[at].startswith("-"):
        return [arguments[at], *arguments[:at], *arguments[at + 1 :]]
    return arguments


def _with_readable_words(arguments: Sequence[str]) -> list[str]:
    """A terminal in Latin-1 sends an accented id or header as bytes that aren't UTF-8."""
    return [
        readable(argument) if before in _WORDS or argument.partition("=")[0] in _WORDS else argument
        for before, argument in zip(["", *arguments], arguments, strict=False)
    ]


def _readable_bytes(error: UnicodeError) -> tuple[bytes, int]:
    assert isinstance(error, UnicodeEncodeError)
    return readable(error.object[error.start : error.end]).encode(), error.end


def _print_version(asked: bool) -> None:
    if asked:
        print(f"puntal {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", help="Print the version.", callback=_print_version, is_eager=True)
    ] = False,
) -> None:
    """Strength and failure mode of shear-critical concrete and masonry members.

    Results support an engineer's judgement; they don't replace the governing code.

    En español: puntal --help --lang es
    """
