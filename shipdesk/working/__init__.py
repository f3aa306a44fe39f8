"""Formulas written once: the same function takes arrays for speed, or terms to record its working."""

from shipdesk.working.roots import fixed_point, tabulated
from shipdesk.working.term import Array, Number, equation, step

__all__ = ["Array", "Number", "equation", "fixed_point", "step", "tabulated"]
