"""A rectangular or circular column, sheared along its depth."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from puntal.core.arrays import Numbers, Operand, Values
from puntal.core.notes import Code, Notes
from puntal.core.text import Amount, Text
from puntal.core.units import FORCE, LENGTH, NUMBER, RATIO
from puntal.members import code_fields as code
from puntal.members import column_section
from puntal.members import fields as f
from puntal.members import frame_fields as frame
from puntal.members.axial import PULLED_APART, AxialStrength, axial_fields, refuse_unbelievable
from puntal.members.base import Member, member_class
from puntal.members.column_steel import fill_column
from puntal.members.filling import Filling, first_of, is_absent
from puntal.members.layout import BarLayout, column_layout
from puntal.members.notation.bars import COUNTED, TIES
from puntal.members.notation.sizes import COLUMN_SECTION
from puntal.members.steel import bar_area

if TYPE_CHECKING:
    from puntal.section.strips import Section

_NO_ROOM = Text(
    "the ties don't fit the section: cover, tie_diameter and bar_diameter on two faces take {taken}, "
    "but {side} is {size}",
    "los estribos no caben en la sección: cover, tie_diameter y bar_diameter en dos caras ocupan {taken}, "
    "pero {side} es {size}",
)
_TIES_OVERLAP = Text(
    "the ties don't fit: tie_spacing is {spacing}; expected at least tie_diameter, {diameter}",
    "los estribos no caben: tie_spacing es {spacing}; se espera al menos tie_diameter, {diameter}",
)
_CLOSEST, _THICKEST_WIRE = 15.0, 5.0
"""Only a model's spiral of wire is closer than that."""
_TOO_CLOSE = Text(
    "{name} is {value}; expected at least {least} (is it in cm?)",
    "{name} es {value}; se espera al menos {least} (¿está en cm?)",
)
_TOO_MANY_LEGS = Text(
    "the ties don't fit the section: rho_t is {rho}, which takes {legs} legs of tie_diameter at each tie_spacing",
    "los estribos no caben en la sección: rho_t es {rho}, lo que exige {legs} ramas, con tie_diameter y tie_spacing "
    "que se indican",
)
_TOO_FEW_LEGS = Text(
    "rho_t amounts to fewer than two legs of tie_diameter at each tie_spacing; check all three",
    "rho_t equivale a menos de dos ramas, con tie_diameter y tie_spacing que se indican; revise los tres",
)
_HALF_THE_BARS = Text(
    "half the bars that rho_l and bar_diameter give", "la mitad de las barras que dan rho_l y bar_diameter"
)
_SQUASHED = Text(
    "{name} is {value}, above the squash load, 0.85 fc (Ag - Ast) + fy_l Ast = {limit}",
    "{name} es {value}, mayor que la carga de aplastamiento, 0.85 fc (Ag - Ast) + fy Ast = {limit}",
    code=Code.BROKEN,
)
_ROUND_FACES = Text(
    "face_bars is given, but a circular column has no faces; give bars or bar_count",
    "se indicó face_bars, pero una columna circular no tiene caras; indique bars o bar_count",
)
_LIGHTWEIGHT = Text(
    "lightweight concrete: only a code's check allows for it in a column; the methods take it as of normal weight",
    "concreto liviano: en una columna solo lo considera la revisión; los métodos lo toman como de peso normal",
)
_SQUARE_SPIRAL = Text(
    "the spiral is in a rectangular section, so it is taken as ties of two legs",
    "la espiral está en una sección rectangular, así que se toma como estribos de dos ramas",
)


