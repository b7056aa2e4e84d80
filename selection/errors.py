"""The error that selection raises for anything a user can put right."""


class DutyError(ValueError):
    """A duty that cannot be answered as given. The message names the key and what to do."""


class UnlistedMachine(DutyError):
    """No catalog lists the driven machine."""


class NotServed(Exception):
    """Raised by a method whose catalog cannot take part in a duty. The message says why."""


class UnknownUnit(NotServed):
    """The catalog has no such series or size as the duty names."""


class UnknownApplication(NotServed):
    """The application is not in this catalog's list."""

    def __init__(self, text: str, suggestions: list[str]) -> None:
        hint = f" Nearest: {'; '.join(suggestions)}." if suggestions else ""
        super().__init__(f"its list has no application like {text!r}.{hint}")
        self.suggestions = suggestions
