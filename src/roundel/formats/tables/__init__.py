"""Edge lists, matrices and vertex tables, from delimited text or a workbook."""
