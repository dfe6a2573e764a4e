#!/usr/bin/env python3
"""What an analyst would run in place of fairpoints: read a log with pandas, and fit BG/NBD with SciPy.

    baseline_bgnbd.py LOG.csv

It is written to be quick. It reads two columns, parses each date once, and fits each distinct history once.
"""

import sys

import pandas as pd
from purchase_models import bg_nbd, fit, summary

log = pd.read_csv(sys.argv[1], usecols=["date", "customer_id"], dtype={"date": "category"})
days = pd.to_datetime(log["date"].cat.categories, format="%Y-%m-%d")
visits = pd.DataFrame({"customer": log["customer_id"].factorize()[0], "date": days[log["date"].cat.codes]})
print(*fit(bg_nbd, summary(visits, days.max())))
