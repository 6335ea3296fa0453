"""Sizes past which sharkpop refuses at once, each well above real use."""

FILE_MB = 500
UNPACKED_WORKBOOK_MB = 2000
COLUMNS = 2000
FACTOR_LEVELS = 300
AGE = 600
LENGTH_CM = 10_000
COUNT = 1_000_000
DRAWS = 200_000
ANIMALS = 20_000_000
