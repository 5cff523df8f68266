"""A wall file with its defaults filled in and its parts checked against each other."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from puntal.core.arrays import Array
from puntal.core.notes import Code
from puntal.core.text import Amount, Text
from puntal.core.units import FORCE, LENGTH, RATIO
from puntal.fem import constants
from puntal.fem.inputs import Ledger, Table
from puntal.fem.keys import NAMED, TABLES
from puntal.fem.omissions import CAUTION, omission_notes
from puntal.fem.plan import Segment, least_thickness, read_segments
from puntal.fem.protocol import check_count, read_turns
from puntal.fem.reinforcement import Bars, Reinforcer, Zone, gaps_in, protruding, untied_length
from puntal.fem.typed_bars import spelt_out
from puntal.mechanics.confinement import crushing_energy

_ASSUMED = Text("assumed, not measured: {keys}", "supuesto, no medido: {keys}")
_UNVERIFIED = Text("not checked against the original source: {keys}", "no verificado con la fuente original: {keys}")
_SNAP_BACK = Text(
    "elements of {mesh} would snap back as they crack; expected less than E Gf / ft² = {limit}",
    "los elementos de {mesh} tendrían retroceso al agrietarse; se espera menos de E Gf / ft² = {limit}",
)
_COARSE = Text(
    "the mesh has only {count} elements along the wall, which overestimates its strength; check it with a mesh study",
    "la malla tiene solo {count} elementos a lo largo del muro, lo que sobrestima su resistencia; refínela",
    code=CAUTION,
)
_THIN_GAP = Text(
    "some vertical bars are missing from {low} to {high}; damage may gather in that thin row of elements and bring "
    "failure early. If they run through it, extend them",
    "faltan barras verticales de {low} a {high}; el daño puede concentrarse en esa fila delgada de elementos y "
    "adelantar la falla. Si las barras la atraviesan, prolónguelas",
    code=CAUTION,
)
_LONG_STEP = Text(
    "each step is a drift of up to {drift}, so events are found late and the loops are rough; shorten protocol.step",
    "cada paso es una deriva de hasta {drift}, así que los eventos se detectan tarde y los ciclos son toscos; "
    "reduzca protocol.step",
    code=CAUTION,
)
_FINE_STEP = 0.002  # of the height: about half the drift at first yield
_SQUAT = Text(
    "this wall is squat: tested ones were on average 5 to 8 % weaker than the model, and some 40 %; compare with "
    "assess",
    "este muro es corto: los ensayados resisten en promedio de 5 a 8 % menos que el modelo, y algunos 40 %; compare "
    "con la mejor estimación",
    code=CAUTION,
)
_SQUAT_WITHOUT_SLIP = Text(
    "this wall is squat, and without sliding and cyclic damage the model made the squattest tested walls 23 % too "
    "strong; compare with assess",
    "este muro es corto, y sin deslizamiento ni daño cíclico el modelo sobrestimó en 23 % los muros ensayados más "
    "cortos; compare con la mejor estimación",
    code=CAUTION,
)
_WEAK = Text("expected less than a third of fc", "se espera menos de un tercio de fc")
_NO_BARS = Text("the wall has no vertical bars at its base", "el muro no tiene barras verticales en su base")
_NO_HORIZONTAL = Text("the wall has no horizontal steel", "el muro no tiene acero horizontal")
_UNTIED = Text(
    "no horizontal spacing is given: bars outside ties may buckle over {length}",
    "no se indica separación horizontal: las barras sin estribos pueden pandearse en {length}",
)
_FLOOR = Text("{value} is above the top of the wall", "{value} supera la altura del muro")
_BELOW_TOP = Text("it is {value}; expected at least {limit}", "es {value}; se espera al menos {limit}")
_CRUSHED = Text(
    "{value} is beyond what the section can carry, about {limit}",
    "{value} supera lo que resiste la sección, cerca de {limit}",
    code=Code.BROKEN,
)
_FLANGED = Text("a flanged wall is always made of shells", "un muro con alas siempre se modela con cáscaras")
_DOUBLE = Text("in double curvature", "en doble curvatura")
_PLANAR = Text("on a plane wall", "en un muro plano")
_MEMBRANE = Text("unless analysis.out_of_plane is true", "salvo con analysis.out_of_plane = true")
_HELD = Text(
    "the wall is held in its plane, so it can't buckle sideways; analysis.out_of_plane = true lets it",
    "el muro se mantiene en su plano y no puede pandearse lateralmente; analysis.out_of_plane = true lo permite",
)
_AT_TOP = Text("the top of the wall", "el borde superior del muro")
_THROUGH_BASE = Text("the axial load stays aimed at the base", "la carga axial apunta siempre a la base")
_BY_THICKNESS = Text("from fc and the thickness", "según fc y el espesor")
_OF_THICKNESS = Text("1/50 of the thickness", "1/50 del espesor")


@dataclass(frozen=True)
class Concrete:
    fc: float
    modulus: float
    ft: float
    gc: float
    gf: float
    poisson: float


@dataclass(frozen=True)
class Loading:
    axial_load: float
    double_curvature: bool
    shear_spans: tuple[float, float]
    """The height of the force along x, and of that along y."""
    gauge_heights: tuple[float, float]
    p_delta: bool


@dataclass(frozen=True)
class Settings:
    mesh: float
    step: float
    tolerance: float
    offsets: bool
    foundation: bool
    bar_buckling: bool
    sliding: bool
    cyclic_damage: bool
    until_failure: bool
    layers: int
    """The number of layers through the thickness: one for a membrane."""
    imperfection: float


@dataclass(frozen=True, eq=False)
class Layout:
    height: float
    floors: tuple[float, ...]
    segments: tuple[Segment, ...]
    concrete: Concrete
    bars: tuple[Bars, ...]
    zones: tuple[Zone, ...]
    loading: Loading
    turns: Array
    angle: float
    """The angle of the direction along which displacement and force are reported."""
    settings: Settings
    defaults: Mapping[str, Any]
    notes: tuple[Text, ...]

    @property
    def planar(self) -> bool:
        return _planar(self.segments)

    @property
    def held_ends(self) -> tuple[float, ...]:
        """The levels where the wall meets a block that can't rotate: its base and, in double curvature, its top."""
        return (0.0, self.height) if self.loading.double_curvature else (0.0,)

    @property
    def area(self) -> float:
        return _area(self.segments)

    @property
    def centroid(self) -> Array:
        return np.sum([s.length * s.thickness * s.point(s.length / 2) for s in self.segments], axis=0) / self.area


