"""How far a simulated failure can be trusted, by benchmarks/fem_constants.py, and the warnings that say so."""

from puntal.core.text import Amount, Text
from puntal.core.units import RATIO

DRIFT_RANGE = (0.6, 1.7)
"""With their research group left out, nine tested walls in ten failed between these multiples of the model's drift."""
CLOSE = 0.2
"""A failure is found if it is within this share of the test's drift."""

_RANGE = Text(
    "the drift at failure is a rough estimate: nine tested rectangular walls in ten failed at {low} to {high} times "
    "the model's. Its peak was on average 5 % too high, with a scatter of 16 %, and at worst 65 % too high",
    "la deriva de falla es aproximada: nueve de cada diez muros rectangulares ensayados fallaron entre {low} y {high} "
    "veces la del modelo. Su máximo fue en promedio 5 % demasiado alto, con una dispersión de 16 %, y hasta 65 %",
)
_SURVIVED = Text(
    "no failure was found, but one tested wall in twenty failed at under {low} of the drift at which the model does",
    "no se encontró falla, pero uno de cada veinte muros ensayados falló antes de {low} veces la deriva del modelo",
)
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
