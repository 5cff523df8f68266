"""``--help`` in Spanish. Typer has no translations, so this lays out the same commands and options."""

import re
import shutil
import textwrap
from collections.abc import Iterator
from typing import Any

import typer

from puntal.cli.help_es import COMMANDS, PANELS, PARAMETERS, PLACEHOLDERS

_INDENT = 30


def spanish_help(app: typer.Typer, name: str) -> str:
    """Of the command ``name``, or of puntal itself if that is empty."""
    root: Any = typer.main.get_command(app)
    command, width = root.commands[name] if name else root, min(max(shutil.get_terminal_size().columns - 1, 60), 120)
    sections: dict[str, list[tuple[str, str]]] = {"Argumentos": [], "Opciones": []}
    for parameter in (each for each in command.params if not getattr(each, "hidden", False)):
        panel = getattr(parameter, "rich_help_panel", None)
        title = PANELS.get(panel, panel) if panel else "Opciones" if _is_option(parameter) else "Argumentos"
        sections.setdefault(title, []).append(
            (_as_typed(parameter, typer.Context(command)), _described(name, parameter))
        )
    sections["Opciones"].append(("--help", PARAMETERS["--help"]))
    if not name:
        sections["Comandos"] = [(each, COMMANDS[each].partition("\n")[0]) for each in root.commands]
    usage = [name or "COMANDO", *(typed for typed, _ in sections["Argumentos"]), "[OPCIONES]"]
    parts = [f"Uso: puntal {' '.join(usage)}", *(textwrap.fill(part, width) for part in COMMANDS[name].split("\n\n"))]
    parts += ["\n".join([f"{title}:", *_rows(rows, width)]) for title, rows in sections.items() if rows]
    return "\n\n".join(parts)


def help_key(command: str, parameter: Any) -> str:
    """Where ``PARAMETERS`` holds a parameter's Spanish."""
    flag: str = parameter.opts[0]
    return f"{command} {flag}" if f"{command} {flag}" in PARAMETERS else flag


def placeholder(written: str) -> str:
    """ARCHIVO for FILE."""
    return re.sub(r"[A-Z]{2,}", lambda word: PLACEHOLDERS.get(word[0], word[0]), written)


def shown_type(parameter: Any, context: typer.Context) -> str:
    """Such as int, or si|mks|us."""
    return re.sub(r"list\[|[<>\]]| range", "", parameter.display_type(context))


def _is_option(parameter: Any) -> bool:
    return bool(parameter.opts[0].startswith("-"))


def _as_typed(parameter: Any, context: typer.Context) -> str:
    flags = [*parameter.opts, *parameter.secondary_opts] if _is_option(parameter) else []
    if getattr(parameter, "is_flag", False):
        return ", ".join(flags)
    shown = shown_type(parameter, context) if flags else parameter.name
    value = placeholder(parameter.metavar or (shown if "|" in shown else shown.upper()))  # choices stay as typed
    return f"{', '.join(flags)} {value}" if flags else value if parameter.required else f"[{value}]"


def _described(command: str, parameter: Any) -> str:
    words, default = PARAMETERS.get(help_key(command, parameter), parameter.help or ""), parameter.default
    if default is None or isinstance(default, bool) or parameter.required:
        return words
    return f"{words} Por defecto, {getattr(default, 'value', default)}."


def _rows(rows: list[tuple[str, str]], width: int) -> Iterator[str]:
    indent = min(max(len(typed) for typed, _ in rows) + 4, _INDENT)
    for typed, words in rows:
        first, *rest = textwrap.wrap(words, width - indent, break_on_hyphens=False) or [""]
        if len(typed) + 4 > indent:
            yield f"  {typed}"
            typed = ""
        yield f"  {typed}".ljust(indent) + first
        yield from (" " * indent + line for line in rest)
