"""Columns that hold a demand which no field takes, such as a torsion, or a moment beside a corbel."""

import re
from collections.abc import Sequence

from puntal.core.notes import Notes
from puntal.core.text import Text
from puntal.core.units import FORCE, MOMENT, unit_size, with_metric_tons
from puntal.tables.headers import Renames
from puntal.tables.layout import Cells
from puntal.tables.names import key, readings

_FIELDS = ("shear_demand", "moment_demand")
_FACTORED = r"(?:u|ed|sd)"
_AXIS = r"(?:22?|33?|[xyz])"
_ACTION = r"(?:moment|momento|shear|corte|cortante|torsion|axial|axialload|cargaaxial)"
_DEMAND = re.compile(
    rf"[mvtnp]{_FACTORED}{_AXIS}?|[mv]{_AXIS}{_FACTORED}?|factored{_ACTION}"
    rf"|{_ACTION}(?:demand|ultim[oa]|mayorad[oa]|actuante){_AXIS}?"
)
_BARE = re.compile(r"[mt]|moment|momento|momentoflector|torsion")
"""These may as well be a test's result, so they count only in a sheet that has another demand."""

_NOT_JUDGED = Text(
    "column '{header}' looks like a demand, but it is not read and the ratios leave it out; name its field with "
    '--map, or give --map "{header}=ignore"',
    "la columna '{header}' parece una demanda, pero no se lee y las razones la omiten; indique su campo con --map, "
    'o use --map "{header}=ignore"',
    code="demand-unread",
)


def flag_unread_demands(spare: Sequence[Cells], renames: Renames, loaded: bool, notes: Notes) -> None:
    """A row with a value other than 0 in such a column is not ``ok``. ``loaded`` tells that the sheet has a demand."""
    for cells in spare:
        mapped = [field for field, _ in renames.of(cells)]
        if any(field.startswith(_FIELDS) for field in mapped) if mapped else _names_demand(cells, loaded):
            nonzero = cells.text.str.contains("[1-9]").fill_null(False).to_numpy()
            notes.outside_range(nonzero, _NOT_JUDGED(header=cells.header))


def _names_demand(cells: Cells, loaded: bool) -> bool:
    for name, written, _ in readings(cells.title):
        unit = with_metric_tons(written or cells.unit)
        of_action = unit_size(unit, FORCE) or unit_size(unit, MOMENT) if unit else loaded and len(name) > 1
        if of_action and (_DEMAND.fullmatch(key(name)) or (loaded and _BARE.fullmatch(key(name)))):
            return True
    return False
