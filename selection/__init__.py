"""Private: from a duty and the database to an answer. Import `gearcat` instead."""
