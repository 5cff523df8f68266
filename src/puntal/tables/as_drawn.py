"""What a drawing and an analysis give for each kind of member. The page's form and the drawn template ask for it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from puntal.core.text import Text

_SIZES, _MATERIALS = Text("Geometry", "Geometría"), Text("Materials", "Materiales")
_BARS, _LOADS = Text("Reinforcement", "Refuerzo"), Text("Factored loads and design", "Cargas mayoradas y diseño")


class Drawn(NamedTuple):
    groups: Sequence[tuple[Text, str]]
    """Each group's title and its fields."""
    example: Mapping[str, float | str]
    """In N and mm."""

    @property
    def fields(self) -> list[str]:
        return [name for _, names in self.groups for name in names.split()]


AS_DRAWN = {
    "wall": Drawn(
        (
            (_SIZES, "section height total_height"),
            (_BARS, "bars_v bars_h boundary_bars ties boundary_length cover"),
            (_MATERIALS, "fc fy_v fy_h fy_boundary"),
            (_LOADS, "axial_load shear_demand moment_demand wall_class design_drift"),
        ),
        {
            "section": "300x20 cm", "height": 2700, "total_height": 8100, "bars_v": "2Ø10@20 cm",
            "bars_h": "2Ø10@15 cm", "boundary_bars": "8Ø16", "ties": "4Ø10@6 cm", "boundary_length": 450, "cover": 30,
            "fc": 28, "fy_v": 420, "fy_h": 420, "fy_boundary": 420, "axial_load": 1200e3, "shear_demand": 400e3,
            "moment_demand": 2200e6, "wall_class": "special", "design_drift": 0.007,
        },
    ),
    "column": Drawn(
        (
            (_SIZES, "section diameter clear_height"),
            (_BARS, "bars ties tie_legs_3 cover"),
            (_MATERIALS, "fc fy_l fy_t"),
            (_LOADS, "axial_load shear_demand moment_demand moment_demand_2 frame_class"),
        ),
        {
            "section": "50x50 cm", "clear_height": 2600, "bars": "12Ø20", "ties": "4Ø10@8 cm", "tie_legs_3": 4,
            "cover": 40, "fc": 28, "fy_l": 420, "fy_t": 420, "axial_load": 1200e3, "shear_demand": 180e3,
            "moment_demand": 240e6, "moment_demand_2": 0, "frame_class": "special",
        },
    ),
    "joint": Drawn(
        (
            (
                _SIZES,
                "position column_section beam_section effective_depth beam_effective_depth beam_shear_span "
                "storey_height",
            ),
            (_BARS, "beam_top_bars beam_bottom_bars column_face_bars intermediate_bars ties tie_legs_3 cover"),
            (_MATERIALS, "fc fy_beam fy_face fy_v fy_h"),
            (_LOADS, "axial_load v_demand frame_class"),
        ),
        {
            "position": "exterior", "column_section": "50x50 cm", "beam_section": "30x50 cm", "effective_depth": 440,
            "beam_effective_depth": 440, "beam_shear_span": 2300, "storey_height": 3000, "beam_top_bars": "4Ø20",
            "beam_bottom_bars": "3Ø20", "column_face_bars": "4Ø20", "intermediate_bars": "4Ø20", "ties": "4Ø10@8 cm",
            "tie_legs_3": 4, "cover": 40, "fc": 28, "fy_beam": 420, "fy_face": 420, "fy_v": 420, "fy_h": 420,
            "axial_load": 1200e3, "frame_class": "special",
        },
    ),
    "deep-beam": Drawn(
        (
            (_SIZES, "section effective_depth shear_span load_plate support_plate"),
            (_BARS, "bars bars_v bars_h"),
            (_MATERIALS, "fc fy_main fy_v fy_h"),
            (_LOADS, "v_demand"),
        ),
        {
            "section": "30x90 cm", "effective_depth": 820, "shear_span": 800, "load_plate": 300, "support_plate": 300,
            "bars": "5Ø25", "bars_v": "2Ø10@15 cm", "bars_h": "2Ø10@15 cm", "fc": 28, "fy_main": 420, "fy_v": 420,
            "fy_h": 420, "v_demand": 500e3,
        },
    ),
    "corbel": Drawn(
        (
            (_SIZES, "section effective_depth shear_span load_plate"),
            (_BARS, "bars bars_h"),
            (_MATERIALS, "fc fy_main fy_h"),
            (_LOADS, "v_demand axial_load"),
        ),
        {
            "section": "30x45 cm", "effective_depth": 400, "shear_span": 200, "load_plate": 150, "bars": "3Ø20",
            "bars_h": "2Ø10@8 cm", "fc": 28, "fy_main": 420, "fy_h": 420, "v_demand": 300e3, "axial_load": -60e3,
        },
    ),
    "masonry-wall": Drawn(
        (
            (_SIZES, "length height thickness top_beam_depth bottom_beam_depth column_depth"),
            (_BARS, "beam_bars column_bars stirrups bar_cover"),
            (_MATERIALS, "fm fc fy fy_stirrup ft_normal ft_parallel"),
            (_LOADS, "w_demand axial_stress"),
        ),
        {
            "length": 3300, "height": 2700, "thickness": 140, "top_beam_depth": 200, "bottom_beam_depth": 200,
            "column_depth": 200, "beam_bars": "4Ø10", "column_bars": "4Ø10", "stirrups": "Ø6@15 cm", "bar_cover": 30,
            "fm": 5, "fc": 20, "fy": 420, "fy_stirrup": 250, "ft_normal": 0.14, "ft_parallel": 0.44,
            "w_demand": 0.002, "axial_stress": 0.08,
        },
    ),
}  # fmt: skip

IN_INCHES = {
    "300x20 cm": "120x8 in", "50x50 cm": "20x20 in", "30x50 cm": "12x20 in", "30x90 cm": "12x36 in",
    "30x45 cm": "12x18 in", "2Ø10@20 cm": "2#3@8 in", "2Ø10@15 cm": "2#3@6 in", "2Ø10@8 cm": "2#3@3 in",
    "4Ø10@6 cm": "4#3@2.25 in", "4Ø10@8 cm": "4#4@4 in", "Ø6@15 cm": "#2@6 in", "8Ø16": "8#5", "12Ø20": "12#6",
    "4Ø20": "4#6", "3Ø20": "3#6", "5Ø25": "5#8", "4Ø10": "4#3",
}  # fmt: skip
"""The examples' sections and bars as the United States would draw them."""
