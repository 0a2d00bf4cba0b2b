"""The `Report`, and a report as a workbook, a page, CSV or a picture."""
