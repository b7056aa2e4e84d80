"""Tables out of spreadsheets: XLSX workbooks and CSV files.

A cell's `line` is its row as the spreadsheet numbers it. In a workbook, `page` counts the sheets.
"""
