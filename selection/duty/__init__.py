"""The duty: its keys, their units and limits, and a varying load."""
