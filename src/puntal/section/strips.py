"""What a method needs to bend a stack of strips. This ``Section`` checks nothing, so a blank row spoils no other."""

from puntal.section.model import Section
from puntal.section.shapes import Bars, Strip
from puntal.section.states import SectionState

__all__ = ["Bars", "Section", "SectionState", "Strip"]
