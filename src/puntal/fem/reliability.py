"""How far a simulated failure can be trusted, by benchmarks/fem_constants.py, and the warnings that say so."""

from functools import reduce

from puntal.core.text import Amount, Text
from puntal.core.units import LENGTH, RATIO
from puntal.fem.model import WallModel, layout_of

DRIFT_RANGE = (0.6, 1.7)
"""With their research group left out, nine tested walls in ten failed between these multiples of the model's drift."""
CLOSE = 0.2
"""A failure is found if it is within this share of the test's drift."""
_LONGEST_SPAN = 1.25  # shear span over height; the tested walls reach 1.2

_RANGE = Text(
    "the drift at failure is a rough estimate: nine tested rectangular walls in ten failed at {low} to {high} times "
    "the model's. Its peak was on average 5 % too high, with a scatter of 16 %, and at worst 65 % too high",
    "la deriva de falla es aproximada: nueve de cada diez muros rectangulares ensayados fallaron entre {low} y {high} "
    "veces la del modelo. Su máximo fue en promedio 5 % demasiado alto, con una dispersión de 16 %, y hasta 65 %",
)
_SURVIVED = Text(
    "the model did not fail, but the real wall may: one tested wall in twenty failed at under {low} times the model's "
    "drift at failure. With no drifts or displacements in the protocol, a run goes on until the wall fails",
    "el modelo no falló, pero el muro real podría: uno de cada veinte muros ensayados falló antes de {low} veces la "
    "deriva de falla del modelo. Sin derivas ni desplazamientos en el protocolo, el análisis sigue hasta la falla",
)
_UNLIKE = Text(
    "the range of the drift at failure may not hold: its tests include no wall with {what}",
    "el rango de la deriva de falla podría no valer: sus ensayos no incluyen muros con {what}",
)
_FLANGES, _WIRE = Text("flanges", "alas"), Text("welded wire", "malla electrosoldada")
_HIGH_LOAD = Text("its load so far above its top", "la carga tan por encima de su borde superior")
_STOREY = Text(
    "drifts are those of the lowest {height}, under a load that acts at {span}; the storeys above drift more",
    "las derivas son las de los primeros {height}, con la carga a {span}; los pisos superiores tienen derivas mayores",
)
_EITHER = Text("{first} or {second}", "{first} ni con {second}")
_UNTESTED = Text(
    "the drift at failure has no range: it was validated only for cyclic runs with the default laws, and without them "
    "it can be over three times a test's",
    "la deriva de falla no tiene rango: solo se validó en ciclos con las leyes por defecto, y sin ellos puede ser más "
    "del triple que la de un ensayo",
)
SIDEWAYS = Text(
    "out-of-plane buckling is checked only on prisms, and depends much on the curtains. The model misses that of a "
    "spalled end in compression: the wall TW2 buckled so at a drift of 2.5 %, and its model does not",
    "el pandeo fuera del plano solo se verificó en prismas, y depende mucho de las capas de refuerzo. El modelo no "
    "detecta el de un borde comprimido sin recubrimiento: el muro TW2 se pandeó así al 2.5 % de deriva, y su modelo no",
)
_MISSED = Text(
    "the model missed the failure: the test lost a fifth of its strength after a drift of {test}; the model did not",
    "el modelo no detectó la falla: el ensayo perdió un quinto de su resistencia tras una deriva de {test}, y él no",
)
_OFF = Text(
    "the model missed the drift at failure: {model}, against {test} in the test",
    "el modelo no acertó la deriva de falla: {model}, frente a {test} en el ensayo",
)
_EARLY = Text(
    "the model fails after a drift of {model}, but the test's record shows no failure",
    "el modelo falla tras una deriva de {model}, pero el registro del ensayo no muestra falla",
)


def drift_warning(failed: bool, validated: bool) -> Text:
    if not validated:
        return _UNTESTED
    return (_RANGE if failed else _SURVIVED)(low=DRIFT_RANGE[0], high=DRIFT_RANGE[1])


def scope_warnings(model: WallModel, ranged: bool) -> list[Text]:
    """Whose drift it is, and, where it has a range, how the wall differs from the tests behind that."""
    layout = layout_of(model)
    span, height = layout.loading.shear_spans[0], layout.loading.gauge_heights[0]
    storey = span > _LONGEST_SPAN * height
    wire = any(key.endswith(".kind") and value == "wire" for key, value in model.given().items())
    found = [_STOREY(height=Amount(height, LENGTH), span=Amount(span, LENGTH))] if storey else []
    kinds = [text for holds, text in ((not layout.planar, _FLANGES), (wire, _WIRE), (storey, _HIGH_LOAD)) if holds]
    if ranged and kinds:
        found.append(_UNLIKE(what=reduce(lambda first, second: _EITHER(first=first, second=second), kinds)))
    return found


def compare_failures(model: float | None, test: float | None) -> str:
    """``found``, ``missed``, ``late``, ``early``, or ``none`` if neither failed."""
    if model is None:
        return "none" if test is None else "missed"
    if test is None or model < (1 - CLOSE) * test:
        return "early"
    return "late" if model > (1 + CLOSE) * test else "found"


def comparison_warnings(model: float | None, test: float | None) -> list[Text]:
    if compare_failures(model, test) in ("none", "found"):
        return []
    text = _MISSED if model is None else _EARLY if test is None else _OFF
    return [text(model=as_drift(model or 0), test=as_drift(test or 0))]


def as_drift(drift: float) -> Amount:
    return Amount(round(drift, 4), RATIO)
