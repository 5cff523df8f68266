"""A reinforced concrete wall loaded in its plane."""

from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

from puntal.core.arrays import Numbers, Operand, Values
from puntal.core.notes import Notes
from puntal.core.text import Text
from puntal.core.units import AREA, NUMBER, RATIO, STRESS
from puntal.members import code_fields as code
from puntal.members import fields as f
from puntal.members import wall_checks, wall_section
from puntal.members.axial import AxialStrength
from puntal.members.base import TENTH_OF_SECTION, Member, member_class
from puntal.members.filling import Filling, is_absent
from puntal.members.layout import BarLayout, wall_layout
from puntal.members.notation.bars import COUNTED, MESH, MESH_OR_COUNTED, TIES
from puntal.members.notation.sizes import WALL_SECTION
from puntal.members.wall_steel import fill_wall
from puntal.members.web_steel import HORIZONTAL, VERTICAL, WebSteel

if TYPE_CHECKING:
    from puntal.section.strips import Section


@member_class
class Wall(WebSteel, Member):
    """A wall, rectangular or with a flange or column at its ends. ``v`` and ``h`` mean vertical and horizontal.

    The ``boundary`` and ``flange`` fields describe the left end, and the right one too unless its own are given.
    """

    height: f.Number = f.size(
        "the clear height", "la altura libre", "H_w", "Hw, H, altura, alto, wall height", required=True
    )
    length: f.Number = f.size(
        "the whole length", "la longitud total", "L_w", "Lw, L, longitud, largo, wall length", required=True
    )
    thickness: f.Number = f.size(
        "the web's thickness", "el espesor del alma", "t_w", "tw, t, e, bw, espesor, grosor, web thickness",
        bounds=(8.0, 5e3), required=True,
    )  # fmt: skip
    fc: f.Strength = f.concrete_strength()
    rho_v: f.Number = f.steel_ratio(
        "the vertical web steel ratio", "la cuantía vertical del alma", "ρ_v", "ρv, ρl, rho_l, cuantía vertical"
    )
    fy_v: f.Strength = f.yield_stress(
        "the vertical web steel's yield stress", "la fluencia del acero vertical", "f_yv", "fyl, fy vertical"
    )
    rho_h: f.Number = f.steel_ratio(
        "the horizontal web steel ratio", "la cuantía horizontal del alma", "ρ_h", "ρh, ρt, rho_t, cuantía horizontal"
    )
    fy_h: f.Strength = f.yield_stress(
        "the horizontal web steel's yield stress", "la fluencia del acero horizontal", "f_yh", "fyt, fy horizontal"
    )
    boundary_steel: f.Number = f.number(
        "the bar area at one end", "el área de acero en un borde", "A_sb", AREA,
        "Asb, acero de borde, armadura de borde, refuerzo de borde, As borde", bounds=(10.0, 2e6), may_be_zero=True,
    )  # fmt: skip
    fy_boundary: f.Strength = f.yield_stress(
        "the boundary steel's yield stress", "la fluencia del acero de borde", "f_yb", "fyb, fy borde, fy de borde"
    )
    axial_load: f.Number = f.axial_load()
    axial_ratio: f.Number = f.axial_ratio("the web's area, length × thickness", "el área del alma, longitud × espesor")
    boundary_length: f.Number = f.size(
        "the boundary element's size along the wall", "la dimensión del borde a lo largo del muro", "t_f",
        "tf, longitud de borde, largo de borde, espesor del ala, flange thickness",
        bounds=(10.0, 2e4), may_be_zero=True,
    )  # fmt: skip
    boundary_width: f.Number = f.size(
        "the boundary element's size across the wall", "la dimensión del borde a través del muro", "L_f",
        "Lf, bf, ancho de borde, ancho del ala, flange width", bounds=(8.0, 5e4), may_be_zero=True,
    )  # fmt: skip
    shear_span: f.Number = f.size(
        "the base moment over the shear", "el momento basal sobre el cortante", "a",
        "M/V, luz de corte, claro de cortante, luz de cortante",
    )  # fmt: skip
    effective_length: f.Number = f.size(
        "the panel's length, in place of the method's", "la longitud del panel, en lugar de la del método", "d_w",
        "dw, longitud efectiva, largo efectivo",
    )  # fmt: skip
    curvature: f.Choice = f.choice(
        "single for a cantilever, double if the top can't rotate",
        "simple en voladizo, doble si el borde superior no gira",
        {"single": ("simple", "cantilever", "voladizo"), "double": ("doble", "fixed", "empotrado")},
        "curvatura",
    )
    total_height: f.Number = f.size(
        "the whole wall's height, over all its storeys", "la altura del muro completo, con todos sus pisos", "H_tot",
        "altura total, building height, altura del edificio", bounds=(50.0, 1e6),
    )  # fmt: skip
    wall_class: f.Choice = f.choice(
        "special if the wall resists earthquakes under ACI 318 chapter 18, intermediate for NSR-10's DMO, or ordinary",
        "especial si el muro resiste sismos según el capítulo 18 de ACI 318, intermedio si es DMO, o si no ordinario",
        {"special": ("especial", "des"), "intermediate": ("intermedio", "dmo"), "ordinary": ("ordinario", "dmi")},
        "clase de muro",
    )
    lightweight: f.Choice = code.lightweight()
    shear_demand: f.Number = f.shear_demand()
    moment_demand: f.Number = f.moment_demand("M_u,w")
    design_drift: f.Number = f.number(
        "the design displacement at the top over the whole height",
        "el desplazamiento de diseño en la cubierta sobre la altura total", "δ_u/h_w", RATIO,
        "deriva de diseño, deriva de techo, deriva de cubierta, roof drift", bounds=(1e-4, 0.06), may_be_zero=True,
    )  # fmt: skip
    curtains: f.Number = f.number(
        "the number of layers of web steel", "el número de capas de refuerzo del alma", "n_c", NUMBER,
        "capas, capas de refuerzo, número de capas, cortinas, número de mallas", bounds=(1.0, 6.0),
    )  # fmt: skip
    spacing_v: f.Number = f.size(
        "the spacing of the vertical web bars", "la separación de las barras verticales del alma", "s_v",
        "separación de barras verticales, espaciamiento de barras verticales, separación vertical, "
        "sep vert, sep vertical, vertical spacing", bounds=(20.0, 3e3),
    )  # fmt: skip
    spacing_h: f.Number = f.size(
        "the spacing of the horizontal web bars", "la separación de las barras horizontales del alma", "s_h",
        "separación de barras horizontales, espaciamiento de barras horizontales, separación horizontal, "
        "sep horiz, sep hor, sep horizontal, horizontal spacing", bounds=(20.0, 3e3),
    )  # fmt: skip
    web_bar_diameter: f.Number = f.size(
        "the largest web bar's diameter", "el diámetro de la mayor barra del alma", "d_b",
        "diámetro de barras del alma, diámetro del alma", bounds=(2.0, 60.0),
    )  # fmt: skip
    welded_wire: f.Choice = code.yes_or_no(
        "the web steel is welded wire", "el refuerzo del alma es malla electrosoldada",
        "malla electrosoldada, electrosoldada, welded wire mesh",
    )  # fmt: skip
    lap_in_hinge: f.Choice = code.lap_in_hinge(
        "vertical steel is lapped in the hinge zone", "el acero vertical se traslapa en la zona de rótula"
    )
    confined_boundary: f.Choice = code.yes_or_no(
        "both ends have special boundary elements", "ambos extremos tienen elementos especiales de borde",
        "borde confinado, bordes confinados, elementos especiales de borde",
    )  # fmt: skip
    section: f.Drawn = f.drawn(
        "the length and thickness", "la longitud y el espesor", WALL_SECTION, "sección, wall size, dimensiones"
    )
    bars_v: f.Drawn = f.drawn(
        "the vertical web bars", "las barras verticales del alma", MESH,
        "malla vertical, barras verticales, armadura vertical, refuerzo vertical, vertical bars, "
        "vertical reinforcement, vertical reinf't, vertical reinf, vertical rebar",
    )  # fmt: skip
    bars_h: f.Drawn = f.drawn(
        "the horizontal web bars", "las barras horizontales del alma", MESH,
        "malla horizontal, barras horizontales, armadura horizontal, refuerzo horizontal, horizontal bars, "
        "horizontal reinforcement, horizontal reinf't, horizontal reinf, horizontal rebar",
    )  # fmt: skip
    boundary_bars: f.Drawn = f.drawn(
        "the bars at one end", "las barras de un borde", COUNTED, "barras de borde, fierros de borde, end bars"
    )
    ties: f.Drawn = f.drawn(
        "the boundary ties, with their legs across the thickness",
        "los estribos de borde, con sus ramas a través del espesor", TIES,
        "estribos, estribos de borde, boundary ties, hoops, flejes, cercos",
    )  # fmt: skip
    bar_diameter_v: f.Number = f.size(
        "the vertical web bars' diameter", "el diámetro de las barras verticales del alma", "d_bv",
        "diámetro vertical, diám vert, diám vertical, diámetro de barras verticales, vertical bar diameter",
        bounds=(2.0, 60.0),
    )  # fmt: skip
    bar_diameter_h: f.Number = f.size(
        "the horizontal web bars' diameter", "el diámetro de las barras horizontales del alma", "d_bh",
        "diámetro horizontal, diám horiz, diám hor, diám horizontal, diámetro de barras horizontales, "
        "horizontal bar diameter", bounds=(2.0, 60.0),
    )  # fmt: skip
    curtains_v: f.Number = f.count(
        "the layers of vertical bars, if they differ", "las capas de barras verticales, si difieren", "n_cv",
        "capas verticales", 1, 6,
    )  # fmt: skip
    curtains_h: f.Number = f.count(
        "the layers of horizontal bars, if they differ", "las capas de barras horizontales, si difieren", "n_ch",
        "capas horizontales", 1, 6,
    )  # fmt: skip
    boundary_bar_diameter: f.Number = f.size(
        "the largest boundary bar's diameter", "el diámetro de la mayor barra de borde", "d_bb",
        "diámetro de barras de borde, diámetro de borde", bounds=(2.0, 60.0),
    )  # fmt: skip
    fu_boundary: f.Number = f.number(
        "the boundary steel's tensile strength", "la resistencia a tracción del acero de borde", "f_ub", STRESS,
        "fu borde, fu de borde", bounds=(200.0, 2500.0),
    )  # fmt: skip
    tie_diameter: f.Number = f.size(
        "the boundary ties' diameter; 0 if there are none", "el diámetro de los estribos de borde; 0 si no hay", "d_bt",
        "diámetro de estribo, diámetro de estribos", bounds=(2.0, 50.0), may_be_zero=True,
    )  # fmt: skip
    tie_spacing: f.Number = f.size(
        "the boundary ties' spacing", "la separación de los estribos de borde", "s_tie",
        "separación de estribos, espaciamiento de estribos", bounds=(15.0, 3e3),
    )  # fmt: skip
    fy_t: f.Strength = f.yield_stress(
        "the boundary ties' yield stress", "la fluencia de los estribos de borde", "f_y,tie", "fy estribos"
    )
    tie_legs: f.Number = f.count(
        "the boundary ties' legs across the thickness", "las ramas de los estribos de borde a través del espesor",
        "n_legs", "ramas, ramas de estribo, número de ramas", 1, 60,
    )  # fmt: skip
    seismic_hooks: f.Choice = code.seismic_hooks()
    cover: f.Number = f.size(
        "the clear cover", "el recubrimiento libre", "c_c", "clear cover, recubrimiento, recubrimiento libre",
        bounds=(2.0, 250.0),
    )  # fmt: skip
    section_shape: f.Choice = f.choice(
        "T or L with a flange at the left end, I or C with one at each; those of L and C reach to one side",
        "T o L con un ala en el extremo izquierdo, I o C con una en cada uno; las de L y C salen hacia un lado",
        {
            "rectangular": ("rectangle", "rect", "r", "rectángulo", "rectangulo"), "T": ("t", "tee"),
            "L": ("l", "ele"), "C": ("c", "u", "channel", "canal"), "I": ("i", "h", "barbell", "doble t"),
        },
        "forma de la sección",
    )  # fmt: skip
    flange_steel: f.Number = f.number(
        "the vertical steel in one flange's overhangs, at fy_v", "el acero vertical en los vuelos de un ala, con fy_v",
        "A_sf", AREA, "acero del ala, As ala", bounds=(10.0, 2e6), may_be_zero=True,
    )  # fmt: skip
    flange_bars: f.Drawn = f.drawn(
        "those bars, counted or spaced", "esas barras, contadas o con su separación", MESH_OR_COUNTED,
        "barras del ala, malla del ala",
    )  # fmt: skip
    right_boundary_length: f.Number = f.size(
        "the right end's boundary_length, if it differs", "boundary_length del extremo derecho, si difiere", "t_f2",
        "longitud de borde derecho, espesor del ala derecha, right flange thickness",
        bounds=(10.0, 2e4), may_be_zero=True,
    )  # fmt: skip
    right_boundary_width: f.Number = f.size(
        "the right end's boundary_width, if it differs", "boundary_width del extremo derecho, si difiere", "L_f2",
        "ancho de borde derecho, ancho del ala derecha, right flange width", bounds=(8.0, 5e4), may_be_zero=True,
    )  # fmt: skip
    right_boundary_steel: f.Number = f.number(
        "the bar area at the right end, if it differs", "el área de acero en el borde derecho, si difiere", "A_sb2",
        AREA, "acero de borde derecho, As borde derecho", bounds=(10.0, 2e6), may_be_zero=True,
    )  # fmt: skip
    right_boundary_bars: f.Drawn = f.drawn(
        "the bars at the right end", "las barras del borde derecho", COUNTED, "barras de borde derecho"
    )
    right_flange_steel: f.Number = f.number(
        "the right end's flange_steel, if it differs", "flange_steel del extremo derecho, si difiere", "A_sf2", AREA,
        "acero del ala derecha", bounds=(10.0, 2e6), may_be_zero=True,
    )  # fmt: skip
    right_flange_bars: f.Drawn = f.drawn(
        "the right flange's bars", "las barras del ala derecha", MESH_OR_COUNTED,
        "barras del ala derecha, malla del ala derecha",
    )  # fmt: skip
    shear_demand_3: f.Number = code.shear_demand_3()
    moment_demand_2: f.Number = code.moment_demand_2()
    seismic_share: f.Number = code.seismic_share()
    overstrength: f.Number = f.number(
        "the building code's overstrength factor", "el factor de sobrerresistencia de la norma sísmica", "Ω_0", NUMBER,
        "Ω0, omega0, sobrerresistencia", bounds=(1.0, 5.0),
    )  # fmt: skip
    critical_section: f.Choice = code.yes_or_no(
        "this storey is in the hinge zone of the wall's critical section",
        "este piso está en la zona de rótula de la sección crítica del muro", "sección crítica, zona de rótula",
    )  # fmt: skip
    interface: f.Choice = code.interface(
        "the construction joint: monolithic, roughened or smooth", "la junta de construcción: monolítica, rugosa o lisa"
    )
    confined_length: f.Number = f.size(
        "how far the boundary hoops reach along the wall, if not boundary_length",
        "hasta dónde llegan los estribos de borde a lo largo del muro, si no es boundary_length", "l_be",
        "longitud confinada, largo confinado", bounds=(50.0, 2e4),
    )  # fmt: skip
    tie_legs_along: f.Number = f.count(
        "the boundary ties' legs along the wall; 2 if blank",
        "las ramas de los estribos de borde a lo largo del muro; 2 si está vacío", "n_legs,l",
        "ramas longitudinales, ramas a lo largo", 2, 60,
    )  # fmt: skip
    boundary_bar_count: f.Number = f.count(
        "the bars at one end, of boundary_bar_diameter", "las barras de un borde, de boundary_bar_diameter", "n_b",
        "número de barras de borde", 1, 500,
    )  # fmt: skip

    kind = "wall"
    label = Text("wall", "muro")
    aliases = ("walls", "muro", "muros", "squat wall", "shear wall", "muro corto")
    steel: ClassVar[Mapping[str, str]] = {
        "rho_v": "fy_v", "rho_h": "fy_h", "boundary_steel": "fy_boundary", "right_boundary_steel": "fy_boundary",
        "flange_steel": "fy_v", "right_flange_steel": "fy_v", "tie_diameter": "fy_t",
    }  # fmt: skip
    alternatives: ClassVar[Mapping[str, tuple[str, ...]]] = {
        "length": ("section",), "thickness": ("section",), "fy_h": ("fy_t",),
        "boundary_steel": ("boundary_bars", "boundary_bar_count"),
        "rho_v": ("bars_v", "bar_diameter_v", "web_bar_diameter"),
        "rho_h": ("bars_h", "bar_diameter_h", "web_bar_diameter"),
    }  # fmt: skip
    derived: ClassVar[Mapping[str, f.Spec]] = {
        "aspect_ratio": f.Spec(Text("height over length", "altura sobre longitud"), "H_w/L_w"),
        "rho_fy_v": VERTICAL,
        "rho_fy_h": HORIZONTAL,
        "rho_fy_boundary": f.Spec(Text("boundary steel", "acero de borde"), "ρ_b f_yb", STRESS),
    }
    occasional = (
        "total_height", "wall_class", "lightweight", "shear_demand", "moment_demand", "design_drift", "curtains",
        "spacing_v", "spacing_h", "web_bar_diameter", "welded_wire", "lap_in_hinge", "confined_boundary", "section",
        "bars_v", "bars_h", "boundary_bars", "ties", "bar_diameter_v", "bar_diameter_h", "curtains_v", "curtains_h",
        "boundary_bar_diameter", "fu_boundary", "tie_diameter", "tie_spacing", "fy_t", "tie_legs", "seismic_hooks",
        "cover", "section_shape", "flange_steel", "flange_bars", "right_boundary_length", "right_boundary_width",
        "right_boundary_steel", "right_boundary_bars", "right_flange_steel", "right_flange_bars", "shear_demand_3",
        "moment_demand_2", "seismic_share", "overstrength", "critical_section", "interface", "confined_length",
        "tie_legs_along", "boundary_bar_count",
    )  # fmt: skip
    trends = ("aspect_ratio", "fc", "rho_fy_v", "rho_fy_h", "rho_fy_boundary", "axial_ratio")
    # Without shear_span and boundary_width, so that they follow the height and thickness when those are edited.
    example: ClassVar[Mapping[str, Any]] = {
        "height": 1500, "length": 2000, "thickness": 150, "fc": 25, "rho_v": 0.0025, "fy_v": 420, "rho_h": 0.0025,
        "fy_h": 420, "boundary_steel": 1200, "fy_boundary": 420, "axial_load": 300e3, "boundary_length": 200,
        "curvature": "single",
    }  # fmt: skip

    @property
    def aspect_ratio(self) -> Numbers:
        return self.height / self.length

    @property
    def rho_fy_boundary(self) -> Numbers:
        """One end's yield force over the web's area."""
        return self.boundary_steel * self.fy_boundary / (self.length * self.thickness)

    @property
    def is_symmetric(self) -> Values:
        """Whether the two ends are alike, so that the wall is as strong in one direction as in the other."""
        return self.prepared()._has_like_ends

    @cached_property
    def _has_like_ends(self) -> Values:
        return wall_section.is_symmetric(self)

    @property
    def gross_area(self) -> Values:
        """Of the web and the whole flanges."""
        return wall_section.gross_area(self.prepared())

    def ends(self, end_length: Operand | None = None) -> tuple[wall_section.End, wall_section.End]:
        """The left end and the right one, with their defaults. ``end_length`` stands for ``boundary_length``."""
        return wall_section.ends(self.prepared(), end_length)

    def cross_section(
        self,
        *,
        reverse: bool = False,
        web_only: bool = False,
        overhang: Operand | None = None,
        end_length: Operand | None = None,
        ends: tuple[wall_section.End, wall_section.End] | None = None,
        fy_v: Operand | None = None,
    ) -> "Section":
        """The section in the wall's plane, with the left end compressed, or the right one in ``reverse``.

        ``web_only`` leaves out the flanges and their steel. ``overhang`` is the most of a flange that counts on each
        side of the web, with its share of the flange's steel. ``ends`` and ``fy_v`` stand for the wall's own, as when
        a method counts hardening.
        """
        wall = self.prepared()
        left, right = ends or wall_section.ends(wall, end_length)
        first, last = (right, left) if reverse else (left, right)
        return wall_section.cross_section(wall, first, last, 0.0 if web_only else overhang, fy_v)

    def axial_strength(self) -> AxialStrength:
        """Of the whole section. Steel that is blank counts as none."""
        return wall_section.axial_strength(self.prepared())

    def bar_layout(self) -> BarLayout:
        """One wall's outline and bars. Where only a ratio is known, its bars are schematic and say so."""
        return wall_layout(self)

    @classmethod
    def _fill(cls, filling: Filling) -> None:
        fill_wall(filling)

    def _complete(self, notes: Notes) -> dict[str, Values]:
        self._at_most("thickness", self.length, "length", notes)
        self._at_most("effective_length", self.length, "length", notes)
        for name in ("boundary_length", "right_boundary_length"):
            if not is_absent(getattr(self, name)):
                self._at_most(name, 0.49 * self.length, "0.49 length", notes)
        if not is_absent(self.total_height):
            self._at_most("height", self.total_height, "total_height", notes)
        for name in ("curtains", "curtains_v", "curtains_h", "tie_legs_along"):
            self._whole_number(name, notes)
        code.note_lightweight(self.lightweight, notes)
        area = self.gross_area
        for name in ("boundary_steel", "right_boundary_steel", "flange_steel", "right_flange_steel"):
            if not is_absent(getattr(self, name)):
                self._at_most(name, 0.1 * area, TENTH_OF_SECTION, notes)
        wall_checks.check_shape(self, notes)
        return wall_checks.axial_load(self, area, notes)
