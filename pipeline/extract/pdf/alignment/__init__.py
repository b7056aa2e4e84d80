"""Rows and columns from the way that phrases line up, for ruled and unruled tables alike."""
