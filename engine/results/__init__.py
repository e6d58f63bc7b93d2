"""Sheets, assessments and the report."""
