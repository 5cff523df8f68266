"""The released path of the masonry check's drawings."""

from puntal.checks.masonry.drawings import check_figure, crack_figure, frame_figure

__all__ = ["check_figure", "crack_figure", "frame_figure"]
