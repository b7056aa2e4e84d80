"""The parts of reading a drive list: its file, header, columns and cells."""
