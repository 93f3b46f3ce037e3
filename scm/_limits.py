"""The largest input that is accepted. Each limit is far above real use, and is met with a quick refusal."""

FILE_BYTES = 500_000_000
LINE_BYTES = 2_000_000
UNPACKED_BYTES = 1_000_000_000
# Real workbooks unpack to between 5 and 30 times their size. Small ones are not held to the ratio.
UNPACK_RATIO = 100
SMALL_UNPACKED_BYTES = 20_000_000

ROWS = 10_000_000
COLUMNS = 16_384
CELLS = 100_000_000
NAME_CHARACTERS = 200

DAYS = 10_000
HORIZON = 2_000
REPLICATIONS = 100_000
SEED = 2**31 - 1
# How far a day may lie from day 1. Larger whole numbers are dates that a spreadsheet wrote as serial numbers.
DAY_NUMBER = 20_000

# Beyond these, a solver's tolerances swallow the rest of the model.
NUMBER = 1e12
WHOLE_NUMBER = 1e9
SMALLEST_RATE = 1e-9

# What a job at any of the next three limits takes, on the kind of network that needs the most.
JOB_BYTES = 16_000_000_000
MODEL_COLUMNS = 5_000_000
# hedged and drp build no model of the whole network.
PLANNED_CELLS = 30_000_000
RUN_ROWS = 50_000_000
RUNS = 1_000_000
