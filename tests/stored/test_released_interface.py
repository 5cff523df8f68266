"""Every name, argument, flag, route and method of the first release is still there."""

import inspect
import re
import tomllib
from functools import reduce
from importlib import import_module
from pathlib import Path
from unittest.mock import Mock

import typer.main

from puntal.cli import build_app
from puntal.members import KINDS
from puntal.methods.registry import methods_for
from puntal.web import app

RELEASED = tomllib.loads((Path(__file__).parent / "format-1" / "interface.toml").read_text(encoding="utf-8"))


def found(path):
    module, _, name = path.partition(":")
    return reduce(getattr, filter(None, name.split(".")), import_module(module))


def missing(section, today):
    lost = {key: set(words.split()).difference(today(key)) for key, words in RELEASED[section].items()}
    return [(key, words) for key, words in lost.items() if words]


def test_calls_take_their_arguments():
    for path, arguments in RELEASED["calls"].items():
        in_order, _, by_name = (part.split() for part in arguments.partition("*"))
        signature = inspect.signature(found(path))
        assert list(signature.parameters)[: len(in_order)] == in_order, path
        signature.bind(*in_order, **dict.fromkeys(by_name))


def test_attributes_remain():
    def today(path):
        owner = found(path)
        if inspect.ismodule(owner):
            return [name for name in RELEASED["attributes"][path].split() if hasattr(owner, name)]
        own = "".join(inspect.getsource(each) for each in owner.__mro__ if each.__module__.startswith("puntal"))
        return {*dir(owner), *getattr(owner, "__dataclass_fields__", ()), *re.findall(r"self\.(\w+)", own)}

    assert missing("attributes", today) == []


def test_flags_remain():
    commands = typer.main.get_command(build_app()).commands
    flags = {name: {flag for p in each.params for flag in p.opts + p.secondary_opts} for name, each in commands.items()}
    assert missing("flags", flags.get) == []


def test_routes_keep_their_options(monkeypatch):
    monkeypatch.setattr(app, "route", route := Mock())
    app.routes(lambda: True, Mock())
    options = {" ".join(call.args[:2]): call.args[3:] for call in route.call_args_list}
    assert RELEASED["routes"].keys() <= options.keys() and missing("routes", options.get) == []


def test_methods_remain():
    assert missing("methods", lambda kind: [method.name for method in methods_for(KINDS[kind])]) == []
