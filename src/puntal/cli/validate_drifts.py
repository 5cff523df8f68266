"""What ``puntal validate`` shows of failure modes and drifts."""

from puntal.cli.console import say
from puntal.cli.output import emit, print_bytes, with_three_decimals
from puntal.core.text import Language, Text
from puntal.evidence.validation.drift_table import ValidatedDrifts

_LEGEND = Text(
    "Median and SD of the log are of predicted / measured drift at 20 % loss; a test that ended before it counts as a "
    "bound. All the models are scored on the same tests, so name one with -m for all of its own. recommended may have "
    "been fitted to these tests.",
    "La mediana y la DE del logaritmo son de deriva calculada / medida al perder 20 %; un ensayo detenido antes "
    "cuenta como cota. Todos los modelos usan los mismos ensayos; indique uno con -m para ver todos los suyos. La "
    "mejor estimación puede haberse ajustado a estos ensayos.",
)
_TITLES = {
    "member": Text("member", "elemento"),
    "method": Text("method", "método"),
    "observed": Text("observed \\ predicted", "observado \\ calculado"),
    "n_modes": Text("modes", "modos"),
    "mode_right": Text("right", "aciertos"),
    "shear_told_flexure": Text("shear told flexure", "corte dado por flexión"),
    "n": Text("drifts", "derivas"),
    "bounds": Text("bounds", "cotas"),
    "left_out": Text("left out", "omitidos"),
    "median": Text("median", "mediana"),
    "sd_log": Text("SD of log", "DE del log"),
    "below_lower": Text("below lower", "bajo la inferior"),
}


def show_drifts(found: ValidatedDrifts, by: str | None, lang: Language) -> None:
    """The scores and then the confusion tables, on the screen."""
    summary = found.summary(by, lang=lang)
    summary = summary.select(name for name in summary.columns if name in _TITLES or name.startswith("by "))
    for frame in (summary, found.confusion(by, lang=lang)):
        if frame.height:
            titles = {name: title.render(lang) for name, title in _TITLES.items() if name in frame.columns}
            emit(with_three_decimals(frame).rename(titles), lang=lang)
            print_bytes([b"\n"])
    say(_LEGEND, lang)
