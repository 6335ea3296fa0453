"""The two ways that work stops short: input to mend, and an estimate the data cannot give."""


class InputError(ValueError):
    """A mistake the user can mend. The message says where it is and what to do."""


class NotEstimable(ValueError):
    """An estimate that cannot be made. It becomes a table row with a status and a note."""

    status = "failed"

    def row(self) -> dict[str, str]:
        return {"status": self.status, "note": str(self)}


class TooFewData(NotEstimable):
    status = "too_few_data"
