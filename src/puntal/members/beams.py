"""Deep beams and corbels: a short shear span between a load and its support."""

from collections.abc import Mapping
from typing import Any, ClassVar

import numpy as np

from puntal.core.arrays import Numbers, Values
from puntal.core.notes import Code, Notes
from puntal.core.text import Text
from puntal.core.units import AREA, STRESS
from puntal.members import code_fields as code
from puntal.members import fields as f
from puntal.members import steel as bars_of
from puntal.members.axial import axial_fields, refuse_unbelievable
from puntal.members.base import Member, member_class
from puntal.members.filling import Filling
from puntal.members.notation.bars import COUNTED, WEB
from puntal.members.notation.sizes import RECTANGLE
from puntal.members.web_steel import HORIZONTAL, VERTICAL, WebSteel

_COLD_JOINT = Text(
    "cold joint: only aci318-19, aci318-25, and aci318-08 with its limits allow for it; other methods take the corbel "
    "as monolithic",
    "junta fría: solo la consideran aci318-19, aci318-25 y aci318-08 con sus límites; los demás métodos toman la "
    "ménsula como monolítica",
)
_BEYOND_BARS = Text("the concrete around the main steel", "el concreto que rodea el acero principal")
_TOP = Text("the top of the section", "la parte superior de la sección")
_COUNTED_STIRRUPS = Text("bars_v needs a spacing, as in 2Ø10@20 cm", "bars_v requiere una separación, como 2Ø10@20 cm")
_FROM_AREA = Text("rho_main worked out from main_steel", "rho_main se calculó con main_steel", code=Code.READ_AS)
_DRAWN = ("section", "bars", "bars_h", "bars_v", "main_steel")


