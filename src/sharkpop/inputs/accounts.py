"""What became of every row of every file, and which losses are large enough to matter."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from sharkpop.inputs.sheet import DUPLICATE, FILTERED, Sheet, warning_about
from sharkpop.inputs.table import RawTable
from sharkpop.rows import Row

NOTABLE = 0.05
NO_SET = "no match: no row of the table that it is joined to has this key"


def kind_of(reason: str) -> str:
    """A reason without the particulars of its row."""
    return reason.partition(":")[0]


def is_lost(reasons: np.ndarray) -> np.ndarray:
    """Rejected, and neither by the user's choice nor as a copy."""
    codes, distinct = pd.factorize(reasons)
    return np.array([kind_of(reason) not in ("", FILTERED, DUPLICATE) for reason in distinct], dtype=bool)[
        codes
    ]


@dataclass(frozen=True)
class Account:
    table: RawTable
    reasons: np.ndarray

    def rejected(self) -> pd.DataFrame:
        rows, table = np.flatnonzero(self.reasons != ""), self.table
        place = {"file": table.file, "sheet": table.grid.sheet, "line": table.lines[rows]}
        return pd.DataFrame(place | {"reason": self.reasons[rows], "row": table.typed(rows)})

    def summary(self) -> Row:
        table, kept = self.table, int((self.reasons == "").sum())
        return {
            "file": table.file,
            "sheet": table.grid.sheet,
            "format": table.grid.format,
            "header_line": table.header_line,
            "rows_read": len(self.reasons),
            "rows_kept": kept,
            "rows_rejected": len(self.reasons) - kept,
        }

    @property
    def loss(self) -> float:
        lost = is_lost(self.reasons).sum()
        return lost / max(lost + (self.reasons == "").sum(), 1)

    def commonest(self, rows: np.ndarray) -> str:
        reasons, lines = self.reasons[rows], self.table.lines[rows]
        kinds = list(map(kind_of, reasons))
        return "; ".join(
            f"{count:,} as on line {lines[kinds.index(kind)]} ({reasons[kinds.index(kind)]})"
            for kind, count in Counter(kinds).most_common(3)
        )

    def heavy_loss(self) -> str:
        lost = is_lost(self.reasons)
        blank = any(reason.endswith("has ''") for reason in self.reasons[lost][:20])
        return (
            f"{self.table.place}: {lost.sum()} of {(lost | (self.reasons == '')).sum()} rows would "
            "be rejected: "
            f"{self.commonest(lost)}. Mend the file, or this source's settings."
            + " If a value is typed once for the rows below it, name its column under `fill_down`." * blank
            + " If the loss is right, raise `screening.max_rejected`."
        )

    def warnings(self) -> Iterator[Row]:
        lost = is_lost(self.reasons)
        if self.loss > NOTABLE:
            message = f"{self.loss:.0%} of this file's rows were rejected: {self.commonest(lost)}"
            yield warning_about(self.table, self.table.lines[lost], None, message) | {"loss": self.loss}
        elif (self.reasons != "").all():
            message = f"no row of this file was kept ({self.reasons[0]})"
            yield {"file": self.table.file, "sheet": self.table.grid.sheet, "message": message}


def accounts_of(sheets: Sequence[Sheet]) -> list[Account]:
    """A row on either side of a join is kept if it is in any joined row that is kept."""
    accounts = []
    others: dict[int, tuple[list[RawTable], np.ndarray]] = {}
    for sheet in sheets:
        if not (joined := sheet.joined):
            accounts.append(Account(sheet.table, sheet.reasons))
            continue
        own = np.full(len(joined.own.lines), "", dtype=object)
        own[joined.own_rows] = sheet.reasons
        own[joined.own_rows[(sheet.reasons == "") | sheet.set_stays]] = ""
        accounts.append(Account(joined.own, own))
        unmatched = np.full(sum(len(table.lines) for table in joined.others), NO_SET, dtype=object)
        _, theirs = others.setdefault(id(joined.others), (joined.others, unmatched))
        rows = (joined.other_rows >= 0) & (theirs[joined.other_rows] != "")
        theirs[joined.other_rows[rows]] = sheet.reasons[rows]
        theirs[joined.other_rows[rows & (sheet.reasons == "")]] = ""
    for tables, reasons in others.values():
        ends = np.cumsum([len(table.lines) for table in tables])[:-1]
        accounts += map(Account, tables, np.split(reasons, ends))
    return accounts
