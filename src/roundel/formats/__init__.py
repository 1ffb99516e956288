"""Graph files in; drawing files and other tools' formats out."""
