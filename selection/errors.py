"""The error that selection raises for anything a user can put right."""


class DutyError(ValueError):
    """A duty that cannot be answered as given. The message names the key and what to do."""
