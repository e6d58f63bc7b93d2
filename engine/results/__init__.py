"""Sheets, assessments and the report."""

from engine.results.assessment import Assessment, Check, Checked, Item, Segment, Status, Suggestion, worst
from engine.results.criteria import Criterion, attempt, verdict, worst_check
from engine.results.sheet import Sheet
from engine.results.working import Arguments, Formula, Step, formula
