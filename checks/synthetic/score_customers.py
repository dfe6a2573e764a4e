#!/usr/bin/env python3
"""Scores each customer's expected visits on the last 90 days of the public logs, beside BG/NBD and Pareto/NBD.

    score_customers.py PROGRAM FOLDER

All three are fitted to the days before. Prints JSON: for each log, the root mean square error of each.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

import purchase_models as models

DAYS = 90
COLUMNS = {
    "apparel_trans.csv": ("Id", "Date"),
    "cdnow_sample.txt": (0, 2),
    "coffee_vending_index_1.csv": ("card", "date"),
    "grocery_elog.csv": ("cust", "date"),
    "online_retail_excerpt.csv": ("CustomerID", "InvoiceDate"),
    "superstore_no_names.csv": ("Customer ID", "Order Date"),
    "x5_retailhero_points.csv": ("client_id", "datetime"),
}


def read(path):
    layout = dict(sep=r"\s+", header=None) if path.suffix == ".txt" else {}
    rows = pd.read_csv(path, dtype=str, encoding_errors="replace", **layout)
    if "Quantity" in rows:
        rows = rows[rows["Quantity"].astype(float) > 0]
    customer, date = COLUMNS[path.name]
    visits = pd.DataFrame(dict(customer=rows[customer], date=pd.to_datetime(rows[date]).dt.normalize())).dropna()
    return visits.assign(customer=pd.factorize(visits["customer"])[0] + 1).drop_duplicates()


def ours(program, visits):
    with tempfile.TemporaryDirectory() as folder:
        log, written = Path(folder) / "log.csv", Path(folder) / "customers.csv"
        visits.to_csv(log, index=False)
        subprocess.run([program, "recommend", log, "--last-date", str(visits["date"].max().date()), "--walk-in", "none",
                        "--write-customers", written], check=True, capture_output=True)
        return pd.read_csv(written, index_col="customer")["expected_visits_90_days"]


def score(program, path):
    visits = read(path)
    end = visits["date"].max() - pd.Timedelta(days=DAYS)
    before = visits[visits["date"] <= end]
    customers = models.summary(before, end)
    happened = visits[visits["date"] > end].groupby("customer").size().reindex(customers.index, fill_value=0)
    history = [customers[column].to_numpy(float) for column in ("x", "recency", "age")]
    forecasts = dict(
        fairpoints=ours(program, before).reindex(customers.index).to_numpy(),
        bgNbd=models.bg_nbd_visits(*models.fit(models.bg_nbd, customers), *history, DAYS / 7),
        paretoNbd=models.pareto_nbd_visits(*models.fit(models.pareto_nbd, customers), *history, DAYS / 7),
    )
    errors = {name: round(float(np.sqrt(np.mean((each - happened.to_numpy()) ** 2))), 3)
              for name, each in forecasts.items()}
    return dict(customers=len(customers), **errors)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    print(json.dumps({name: score(sys.argv[1], Path(sys.argv[2]) / name) for name in COLUMNS}))