@member_class
class Column(Member):
    """A rectangular or circular column with bars around its perimeter.

    ``shear_span`` is half the clear height of a column fixed at both ends. ``rho_t`` is Av / (b s). A circular
    column has a ``diameter``, which ``rows`` also gives as its depth and width.
    """

    depth: f.Number = f.size(
        "the section's size along the shear", "la dimensión de la sección en la dirección del cortante", "h",
        "h, peralte, peralte total, canto, profundidad", bounds=(75.0, 1e4), required=True,
    )  # fmt: skip
    width: f.Number = f.size(
        "the section's size across the shear", "la dimensión de la sección transversal al cortante", "b",
        "b, bw, ancho, base", bounds=(75.0, 1e4), required=True,
    )  # fmt: skip
    shear_span: f.Number = f.size(
        "the end moment over the shear: half the clear height if both ends are fixed",
        "el momento extremo sobre el cortante: la mitad de la altura libre si ambos extremos están empotrados", "L",
        "a, av, M/V, luz de corte, claro de cortante, luz de cortante", bounds=(75.0, 5e4), required=True,
    )  # fmt: skip
    fc: f.Strength = f.concrete_strength()
    rho_l: f.Number = f.steel_ratio(
        "all the longitudinal steel over the gross area", "todo el acero longitudinal sobre el área bruta", "ρ_l",
        "ρl, cuantía longitudinal", bounds=(1e-3, 0.12), may_be_zero=False,
    )  # fmt: skip
    fy_l: f.Strength = f.yield_stress(
        "the longitudinal steel's yield stress", "la fluencia del acero longitudinal", "f_y", "fy, fy longitudinal"
    )
    rho_t: f.Number = f.steel_ratio(
        "the tie ratio, Av / (b s)", "la cuantía de estribos, Av / (b s)", "ρ_t",
        "ρt, cuantía transversal, cuantía de estribos", bounds=(5e-5, 0.05),
    )  # fmt: skip
    fy_t: f.Strength = f.yield_stress(
        "the ties' yield stress", "la fluencia de los estribos", "f_yt", "fy transversal, fy estribos, fy de estribos"
    )
    axial_load: f.Number = f.axial_load()
    axial_ratio: f.Number = f.axial_ratio()
    bar_diameter: f.Number = f.size(
        "the longitudinal bars' diameter", "el diámetro de las barras longitudinales", "d_b",
        "db, diámetro de barra, diámetro de barras, diámetro de varilla", bounds=(4.0, 120.0),
    )  # fmt: skip
    tie_diameter: f.Number = frame.tie_diameter()
    tie_spacing: f.Number = frame.tie_spacing()
    cover: f.Number = frame.cover()
    face_bars: f.Number = f.number(
        "the number of bars on the tension face", "el número de barras en la cara traccionada", "n_f", NUMBER,
        "barras por cara, barras en la cara", bounds=(2.0, 200.0),
    )  # fmt: skip
    ductility: f.Number = f.number(
        "the displacement ductility demand", "la demanda de ductilidad de desplazamiento", "μ", NUMBER,
        "μ, mu_delta, ductilidad", bounds=(0.0, 30.0),
    )  # fmt: skip
    aggregate_size: f.Number = f.size(
        "the largest aggregate's size", "el tamaño máximo del agregado", "a_g",
        "tamaño de agregado, tamaño del agregado, tma", bounds=(4.0, 100.0), may_be_zero=True,
    )  # fmt: skip
    curvature: f.Choice = f.choice(
        "double if both ends are fixed, single for a cantilever",
        "doble si ambos extremos están empotrados, simple en voladizo",
        {"double": ("doble", "fixed", "empotrado"), "single": ("simple", "cantilever", "voladizo")},
        "curvatura",
    )
    section: f.Drawn = f.drawn(
        "the width and then the depth",
        "el ancho y luego el peralte",
        COLUMN_SECTION,
        "sección, column size, dimensiones",
    )
    diameter: f.Number = f.size(
        "a circular column's diameter", "el diámetro de una columna circular", "D_col", "diámetro", bounds=(75.0, 1e4)
    )
    bars: f.Drawn = f.drawn(
        "all the longitudinal bars", "todas las barras longitudinales", COUNTED,
        "barras, barras longitudinales, armadura longitudinal, refuerzo longitudinal, varillas, longitudinal bars, "
        "main bars, longitudinal reinforcement",
    )  # fmt: skip
    ties: f.Drawn = f.drawn(
        "the ties, with their legs along the shear, or the spiral",
        "los estribos, con sus ramas en la dirección del cortante, o la espiral", TIES,
        "estribos, flejes, cercos, armadura transversal, refuerzo transversal, hoops, stirrups, links",
    )  # fmt: skip
    bar_count: f.Number = f.count(
        "the number of longitudinal bars", "el número de barras longitudinales", "n_bars",
        "número de barras, cantidad de barras, number of bars", 4, 500,
    )  # fmt: skip
    tie_legs: f.Number = frame.tie_legs()
    spiral: f.Choice = code.yes_or_no(
        "the ties are a spiral", "el refuerzo transversal es una espiral", "espiral, zuncho"
    )
    seismic_hooks: f.Choice = code.seismic_hooks()
    lap_in_hinge: f.Choice = code.lap_in_hinge(
        "the bars are lapped in the hinge zone", "las barras se traslapan en la zona de rótula"
    )
    shear_demand: f.Number = f.shear_demand()
    moment_demand: f.Number = f.moment_demand("M_u,c")
    shear_demand_3: f.Number = code.shear_demand_3()
    moment_demand_2: f.Number = code.moment_demand_2()
    seismic_share: f.Number = code.seismic_share()
    frame_class: f.Choice = frame.frame_class()
    clear_height: f.Number = f.size(
        "the height that is free to bend, between beams or above an infill",
        "la altura libre para flexionarse, entre vigas o sobre un muro de relleno", "l_u",
        "lu, altura libre, luz libre, longitud libre, unsupported length", bounds=(150.0, 5e4),
    )  # fmt: skip
    clear_height_3: f.Number = f.size(
        "the clear height for shear along the width, if it differs",
        "la altura libre para el cortante a lo ancho, si es otra", "l_u3",
        "lu3, altura libre 3, altura libre transversal", bounds=(150.0, 5e4),
    )  # fmt: skip
    tie_legs_3: f.Number = frame.tie_legs_3()
    middle_tie_spacing: f.Number = f.size(
        "the ties' spacing outside the end zones", "la separación de los estribos fuera de las zonas extremas", "s_m",
        "separación central, separación en el centro, espaciamiento central, mid-height spacing", bounds=(8.0, 3e3),
    )  # fmt: skip
    shear_from_beams: f.Number = f.number(
        "the column's shear when the beams reach their probable moments",
        "el cortante de la columna cuando las vigas alcanzan sus momentos probables", "V_beams", FORCE,
        "cortante por vigas, corte por vigas", bounds=(1e3, 5e9),
    )  # fmt: skip
    shear_from_beams_3: f.Number = f.number(
        "the same shear along the width", "ese mismo cortante a lo ancho", "V_beams3", FORCE,
        "cortante por vigas 3, corte por vigas 3", bounds=(1e3, 5e9),
    )  # fmt: skip
    overstrength: f.Number = f.number(
        "the building code's overstrength factor", "el factor de sobrerresistencia del reglamento", "Ω_0", NUMBER,
        "Ω0, omega0, sobrerresistencia, factor de sobrerresistencia", bounds=(1.0, 5.0),
    )  # fmt: skip
    lightweight: f.Choice = code.lightweight()

    kind = "column"
    label = Text("column", "columna")
    aliases = ("columns", "columna", "columnas", "columna corta", "short column", "pilar", "pilares")
    steel: ClassVar[Mapping[str, str]] = {"rho_l": "fy_l", "rho_t": "fy_t"}
    alternatives: ClassVar[Mapping[str, tuple[str, ...]]] = {
        "depth": ("section", "diameter"), "width": ("section", "diameter"), "rho_l": ("bars", "bar_count"),
        "rho_t": ("ties", "tie_legs"), "bar_diameter": ("bars",), "tie_diameter": ("ties",), "tie_spacing": ("ties",),
        "shear_span": ("clear_height",),
    }  # fmt: skip
    occasional = (
        "section", "diameter", "bars", "ties", "bar_count", "tie_legs", "spiral", "seismic_hooks", "lap_in_hinge",
        "shear_demand", "moment_demand", "shear_demand_3", "moment_demand_2", "seismic_share", "frame_class",
        "clear_height", "clear_height_3", "tie_legs_3", "middle_tie_spacing", "shear_from_beams", "shear_from_beams_3",
        "overstrength", "lightweight",
    )  # fmt: skip
    derived: ClassVar[Mapping[str, f.Spec]] = {
        "aspect_ratio": f.Spec(Text("shear span over depth", "luz de corte sobre peralte"), "L/h"),
    }
    trends = ("aspect_ratio", "fc", "rho_l", "rho_t", "axial_ratio", "depth")
    example: ClassVar[Mapping[str, Any]] = {
        "depth": 400, "width": 400, "shear_span": 600, "fc": 25, "rho_l": 0.0245, "fy_l": 420, "rho_t": 0.0016,
        "fy_t": 420, "axial_load": 600e3, "bar_diameter": 25, "tie_diameter": 10, "tie_spacing": 245, "cover": 30,
    }  # fmt: skip

    @property
    def aspect_ratio(self) -> Numbers:
        return self.shear_span / self.depth

    @property
    def is_circular(self) -> Values:
        return np.asarray(self.prepared().diameter) > 0

    @property
    def gross_area(self) -> Values:
        return column_section.gross_area(self.prepared())

    def bar_counts(self, *, rounded: bool = False) -> column_section.BarCounts:
        """Uncounted bars come in fractions, unless ``rounded``, so that strength is continuous in ``rho_l``."""
        return column_section.bar_counts(self.prepared(), rounded)

    def cross_section(
        self, *, reverse: bool = False, across: bool = False, rounded: bool = False, fy: Operand | None = None
    ) -> "Section":
        """The section bent along its depth, or ``across`` it. ``reverse`` changes nothing; ``fy`` is for ``fy_l``.

        Its moments are NaN without ``cover``, ``tie_diameter`` and ``bar_diameter``, which place the bars.
        """
        return column_section.cross_section(self.prepared(), across, rounded, fy)

    def axial_strength(self) -> AxialStrength:
        """Steel that is blank counts as none."""
        return column_section.axial_strength(self.prepared())

    def bar_layout(self) -> BarLayout:
        """One column's outline and bars. Where only a ratio is known, its bars are schematic and say so."""
        return column_layout(self)

    @classmethod
    def _fill(cls, filling: Filling) -> None:
        fill_column(filling)

    def _complete(self, notes: Notes) -> dict[str, Values]:
        self._check_ties(notes)
        self._check_face_bars(notes)
        for name in ("bar_count", "tie_legs_3"):
            self._whole_number(name, notes)
        notes.note(self.lightweight == "yes", _LIGHTWEIGHT, "lightweight")
        notes.note((self.spiral == "yes") & ~self.is_circular, _SQUARE_SPIRAL, "spiral")
        crushing = self.fc * self.gross_area
        axial = axial_fields(self.axial_load, self.axial_ratio, crushing, notes)
        squash, pull = self.axial_strength()
        load, by_ratio = axial["axial_load"], np.isnan(self.axial_load)
        believable = ~refuse_unbelievable(self.axial_load, crushing, notes, np.where(load > 0, squash, pull))
        torn = believable & (-load > pull) & (pull > 0)
        notes.invalid(torn, PULLED_APART(load=Amount(load, FORCE), limit=Amount(pull, FORCE)), "axial_load")
        for name, dimension, rows in (("axial_load", FORCE, ~by_ratio & believable), ("axial_ratio", NUMBER, by_ratio)):
            value = Amount(axial[name], dimension)
            notes.invalid(rows & (load > squash), _SQUASHED(name=name, value=value, limit=Amount(squash, FORCE)), name)
        return axial

    def _check_ties(self, notes: Notes) -> None:
        cover, tie, bar = (np.nan_to_num(size) for size in (self.cover, self.tie_diameter, self.bar_diameter))
        taken = 2 * (cover + tie + bar)
        for side, narrower in (("width", self.width <= self.depth), ("depth", self.width > self.depth)):
            size = getattr(self, side)
            text = _NO_ROOM(taken=Amount(taken, LENGTH), side=side, size=Amount(size, LENGTH))
            notes.invalid(narrower & (taken > size), text, "cover")
        text = _TIES_OVERLAP(spacing=Amount(self.tie_spacing, LENGTH), diameter=Amount(tie, LENGTH))
        notes.invalid(self.tie_spacing < tie, text, "tie_spacing")
        of_wire = self.is_circular & (self.tie_diameter <= _THICKEST_WIRE)
        text = _TOO_CLOSE(name="tie_spacing", value=Amount(self.tie_spacing, LENGTH), least=Amount(_CLOSEST, LENGTH))
        notes.invalid((self.tie_spacing < _CLOSEST) & ~of_wire, text, "tie_spacing")
        legs = self.rho_t * self.width * self.tie_spacing / bar_area(self.tie_diameter)
        text = _TOO_MANY_LEGS(rho=Amount(self.rho_t, RATIO), legs=np.round(legs))
        crowded = (legs * tie > self.width - 2 * cover) & (taken <= self.width)
        notes.invalid(crowded, text, "rho_t")
        notes.note((legs > 0) & (legs < 1.5), _TOO_FEW_LEGS, "rho_t")

    def _check_face_bars(self, notes: Notes) -> None:
        if is_absent(self.face_bars):
            return
        self._whole_number("face_bars", notes)
        bars = self.rho_l * self.depth * self.width / bar_area(self.bar_diameter)
        notes.invalid(self.is_circular & (self.face_bars > 0), _ROUND_FACES, "face_bars")
        self._at_most(
            "face_bars", np.maximum(first_of(self.bar_count // 2, np.round(bars / 2)), 2), _HALF_THE_BARS, notes
        )
