"""A wall file's tables from a ``Wall``. Real bars come from its ``bar_layout``; mere amounts of steel are smeared."""

import math
from types import SimpleNamespace
from typing import Any

import numpy as np

from puntal.core.notes import Code, Notes
from puntal.core.text import Amount, PuntalError, Text
from puntal.core.units import LENGTH
from puntal.fem.keys import TABLES
from puntal.fem.protocol import DRIFTS
from puntal.fem.wall_plan import SIDES, Plan
from puntal.members import Wall
from puntal.members.layout import PlacedBar, given_or

WIRE_DRIFTS = (0.0005, 0.001, 0.0015, 0.002, 0.0025, 0.003, 0.0035, 0.004, 0.0045, 0.005, 0.006, *DRIFTS[3:])
"""Wire breaks so early that the usual amplitudes would step over it."""

_PREFIXES = ("", "right_")
_END_SIZES = ("boundary_length", "boundary_width")
_DENSEST_END = 0.05
_USUAL_WEB_BAR, _USUAL_END_BAR = (1 / 16, 3.0, 12.0), (1 / 9, 6.0, 25.0)  # of the thickness, and its limits in mm
_LAP, _SHORTEST_LAP = 40, 300.0  # in diameters, and in mm
_ONE_WALL = Text("expected one Wall, not {what}", "se espera un solo Wall, no {what}")
_SMALL_MOMENT = Text(
    "moment_demand over shear_demand is {span}, under half the height, so the wall's other end bends more; give that "
    "end's moment, or leave it blank and set curvature to double",
    "moment_demand entre shear_demand da {span}, menos de media altura, así que el otro extremo se flexiona más; "
    "indique el momento de ese extremo, o déjelo vacío e indique doble curvatura",
)
_NEEDED = Text(
    "{name} is blank; a simulation needs it, and 0 means that there is none",
    "{name} está vacío; la simulación lo necesita, y 0 indica que no hay",
)


def one_row(wall: Wall) -> tuple[Wall, Notes]:
    if not isinstance(wall, Wall) or wall.shape != ():
        raise PuntalError(_ONE_WALL(what=f"{wall.shape}" if isinstance(wall, Wall) else type(wall).__name__))
    return wall.rows()


def tables_of(row: Wall, notes: Notes) -> dict[str, Any]:
    tables = _Translation(row, loaded=not notes.having(Code.ASSUMED, "axial_load").any()).tables
    for field, steel in (("fy_h", "horizontal"), ("fy_t", "ties")):
        if steel in tables["steel"] and notes.having(Code.ASSUMED, field).any():
            tables["assumed"].append(f"steel.{steel}.fy")
    return tables


def notes_of(notes: Notes) -> list[Text]:
    """How the wall's own fields were read. The model has its own note for a missing axial load."""
    return [note.text_at(0) for note in notes.shown() if (note.code, note.field) != (Code.ASSUMED, "axial_load")]


