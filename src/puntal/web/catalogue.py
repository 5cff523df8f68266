"""What a form is built from: each kind of member with its fields, methods and examples."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from puntal.assessment.demand import demand_field
from puntal.assessment.specimens import bundled_specimens
from puntal.checks.codes import NAMES
from puntal.core.style import Style
from puntal.core.text import Text
from puntal.core.units import FORCE, MOMENT, PRESSURE, STRESS
from puntal.members import KINDS, MasonryWall, Member, Wall
from puntal.members.fields import Spec
from puntal.methods.registry import methods_for
from puntal.report.citations import short_citation
from puntal.tables.as_drawn import AS_DRAWN
from puntal.web.calls import Call, Json
from puntal.web.cases import specs_of, written_fields
from puntal.web.layouts import FLANGE_FIELDS, FLANGES, FLANGES_HINT, SHORT_LABELS

_TESTED_EXAMPLES = 5
_USUAL_BLANKS = ("shear_span", "boundary_width")
_MAIN = (
    "moment_demand", "diameter", "section_shape", "ties", "flange_bars", "right_boundary_bars", "bars_h", "bars_v",
)  # fmt: skip
_ALSO_GIVES = {
    "bars_v": ("spacing_v", "bar_diameter_v", "curtains_v"),
    "bars_h": ("spacing_h", "bar_diameter_h", "curtains_h"),
    "boundary_bars": ("boundary_bar_diameter",),
    "right_boundary_bars": ("right_boundary_steel",),
    "flange_bars": ("flange_steel",),
    "right_flange_bars": ("right_flange_steel",),
    "ties": ("tie_diameter", "tie_spacing", "tie_legs"),
    "top_bars": ("rho_top",),
    "bars": ("bar_count",),
}
_WALL_AFTER = {
    "section_shape": "thickness", "right_boundary_bars": "boundary_steel", "ties": "fy_boundary",
    "flange_bars": "boundary_width",
}  # fmt: skip
_WALL_SECTION = Text("the section, length × thickness", "la sección, longitud × espesor")
_LABELS = {
    "section": Text("the section, width × depth", "la sección, ancho × peralte"),
    "flange_bars": Text("the bars in a flange's overhangs", "las barras en los vuelos de un ala"),
    "right_boundary_bars": Text("the right end's bars, if they differ", "las barras del borde derecho, si difieren"),
}
_TYPICAL = Text("Typical", "Típico")
_DRAWN = Text("As drawn", "Según plano")
_TEST = Text("Test: {name}", "Ensayo: {name}")


def kinds(call: Call) -> Json:
    return {
        "members": [_kind(kind, call.style.about(kind.kind)) for kind in KINDS.values()],
        "codes": [{"name": name, "label": call.style.method(name)} for name in NAMES],
    }


def short_label(name: str, style: Style) -> str:
    short = SHORT_LABELS.get(f"{style.kind}.{name}") or SHORT_LABELS.get(name)
    return style(short) if short else caption(style.field(name))


def caption(words: str) -> str:
    """A label from the middle of a sentence, to stand alone."""
    words = re.sub(r"^(the|el|la|los|las) ", "", words)
    return words[:1].upper() + words[1:]


def _kind(kind: type[Member], style: Style) -> Json:
    return {
        "name": kind.kind,
        "label": caption(style(kind.label)),
        "unit": style.unit(kind.strength_dimension),
        "fields": [_field(kind, name, specs_of(kind)[name], style) for name in _in_order(kind)],
        "methods": [
            {"name": method.name, "summary": style(method.summary), "source": short_citation(method.source, style.lang)}
            | {"label": style.method(method.name)}
            for method in methods_for(kind)
        ],
        "examples": _examples(kind, style),
        "drawn": {"label": style(_DRAWN), "fields": _drawn(kind, style)},
        "groups": _groups(kind, style),
        "takes_code": kind is not MasonryWall,
    }


def _groups(kind: type[Member], style: Style) -> list[Json]:
    def group(title: Text, names: Sequence[str]) -> Json:
        return {"label": style(title), "fields": [{"name": name, "label": short_label(name, style)} for name in names]}

    groups = [group(title, names.split()) for title, names in AS_DRAWN[kind.kind].groups]
    if kind is Wall:  # after the bars, where its end zone stands
        groups.insert(2, group(FLANGES, FLANGE_FIELDS) | {"folded": True, "hint": style(FLANGES_HINT)})
    return groups


def gives(kind: type[Member], name: str) -> list[str]:
    """The numbers that a typed field, or a column's diameter, stands for."""
    specs = specs_of(kind)
    if not (specs[name].notation or name == "diameter"):
        return []
    given = {*(field for field, sources in kind.alternatives.items() if name in sources), *_ALSO_GIVES.get(name, ())}
    return [field for field in specs if field in given]


