"""One section's forces at its solved neutral axis, as steps whose balance and moment a checker can add up.

Positions run from the compressed face, and compression is positive.
"""

from dataclasses import replace
from functools import reduce
from operator import add
from typing import NamedTuple

import numpy as np

from puntal.core.arrays import Operand, Values, Where
from puntal.core.text import Text
from puntal.core.units import AREA, FORCE, LENGTH, MOMENT, NUMBER, STRESS, Dimension
from puntal.mechanics.materials import STEEL_MODULUS, ULTIMATE_STRAIN, block_depth_factor
from puntal.methods.sheet import Options, Sheet
from puntal.section.forces import covered_share
from puntal.section.layout import LAYER_BAR_RADIUS
from puntal.section.model import Section
from puntal.section.states import State
from puntal.section.strips import Bars

_ELASTIC = Text("steel's modulus times the strain of 0.003", "módulo del acero por la deformación de 0.003")
_DEPTH = Text("the section's depth", "peralte de la sección")
_WIDTH = Text("the compressed width", "ancho comprimido")
_STRENGTH = Text("the concrete's strength", "resistencia del concreto")
_YIELD = Text("yield stress of layer {k}", "fluencia de la capa {k}")
_STRIP_END = Text("where part {k} of the section ends", "donde termina la parte {k} de la sección")
_BETA = Text("depth factor of Whitney's block", "factor de profundidad del bloque de Whitney")
_BLOCK = Text("depth of the block", "profundidad del bloque")
_IN_STRIP = Text("depth of the block within part {k}", "profundidad del bloque dentro de la parte {k}")
_CONCRETE = Text("compression in the concrete", "compresión en el concreto")
_PARABOLA = Text(
    "compression in the concrete: a parabola with its peak at 0.002",
    "compresión en el concreto: parábola con su máximo en 0.002",
)
_FAR_FACE = Text("strain at the far face, over 0.002", "deformación en la cara opuesta, sobre 0.002")
_CENTROID = Text("its distance from the compressed face", "su distancia a la cara comprimida")
_AREA = Text("steel of layer {k}", "acero de la capa {k}")
_STRESS = Text("its stress, compression positive", "su esfuerzo, positivo en compresión")
_FORCE = Text("its force", "su fuerza")
_SPREAD = Text("distributed steel", "acero distribuido")
_START, _END = Text("where it starts", "donde empieza"), Text("where it ends", "donde termina")
_PUSHED = Text("it yields in compression up to here", "fluye en compresión hasta aquí")
_PULLED = Text("it yields in tension from here", "fluye en tracción desde aquí")
_TURN = Text("its moment about the compressed face", "su momento respecto a la cara comprimida")
_SHARE = Text("the share of it within the block", "fracción que queda dentro del bloque")
_DISPLACED = Text("the concrete that it displaces", "el concreto que desplaza")
_ARM = Text("its arm about the section's centroid", "su brazo respecto al centroide de la sección")
_ALL_STEEL = Text(
    "force in all the steel, less any concrete that it displaces",
    "fuerza en todo el acero, menos el concreto que desplace",
)
_STEEL_MOMENT = Text("its moment about the section's centroid", "su momento respecto al centroide de la sección")
_BALANCE = Text("equilibrium: the forces add up to the axial load", "equilibrio: las fuerzas suman la carga axial")


class DetailedSheet(Sheet):
    """A sheet for one member's report. It also takes steps that only explain the result."""

    def __init__(self, size: int, options: Options | None = None) -> None:
        super().__init__(size, options)
        self.sections: list[tuple[Section, Operand]] = []


def keep_section(show: Sheet, section: Section, load: Operand = 0.0) -> None:
    """Hand a report the section behind a strength, and its axial load, so that it can show how they give it."""
    if isinstance(show, DetailedSheet):
        show.sections.append((section, load))


class _Resultant(NamedTuple):
    force: Values
    moment: Values
    """About mid-depth."""


