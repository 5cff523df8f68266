"""A report on a finite-element run."""

from collections.abc import Iterator
from typing import Any

from puntal.core.names.wall_file import in_spanish, note_in_spanish
from puntal.core.notes import Code
from puntal.core.style import BLANK, Style
from puntal.core.text import Text
from puntal.core.units import FORCE, LENGTH, MOMENT, NUMBER, RATIO, STIFFNESS, Dimension
from puntal.drawing.plotting import embedded
from puntal.fem.fit import RATINGS
from puntal.fem.omissions import CAUTION
from puntal.fem.results import Simulation
from puntal.report.contents import words as w
from puntal.report.document import Block, Figures, Heading, Paragraph, Picture, Span, Table, Words
from puntal.simulation.gallery import figures
from puntal.simulation.outcome import drift_remarks

TITLE = Text("Finite-element analysis", "Análisis de elementos finitos")

_PEAKS = Text("peak forces", "fuerzas máximas")
_FAILURE, _NONE = Text("failure", "falla"), Text("none", "ninguna")
_FAILURE_DRIFT = Text("drift at failure", "deriva de falla")
_CONVERGENCE = Text("Convergence", "Convergencia")
_STEPS = Text(
    "{steps} of {planned} steps were run on {elements} elements, in {iterations} iterations; {unconverged} did not "
    "converge. The largest unbalanced force in a converged step is {residual}.",
    "Se calcularon {steps} de {planned} pasos con {elements} elementos, en {iterations} iteraciones; {unconverged} no "
    "convergieron. La mayor fuerza desequilibrada en un paso convergido es {residual}.",
)
_FIT = Text("Against the test", "Comparación con el ensayo")
_PEAK_RATIO, _ENERGY_ERROR = (
    Text("peak, computed / measured", "máximo, calculado / medido"),
    Text("energy error", "error de energía"),
)
_RATING = Text("rating", "calificación")
_EVENTS, _CYCLES = Text("Events", "Eventos"), Text("Cycles", "Ciclos")
_RESPONSE = Text("Response and damage", "Respuesta y daño")
_STEP, _DRIFT, _FORCE = Text("step", "paso"), Text("drift", "deriva"), Text("force", "fuerza")
_DISPLACEMENT = Text("displacement", "desplazamiento")
_CYCLE = {
    "amplitude": (Text("amplitude", "amplitud"), LENGTH),
    "force": (_FORCE, FORCE),
    "energy": (Text("energy", "energía"), MOMENT),
    "stiffness": (Text("stiffness", "rigidez"), STIFFNESS),
    "damping": (Text("damping", "amortiguamiento"), RATIO),
}
_KEY, _DEFAULT = Text("key of the wall file", "dato"), Text("  default", "  por defecto")
_PICTURES = {
    "hysteresis": Text("Force against displacement", "Fuerza contra desplazamiento"),
    "cycles": Text("Cycle by cycle", "Ciclo a ciclo"),
    "cracks": Text("Cracks and crushing", "Grietas y aplastamiento"),
    "bars": Text("Strain in the bars", "Deformación de las barras"),
    "out-of-plane": Text("Displacement out of the plane", "Desplazamiento fuera del plano"),
    "deformed": Text("Deformed shape", "Deformada"),
}
_LONGEST_LIST = 60
_LARGEST = (660, 420)  # pixels, so that two pictures fit on a page of the PDF


def simulation_blocks(run: Simulation, style: Style) -> Iterator[Block]:
    yield _results(run, style)
    yield from (Paragraph(f"{style(remark)}.") for remark in drift_remarks(run))
    yield Heading(style(w.WARNINGS))
    notes = sorted((note for note in run.model.notes if note.code != CAUTION), key=lambda n: n.code == Code.ASSUMED)
    yield from w.bullets(
        Span(note_in_spanish(style(text)) if style.lang == "es" else style(text), "warn" if warns else "")
        for texts, warns in ((run.warnings, True), (notes, False))
        for text in texts
    )
    yield Heading(style(_CONVERGENCE))
    counts = {"steps": run.steps, "planned": run.planned_steps, "unconverged": run.unconverged_steps}
    residual = style.amount(run.response.residual[run.converged].max(initial=0), FORCE, 2)
    steps = _STEPS(**counts, elements=len(run.geometry.quads), iterations=run.iterations, residual=residual)
    yield Paragraph(f"{style(run.status_label).capitalize()}. {style(steps)}")
    yield from _fit(run, style)
    yield from _events(run, style)
    if run.steps:
        yield Heading(style(_RESPONSE))
        yield from _pictures(run, style)
    yield from _cycles(run, style)
    yield from _inputs(run, style)


