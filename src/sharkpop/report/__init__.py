"""The verdict, the report and the workbook."""
