"""The bars and ties of a wall file, placed in its segments."""

import itertools
import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from puntal.core.text import Amount, Text, Verbatim
from puntal.core.units import LENGTH, RATIO, STRESS
from puntal.fem import constants
from puntal.fem.inputs import Table
from puntal.fem.omissions import CAUTION
from puntal.fem.plan import TOUCHING, Segment, least_thickness
from puntal.mechanics.confinement import confined_energy, confined_strength
from puntal.mechanics.cyclic_steel import Steel
from puntal.mechanics.materials import STEEL_MODULUS

UNTIED_LENGTH = 300.0
"""The longest that a bar is taken to span, in mm."""

_NO_SUCH = Text("there is no [{table}.{name}]; there are: {known}", "no existe [{table}.{name}]; existen: {known}")
_OUTSIDE = Text(
    "{value} is outside the section, which runs from 0 to {limit}",
    "{value} queda fuera de la sección, que va de 0 a {limit}",
)
_ABOVE = Text("{value} is above the top of the wall, {limit}", "{value} supera la altura del muro, {limit}")
_MORE_THAN = Text("it is {value}; expected more than {limit}", "es {value}; se espera más de {limit}")
_AT_LEAST = Text("it is {value}; expected at least {limit}", "es {value}; se espera al menos {limit}")
_NO_ROOM = Text(
    "with this cover they don't fit in a thickness of {thickness}",
    "con este recubrimiento no caben en un espesor de {thickness}",
)
_MIRROR = Text(
    "the mirror image would overlap the original; give only one half",
    "la imagen especular se superpondría al original; indique solo una mitad",
)
_PROTRUDES = Text(
    "{name}: the bar of {diameter} at {at} is partly outside the concrete, which overstates its lever arm; move it in",
    "{name}: la barra de {diameter} en {at} queda en parte fuera del concreto, lo que exagera su brazo; desplácela",
    code=CAUTION,
)
_OVERLAP = Text("it overlaps {other}", "se superpone con {other}")
_PLACED = Text("on bars placed with 'at'", "en barras ubicadas con 'at'")
_HORIZONTAL = Text("on horizontal bars", "en barras horizontales")
_UNSHARED = Text(
    "{count} bars don't make {curtains} equal curtains, each with one bar at every position",
    "{count} barras no forman {curtains} capas iguales, cada una con una barra en cada posición",
)
_CROWDED = Text("{count} bars in a curtain don't fit in {length}", "{count} barras por capa no caben en {length}")
_SEVERAL = Text("with more than one curtain", "con más de una capa")
_SINGLE = Text("with one curtain", "con una sola capa")
_WIRE = Text("welded wire, Carrillo et al. 2019", "malla electrosoldada, Carrillo et al. 2019")
_TYPICAL = Text("typical of ductile bars", "típico de barras dúctiles")
_ENERGY = Text("Orduz 2022, eqs. 9 and 10", "Orduz 2022, ecs. 9 y 10")
_CYCLIC_ENERGY = Text("from fcc / fc, for cyclic loads", "según fcc / fc, para cargas cíclicas")


@dataclass(frozen=True)
class Patch:
    """A rectangle on one segment: from ``start`` to ``end`` along it, and from ``bottom`` to ``top``."""

    segment: int
    start: float
    end: float
    bottom: float
    top: float


@dataclass(frozen=True)
class Bars:
    """One line of bars, where the patch has no width, or a smeared mesh, whose ``area`` is per unit of width."""

    name: str
    patch: Patch
    vertical: bool
    area: float
    diameter: float
    depths: tuple[float, ...]
    """Each curtain's distance from the mid-plane. The curtains share the area."""
    steel: Steel
    spacing: float | None = None

    @property
    def smeared(self) -> bool:
        return self.patch.end > self.patch.start and self.patch.top > self.patch.bottom


@dataclass(frozen=True)
class Zone:
    """Confined concrete."""

    name: str
    patch: Patch
    fcc: float
    gcc: float
    core: float
    """Its thickness between the centres of the ties."""
    spacing: float