def _results(run: Simulation, style: Style) -> Figures:
    peaks = " / ".join(style.amount(peak, FORCE) for peak in run.peaks if peak) or BLANK
    complete = run.status == "complete"
    failure = style(run.failure_label) if run.failure_label else style(_NONE) if complete else BLANK
    drift = BLANK if run.failure_drift is None else style.amount(run.failure_drift, RATIO, 3)
    return Figures([(style(_PEAKS), peaks), (style(_FAILURE), failure), (style(_FAILURE_DRIFT), drift)])


def _fit(run: Simulation, style: Style) -> Iterator[Block]:
    if fit := run.fit:
        yield Heading(style(_FIT))
        yield Figures([
            (style(_PEAK_RATIO), style.fixed(fit.peak_ratio)),
            ("NSE", style.fixed(fit.nse, 3)),
            (style(_ENERGY_ERROR), style.amount(fit.energy_error, RATIO, 3)),
            ("NSEm", style.fixed(fit.nsem, 3)),
            (style(_RATING), style(RATINGS[fit.rating])),
        ])  # fmt: skip


def _events(run: Simulation, style: Style) -> Iterator[Block]:
    columns = ((_DISPLACEMENT, LENGTH), (_DRIFT, RATIO), (_FORCE, FORCE))
    rows = [
        [
            style(event.label),
            str(event.step),
            style.value(event.displacement, LENGTH),
            style.value(event.drift, RATIO),
            style.value(event.force, FORCE),
            "; ".join(style.value(round(at), LENGTH) for at in event.place) if event.place else BLANK,
        ]
        for event in run.events
    ]
    header = ["", style(_STEP), *(style.header(*column) for column in columns), style.header("x; y; z", LENGTH)]
    yield from (Heading(style(_EVENTS)), Table("wrrrrr", header, rows)) if rows else ()


def _pictures(run: Simulation, style: Style) -> Iterator[Block]:
    for name, figure in figures(run, style.lang, style.units):
        caption = style(_PICTURES[name]) if name in _PICTURES else name
        yield Picture(embedded(figure, caption, _LARGEST), caption)


def _cycles(run: Simulation, style: Style) -> Iterator[Block]:
    rows = [
        [str(number), str(cycle.step), *(style.value(getattr(cycle, name), d) for name, (_, d) in _CYCLE.items())]
        for number, cycle in enumerate(run.cycles, 1)
    ]
    header = ["", style(_STEP), *(style.header(*column) for column in _CYCLE.values())]
    yield from (Heading(style(_CYCLES)), Table("wrrrrrr", header, rows)) if rows else ()


def _inputs(run: Simulation, style: Style) -> Iterator[Block]:
    rows: list[list[Words]] = []
    for values, remark in ((run.model.given(), ""), (run.model.defaults, style(_DEFAULT))):
        for name, value in values.items():
            rows.append(
                [_worded(name, style), (_written(value, run.model.key(name).dimension, style), Span(remark, "muted"))]
            )
    yield Heading(style(w.INPUTS))
    yield Table("lw", [style(_KEY), style(w.VALUE)], rows)


def _worded(key: str, style: Style) -> str:
    return in_spanish(key) if style.lang == "es" else key


def _written(value: Any, dimension: Dimension, style: Style) -> str:
    if isinstance(value, tuple):
        listed = [_written(each, dimension, style) for each in value[:_LONGEST_LIST]]
        return "; ".join(listed) + (f"; … ({len(value)})" if len(value) > _LONGEST_LIST else "") or BLANK
    if isinstance(value, bool | str) or (isinstance(value, int) and dimension == NUMBER):
        return _worded(str(value).lower() if isinstance(value, bool) else str(value), style)
    return style.amount(value, dimension, 6)
