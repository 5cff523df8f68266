"""A simulation's notes name a wall file's keys as an engineer would."""

import pytest

from puntal.core.names.wall_file import note_in_spanish


@pytest.mark.parametrize(
    ("note", "worded"),
    [
        ("concrete.modulus, por defecto: 20 GPa", "módulo de elasticidad del concreto, por defecto: 20 GPa"),
        ("steel.d10.fu, por defecto: 5", "resistencia a tracción del acero d10, por defecto: 5"),
        ("analysis.sliding, por defecto: true", "deslizamiento, por defecto: sí"),
        ("bars.left-2.at, bars.vertical", "posiciones de las barras de la izquierda 2, barras verticales"),
        ("analysis.out_of_plane = true lo permite", "«pandeo fuera del plano» = sí lo permite"),
    ],
)
def test_a_key_reads_as_a_phrase(note, worded):
    assert note_in_spanish(note) == worded


def test_a_lap_is_named_by_its_bars():
    assert note_in_spanish("bars.vertical-lap") == "traslapo de las barras verticales"