def lay_out(data: Mapping[str, Any]) -> Layout:
    ledger = Ledger()
    for marks, text in (("assumed", _ASSUMED), ("unverified", _UNVERIFIED)):
        if data.get(marks):
            ledger.notes.append(text(keys=", ".join(data[marks])))
    ledger.notes += omission_notes(data.get("not_modelled", ()))
    single = {name: Table(name, data[name], ledger) for name in TABLES if name not in NAMED}
    named = {table: {n: Table(f"{table}.{n}", v, ledger) for n, v in data[table].items()} for table in NAMED}
    named |= {table: {n: spelt_out(group) for n, group in named[table].items()} for table in ("bars", "ties")}
    wall = single["wall"]
    height, segments = wall["height"], read_segments(wall, named["segments"])
    floors = tuple(sorted({floor for floor in wall.get("floors", ()) if abs(floor - height) > 1}))
    if floors and floors[-1] > height:
        raise wall.fault("floors", _FLOOR(value=Amount(floors[-1], LENGTH)))
    cyclic = _addition(single["analysis"], "cyclic_damage")
    concrete = _concrete(single["concrete"], cyclic, least_thickness(segments))
    reinforcer = Reinforcer(wall, segments, named["steel"], cyclic)
    bars, zones = _reinforcement(reinforcer, named, concrete, ledger)
    loading = _loading(single["loading"], height, segments, concrete.fc, bars)
    turns, angle = read_turns(single["protocol"], loading.gauge_heights, _planar(segments))
    settings = _settings(single["analysis"], single["protocol"], height, segments, concrete)
    check_count(single["protocol"], turns, settings.step)
    for low, high in gaps_in(bars, height):
        if high - low < settings.mesh / 2:
            ledger.notes.append(_THIN_GAP(low=Amount(low, LENGTH), high=Amount(high, LENGTH)))
    if settings.step > _FINE_STEP * height:
        ledger.notes.append(_LONG_STEP(drift=Amount(settings.step / height, RATIO)))
    if loading.shear_spans[0] / (1 + loading.double_curvature) < 1.5 * _extent(segments):
        ledger.notes.append(_SQUAT if settings.sliding and settings.cyclic_damage else _SQUAT_WITHOUT_SLIP)
    notes = tuple(ledger.notes)
    return Layout(
        height, floors, segments, concrete, bars, zones, loading, turns, angle, settings, ledger.defaults, notes
    )


