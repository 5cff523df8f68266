"""The names of checks and steps that several kinds of member share."""

from puntal.core.text import Text

WEB_STEEL = {"v": Text("vertical-steel", "cuantía vertical"), "h": Text("horizontal-steel", "cuantía horizontal")}
WEB_SPACING = {
    "v": Text("vertical-bar-spacing", "separación de barras verticales"),
    "h": Text("horizontal-bar-spacing", "separación de barras horizontales"),
}
LAP_IN_HINGE = Text("lap-in-hinge", "traslapo en rótula")

GREATEST_SPACING = Text("greatest spacing", "separación máxima")
LEAST_RATIO = Text("least ratio", "cuantía mínima")
HOOP_STRESS = Text("the hoops' yield stress", "fluencia de los estribos")
GROSS_AREA = Text("gross area", "área bruta")