def moment_by_steps(state: State, axis: Values, show: Sheet, suffix: str) -> Values:
    """The section's moment, from the forces at the neutral ``axis``."""
    if not _has_formulas(state):
        return _moment_by_parts(state, show, suffix)
    steps = _Steps(state, axis, show, suffix)
    parts = steps.block() if state.block else [steps.parabola()]
    present = [bars for bars in state.section.bars if np.all(bars.area > 0)]
    elastic = steps.show("f_0", np.array([STEEL_MODULUS * ULTIMATE_STRAIN]), STRESS, _ELASTIC) if present else 0.0
    for k, bars in enumerate(present, 1):
        bars = bars._replace(fy=steps.named(f"f_y{k}", bars.fy, STRESS, _YIELD(k=k)))
        spread = bars.end is not None and np.all(bars.end - bars.start > 1e-6 * steps.depth)
        parts.append((steps.spread if spread else steps.layer)(bars, k, elastic))
        if state.section.displace:
            parts += steps.displaced(bars, k, spread)
    steps.show("ΣF_", reduce(add, (part.force for part in parts)), FORCE, _BALANCE)
    return reduce(add, (part.moment for part in parts))


def _has_formulas(state: State) -> bool:
    """Whether it is a rectangle, or under the block a stack of strips whose centroid lies at mid-depth."""
    s = state.section
    if s.shapes or s.mander or np.any(s.steel_factor != 1) or np.any(state.angle != 0) or np.any(state.factor != 1):
        return False
    start, end, width = np.array([[np.asarray(size).item() for size in strip] for strip in s.strips]).T
    if not state.block:
        return not s.displace and bool(np.all(width[end > start] == width[0]))
    return bool(np.isclose(np.average(start + end, weights=(end - start) * width), end[-1], rtol=1e-9))


def _moment_by_parts(state: State, show: Sheet, suffix: str) -> Values:
    """The solver's own parts: the concrete's force and the steel's, with their moments about the centroid."""

    def step(symbol: str, value: Operand, dimension: Dimension, label: Text) -> Values:
        return show(_with_suffix(symbol, suffix), "", value, dimension, label)

    bare = replace(state.section, bars=()).forces(state.neutral_axis, angle=state.angle, block=state.block)
    concrete = step("C_c", bare.axial_load * state.factor, FORCE, _CONCRETE)
    arm = step("z_c", bare.moment / bare.axial_load, LENGTH, _ARM)
    steel = step("F_s", state.axial_load - np.asarray(concrete), FORCE, _ALL_STEEL)
    turn = step("M_s", state.moment - bare.moment * state.factor, MOMENT, _STEEL_MOMENT)
    step("ΣF_", concrete + steel, FORCE, _BALANCE)
    return concrete * arm + turn


def _with_suffix(symbol: str, suffix: str) -> str:
    return f"{symbol}{suffix}".replace("_,", "_").rstrip("_")