def _in_order(kind: type[Member]) -> list[str]:
    """A typed field stands just before the first number that it gives, and the demands go together at the end."""
    names = list(specs_of(kind))
    for name in list(names):
        if numbers := gives(kind, name):
            names.remove(name)
            names.insert(names.index(numbers[0]), name)
    for name, before in _WALL_AFTER.items() if kind.kind == "wall" else ():
        names.remove(name)
        names.insert(names.index(before) + 1, name)
    return sorted(names, key=lambda name: name in (demand_field(kind)[0], "moment_demand"))


def _is_essential(kind: type[Member], name: str) -> bool:
    usual = name in (*kind.example, *_USUAL_BLANKS) and name not in kind.occasional
    if usual or specs_of(kind)[name].required or name in (demand_field(kind)[0], *_MAIN):
        return (kind.kind, name) != ("corbel", "bars_v")
    return any(_is_essential(kind, field) for field in gives(kind, name))


def _field(kind: type[Member], name: str, spec: Spec, style: Style) -> Json:
    label = _WALL_SECTION if (kind.kind, name) == ("wall", "section") else _LABELS.get(name, spec.label)
    # A typed field's label ends in its sample, which the form shows inside the box instead.
    words = re.sub(r", (as in|como) .*", "", style(label)) if spec.notation else style(label)
    field = {
        "name": name,
        "label": caption(words),
        "symbol": style.symbol(spec.symbol),
        "unit": style.unit(spec.dimension),
        "required": spec.required,
        "essential": _is_essential(kind, name),
        "gives": gives(kind, name),
        "takes_grade": bool(spec.grades),
    }
    if spec.notation:
        return field | {"sample": spec.notation.example}
    if not spec.choices:
        return field
    # A choice's label lists its options, so it becomes the hint.
    choices = [{"name": word, "label": style.choice(word)} for word in spec.choices]
    return field | {"label": caption(style.field(name)), "hint": field["label"], "choices": choices}


def _rounded(kind: type[Member], values: Mapping[str, Any], style: Style) -> Json:
    """In other units, to values that a designer would use."""
    digits, fields = 6 if style.units == "si" else 3, written_fields(kind, values, style)
    return {name: float(f"{v:.{digits}g}") if isinstance(v, float) else v for name, v in fields.items()}


def _drawn(kind: type[Member], style: Style) -> Json:
    """A drawing in kgf has 280 kgf/cm² where one in SI has 28 MPa."""
    specs, values = specs_of(kind), dict[str, Any](AS_DRAWN[kind.kind].example)
    for name in values if style.units == "mks" else ():
        if specs[name].dimension in (FORCE, MOMENT, STRESS, PRESSURE):
            values[name] *= FORCE.scale("mks") / 1e4
    return _rounded(kind, values, style)


def _examples(kind: type[Member], style: Style) -> list[Json]:
    tests = bundled_specimens(kind)
    rows = np.linspace(0, len(tests.measured) - 1, min(_TESTED_EXAMPLES, len(tests.measured))).astype(int)
    examples = {style(_TYPICAL): _rounded(kind, kind.example, style)}
    for test in (tests[row] for row in rows):
        label = style(_TEST(name=f"{test.source}, {test.name or test.id}"))
        examples[label] = written_fields(kind, test.member.given(), style)
    return [{"label": label, "fields": fields} for label, fields in examples.items()]
