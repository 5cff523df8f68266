"""Curves as OpenSees materials, in Python or Tcl. Names and notes enter a script only as cleaned comments."""

import re
import textwrap
from collections.abc import Iterator, Sequence

from puntal.assessment.evaluation import within_code_limits
from puntal.core.text import Language, Text, Verbatim, check_choice
from puntal.core.units import LENGTH, SYSTEMS, System
from puntal.export.curves import Tag, Traced
from puntal.export.hinges import Hinge, hinge_notes, hinge_points
from puntal.methods.curves import Curve
from puntal.methods.deformation import FailureMode
from puntal.version import __version__

DIALECTS = ("py", "tcl")

_APART = 100_000
"""Far enough from the first tag to leave those that follow the released ones to the user's model."""
_POINTS = 8
"""HystereticSM takes at most seven points after the origin."""
_END = 1.0001
"""HystereticSM keeps carrying load past its last point, so a MinMax material makes it fail there."""
_DROP = 0.01
"""HystereticSM's displacements must increase, so a vertical drop takes this share of the displacement."""
_MODE_PINCHING = {
    FailureMode.FLEXURE: (0.7, 0.4),
    FailureMode.FLEXURE_SHEAR: (0.7, 0.3),
    FailureMode.SHEAR: (0.8, 0.2),
}
"""Our own values, with which the loops enclose about the energy of six tested walls."""
_UNSAFE = re.compile(r"[^\w .,:;()/+%=<>√'-]")

_HEADER = Text(
    "Load against displacement, as HystereticSM materials for OpenSees. Written by puntal {version}. "
    "Both directions are alike, and a material breaks for good at its curve's end. "
    "Results support an engineer's judgement; they don't replace the governing code.",
    "Carga contra desplazamiento, como materiales HystereticSM para OpenSees. Escrito por puntal "
    "{version}. Ambos sentidos son iguales, y cada material se rompe definitivamente al final de su curva. "
    "Los resultados apoyan el criterio del ingeniero; no sustituyen al reglamento vigente.",
)
_UNIT = Text("The size of 1 {unit} in your model's units.", "El valor de 1 {unit} en las unidades de su modelo.")
_SPANS = Text(
    "For columns: 1 if a spring stands for one shear span, 2 for the whole clear height in double curvature.",
    "En columnas: 1 si el resorte representa una luz de corte, 2 si toda la altura libre en doble curvatura.",
)
_FIRST_TAG = Text(
    "The tag of material 1; the others follow, and as many tags again go to the envelopes inside them.",
    "La etiqueta del material 1; las demás siguen, y otras tantas se destinan a las envolventes que contienen.",
)
_TAGS_APART = Text(
    "Materials from {first} on are curves that the first release did not give, so that the others keep their tags.",
    "Los materiales desde el {first} son curvas que la primera versión no daba, para que las demás conserven sus "
    "etiquetas.",
)
_TWO_TAGS = Text(
    "A rectangular column has two materials, and the second is by asce41-17. With -m recommended, each member has one.",
    "Una columna rectangular tiene dos materiales, y el segundo es según asce41-17. Con -m recommended cada elemento "
    "tiene uno.",
)
_NO_MATERIAL = Text(
    "Material {number} is not defined, since {name} has no curve: {why}",
    "El material {number} no se define, pues {name} no tiene curva: {why}",
)
_PINCHING = Text(
    "The curves give the envelope only: 1 means no pinching. Choose these for a cyclic analysis.",
    "Las curvas solo dan la envolvente: 1 significa sin estrechamiento. Elíjalos para un análisis cíclico.",
)
_OWN_PINCHING = Text(
    "While both are 1, a material with a failure mode takes that mode's pinching, below, and any other has none. "
    "Lower them to give every material your own.",
    "Mientras ambos valgan 1, un material con modo de falla toma el estrechamiento de ese modo, más abajo, y los demás "
    "no tienen. Redúzcalos para dar el suyo a todos los materiales.",
)
_BY_MODE = Text("The pinching for a failure in {mode}.", "El estrechamiento para una falla por {mode}.")
_MATERIAL = Text(
    "Material {number}: {name}, by {method}. Each line is a load, then its displacement.",
    "Material {number}: {name}, según {method}. Cada línea es una carga y luego su desplazamiento.",
)


def opensees_script(
    curve: Curve, dialect: str = "py", *, name: str = "", units: System = "si", lang: Language = "en"
) -> str:
    """A ``py`` or ``tcl`` script that defines ``curve`` as material 1, in the force and length of ``units``."""
    check_choice("dialect", dialect, DIALECTS)
    check_choice("units", units, SYSTEMS)
    return materials_script([Traced(name, "", 0, within_code_limits(curve))], dialect, units, lang)


def tag_notes(traced: Sequence[Traced]) -> list[Text]:
    """What a script's user must know if its tags are not one for each member, in order."""
    apart = [_TAGS_APART(first=str(_APART + 1))] * any(tag >= _APART for tag, _, _ in _tagged(traced))
    return [_TWO_TAGS] * any(each.only_in_script and each.curve for each in traced) + apart


def _tagged(traced: Sequence[Traced]) -> list[tuple[int, int, Traced]]:
    """Each material's tag and its envelope's, counted from the first."""
    in_turn = [
        each for each in traced if each.tag in (Tag.HELD, Tag.LIMITED) or (each.curve and each.tag == Tag.IN_TURN)
    ]
    apart = [each for each in traced if each.curve and each.tag == Tag.APART]
    runs = ((0, in_turn), (_APART if in_turn else 0, apart))
    return [(first + k, first + len(run) + k, each) for first, run in runs for k, each in enumerate(run)]


