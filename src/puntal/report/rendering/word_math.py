"""Formulas for Word: as its own equations (Office Math), which stay editable, or as text in one line."""

import html

from puntal.report.calculation.typeset import Plain

_FONT = '<w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>'
_BROWN = '<w:color w:val="8A5A00"/>'
_SIZE = "<w:sz/>"  # until ``equation`` knows it


def _run(text: str, italic: bool = False) -> str:
    look = "" if italic else '<m:rPr><m:sty m:val="p"/></m:rPr>'
    return f'<m:r>{look}<w:rPr>{_FONT}{_SIZE}</w:rPr><m:t xml:space="preserve">{html.escape(text)}</m:t></m:r>'


def half_points(points: float) -> str:
    return f'<w:sz w:val="{int(2 * points + 0.2)}"/>'


def _text(words: str, look: str = "") -> str:
    return f'<w:r><w:rPr>{look}{_SIZE}</w:rPr><w:t xml:space="preserve">{html.escape(words)}</w:t></w:r>'


class WordText(Plain):
    """For long formulas and crowded pages: it wraps, and every program sets it at the size asked."""

    @staticmethod
    def equation(markup: str, points: float) -> str:
        return markup.replace(_SIZE, half_points(points))

    def number(self, value: float) -> str:
        mantissa, exponent = (part.replace("-", "−") for part in self.digits(value))
        return self.power(_text(f"{mantissa}×10"), _text(exponent)) if exponent else _text(mantissa)

    def symbol(self, name: str) -> str:
        words = (word.partition("_") for word in name.split(" "))
        lowered = '<w:vertAlign w:val="subscript"/>'
        parts = (_text(base, "<w:i/>") + _text(index).replace(_SIZE, _SIZE + lowered) for base, _, index in words)
        return _text(" ").join(parts)

    def degrees(self, inner: str) -> str:
        return inner + _text("°")

    def factor(self, inner: str) -> str:
        return inner.replace(_SIZE, _BROWN + _SIZE)

    def join(self, left: str, operator: str, right: str) -> str:
        return left + _text(f" {operator} ") + right

    def group(self, inner: str) -> str:
        return _text("(") + inner + _text(")")

    def root(self, inner: str) -> str:
        return _text("√") + self.group(inner)

    def power(self, base: str, exponent: str) -> str:
        if exponent.count("<w:r>") > 1:
            return base + _text("^") + self.group(exponent)
        return base + exponent.replace(_SIZE, _SIZE + '<w:vertAlign w:val="superscript"/>')

    def call(self, name: str, arguments: list[str]) -> str:
        return _text(name) + self.group(_text("; " if self.decimal_comma else ", ").join(arguments))


class WordMath(Plain):
    stacks_fractions = True

    @staticmethod
    def equation(markup: str, points: float) -> str:
        return f"<m:oMath>{markup.replace(_SIZE, half_points(points))}</m:oMath>"

    def number(self, value: float) -> str:
        mantissa, exponent = (part.replace("-", "−") for part in self.digits(value))
        # As normal text, or Word would set a space after a decimal comma.
        digits = _run(mantissa).replace('<m:sty m:val="p"/>', "<m:nor/>")
        return digits + (_run("×") + self.power(_run("10"), _run(exponent)) if exponent else "")

    def symbol(self, name: str) -> str:
        def word(base: str, _: str, index: str) -> str:
            letters = _run(base, italic=True)
            return f"<m:sSub><m:e>{letters}</m:e><m:sub>{_run(index)}</m:sub></m:sSub>" if index else letters

        return _run(" ").join(word(*piece.partition("_")) for piece in name.split(" "))

    def degrees(self, inner: str) -> str:
        return inner + _run("°")

    def factor(self, inner: str) -> str:
        return inner.replace(_SIZE, _BROWN + _SIZE)

    def join(self, left: str, operator: str, right: str) -> str:
        return left + _run(operator) + right

    def group(self, inner: str) -> str:
        return f"<m:d><m:e>{inner}</m:e></m:d>"

    def fraction(self, above: str, below: str) -> str:
        return f"<m:f><m:num>{above}</m:num><m:den>{below}</m:den></m:f>"

    def root(self, inner: str) -> str:
        return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{inner}</m:e></m:rad>'

    def power(self, base: str, exponent: str) -> str:
        return f"<m:sSup><m:e>{base}</m:e><m:sup>{exponent}</m:sup></m:sSup>"

    def call(self, name: str, arguments: list[str]) -> str:
        return _run(name) + self.group(_run("; " if self.decimal_comma else ", ").join(arguments))