class _Translation:
    def __init__(self, row: Wall, loaded: bool) -> None:
        self.w = w = SimpleNamespace(**{name: np.asarray(value).item() for name, value in row.given().items()})
        for name in ("rho_v", "rho_h", "boundary_steel"):
            if math.isnan(getattr(w, name)):
                raise PuntalError(_NEEDED(name=name), name)
        self.bars = row.bar_layout().bars
        self.ends = self._ends(row)
        self.flanged = [self._is_flange(end) for end in self.ends]
        self.plan = Plan.of(w.length, w.thickness, self.ends, self.flanged)
        wire = w.welded_wire == "yes"
        self.assumed = ["protocol"]
        self.tables: dict[str, Any] = {
            "wall": {"height": w.height, "thickness": w.thickness, "cover": self._cover()},
            "concrete": {"fc": w.fc},
            "steel": {},
            "bars": {},
            "ties": {},
            "protocol": {"drifts": WIRE_DRIFTS if wire else DRIFTS, "cycles": 2, "until_failure": True},
            "assumed": self.assumed,
        }
        if self.plan.is_rectangle:
            self.tables["wall"]["length"] = w.length
        else:
            self.tables["segments"] = self.plan.tables()
            self.assumed += ["segments"] if self.plan.sideways else []
        self._add_web()
        self._add_horizontal()
        self._add_ends()
        self._add_ties()
        self._add_laps()
        self._add_loading(loaded)
        if left_out := self._not_modelled():
            self.tables["not_modelled"] = left_out

    def _ends(self, row: Wall) -> list[SimpleNamespace]:
        """The member's. Smeared steel whose zone is not given takes one long enough to hold it."""
        w = self.w
        ends = [SimpleNamespace(**{k: np.asarray(v).item() for k, v in end._asdict().items()}) for end in row.ends()]
        for end, prefix in zip(ends, _PREFIXES, strict=True):
            length, width = (given_or(getattr(w, f"{prefix}{n}"), getattr(w, n)) for n in _END_SIZES)
            end.sized = length > 0
            end.bars = self._of(f"{prefix}boundary_steel")
            end.flange_bars = self._of(f"{prefix}flange_steel")
            if not end.sized and all(bar.schematic for bar in end.bars):
                end.width = width if width > w.thickness else w.thickness
                end.length = min(max(0.1 * w.length, end.steel / (_DENSEST_END * end.width)), 0.4 * w.length)
        return ends

    def _is_flange(self, end: SimpleNamespace) -> bool:
        """Otherwise a wide end stays in the wall's plane, as a column does, and its whole width is effective."""
        drawn = self.w.section_shape or end.flange_steel > 0 or end.width > TABLES["segments"]["thickness"].bounds[1]
        return bool(drawn) and end.sized and end.width > max(2 * end.length, self.w.thickness)

    def _of(self, group: str) -> list[PlacedBar]:
        return [bar for bar in self.bars if bar.group == group]

    def _cover(self) -> float | None:
        w = self.w
        if math.isnan(w.cover) and w.thickness < 120 and (w.curtains_v > 1 or w.curtains_h > 1 or w.curtains > 1):
            self.assumed.append("wall.cover")
            return w.thickness / 6
        return given_or(w.cover, None)

    def _steel(self, name: str) -> str:
        w = self.w
        wire = {"kind": "wire"} if w.welded_wire == "yes" else {}
        self.tables["steel"][name] = {
            "vertical": {"fy": w.fy_v} | wire,
            "horizontal": {"fy": w.fy_h} | wire,
            "ends": {"fy": w.fy_boundary, "fu": given_or(w.fu_boundary, None)},
            "ties": {"fy": w.fy_t},
        }[name]
        return name

    def _place(self, name: str, steel: str, bars: list[PlacedBar]) -> None:
        groups = self.plan.groups(bars)
        for number, keys in enumerate(groups, 1):
            key = name if len(groups) == 1 else f"{name}-{number}"
            self.tables["bars"][key] = {"steel": self._steel(steel), **keys}
            self.assumed.append(f"bars.{key}" if bars[0].schematic else f"bars.{key}.at")

    def _smear(self, name: str, steel: str, curtains: float, keys: dict[str, Any]) -> None:
        self.tables["bars"][name] = {"steel": self._steel(steel), "curtains": self._curtains(curtains), **keys}
        self.assumed += [f"bars.{name}.curtains"] if math.isnan(curtains) else []
        if keys["diameter"] is None:
            self.tables["bars"][name]["diameter"] = self._usual_diameter(steel)
            self.assumed.append(f"bars.{name}.diameter")

    def _usual_diameter(self, steel: str) -> float:
        share, least, most = _USUAL_END_BAR if steel == "ends" else _USUAL_WEB_BAR
        return round(min(max(share * self.w.thickness, least), most), 1)

    def _curtains(self, given: float) -> int:
        return int(given_or(given, 2 if self.w.thickness >= 120 else 1))

    def _add_web(self) -> None:
        w, (left, right) = self.w, self.ends
        if w.spacing_v > 0:
            self._place("vertical", "vertical", self._of("rho_v"))
        elif w.rho_v:
            whole = not (left.steel or right.steel or any(self.flanged) or left.flange_bars or right.flange_bars)
            place = {} if whole else self.plan.stretch("web", left.length, w.length - right.length)
            keys = {"ratio": w.rho_v, "diameter": given_or(w.bar_diameter_v, given_or(w.web_bar_diameter, None))}
            self._smear("vertical", "vertical", given_or(w.curtains_v, w.curtains), keys | place)

    def _add_horizontal(self) -> None:
        w = self.w
        if not w.rho_h:
            return
        curtains = given_or(w.curtains_h, w.curtains)
        keys = {"ratio": w.rho_h, "diameter": given_or(w.bar_diameter_h, given_or(w.web_bar_diameter, None))}
        if w.spacing_h > 0:
            diameter = math.sqrt(4 * w.rho_h * w.thickness * w.spacing_h / self._curtains(curtains) / math.pi)
            keys = {"spacing": w.spacing_h, "diameter": round(diameter, 4)}
        if any(self.flanged):  # the flanges are taken to have the web's
            keys["segment"] = [segment.name for segment in self.plan.segments]
            self.assumed.append("bars.horizontal.segment")
        self._smear("horizontal", "horizontal", curtains, {"direction": "horizontal"} | keys)

    def _add_ends(self) -> None:
        w, smeared = self.w, {}
        for side, end, flanged in zip(SIDES, self.ends, self.flanged, strict=True):
            self._place(f"{side}-flange", "vertical", end.flange_bars)
            if flanged or not all(bar.schematic for bar in end.bars):
                self._place(side, "ends", end.bars)
            elif end.steel:
                keys = {
                    "ratio": end.steel / (end.length * end.width),
                    "diameter": given_or(w.boundary_bar_diameter, None),
                }
                smeared[side] = keys | self.plan.stretch(side, *self._zone(side, end.length))
        left, right = ((end.length, end.width, end.steel) for end in self.ends)
        if len(smeared) == 2 and left == right:
            smeared = {"ends": smeared["left"] | ({"mirror": True} if self.plan.is_rectangle else {"segment": SIDES})}
        for name, keys in smeared.items():
            self._smear(name, "ends", math.nan, keys | self._on_both_faces())
            unsized = not self.ends[name == "right"].sized
            self.assumed += [f"bars.{name}.{key}" for key in ("start", "end") if key in keys and unsized]

    def _on_both_faces(self) -> dict[str, float]:
        """Ties or two curtains hold even a thin wall's end bars on both faces, which delays its buckling sideways."""
        w = self.w
        cover = given_or(w.cover, w.thickness / 6) + given_or(w.tie_diameter, 6.0)
        held = self._is_tied or given_or(w.curtains_v, w.curtains) > 1
        fits = w.thickness - 2 * cover >= 2 * given_or(w.boundary_bar_diameter, self._usual_diameter("ends"))
        return {"curtains": 2, "cover": cover} if held and fits and self._curtains(math.nan) == 1 else {}

    def _zone(self, side: str, length: float) -> tuple[float, float]:
        return (0.0, length) if side == "left" else (self.w.length - length, self.w.length)

    @property
    def _is_tied(self) -> bool:
        return bool(self.w.tie_diameter > 0 and self.w.tie_spacing > 0 and not self.w.tie_legs < 2)

    def _add_ties(self) -> None:
        """Around each end's bars. Without seismic hooks they open, so they hold the bars but confine nothing."""
        w = self.w
        for side, end, flanged in zip(SIDES, self.ends, self.flanged, strict=True):
            if not (self._is_tied and end.bars):
                continue
            margin = (
                given_or(self.tables["wall"]["cover"] or math.nan, 20.0) + w.tie_diameter + end.bars[0].diameter / 2
            )
            if flanged:
                places = [bar.y for bar in end.bars]
                low, high = min(*places, -w.thickness / 2 + margin), max(*places, w.thickness / 2 - margin)
                zone = low - margin, high + margin
            else:
                reach = max(min(bar.x, w.length - bar.x) for bar in end.bars) + margin
                zone = self._zone(side, end.length if end.bars[0].schematic else max(end.length, reach))
            self.tables["ties"][side] = {
                "steel": self._steel("ties"),
                "diameter": w.tie_diameter,
                "spacing": w.tie_spacing,
                "legs_along" if flanged else "legs_across": given_or(w.tie_legs, None),
                "fcc": w.fc if w.seismic_hooks == "no" else None,
                "end": self.plan.named(side).length,
            } | self.plan.stretch(side, *zone)
            self.assumed += [f"ties.{side}.end"] if flanged or not end.sized else []

    def _add_laps(self) -> None:
        """Within a lap both bars work, so the wall yields under it or over it. Near the base only the starters do."""
        if self.w.lap_in_hinge != "yes":
            return
        groups = self.tables["bars"]
        for name in [name for name, keys in groups.items() if "direction" not in keys]:
            lap = max(_LAP * groups[name]["diameter"], _SHORTEST_LAP)
            groups[f"{name}-lap"] = groups[name] | {"bottom": _SHORTEST_LAP / 2, "top": min(lap, self.w.height)}
            self.assumed.append(f"bars.{name}-lap")

    def _add_loading(self, loaded: bool) -> None:
        w = self.w
        loading = self.tables["loading"] = {"curvature": w.curvature or None}
        if loaded:
            loading["axial_load"] = w.axial_load
        span = given_or(w.shear_span, None)
        if span is None and abs(w.moment_demand) > 0 and abs(w.shear_demand) > 0:
            span = abs(w.moment_demand / w.shear_demand)
            self.assumed.append("loading.shear_span")
        # A top that can't rotate already puts the point of no moment at mid-height.
        if span is not None and not (w.curvature == "double" and math.isclose(span, w.height / 2, rel_tol=0.02)):
            if "loading.shear_span" in self.assumed and span < w.height / 2 - 0.5:
                raise PuntalError(_SMALL_MOMENT(span=Amount(span, LENGTH)), "moment_demand")
            loading |= {"curvature": "single", "shear_span": span}

    def _not_modelled(self) -> list[str]:
        """The fields that were given and have no effect."""
        w, sets_span = self.w, "loading.shear_span" in self.assumed
        placed = any(not bar.schematic for bar in self.bars) or w.spacing_v > 0
        unused = {
            "lap_slip": w.lap_in_hinge == "yes",
            "lightweight": w.lightweight not in ("", "no"),
            "total_height": w.total_height > w.height,
            "confined_boundary": w.confined_boundary == "yes" and not self.tables["ties"],
            "ties": (w.tie_diameter > 0 or w.tie_spacing > 0 or w.tie_legs > 0) and not self.tables["ties"],
            "curvature": w.curvature == "double" and "shear_span" in self.tables["loading"],
            "boundary_width": w.boundary_width > w.thickness and self.ends[0].width == w.thickness,
            "effective_length": w.effective_length > 0 and not (placed and not self.ends[0].sized),
            "wall_class": w.wall_class != "",
            "design_drift": w.design_drift > 0,
            "shear_demand": abs(w.shear_demand) > 0 and not sets_span,
            "moment_demand": abs(w.moment_demand) > 0 and not sets_span,
        }
        return [name for name, holds in unused.items() if holds]
