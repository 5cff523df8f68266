"""Small helpers that tests of several folders use."""

import csv
import io


def example(kind, **changes):
    return kind(**kind.example | changes)


def has(result, words):
    """Whether one member's result has a note with these words."""
    return any(words in note for note in result.notes)


def rows(run):
    """What a command printed as CSV."""
    return list(csv.DictReader(io.StringIO(run.out)))
