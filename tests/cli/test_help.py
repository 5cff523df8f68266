import re
import subprocess
import sys

import pytest
import typer

from puntal.cli import COMMANDS, build_app, help_es
from puntal.cli.help_page import help_key


def parameters():
    root = typer.main.get_command(build_app())
    return [(name, each) for name, command in [("", root), *root.commands.items()] for each in command.params]


def test_no_help_text_lacks_its_spanish():
    found = parameters()
    assert set(help_es.COMMANDS) == {"", *COMMANDS}
    assert {help_key(*each) for each in found} ^ set(help_es.PARAMETERS) == {"--help"}
    assert {getattr(each, "rich_help_panel", None) for _, each in found} - {None} == set(help_es.PANELS)
    placeholders = {word for _, each in found for word in re.findall("[A-Z]{2,}", each.metavar or "")}
    assert placeholders <= set(help_es.PLACEHOLDERS)


def test_options_share_their_spanish_only_where_they_share_their_english():
    english = {}
    for name, each in parameters():
        english.setdefault(help_key(name, each), set()).add(each.help)
    assert {key: texts for key, texts in english.items() if len(texts) > 1} == {}


@pytest.mark.parametrize("name", COMMANDS)
def test_each_command_has_its_help_in_spanish(puntal, name):
    run = puntal(name, "--lang", "es", "--help")
    assert run.code == 0 and run.out.startswith(f"Uso: puntal {name}")
    assert not re.findall(r"(?<![-\w])(?:the|of|Usage|Options|default|required|STR|TEXT|INTEGER)\b", run.out)
    flags = {flag for command, each in parameters() if command == name for flag in each.opts if flag.startswith("-")}
    assert flags <= set(re.findall(r"--?[a-z-]+", run.out))


@pytest.mark.parametrize("arguments", [("--help", "--lang", "es"), ("--lang=es", "--help"), ("--lang", "es")])
def test_the_commands_are_listed_in_spanish(puntal, arguments):
    run = puntal(*arguments)
    assert run.code == 0 and "Comandos:" in run.out and all(f"  {name} " in run.out for name in COMMANDS)


def test_the_list_of_commands_has_their_own_words_and_imports_none_of_them():
    light, whole = (typer.main.get_command(build_app(each)).commands for each in (["--help"], []))
    assert {name: each.help for name, each in light.items()} == {name: each.help for name, each in whole.items()}
    code = "import sys, puntal.cli as cli; cli.build_app(['--help']); sys.exit('polars' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_the_spanish_is_not_loaded_at_start():
    code = "import sys, puntal.cli as cli; cli.build_app(['assess']); sys.exit('puntal.cli.help_es' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize(
    ("typed", "told"),
    [
        ("assess", "falta ENTRADA"),
        ("report walls", "falta --output"),
        ("asses walls", "no existe el comando 'asses' (¿quiso decir assess?)"),
        ("assess walls --units kg", "el valor de --units no es válido; se espera si, mks o us"),
        ("check walls --phi 0,7", "se espera un número, con punto decimal"),
        ("serve --port 99999", "se espera un número de 0 a 65535"),
        ("check walls --summary=1", "la opción --summary no lleva valor"),
        ("check walls --code", "la opción --code requiere un valor"),
        ("check walls --estimat", "no existe la opción --estimat (¿quiso decir --estimate"),
        ("check mis muros.csv", "sobran argumentos"),
    ],
)
def test_a_mistake_in_the_arguments_is_told_in_spanish(puntal, typed, told):
    run = puntal("--lang", "es", *typed.split())
    assert run.code == 2 and told in run.err and "--help --lang es" in run.err and not run.out