def materials_script(traced: Sequence[Traced], dialect: str, units: System, lang: Language) -> str:
    """A script with a material for each curve."""
    entries = [(entry, entry.curve) for entry in traced if entry.curve]
    dimensions = dict.fromkeys([*(curve.dimension for _, curve in entries), LENGTH])
    settings = [(_UNIT(unit=kind.unit(units)), {kind.name.upper(): 1.0}) for kind in dimensions]
    if any(entry.member == "column" for entry, _ in entries):
        settings.append((_SPANS, {"SPANS": 1}))
    modes = sorted({curve.mode for _, curve in entries} & _MODE_PINCHING.keys())
    settings.append((_FIRST_TAG, {"FIRST_TAG": 1}))
    settings.append((_OWN_PINCHING if modes else _PINCHING, {"PINCH_X": 1.0, "PINCH_Y": 1.0}))

    lines = [*_comment(_HEADER(version=__version__).render(lang)), ""]
    for note in tag_notes(traced):
        lines += [*_comment(note.render(lang)), ""]
    if dialect == "py":
        lines += ["import openseespy.opensees as ops", ""]
    for meaning, values in settings:
        lines += _comment(meaning.render(lang))
        lines += [f"{name} = {value}" if dialect == "py" else f"set {name} {value}" for name, value in values.items()]
    for mode in modes:
        lines += [*_comment(_BY_MODE(mode=mode.label).render(lang)), *_pinching(mode, dialect)]
    for tag, inner, entry in _tagged(traced):
        number, name = str(tag + 1), Verbatim(f"{entry.member} {entry.id}".strip() or "-")
        if entry.curve is None:
            lines += ["", *_comment(_NO_MATERIAL(number=number, name=name, why=entry.reason).render(lang, units))]
            continue
        curve = entry.curve
        hinge = hinge_points(curve, _POINTS)
        hinge = hinge if _rises_twice(hinge) else hinge_points(curve, _POINTS - 1)
        title = _MATERIAL(number=number, name=name, method=curve.method)
        lines += ["", *_comment(title.render(lang))]
        for note in hinge_notes(curve, hinge):
            lines += _comment(f"- {note.render(lang, units)}")
        length = "LENGTH * SPANS" if entry.member == "column" else "LENGTH"
        points = [(x / LENGTH.scale(units), force / curve.dimension.scale(units)) for x, force in _envelope(hinge)]
        terms = [(f"{force:.10g} * {curve.dimension.name.upper()}", f"{x:.10g} * {length}") for x, force in points]
        end = f"{_END * points[-1][0]:.10g} * {length}"
        lines += (_python if dialect == "py" else _tcl)(tag, inner, terms, end, _pinch_names(curve.mode))
    return "\n".join(lines) + "\n"


def _pinch_names(mode: FailureMode) -> list[str]:
    return [f"{mode.name}_{name}" if mode else name for name in ("PINCH_X", "PINCH_Y")]


def _pinching(mode: FailureMode, dialect: str) -> Iterator[str]:
    for name, given, value in zip(_pinch_names(mode), ("PINCH_X", "PINCH_Y"), _MODE_PINCHING[mode], strict=True):
        if dialect == "py":
            yield f"{name} = {value} if PINCH_X * PINCH_Y == 1 else {given}"
        else:
            yield f"set {name} [expr {{$PINCH_X * $PINCH_Y == 1 ? {value} : ${given}}}]"


def _rises_twice(hinge: Hinge) -> bool:
    """HystereticSM refuses an envelope whose second line is level or falls."""
    return len(hinge.force) > 2 and hinge.force[2] > hinge.force[1] * (1 + 1e-6)


def _envelope(hinge: Hinge) -> Iterator[tuple[float, float]]:
    points = list(zip(hinge.displacement.tolist(), hinge.force.tolist(), strict=True))[1:]
    if not _rises_twice(hinge):
        points.insert(0, (0.999 * points[0][0], 0.999 * points[0][1]))
    last = 0.0
    for x, force in points:
        last = x if x > last * (1 + 1e-6) else last * (1 + _DROP)
        yield last, force


def _comment(text: str) -> list[str]:
    return [f"# {line}" for line in textwrap.wrap(_UNSAFE.sub("_", text), 116, subsequent_indent="  ")]


def _python(tag: int, inner: int, points: Sequence[tuple[str, str]], end: str, pinch: Sequence[str]) -> Iterator[str]:
    yield "ops.uniaxialMaterial("
    yield f'    "HystereticSM", FIRST_TAG + {inner}, "-posEnv",'
    yield from (f"    {load}, {displacement}," for load, displacement in points)
    yield f'    "-pinch", {pinch[0]}, {pinch[1]},'
    yield ")"
    yield f'ops.uniaxialMaterial("MinMax", FIRST_TAG + {tag}, FIRST_TAG + {inner}, "-min", -{end}, "-max", {end})'


def _tcl(tag: int, inner: int, points: Sequence[tuple[str, str]], end: str, pinch: Sequence[str]) -> Iterator[str]:
    def expr(term: str) -> str:
        return "[expr {" + re.sub(r"[A-Z_]+", r"$\g<0>", term) + "}]"

    envelope = expr(f"FIRST_TAG + {inner}")
    yield f"uniaxialMaterial HystereticSM {envelope} -posEnv \\"
    yield from (f"    {expr(load)} {expr(displacement)} \\" for load, displacement in points)
    yield f"    -pinch ${pinch[0]} ${pinch[1]}"
    yield f"uniaxialMaterial MinMax {expr(f'FIRST_TAG + {tag}')} {envelope} -min {expr(f'-{end}')} -max {expr(end)}"