class _Steps:
    def __init__(self, state: State, axis: Values, sheet: Sheet, suffix: str) -> None:
        self.section, self.c, self.sheet, self.suffix = state.section, axis, sheet, suffix
        self.depth = self.named("h_s", state.section.strips[-1].end, LENGTH, _DEPTH)
        self.fc = self.named("f_c", state.section.fc, STRESS, _STRENGTH)

    def named(self, symbol: str, value: Operand, dimension: Dimension, label: Text) -> Operand:
        """A size that the method passed as a plain number gets a symbol, and with it a unit."""
        plain = type(value) is np.ndarray and np.all(value)
        return self.show(symbol, value, dimension, label) if plain else value

    def show(self, symbol: str, value: Operand, dimension: Dimension, label: Text) -> Values:
        return self.sheet(_with_suffix(symbol, self.suffix), "", value, dimension, label)

    def block(self) -> list[_Resultant]:
        fc, strips = self.fc, [s for s in self.section.strips if np.all(s.end > s.start)]
        if all(np.all(strip.width == strips[0].width) for strip in strips):
            strips = [strips[0]._replace(start=0.0, end=self.depth)]
        beta = self.show("β_1", block_depth_factor(fc), NUMBER, _BETA)
        block, parts = self.show("a_n", np.minimum(beta * self.c, self.depth), LENGTH, _BLOCK), []
        self.block_depth = block
        start: Operand = 0.0
        end: Operand = 0.0
        for k, strip in enumerate((strip for strip in strips if np.all(strip.start < block)), 1):
            tag, within = "", block
            if len(strips) > 1:
                tag = str(k)
                start, end = end, self.named(f"x_{k}", strip.end, LENGTH, _STRIP_END(k=k))
                within = self.show(f"a_{k}", np.minimum(block, end) - start, LENGTH, _IN_STRIP(k=k))
            width = self.named(f"b_s{tag}", strip.width, LENGTH, _WIDTH)
            force = self.show(f"C_c{tag}", 0.85 * fc * width * within, FORCE, _CONCRETE)
            parts.append(_Resultant(force, force * ((self.depth - within) / 2 - start)))
        return parts

    def parabola(self) -> _Resultant:
        """For a rectangle. The compressed face is at 1.5 times the strain of the parabola's peak."""
        c, fc, width = self.c, self.fc, self.named("b_s", self.section.strips[0].width, LENGTH, _WIDTH)
        share, centroid = 0.75, 5 * c / 12
        if np.all(c > self.depth):
            r = self.show("r_f", 1.5 * (1 - self.depth / c), NUMBER, _FAR_FACE)
            share = 0.75 - r**2 * (3 - r) / 4.5
            centroid = c * (1 - (0.4375 - r**3 * (8 - 3 * r) / 27) / share)
        force = self.show("C_c", share * fc * width * c, FORCE, _PARABOLA)
        return _Resultant(force, force * (self.depth / 2 - self.show("y_c", centroid, LENGTH, _CENTROID)))

    def layer(self, bars: Bars, k: int, elastic: Operand) -> _Resultant:
        area = self.show(f"A_{k}", bars.area, AREA, _AREA(k=k))
        y = self.show(f"y_{k}", bars.start, LENGTH, _CENTROID)
        stress = self.show(f"f_{k}", np.clip(elastic * (1 - y / self.c), -bars.fy, bars.fy), STRESS, _STRESS)
        force = self.show(f"F_{k}", area * stress, FORCE, _FORCE)
        return _Resultant(force, force * (self.depth / 2 - y))

    def displaced(self, bars: Bars, k: int, spread: Where) -> list[_Resultant]:
        """The block was counted as solid, so what the steel takes of it is given back."""
        if spread:
            assert bars.end is not None
            within = np.clip(self.block_depth, bars.start, bars.end) - bars.start
            share, y = within / (bars.end - bars.start), bars.start + within / 2
        else:
            radius = np.minimum(np.sqrt(np.asarray(bars.area) / np.pi), LAYER_BAR_RADIUS)
            share, y = covered_share(np.clip(np.asarray(self.block_depth - bars.start) / radius, -1, 1)), bars.start
        if np.all(share < 1e-12):
            return []
        area = bars.area if np.all(share > 1 - 1e-12) else bars.area * self.show(f"s_{k}", share, NUMBER, _SHARE)
        force = self.show(f"D_{k}", -0.85 * self.fc * area, FORCE, _DISPLACED)
        return [_Resultant(force, force * (self.depth / 2 - y))]

    def spread(self, bars: Bars, k: int, elastic: Operand) -> _Resultant:
        """Yielded in compression from a to p, elastic from p to t, and yielded in tension from t to b."""
        assert bars.end is not None
        c, fy, area = self.c, bars.fy, self.show(f"A_{k}", bars.area, AREA, _SPREAD)
        a, b = self.show("y_a", bars.start, LENGTH, _START), self.show("y_b", bars.end, LENGTH, _END)
        p = self.show("y_p", np.clip(c * (1 - fy / elastic), a, b), LENGTH, _PUSHED)
        t = self.show("y_t", np.clip(c * (1 + fy / elastic), a, b), LENGTH, _PULLED)
        force = area / (b - a) * (fy * (p - a + t - b) + elastic * (t - p) * (1 - (p + t) / (2 * c)))
        force = self.show(f"F_{k}", force, FORCE, _FORCE)
        turn = fy * (p**2 - a**2 + t**2 - b**2) / 2 + elastic * ((t**2 - p**2) / 2 - (t**3 - p**3) / (3 * c))
        return _Resultant(force, force * self.depth / 2 - self.show(f"M_{k}", area / (b - a) * turn, MOMENT, _TURN))
