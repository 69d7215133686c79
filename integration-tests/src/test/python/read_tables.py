"""Opens a replay's tables with pandas and DuckDB, with no options, and prints what each finds."""

import sys
from pathlib import Path

import duckdb
import pandas as pd

results, extension = Path(sys.argv[1]), sys.argv[2]
for name in ["tracks", "events"]:
    folder = results / name
    if extension == "csv":
        by_pandas = pd.concat(pd.read_csv(part) for part in folder.iterdir())
    else:
        by_pandas = pd.read_parquet(folder)
    by_duckdb = duckdb.sql(f"select * from '{folder}/*.{extension}'").df()
    for table in [by_pandas, by_duckdb]:
        last = pd.to_datetime(table.timestamp, utc=True).max()
        print(name, len(table), table.columns[0], sorted(set(table.label)), table.width.max(), last.isoformat())
