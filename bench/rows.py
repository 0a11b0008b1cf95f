"""Times an audit of a million rows beside pandas with XGBoost, as whole processes.

usage: python bench/rows.py JAR FOLDER [ROUNDS]

Needs pandas and xgboost. The table and the model are made in FOLDER, unless they are there.
"""
import json
import statistics
import subprocess
import sys
import time
from pathlib import Path

RIVAL = """
import pandas, xgboost
model = xgboost.XGBClassifier()
model.load_model("trees.json")
table = pandas.read_csv("million.csv")
rates = pandas.Series(model.predict(table)).groupby(table["sex"]).mean()
print(rates.min() / rates.max())
"""


def make(folder):
    import numpy, pandas, xgboost

    random, rows, learnt = numpy.random.default_rng(1), 1_000_000, 20_000
    table = pandas.DataFrame({"sex": random.integers(0, 2, rows)})
    for i in range(19):
        x = random.normal(size=rows) + 0.2 * table["sex"] * (i % 3 == 0)
        table[f"x{i}"] = [(10 * x + 40).round().astype(int), (1000 * x + 5000).round(2), x.round(6)][i % 3]
    z = ((table - table.mean()) / table.std()).values[:learnt]
    good = z @ random.normal(size=20) + 2 * z[:, 1] * z[:, 2] + 2 * random.normal(size=learnt) > 0
    model = xgboost.XGBClassifier(n_estimators=100, max_depth=6).fit(table[:learnt], good)
    model.save_model(folder / "trees.json")
    table.to_csv(folder / "million.csv", index=False)


def main():
    jar, folder = Path(sys.argv[1]).resolve(), Path(sys.argv[2])
    if not (folder / "million.csv").exists():
        make(folder)
    java = ["java", "-Xmx256m", "-jar", jar]
    commands = {
        "audit --rows": java + "audit --model trees.json --rows million.csv --sensitive sex --json".split(),
        "predict": java + "predict --model trees.json --data million.csv".split(),
        "pandas with XGBoost": [sys.executable, "-c", RIVAL],
    }
    times, printed = {name: [] for name in commands}, {}
    for _ in range(int(sys.argv[3]) if sys.argv[3:] else 3):
        for name, command in commands.items():
            start = time.monotonic()
            printed[name] = subprocess.run(command, cwd=folder, capture_output=True).stdout
            times[name].append(time.monotonic() - start)
    ratio = json.loads(printed["audit --rows"])["results"][0]["lower"]
    assert abs(ratio - float(printed["pandas with XGBoost"])) < 1e-9, "the ratios differ"
    assert printed["predict"].count(b"\n") == 1_000_001, "predict did not print every row"
    for name, seconds in times.items():
        print(f"{name}: median {statistics.median(seconds):.2f} s, from {min(seconds):.2f} to {max(seconds):.2f}")


main()
