"""What the page's main form calls its fields, and the methods that it shows."""

from puntal.core.text import Text

SHORT_LABELS = {
    "fc": Text("f′c", "f′c"),
    "fm": Text("f′m", "f′m"),
    "fy": Text("fy, bars", "fy, barras"),
    "fy_v": Text("fy, vertical", "fy, vertical"),
    "fy_h": Text("fy, horiz.", "fy, horiz."),
    "fy_boundary": Text("fy, boundary", "fy, borde"),
    "fy_l": Text("fy, bars", "fy, barras"),
    "fy_main": Text("fy, main", "fy, principal"),
    "fy_t": Text("fy, ties", "fy, estribos"),
    "fy_stirrup": Text("fy, stirrups", "fy, estribos"),
    "fy_beam": Text("fy, beam", "fy, viga"),
    "fy_face": Text("fy, face bars", "fy, cara"),
    "joint.fy_v": Text("fy, interm.", "fy, interm."),
    "joint.fy_h": Text("fy, ties", "fy, estribos"),
    "wall.section": Text("Length × thickness", "Longitud × espesor"),
    "section": Text("Width × depth", "Ancho × peralte"),
    "section_shape": Text("Shape", "Forma"),
    "wall.boundary_bars": Text("Bars at one end", "Barras de un borde"),
    "boundary_length": Text("End zone", "Zona de borde"),
    "wall.boundary_width": Text("Flange width", "Ancho del ala"),
    "flange_bars": Text("Flange bars", "Barras del ala"),
    "design_drift": Text("Design drift", "Deriva de diseño"),
    "tie_legs_3": Text("Legs across", "Ramas a lo ancho"),
    "ft_normal": Text("ft across joints", "ft normal a juntas"),
    "ft_parallel": Text("ft along joints", "ft paralela a juntas"),
    "cover": Text("Cover", "Recubrimiento"),
    "axial_load": Text("N, compr. +", "N, compr. +"),
    "shear_demand": Text("Shear V", "Cortante V"),
    "v_demand": Text("Shear V", "Cortante V"),
    "moment_demand": Text("Moment M", "Momento M"),
    "moment_demand_2": Text("M across", "M transversal"),
}
"""By field, or by kind.field. The others go by their proper names."""

FLANGE_FIELDS = (
    "section_shape", "boundary_width", "flange_bars", "right_boundary_length", "right_boundary_bars", "confined_length",
)  # fmt: skip
FLANGES = Text("Flanges and unequal ends: T, L, C, I", "Alas y extremos desiguales: T, L, C, I")
FLANGES_HINT = Text(
    "The end zone is then the flange's thickness, and the length includes it. A T or an L has it on the left.",
    "La zona de borde es entonces el espesor del ala, y la longitud lo incluye. La T y la L la llevan a la izquierda.",
)

FIRST_METHODS = {
    "wall": ("recommended", "aci318-25", "aci318-08", "panel-iterative"),
    "column": ("recommended", "aci318-19a", "asce41-17", "olaya-2023"),
    "joint": ("recommended", "aci318-25", "aci318-08", "panel-iterative"),
    "deep-beam": ("recommended", "aci318-25", "panel-iterative", "kassem-2015"),
    "corbel": ("recommended", "aci318-25", "panel-iterative", "russo-2006"),
    "masonry-wall": ("bidirectional-strut", "recommended", "freyre-2019", "yield-line"),
}
"""Those that are compared at every keystroke."""
