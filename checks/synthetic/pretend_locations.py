#!/usr/bin/env python3
"""Reads out trials at locations that never happened, in synthetic chains, and prints each one's range and action.

    pretend_locations.py PROGRAM LOCATIONS

Each of ten chains gets ten draws, of one location from each pair of like trade. Their logs mark no rewards, so
nothing gives away that the offer was never made.
"""
import json
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import numpy as np

from shops import SHOPS, World

BEFORE, DAYS = 280, 84


def requests(locations, folder):
    shop = replace(SHOPS["coffee-chain"], locations=locations, customers=250 * locations, days=BEFORE + DAYS,
                   export="sales", launched=0)
    for seed in range(1, 11):
        world, log = World(shop, seed), folder / f"log{seed}.csv"
        with log.open("w") as out:
            world.write(out)
        rows = np.concatenate(world.rows)
        pairs = np.argsort(np.bincount(rows[rows[:, 0] < BEFORE, -1].astype(int))).reshape(-1, 2)
        for draw in range(10):
            offers = folder / f"offers{seed}-{draw}.csv"
            offers.write_text("location,threshold,multiplier,from,until\n" + "".join(
                f"L{place},{shop.card},{multiplier},{shop.day(BEFORE)},{shop.day(shop.days - 1)}\n"
                for pair in np.random.default_rng([seed, draw]).permuted(pairs, axis=1)
                for multiplier, place in enumerate(pair, 1)))
            yield ["next", log, "--offers", offers, "--schedule", f"{shop.day(0)}={shop.card}",
                   "--margin", f"{shop.margin:.0%}", "--reward-value", str(shop.reward), "--json"]


def read_out(request):
    step = json.loads(subprocess.run([sys.argv[1], *request], capture_output=True, check=True).stdout)
    return step["readOut"]["visitChange"] | {"action": step["action"]}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(2) as pool:
        print(json.dumps(list(pool.map(read_out, requests(int(sys.argv[2]), Path(scratch))))))