def _addition(analysis: Table, key: str) -> bool:
    """Whether a later addition to Orduz's model is on. A file that asks for his unloading gets none by default."""
    return bool(analysis.assume(key, analysis.get("unloading", "offsets") == "offsets"))


def _planar(segments: tuple[Segment, ...]) -> bool:
    return not any(segment.tangent[1] for segment in segments)


def _extent(segments: tuple[Segment, ...]) -> float:
    return float(np.ptp([point for segment in segments for point in (segment.start, segment.end)], axis=0).max())


def _area(segments: tuple[Segment, ...]) -> float:
    return sum(segment.length * segment.thickness for segment in segments)


def _mean_tensile_strength(fc: float) -> float:
    return 0.3 * fc ** (2 / 3) if fc <= 50 else 2.12 * math.log(1 + (fc + 8) / 10)


def _concrete(table: Table, cyclic: bool, thickness: float) -> Concrete:
    fc = table["fc"]
    modulus = table.assume("modulus", 3900 * math.sqrt(fc), "3900 √fc (MPa), NSR-10")
    ft = table.assume("ft", _mean_tensile_strength(fc), "fib Model Code 2010")
    if ft >= fc / 3:
        raise table.fault("ft", _WEAK)
    if cyclic:
        factor, power = constants.CRUSHING, constants.CRUSHING_POWER
        gc = factor * math.sqrt(fc) * (min(thickness, constants.THICKEST) / 100) ** power
        gc = table.assume("gc", gc, _BY_THICKNESS)
    else:
        gc = table.assume("gc", crushing_energy(fc), "8.8 √fc (MPa), Nakamura & Higai 2001")
    gf = table.assume("gf", crushing_energy(fc) / 250, "8.8 √fc / 250 (MPa), Nakamura & Higai 2001")
    return Concrete(fc, modulus, ft, gc, gf, table.assume("poisson", 0.2))


def _reinforcement(
    reinforcer: Reinforcer, named: Mapping[str, Mapping[str, Table]], concrete: Concrete, ledger: Ledger
) -> tuple[tuple[Bars, ...], tuple[Zone, ...]]:
    horizontal = [table for table in named["bars"].values() if table.get("direction", "") == "horizontal"]
    outer = max((table.get("diameter", 10.0) for table in [*horizontal, *named["ties"].values()]), default=0.0)
    bars = [line for table in named["bars"].values() for line in reinforcer.bars(table, outer)]
    if not any(line.vertical and line.patch.bottom == 0 for line in bars):
        raise Table("bars", {}, ledger).fault("", _NO_BARS)
    ledger.notes += protruding(bars, reinforcer.segments)
    if not horizontal:
        ledger.notes.append(_NO_HORIZONTAL)
    if not any("spacing" in table for table in horizontal):
        ledger.notes.append(_UNTIED(length=Amount(untied_length(reinforcer.segments), LENGTH)))
    zones: list[Zone] = []
    for table in named["ties"].values():
        confined, legs = reinforcer.ties(table, concrete.fc, concrete.gc, zones)
        zones, bars = zones + confined, bars + legs
    return tuple(bars), tuple(zones)


