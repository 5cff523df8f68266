"""A frame as a workbook that is ready to read, filter and print."""

import io
from collections.abc import Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from textwrap import wrap
from typing import Any

import polars as pl
import xlsxwriter

from puntal.core.notes import Status
from puntal.core.text import Language, PuntalError, Text
from puntal.tables.grid import FORMAT_VERSION
from puntal.tables.rounding import RATIO_HEADERS, decimals, rounded
from puntal.tables.wording import HEADERS, RATIOS, spellings
from puntal.version import __version__

_MAX_ROWS = 1_048_575
_COLOURS = {Status.OUTSIDE_RANGE: "#FFF2CC", Status.NOT_APPLICABLE: "#E7E6E6", Status.INVALID: "#F8CBAD"}
_RATIOS = spellings(*(HEADERS[name] for name in RATIOS))
_RATIO = '[>=1.005]0.00;[>1.000000001]0.0"1";0.00'  # as ``Style.ratio``: one over 1 never reads as 1.00
_ABOUT = Text("about", "acerca de")
_OVER = {"bold": True, "font_color": "#9C0006", "bg_color": "#FFC7CE"}
# In a form these are text, or Excel would make a date of 1-2.
_NAMES = ("id", "story", "pier", "column", "piso", "muro", "columna")
_ABOUT_WIDTH, _ROWS_FOR_PICTURE = 130, 68
_TOO_LONG = Text(
    "{rows} rows don't fit in an Excel sheet, which holds {limit}; write a .csv instead",
    "{rows} filas no caben en una hoja de Excel, que admite {limit}; escriba un .csv",
)


def write_workbook(
    frame: pl.DataFrame,
    path: Path,
    name: str,
    about: Sequence[Sequence[str]] = (),
    lang: Language = "en",
    choices: Mapping[str, Sequence[str]] | None = None,
    pictures: Mapping[str, Sequence[bytes]] | None = None,
) -> None:
    """Text is always written as text, never as a formula. ``choices`` makes it a form, with drop-down lists.

    ``pictures`` are further sheets, each with its PNG images.
    """
    if frame.height > _MAX_ROWS:
        raise PuntalError(_TOO_LONG(rows=frame.height, limit=_MAX_ROWS))
    try:
        # XlsxWriter removes its temporary files only if it succeeds, so they get a folder of their own.
        with (
            TemporaryDirectory(prefix="puntal-", ignore_cleanup_errors=True) as folder,
            xlsxwriter.Workbook(
                path, {"constant_memory": frame.height > 20_000, "use_zip64": True, "tmpdir": folder}
            ) as book,
        ):
            sheet = book.add_worksheet(name)
            _write_table(book, sheet, rounded(frame), form=choices is not None)
            for header, words in (choices or {}).items():
                column = frame.columns.index(header)
                sheet.data_validation(1, column, 10_000, column, {"validate": "list", "source": list(words)})
            _write_about(book, book.add_worksheet(_ABOUT.render(lang)), about)
            for title, images in (pictures or {}).items():
                sheet = book.add_worksheet(title)
                for index, image in enumerate(images):
                    sheet.insert_image(index * _ROWS_FOR_PICTURE, 0, f"{index}.png", {"image_data": io.BytesIO(image)})
    except xlsxwriter.exceptions.FileCreateError as error:
        raise error.args[0] from None  # the OSError inside it


def _write_table(book: Any, sheet: Any, frame: pl.DataFrame, form: bool) -> None:
    heading = {"bold": True, "font_color": "white", "bg_color": "#1F3864", "text_wrap": True, "valign": "top"}
    sheet.set_row(0, 46)  # tall enough that the filter's buttons don't cover the headers
    codes = (
        dict.fromkeys(_NAMES, "@")
        if form
        else {
            name: _RATIO if name in RATIO_HEADERS else "0." + "0" * places for name, places in decimals(frame).items()
        }
    )
    for index, column in enumerate(frame.get_columns()):
        code = codes.get(column.name, "General")
        side = {"align": "right"} if column.dtype.is_numeric() else {"align": "left", "indent": 1}
        sheet.set_column(index, index, _width(column), book.add_format({"num_format": code, **side}))
        sheet.write_string(0, index, column.name, book.add_format(heading | side))
        if column.name.startswith(_RATIOS) and column.dtype.is_numeric():
            over = {"type": "cell", "criteria": ">", "value": 1, "format": book.add_format(_OVER)}
            sheet.conditional_format(1, index, max(frame.height, 1), index, over)
    numeric = [dtype.is_numeric() for dtype in frame.dtypes]
    for row, cells in enumerate(frame.iter_rows(), 1):
        for index, cell in enumerate(cells):
            if cell is not None and numeric[index]:
                sheet.write_number(row, index, cell)
            elif cell not in (None, ""):
                sheet.write_string(row, index, str(cell))
    for index in (index for index, name in enumerate(frame.columns) if name in spellings(HEADERS["status"])):
        for status, colour in _COLOURS.items():
            for word in spellings(status.label):
                rule = {"type": "cell", "criteria": "==", "value": f'"{word}"'}
                rule["format"] = book.add_format({"bg_color": colour})
                sheet.conditional_format(1, index, max(frame.height, 1), index, rule)
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, frame.height, frame.width - 1)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)


def _write_about(book: Any, sheet: Any, about: Sequence[Sequence[str]]) -> None:
    rows = [[f"puntal format {FORMAT_VERSION}"], [f"puntal {__version__}"], [], *about]
    bold = book.add_format({"bold": True})
    rows = [
        line for row in rows for line in ([[part] for part in wrap(row[0], _ABOUT_WIDTH)] if len(row) == 1 else [row])
    ]
    for index in range(count := max(map(len, rows))):
        longest = max((len(row[index]) for row in rows if len(row) > max(index, 1)), default=20)
        sheet.set_column(index, index, min(longest, 110) + 2 if count > 1 else _ABOUT_WIDTH)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    for index, row in enumerate(rows):
        heads_a_table = len(row) > 1 and len(rows[index - 1]) <= 1
        for column, cell in enumerate(row):
            sheet.write_string(index, column, cell, bold if heads_a_table else None)


def _width(column: pl.Series) -> int:
    longest = 9 if column.dtype.is_numeric() else max((len(str(cell or "")) for cell in column.head(2000)), default=0)
    return min(max(longest, *(len(word) + 2 for word in [*column.name.split(), ""]), len(column.name) // 2 + 2), 80) + 3