@member_class
class ShortSpan(WebSteel, Member):
    """The fields that deep beams and corbels share."""

    shear_span: f.Number = f.size(
        "the distance from the load to the support", "la distancia de la carga al apoyo", "a",
        "a, av, luz de corte, claro de cortante, luz de cortante", bounds=(20.0, 5e4), required=True,
    )  # fmt: skip
    height: f.Number = f.size(
        "the whole depth", "el peralte total", "h", "h, altura, alto, peralte, peralte total, canto", required=True
    )
    width: f.Number = f.size("the width", "el ancho", "b", "b, bw, ancho, espesor", bounds=(25.0, 2e4), required=True)
    effective_depth: f.Number = f.size(
        "the depth to the main steel", "el peralte efectivo", "d",
        "d, peralte efectivo, altura útil, altura efectiva, canto útil", required=True,
    )  # fmt: skip
    fc: f.Strength = f.concrete_strength()
    rho_main: f.Number = f.steel_ratio(
        "the main tension steel over b d", "el acero principal a tracción sobre b d", "ρ",
        "ρ, rho, ρs, cuantía principal, cuantía de tracción",
    )  # fmt: skip
    fy_main: f.Strength = f.yield_stress(
        "the main steel's yield stress", "la fluencia del acero principal", "f_y", "fy, fy principal"
    )
    rho_h: f.Number = f.steel_ratio(
        "the horizontal web steel ratio", "la cuantía horizontal del alma", "ρ_h", "ρh, cuantía horizontal"
    )
    fy_h: f.Strength = f.yield_stress(
        "the horizontal web steel's yield stress", "la fluencia del acero horizontal", "f_yh", "fy horizontal"
    )
    rho_v: f.Number = f.steel_ratio(
        "the vertical web steel ratio", "la cuantía vertical del alma", "ρ_v", "ρv, cuantía vertical"
    )
    fy_v: f.Strength = f.yield_stress(
        "the vertical web steel's yield stress", "la fluencia del acero vertical", "f_yv", "fy vertical"
    )
    load_plate: f.Number = f.size(
        "the loading plate's length", "la longitud de la placa de carga", "l_p", "placa de carga", bounds=(5.0, 1e4)
    )
    lightweight: f.Choice = code.lightweight()
    section: f.Drawn = f.drawn(
        "the width and then the depth", "el ancho y luego el peralte", RECTANGLE, "sección, dimensiones"
    )
    bars: f.Drawn = f.drawn(
        "the main tension bars", "las barras principales a tracción", COUNTED,
        "barras, barras principales, armadura principal, refuerzo principal, main bars",
    )  # fmt: skip
    bars_h: f.Drawn = f.drawn(
        "the horizontal web bars or stirrups", "las barras o estribos horizontales del alma", WEB,
        "barras horizontales, malla horizontal, estribos horizontales, refuerzo horizontal, horizontal bars",
    )  # fmt: skip
    bars_v: f.Drawn = f.drawn(
        "the vertical web bars or stirrups", "las barras o estribos verticales del alma", WEB,
        "barras verticales, malla vertical, estribos verticales, refuerzo vertical, vertical bars",
    )  # fmt: skip
    main_steel: f.Number = f.number(
        "the main tension bars' area, if rho_main is blank", "el área del acero principal, si rho_main está vacío",
        "A_s", AREA, "As, Asc, As principal, área de acero principal", bounds=(10.0, 2e6), may_be_zero=True,
    )  # fmt: skip

    alternatives: ClassVar[Mapping[str, tuple[str, ...]]] = {
        "height": ("section",), "width": ("section",), "rho_main": ("bars", "main_steel"),
        "rho_h": ("bars_h",), "rho_v": ("bars_v",),
    }  # fmt: skip
    steel: ClassVar[Mapping[str, str]] = {"rho_main": "fy_main", "rho_h": "fy_h", "rho_v": "fy_v"}
    derived: ClassVar[Mapping[str, f.Spec]] = {
        "span_ratio": f.Spec(Text("shear span over effective depth", "luz de corte sobre peralte efectivo"), "a/d"),
        "rho_fy_main": f.Spec(Text("main steel", "acero principal"), "ρ f_y", STRESS),
        "rho_fy_h": HORIZONTAL,
        "rho_fy_v": VERTICAL,
    }

    @property
    def span_ratio(self) -> Numbers:
        return self.shear_span / self.effective_depth

    @property
    def rho_fy_main(self) -> Numbers:
        return self.rho_main * self.fy_main

    @classmethod
    def _fill(cls, filling: Filling) -> None:
        bars_of.fill_section(filling, "section", "height", "width")
        width, depth = filling["width"], filling["effective_depth"]
        if main := bars_of.fill_counted(filling, "bars", "rho_main", "width", "effective_depth"):
            layers = np.maximum(np.floor(2 * (filling["height"] - depth) / main["diameter"]), 1)
            bars_of.check_layers(filling, "bars", main, width, layers, _BEYOND_BARS)
        if filling.has("main_steel"):
            filling.notes.note(np.isnan(filling["rho_main"]) & (filling["main_steel"] >= 0), _FROM_AREA, "rho_main")
            filling.default("rho_main", filling["main_steel"] / (width * depth))
        for name, ratio in (("bars_h", "rho_h"), ("bars_v", "rho_v")):
            if read := filling.read(name, ratio):
                counted = (read["area"] > 0) & np.isnan(read["spacing"])
                filling.notes.invalid(counted & (name == "bars_v"), _COUNTED_STIRRUPS, name)
                one_leg = np.where(counted, read["area"] / read["count"] / depth, bars_of.per_length(read)) / width
                bars_of.fill_curtains(filling, name, ratio, one_leg, read["count"])
                bars_of.check_across(filling, name, np.where(counted, 2, read["count"]) * read["diameter"], "width")
                if (spacing := f"spacing_{name[-1]}") in filling.specs:
                    filling.fill(spacing, read["spacing"], name)

    def _complete(self, notes: Notes) -> dict[str, Values]:
        self._at_most("effective_depth", self.height, "height", notes)
        code.note_lightweight(self.lightweight, notes)
        return {}