class Reinforcer:
    """Reads [bars] and [ties]."""

    def __init__(self, wall: Table, segments: tuple[Segment, ...], steels: dict[str, Table], cyclic: bool) -> None:
        """``cyclic`` is whether cycles damage the concrete, which they don't in Orduz's model."""
        self.wall, self.segments, self.steels, self.cyclic = wall, segments, steels, cyclic

    def bars(self, table: Table, outer_diameter: float) -> list[Bars]:
        """``outer_diameter`` is that of the horizontal steel which lies outside the vertical bars."""
        vertical = table.get("direction", "vertical") == "vertical"
        counted = "count" in table and "at" not in table
        given = table.one_of("spacing", "ratio", "count" if counted else "at")
        diameter = table.assume("diameter", 10.0) if given == "ratio" else table["diameter"]
        curtains, steel = table.assume("curtains", 2), self._steel(table, diameter)
        if given == "at":
            table.refuse(_PLACED, *(("start", "end") if vertical else ("bottom", "top")))
        if not vertical:
            table.refuse(_HORIZONTAL, "count")
        if "count" in table and (
            table["count"] % curtains or (not counted and len(table["at"]) * curtains != table["count"])
        ):
            raise table.fault("count", _UNSHARED(count=table["count"], curtains=curtains))
        patches = self._lines(table, vertical) if given == "at" else self._patches(table)
        if counted:
            margin = table.get("cover", self._cover() + outer_diameter) + diameter / 2
            patches = [line for patch in patches for line in self._counted(table, patch, curtains, margin)]
        found = []
        for patch in patches:
            thickness = self.segments[patch.segment].thickness
            area = curtains * math.pi * diameter**2 / 4 / table.get("spacing", 1.0)
            area = table["ratio"] * thickness if given == "ratio" else area
            depths = self._depths(table, thickness, diameter, curtains, outer_diameter if vertical else 0.0)
            found.append(Bars(table.name, patch, vertical, area, diameter, depths, steel, table.get("spacing", None)))
        return found

    def ties(self, table: Table, fc: float, gc: float, others: list[Zone]) -> tuple[list[Zone], list[Bars]]:
        """The confined zones, and the legs along the wall as horizontal steel."""
        diameter, spacing, steel = table["diameter"], table["spacing"], self._steel(table, table["diameter"])
        along, zones, legs = table.assume("legs_along", 2), [], []
        if spacing <= diameter:
            raise table.fault("spacing", _MORE_THAN(value=Amount(spacing, LENGTH), limit=Amount(diameter, LENGTH)))
        for patch in self._patches(table):
            thickness, cover = self.segments[patch.segment].thickness, self._cover()
            width, length = thickness - 2 * cover - diameter, patch.end - patch.start - cover - diameter
            if min(width, length) <= diameter:
                raise table.fault("diameter", _NO_ROOM(thickness=Amount(min(thickness, length + cover), LENGTH)))
            for other in others:
                if _overlap(patch, other.patch):
                    raise table.fault("", _OVERLAP(other=Verbatim(other.name)))
            across = 2 if "fcc" in table else table.assume("legs_across", 2)
            mander = confined_strength(fc, length, width, spacing, diameter, steel.fy, along, across)
            fcc = table.assume("fcc", mander, "Mander et al. 1988")
            if fcc < fc * (1 - 1e-9):
                raise table.fault("fcc", _AT_LEAST(value=Amount(fcc, STRESS), limit=Amount(fc, STRESS)))
            if self.cyclic:
                gain = min(1 + constants.CONFINED_SLOPE * (fcc / fc - 1), constants.CONFINED_MOST)
                gcc = table.assume("gcc", gain * gc, _CYCLIC_ENERGY)
            else:
                gcc = table.assume("gcc", confined_energy(fc, fcc, gc), _ENERGY)
            zones.append(Zone(table.name, patch, fcc, gcc, width, spacing))
            area = along * math.pi * diameter**2 / 4 / spacing
            depths = tuple(np.linspace(-width / 2, width / 2, along).tolist())
            legs.append(Bars(table.name, patch, False, area, diameter, depths, steel))
        return zones, legs

    def _counted(self, table: Table, patch: Patch, curtains: int, margin: float) -> list[Patch]:
        """Evenly from the patch's start to its end, but inside the cover."""
        count, length = table["count"] // curtains, self.segments[patch.segment].length
        first, last = max(patch.start, margin), min(patch.end, length - margin)
        if last - first < (count - 1) * table["diameter"]:
            raise table.fault("count", _CROWDED(count=count, length=Amount(patch.end - patch.start, LENGTH)))
        places = np.linspace(first, last, count).tolist() if count > 1 else [(first + last) / 2]
        return [Patch(patch.segment, at, at, patch.bottom, patch.top) for at in places]

    def _cover(self) -> float:
        return float(self.wall.assume("cover", 20.0))

    def _depths(self, table: Table, thickness: float, diameter: float, count: int, outer: float) -> tuple[float, ...]:
        if count == 1:
            table.refuse(_SINGLE, "cover")
            key, depths = "offset", [table.get("offset", 0.0)]
            fits = abs(depths[0]) + diameter / 2 <= thickness / 2
        else:
            table.refuse(_SEVERAL, "offset")
            cover = table["cover"] if "cover" in table else self._cover() + outer
            reach = thickness / 2 - cover - diameter / 2
            key, depths, fits = "cover", np.linspace(-reach, reach, count).tolist(), 2 * reach >= diameter * (count - 1)
        if not fits:
            raise table.fault(key, _NO_ROOM(thickness=Amount(thickness, LENGTH)))
        return tuple(depths)

    def _steel(self, user: Table, diameter: float) -> Steel:
        if user["steel"] not in self.steels:
            raise user.fault("steel", _NO_SUCH(table="steel", name=user["steel"], known=", ".join(self.steels) or "-"))
        table = self.steels[user["steel"]]
        fy, modulus, wire = table["fy"], table.get("modulus", STEEL_MODULUS), table.get("kind", "bar") == "wire"
        why, first_yield = _WIRE if wire else _TYPICAL, fy / modulus * (1 + 2 * fy / modulus)
        fu = table.assume("fu", fy if wire else min(1.4 * fy, fy + 170), why)
        ultimate = table.assume("ultimate_strain", 0.015 if wire else 0.1, why)
        if fu < fy:
            raise table.fault("fu", _AT_LEAST(value=Amount(fu, STRESS), limit=Amount(fy, STRESS)))
        hardening = table.get("hardening_strain", 0.0) if wire or fu == fy else None
        if hardening is None:
            hardening = table.assume("hardening_strain", min(0.01, ultimate / 4), why)
        hardening = max(hardening, first_yield)
        if ultimate <= 1.1 * hardening:
            limit = Amount(1.1 * hardening, RATIO)
            raise table.fault("ultimate_strain", _MORE_THAN(value=Amount(ultimate, RATIO), limit=limit))
        exponent = table.get("exponent", 3.362 if diameter <= 12.7 else 3.474)  # Rodríguez and Botero (1995)
        return Steel(fy, fu, ultimate if fu == fy else hardening, ultimate, modulus, exponent)

    def _chosen(self, table: Table) -> list[int]:
        names = [segment.name for segment in self.segments]
        measured_along = (
            "start" in table or "end" in table or ("at" in table and table.get("direction", "") != "horizontal")
        )
        chosen = table["segment"] if measured_along and len(names) > 1 else table.get("segment", names)
        for name in chosen or [""]:
            if name not in names:
                raise table.fault("segment", _NO_SUCH(table="segments", name=name, known=", ".join(names)))
        return [names.index(name) for name in dict.fromkeys(chosen)]

    def _extent(self, table: Table, first: str, last: str, limit: float) -> tuple[float, float]:
        low, high = table.get(first, 0.0), table.get(last, limit)
        for key, value in ((first, low), (last, high)):
            if value > limit + TOUCHING:
                text = _ABOVE if last == "top" else _OUTSIDE
                raise table.fault(key, text(value=Amount(value, LENGTH), limit=Amount(limit, LENGTH)))
        if high <= low + 1:
            raise table.fault(last, _MORE_THAN(value=Amount(high, LENGTH), limit=Amount(low, LENGTH)))
        return low, min(high, limit)

    def _patches(self, table: Table) -> list[Patch]:
        bottom, top = self._extent(table, "bottom", "top", self.wall["height"])
        patches = []
        for index in self._chosen(table):
            length = self.segments[index].length
            start, end = self._extent(table, "start", "end", length)
            patches.append(Patch(index, start, end, bottom, top))
            if table.get("mirror", False):
                patches.append(Patch(index, length - end, length - start, bottom, top))
                if _overlap(*patches[-2:]):
                    raise table.fault("mirror", _MIRROR)
        return patches

    def _lines(self, table: Table, vertical: bool) -> list[Patch]:
        if not vertical:
            height = self.wall["height"]
            if (highest := max(table["at"])) > height:
                raise table.fault("at", _ABOVE(value=Amount(highest, LENGTH), limit=Amount(height, LENGTH)))
            return [Patch(p.segment, p.start, p.end, at, at) for p in self._patches(table) for at in table["at"]]
        bottom, top = self._extent(table, "bottom", "top", self.wall["height"])
        lines = []
        for index in self._chosen(table):
            length, places = self.segments[index].length, list(table["at"])
            if max(places) > length + TOUCHING:
                raise table.fault("at", _OUTSIDE(value=Amount(max(places), LENGTH), limit=Amount(length, LENGTH)))
            if table.get("mirror", False):
                images = [length - at for at in places if abs(length - 2 * at) >= table["diameter"]]
                if any(abs(image - at) < table["diameter"] for image in images for at in places):
                    raise table.fault("mirror", _MIRROR)
                places += images
            lines += [Patch(index, at, at, bottom, top) for at in np.clip(places, 0, length).tolist()]
        return lines


