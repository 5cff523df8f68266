"""The bundled sets of tests, each read and validated once."""

from functools import cache

from puntal.assessment.evaluation import evaluate
from puntal.assessment.outcome import Outcome
from puntal.assessment.specimens import Specimen, bundled_specimens
from puntal.data import bundled_sets
from puntal.evidence.validation.table import Checked, validate_table
from puntal.methods.registry import methods_for
from puntal.tables.member_table import MemberTable
from puntal.tables.reading import read_members


@cache
def bundled_table(name: str) -> MemberTable:
    return read_members(bundled_sets()[name])  # by its path, or a file of that name in the working folder would win


@cache
def bundled_validations(name: str) -> Checked:
    """The set by every method."""
    return validate_table(bundled_table(name))


def bundled_test(name: str, test_id: str) -> tuple[Specimen, list[Outcome]]:
    """One test of a set, and its result by every method."""
    kind = bundled_table(name).groups[0].kind
    tests = bundled_specimens(kind)
    test = tests[[label[:2] for label in tests.labels].index((name, test_id))]
    member, checks = test.member.rows()
    return test, [evaluate(member, checks, method) for method in methods_for(kind)]