@member_class
class DeepBeam(ShortSpan):
    """A simply supported deep beam under point loads. Its strength is the shear in one span."""

    support_plate: f.Number = f.size(
        "the support plate's length", "la longitud de la placa de apoyo", "l_b", "placa de apoyo", bounds=(5.0, 1e4)
    )
    rho_top: f.Number = f.steel_ratio(
        "the compression steel over b d", "el acero a compresión sobre b d", "ρ′",
        "cuantía superior, cuantía de compresión",
    )  # fmt: skip
    fy_top: f.Strength = f.yield_stress(
        "the compression steel's yield stress", "la fluencia del acero a compresión", "f′_y", "fy superior"
    )
    clear_span: f.Number = f.size("the span between support faces", "la luz libre", "l_n", "ln, luz libre, claro libre")
    point_loads: f.Choice = f.choice(
        "one if both shear spans share one loading plate, two if each has its own",
        "una si ambas luces de corte comparten una placa de carga, dos si cada una tiene la suya",
        {"one": ("1", "1.0", "una", "uno"), "two": ("2", "2.0", "dos")},
        "cargas puntuales, número de cargas",
    )
    top_bars: f.Drawn = f.drawn(
        "the compression bars", "las barras a compresión", COUNTED, "barras superiores, armadura superior"
    )
    spacing_v: f.Number = f.size(
        "the vertical web bars' spacing", "la separación de las barras verticales del alma", "s_v",
        "sv, separación vertical, espaciamiento vertical", bounds=(20.0, 3e3),
    )  # fmt: skip
    spacing_h: f.Number = f.size(
        "the horizontal web bars' spacing", "la separación de las barras horizontales del alma", "s_h",
        "sh, separación horizontal, espaciamiento horizontal", bounds=(20.0, 3e3),
    )  # fmt: skip

    kind = "deep-beam"
    label = Text("deep beam", "viga alta")
    aliases = ("deep-beams", "viga alta", "vigas altas", "viga de gran peralte", "viga pared", "viga peraltada")
    steel: ClassVar[Mapping[str, str]] = {**ShortSpan.steel, "rho_top": "fy_top"}
    occasional = ("lightweight", "point_loads", *_DRAWN, "top_bars", "spacing_v", "spacing_h")
    trends = ("span_ratio", "fc", "rho_fy_main", "rho_fy_h", "rho_fy_v", "effective_depth")
    example: ClassVar[Mapping[str, Any]] = {
        "shear_span": 800, "height": 900, "width": 150, "effective_depth": 820, "fc": 28, "rho_main": 0.015,
        "fy_main": 420, "rho_h": 0.003, "fy_h": 420, "rho_v": 0.003, "fy_v": 420, "load_plate": 150,
        "support_plate": 150, "rho_top": 0.002, "fy_top": 420,
    }  # fmt: skip

    @classmethod
    def _fill(cls, filling: Filling) -> None:
        super()._fill(filling)
        top = bars_of.fill_counted(filling, "top_bars", "rho_top", "width", "effective_depth")
        bars_of.check_layers(filling, "top_bars", top, filling["width"], 3, _TOP)


@member_class
class Corbel(ShortSpan):
    """A corbel. ``height`` and ``effective_depth`` are those at the column's face."""

    axial_load: f.Number = f.axial_load()
    axial_ratio: f.Number = f.axial_ratio()
    interface: f.Choice = code.interface(
        "monolithic, or cast against roughened or smooth concrete",
        "monolítica, o vaciada contra concreto rugoso o liso",
    )

    kind = "corbel"
    label = Text("corbel", "ménsula")
    aliases = ("corbels", "ménsula", "ménsulas", "bracket", "consola")
    occasional = ("lightweight", "interface", *_DRAWN)
    trends = ("span_ratio", "fc", "rho_fy_main", "rho_fy_h", "effective_depth")
    example: ClassVar[Mapping[str, Any]] = {
        "shear_span": 200, "height": 450, "width": 300, "effective_depth": 400, "fc": 28, "rho_main": 0.008,
        "fy_main": 420, "rho_h": 0.004, "fy_h": 420, "axial_load": 0,
    }  # fmt: skip

    def _complete(self, notes: Notes) -> dict[str, Values]:
        notes.note((self.interface == "roughened") | (self.interface == "smooth"), _COLD_JOINT, "interface")
        crushing = self.fc * self.width * self.height
        refuse_unbelievable(self.axial_load, crushing, notes)
        return super()._complete(notes) | axial_fields(self.axial_load, self.axial_ratio, crushing, notes)
