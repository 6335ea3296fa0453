"""Read a logbook workbook to its cells, against openpyxl."""

import io
import sys
import time
from zipfile import ZipFile

import numpy as np
import openpyxl

from sharkpop.inputs.workbooks import sheets_of

n = 2000 if "--small" in sys.argv else 200_000
rng = np.random.default_rng(1)
book, saved = openpyxl.Workbook(write_only=True), io.BytesIO()
sheet = book.create_sheet("sets")
for row in rng.integers(1000, size=(n, 7)).tolist():
    sheet.append([f"Barco {row[0]}", *row])
book.save(saved)

start = time.process_time()
theirs = sum(1 for _ in openpyxl.load_workbook(saved, read_only=True)["sets"].values)
middle = time.process_time()
ours = sum(1 for _ in sheets_of(saved.getvalue(), "a", ZipFile(saved))["sets"]().rows())
end = time.process_time()
assert theirs == ours == n
print(
    f"{n} rows: openpyxl {middle - start:.1f} s against our {end - middle:.1f} s, "
    f"{(middle - start) / (end - middle):.1f} times"
)
