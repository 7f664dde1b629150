"""Scoring approximations of one front against each other. Points go in and come out with the user's signs."""

from area.comparison.attainment import attainment_surfaces, staircase
from area.comparison.contenders import Contender, signs_of
from area.comparison.scoring import INDICATORS, Comparison, Scores, compare

__all__ = ["INDICATORS", "Comparison", "Contender", "Scores", "attainment_surfaces", "compare", "signs_of", "staircase"]