def untied_length(segments: Iterable[Segment]) -> float:
    """The spacing of horizontal bars that are given only as a ratio."""
    return min(constants.UNTIED * least_thickness(segments), UNTIED_LENGTH)


def protruding(bars: Iterable[Bars], segments: tuple[Segment, ...]) -> list[Text]:
    """A warning for each group with a vertical bar that stands out of a free end of its segment."""
    found: dict[str, Text] = {}
    for line in (line for line in bars if line.vertical and line.patch.start == line.patch.end):
        segment, at = segments[line.patch.segment], line.patch.start
        joints = [shared[0] for other in segments if other is not segment and (shared := segment.shared_with(other))]
        for end in (0.0, segment.length):
            if abs(at - end) < line.diameter / 2 - 1e-6 and all(abs(joint - end) > TOUCHING for joint in joints):
                sizes = {"diameter": Amount(line.diameter, LENGTH), "at": Amount(at, LENGTH)}
                found.setdefault(line.name, _PROTRUDES(name=Verbatim(line.name), **sizes))
    return list(found.values())


def gaps_in(bars: Iterable[Bars], height: float) -> list[tuple[float, float]]:
    """Each band of heights that lacks vertical bars found just above it and just below it, as under a lap."""
    patches = [line.patch for line in bars if line.vertical]
    ends, starts = {patch.top for patch in patches}, {patch.bottom for patch in patches}
    bands = itertools.pairwise(sorted({0.0, height, *ends, *starts}))
    return [
        (low, high)
        for low, high in bands
        if (low == 0 or low in ends) and (high == height or high in starts) and TOUCHING < high - low < height
    ]


def _overlap(a: Patch, b: Patch) -> bool:
    along, up = min(a.end, b.end) - max(a.start, b.start), min(a.top, b.top) - max(a.bottom, b.bottom)
    return a.segment == b.segment and min(along, up) > TOUCHING
