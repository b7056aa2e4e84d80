"""The error that the pipeline raises for anything a user can put right."""


class InputError(ValueError):
    """Bad input. The message says where, what is wrong, and what to do."""
