"""The workspace on disk: its folders, editions and locks."""
