"""Rows, tables and pages as text, CSV, XLSX and HTML."""
