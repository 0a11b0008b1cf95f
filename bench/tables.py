"""Times an audit of one table in each format, at two lengths, as whole processes.

Run it from the project's root, with pandas, pyarrow and XlsxWriter installed.
"""
import json
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

WRITERS = {
    "csv": lambda table, file: table.to_csv(file, index=False),
    "csv.gz": lambda table, file: table.to_csv(file, index=False),
    "snappy.parquet": lambda table, file: table.to_parquet(file),
    "zstd.parquet": lambda table, file: table.to_parquet(file, compression="zstd"),
    "xlsx": lambda table, file: table.to_excel(file, index=False, engine="xlsxwriter"),
}

random = np.random.default_rng(1)
with tempfile.TemporaryDirectory() as folder:
    for ending, write in WRITERS.items():
        for rows in (20_000, 200_000) if ending == "xlsx" else (200_000, 2_000_000):
            table = pd.DataFrame({
                "sex": random.choice(["female", "male"], rows),
                "age": random.integers(18, 80, rows),
                "income": random.lognormal(10, 1, rows).round(2),
                "score": random.integers(300, 850, rows),
            })
            file = Path(folder, f"table.{ending}")
            write(table, file)
            start = time.perf_counter()
            run = subprocess.run(
                ["java", "-jar", "frontend/target/evenhand.jar", "audit", "--rows", file, "--sensitive", "sex",
                 "--decision", "score >= 600", "--json"], capture_output=True, check=True)
            seconds = time.perf_counter() - start
            groups = json.loads(run.stdout)["fairness"]["measures"][0]["groups"]
            assert sum(group["rows"]["hits"] for group in groups) == (table.score >= 600).sum()
            print(f"{ending:15} {rows:9,} rows {seconds:6.2f} s")