def _loading(table: Table, height: float, segments: tuple[Segment, ...], fc: float, bars: tuple[Bars, ...]) -> Loading:
    key = table.one_of("axial_load", "axial_ratio") if "axial_ratio" in table else "axial_load"
    squash = fc * _area(segments)
    load = table[key] * squash if key == "axial_ratio" else table.assume(key, 0.0)
    at_base = [line for line in bars if line.vertical and line.patch.bottom == 0]
    steel = sum(line.area * (line.patch.end - line.patch.start or 1.0) * line.steel.fy for line in at_base)
    if not -steel < load < squash + steel:
        limit = squash + steel if load > 0 else -steel
        raise table.fault(key, _CRUSHED(value=Amount(load, FORCE), limit=Amount(limit, FORCE)))
    if _planar(segments):
        table.refuse(_PLANAR, "shear_span_y", "measured_at_y")
    double = table.assume("curvature", "single") == "double"
    if double:
        table.refuse(_DOUBLE, "shear_span", "shear_span_y")
    span = height if double else table.assume("shear_span", height, _AT_TOP)
    gauge = table.assume("measured_at", height, _AT_TOP)
    for name in ("shear_span", "shear_span_y", "measured_at", "measured_at_y"):
        least = height / 2 if name.startswith("shear_span") else height
        if table.get(name, least) < least - 0.5:
            raise table.fault(name, _BELOW_TOP(value=Amount(table[name], LENGTH), limit=Amount(least, LENGTH)))
    spans, gauges = (span, table.get("shear_span_y", span)), (gauge, table.get("measured_at_y", gauge))
    if _planar(segments):
        spans, gauges = (span, height), (gauge, height)
    return Loading(load, double, spans, gauges, table.assume("p_delta", False, _THROUGH_BASE))


def _settings(
    table: Table, protocol: Table, height: float, segments: tuple[Segment, ...], concrete: Concrete
) -> Settings:
    length, thickness = _extent(segments), least_thickness(segments)
    limit = concrete.modulus * concrete.gf / concrete.ft**2
    mesh = table.assume(
        "mesh", float(f"{min(max(length, min(height / 4, 2 * length)) / 10, height / 6, limit / 2):.2g}")
    )
    if mesh >= limit:
        raise table.fault("mesh", _SNAP_BACK(mesh=Amount(mesh, LENGTH), limit=Amount(limit, LENGTH)))
    if length / mesh < 5:
        table.ledger.notes.append(_COARSE(count=math.ceil(length / mesh)))
    shells = table.get("out_of_plane", not _planar(segments))
    if not shells and not _planar(segments):
        raise table.fault("out_of_plane", _FLANGED)
    if not shells:
        table.refuse(_MEMBRANE, "imperfection", "layers")
        table.ledger.notes.append(_HELD)
    until_failure = protocol.get("until_failure", not ("drifts" in protocol or "displacements" in protocol))
    return Settings(
        mesh=mesh,
        step=protocol.assume("step", float(f"{height / (2000 if until_failure else 4000):.1g}")),
        tolerance=table.assume("tolerance", 0.002),
        offsets=table.assume("unloading", "offsets") == "offsets",
        foundation=table.assume("foundation", True),
        bar_buckling=table.assume("bar_buckling", True),
        sliding=_addition(table, "sliding"),
        cyclic_damage=_addition(table, "cyclic_damage"),
        until_failure=until_failure,
        layers=table.assume("layers", 5) if shells else 1,
        imperfection=table.assume("imperfection", thickness / 50, _OF_THICKNESS) if shells else 0.0,
    )
