"""What an engineer calls each field and each choice."""

from puntal.core.names.name import Name

# field, or kind.field where that kind differs | English | Spanish with its article
_FIELDS = """
aggregate_size | aggregate size | el tamaño del agregado
aspect_ratio | aspect ratio | la relación de aspecto
axial_load | axial load | la carga axial
axial_load/(fc*Ag) | axial load ratio | la relación de carga axial
axial_ratio | axial load ratio | la relación de carga axial
axial_stress | axial stress | el esfuerzo axial
bar_count | number of bars | el número de barras
bar_cover | cover to the bars' centres | el recubrimiento al eje de las barras
bar_diameter | bar diameter | el diámetro de las barras
bar_diameter_h | horizontal bar diameter | el diámetro de las barras horizontales
bar_diameter_v | vertical bar diameter | el diámetro de las barras verticales
bars | main bars | las barras principales
column.bars | longitudinal bars | las barras longitudinales
bars_at | bars by point | las barras por punto
bars_h | horizontal bars | las barras horizontales
bars_v | vertical bars | las barras verticales
beam_bar_diameter | beam bar diameter | el diámetro de las barras de la viga
beam_bars | top beam bars | las barras de la dala superior
beam_bottom_bars | beam bottom bars | las barras inferiores de la viga
beam_bottom_steel | beam bottom steel | el acero inferior de la viga
beam_continuous | beam continuity | la continuidad de la viga
beam_depth | beam depth | el peralte de la viga
beam_effective_depth | beam effective depth | el peralte efectivo de la viga
beam_offset | beam offset | la excentricidad de la viga
beam_section | beam section | la sección de la viga
beam_shear_span | beam shear span | la luz de corte de la viga
beam_steel | top beam steel | el acero de la dala superior
beam_top_bars | beam top bars | las barras superiores de la viga
beam_top_steel | beam top steel | el acero superior de la viga
beam_width | beam width | el ancho de la viga
bottom_beam_depth | bottom beam depth | el peralte de la dala inferior
boundary_bar_count | number of boundary bars | el número de barras de borde
boundary_bar_diameter | boundary bar diameter | el diámetro de las barras de borde
boundary_bars | boundary bars | las barras de borde
boundary_length | boundary length | la longitud del borde
boundary_steel | boundary steel | el acero de borde
boundary_width | boundary width | el ancho del borde
clear_height | clear height | la altura libre
clear_height_3 | clear height across | la altura libre transversal
clear_length | clear length | la longitud libre
clear_span | clear span | la luz libre
column_bar_count | number of column bars | el número de barras de la columna
column_bar_diameter | column bar diameter | el diámetro de las barras de la columna
column_bars | tie-column bars | las barras del castillo
column_continuous | column continuity | la continuidad de la columna
column_depth | column depth | el peralte de la columna
masonry-wall.column_depth | tie-column depth | el peralte del castillo
column_face_bars | bars of a column face | las barras de una cara de la columna
column_section | column section | la sección de la columna
column_steel | tie-column steel | el acero del castillo
column_width | column width | el ancho de la columna
masonry-wall.column_width | tie-column width | el ancho del castillo
confined_boundary | boundary confinement | el confinamiento de los bordes
confined_length | confined length | la longitud confinada
corner_bars | corner bars | las barras de las esquinas
cover | cover | el recubrimiento
critical_section | critical section | la sección crítica
crushing_strain | crushing strain | la deformación de aplastamiento
curtains | number of curtains | el número de capas
curtains_h | number of horizontal curtains | el número de capas horizontales
curtains_v | number of vertical curtains | el número de capas verticales
curvature | curvature | la curvatura
demand | demand | la demanda
depth | depth | el peralte
design_drift | design drift | la deriva de diseño
diameter | diameter | el diámetro
drift_demand | drift demand | la demanda de deriva
ductility | ductility demand | la demanda de ductilidad
ec | concrete modulus | el módulo de elasticidad del concreto
effective_depth | effective depth | el peralte efectivo
joint.effective_depth | column effective depth | el peralte efectivo de la columna
effective_length | effective length | la longitud efectiva
face_bars | number of bars in the tension face | el número de barras en la cara traccionada
face_shell | face shell thickness | el espesor de la pared de la pieza
fc | concrete strength | la resistencia del concreto
flange_bars | flange bars | las barras del ala
flange_steel | flange steel | el acero del ala
fm | masonry strength | la resistencia de la mampostería
frame_class | frame class | la clase del pórtico
ft_normal | tensile strength across the joints | la resistencia a tracción normal a las juntas
ft_parallel | tensile strength along the joints | la resistencia a tracción paralela a las juntas
fu_boundary | boundary steel tensile strength | la resistencia a tracción del acero de borde
fy | steel yield stress | la fluencia del acero
fy_beam | beam steel yield stress | la fluencia del acero de la viga
fy_boundary | boundary steel yield stress | la fluencia del acero de borde
fy_face | face bar yield stress | la fluencia de las barras de la cara
fy_h | horizontal steel yield stress | la fluencia del acero horizontal
joint.fy_h | tie yield stress | la fluencia de los estribos
fy_l | longitudinal steel yield stress | la fluencia del acero longitudinal
fy_main | main steel yield stress | la fluencia del acero principal
fy_stirrup | stirrup yield stress | la fluencia de los estribos
fy_t | tie yield stress | la fluencia de los estribos
fy_top | compression steel yield stress | la fluencia del acero a compresión
fy_v | vertical steel yield stress | la fluencia del acero vertical
joint.fy_v | intermediate bar yield stress | la fluencia de las barras intermedias
height | height | la altura
wall.height | clear height | la altura libre
deep-beam.height | overall depth | el peralte total
corbel.height | overall depth | el peralte total
interface | construction joint | la junta de construcción
intermediate_bars | intermediate bars | las barras intermedias
lap_in_hinge | lap in the hinge zone | el traslapo en la zona de rótula
legs | legs | las alas
length | length | la longitud
lightweight | lightweight concrete | el concreto liviano
load_plate | load plate | la placa de carga
longer_side/shorter_side | ratio of the sides | la relación de lados
main_steel | main steel area | el área del acero principal
middle_tie_spacing | tie spacing at mid-height | la separación de estribos en la zona central
moment_demand | factored moment | el momento mayorado
moment_demand_2 | factored moment across | el momento mayorado transversal
nominal_thickness | nominal thickness | el espesor nominal
observed_failure | observed failure | la falla observada
opening_height | opening height | la altura de la abertura
opening_left | distance to the opening | la distancia a la abertura
opening_sill | sill height | la altura del antepecho
opening_width | opening width | el ancho de la abertura
overstrength | overstrength factor | el factor de sobrerresistencia
point_loads | number of point loads | el número de cargas puntuales
position | position | la posición
rho_face | face bar ratio | la cuantía de una cara
rho_fy_boundary | boundary steel index | el índice de acero de borde
rho_fy_face | face bar index | el índice de acero de una cara
rho_fy_h | horizontal steel index | el índice de acero horizontal
rho_fy_main | main steel index | el índice de acero principal
rho_fy_v | vertical steel index | el índice de acero vertical
rho_h | horizontal steel ratio | la cuantía horizontal
joint.rho_h | tie ratio | la cuantía de estribos
rho_l | longitudinal steel ratio | la cuantía longitudinal
rho_main | main steel ratio | la cuantía principal
rho_t | tie ratio | la cuantía de estribos
rho_top | compression steel ratio | la cuantía a compresión
rho_v | vertical steel ratio | la cuantía vertical
joint.rho_v | intermediate bar ratio | la cuantía de barras intermedias
right_boundary_bars | right boundary bars | las barras del borde derecho
right_boundary_length | right boundary length | la longitud del borde derecho
right_boundary_steel | right boundary steel | el acero del borde derecho
right_boundary_width | right boundary width | el ancho del borde derecho
right_column_depth | right tie-column depth | el peralte del castillo derecho
right_column_width | right tie-column width | el ancho del castillo derecho
right_flange_bars | right flange bars | las barras del ala derecha
right_flange_steel | right flange steel | el acero del ala derecha
section | section | la sección
section_shape | section shape | la forma de la sección
seismic_hooks | 135° hooks | los ganchos a 135°
seismic_share | seismic share of the shear | la fracción sísmica del cortante
shear_demand | factored shear | el cortante mayorado
shear_demand_3 | factored shear across | el cortante mayorado transversal
shear_from_beams | shear from the beams | el cortante que entregan las vigas
shear_from_beams_3 | shear from the beams across | el cortante transversal que entregan las vigas
shear_span | shear span | la luz de corte
slenderness | slenderness | la esbeltez
spacing_h | horizontal bar spacing | la separación de las barras horizontales
spacing_v | vertical bar spacing | la separación de las barras verticales
span_ratio | shear span ratio | la relación a/d
spiral | spiral | la espiral
stirrup_area | stirrup area | el área del estribo
stirrup_spacing | stirrup spacing | la separación de los estribos
stirrups | stirrups | los estribos
storey_height | storey height | la altura de entrepiso
support_plate | support plate | la placa de apoyo
thickness | thickness | el espesor
tie_diameter | tie diameter | el diámetro de los estribos
tie_legs | number of tie legs | el número de ramas
tie_legs_3 | number of tie legs across | el número de ramas a lo ancho
tie_legs_along | number of tie legs along the wall | el número de ramas a lo largo del muro
tie_spacing | tie spacing | la separación de los estribos
ties | ties | los estribos
wall.ties | boundary ties | los estribos de borde
top_bars | compression bars | las barras a compresión
top_beam_depth | top beam depth | el peralte de la dala superior
top_beam_width | top beam width | el ancho de la dala superior
total_height | total height | la altura total
transverse_beams | transverse beams | las vigas transversales
v_test | measured strength | la resistencia medida
v_demand | factored shear | el cortante mayorado
w_demand | design pressure | la presión de diseño
wall_class | wall class | la clase del muro
w_test | measured strength | la resistencia medida
web_bar_diameter | web bar diameter | el diámetro de las barras del alma
welded_wire | welded wire | la malla electrosoldada
width | width | el ancho
"""
FIELDS = {
    key: Name(english, spanish) for key, english, spanish in (row.split(" | ") for row in _FIELDS.strip().splitlines())
}
CHOICES = {
    "single": Name("single", "simple"),
    "double": Name("double", "doble"),
    "special": Name("special", "especial"),
    "intermediate": Name("intermediate", "intermedio"),
    "ordinary": Name("ordinary", "ordinario"),
    "yes": Name("yes", "sí"),
    "no": Name("no", "no"),
    "monolithic": Name("monolithic", "monolítica"),
    "roughened": Name("roughened", "rugosa"),
    "smooth": Name("smooth", "lisa"),
    "one": Name("one", "una"),
    "two": Name("two", "dos"),
    "wall": Name("wall", "muro"),
    "deep-beam": Name("deep beam", "viga alta"),
    "corbel": Name("corbel", "ménsula"),
    "joint": Name("joint", "nudo"),
    "column": Name("column", "columna"),
    "masonry-wall": Name("confined masonry wall", "muro de mampostería confinada"),
    **{word: Name(word, word) for word in ("exterior", "interior", "rectangular", "T", "L", "C", "I")},
}
"""Each Spanish word is also a spelling that a sheet accepts."""


def field_name(field: str, kind: str = "") -> Name | None:
    """In Spanish it starts with its article."""
    return FIELDS.get(f"{kind}.{field}") or FIELDS.get(field)
