"""A mistake in the arguments, told in Spanish. Typer's own messages are only in English."""

from collections.abc import Sequence
from typing import Any

import typer

from puntal.cli.help_page import placeholder, shown_type
from puntal.core.hints import did_you_mean
from puntal.core.names.grammar import joined
from puntal.core.text import as_text

_EXPECTED = {"int": "un número entero", "float": "un número, con punto decimal"}


def spanish_mistake(error: typer.TyperException, arguments: Sequence[str], commands: Sequence[str]) -> str:
    """Typer does not export its kinds of error, so they are told apart by what they hold."""
    name = arguments[0] if arguments and arguments[0] in commands else ""
    why = _in_command(error) if name or hasattr(error, "option_name") else _no_command(arguments[0], commands)
    return f"error: {why}\nVea la ayuda con: {' '.join(filter(None, ('puntal', name)))} --help --lang es"


def _no_command(typed: str, commands: Sequence[str]) -> str:
    hint = as_text(did_you_mean(typed, commands)).render("es")
    return f"no existe el comando '{typed}'{hint}. Los comandos son: {', '.join(commands)}"


def _in_command(error: Any) -> str:
    if hasattr(error, "possibilities"):
        hint = did_you_mean(error.option_name, error.possibilities or ())
        return f"no existe la opción {error.option_name}{as_text(hint).render('es')}"
    if hasattr(error, "option_name"):
        return f"la opción {error.option_name} {'requiere un' if 'requires' in error.message else 'no lleva'} valor"
    if (parameter := getattr(error, "param", None)) is None:
        return "sobran argumentos; escriba entre comillas los nombres que llevan espacios"
    typed = parameter.opts[0] if parameter.opts[0].startswith("-") else placeholder(parameter.metavar or parameter.name)
    if hasattr(error, "param_type"):
        return f"falta {typed}"
    return f"el valor de {typed} no es válido; se espera {_expected(parameter, error.ctx)}"


def _expected(parameter: Any, context: typer.Context) -> str:
    shown = shown_type(parameter, context)
    if "|" in shown:
        return joined(shown.split("|"), "es", either=True)
    if getattr(parameter, "max", None) is not None:
        return f"un número de {parameter.min} a {parameter.max}"
    return _EXPECTED.get(shown, "un archivo o una carpeta que se pueda leer")
