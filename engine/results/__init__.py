"""Sheets, assessments and the report."""

from engine.results.assessment import Assessment, Check, Checked, Item, Segment, Status, Suggestion, worst
from engine.results.sheet import Criterion, Sheet, attempt, verdict, worst_check
from engine.results.working import Arguments, Formula, Step, formula
