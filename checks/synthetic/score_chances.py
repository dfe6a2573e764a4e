"""Scores the stated chance that today's card pays, before any trial, in the shops of score_drawn.py. Prints JSON.

    score_chances.py PROGRAM FIRST COUNT
"""
import json
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np

from score_drawn import drawn
from score_shops import Owner, Truth


def stated_and_true(job):
    program, shop = job
    with tempfile.TemporaryDirectory() as folder:
        owner, log = Owner(shop, 1, program, [], folder), Path(folder) / "log.csv"
        with log.open("w") as out:
            owner.world.write(out)
        pays = owner.ask("recommend", *owner.arguments(log))["cardPays"]
    return pays and (pays["chance"], Truth(shop).change(None)[1] < 0)


def main(program, first, count):
    shops = [shop for shop in map(drawn, range(first, first + count)) if shop.card]
    with ProcessPoolExecutor() as pool:
        pairs = list(pool.map(stated_and_true, [(program, shop) for shop in shops]))
    chance, paid = np.array([pair for pair in pairs if pair]).T
    tenth = np.minimum(9, np.floor(10 * chance))
    print(json.dumps({
        "brier": np.mean((chance - paid) ** 2),
        "brierOfConstant": paid.var(),
        "tenths": [{"from": each / 10, "shops": int(sum(tenth == each)), "paid": paid[tenth == each].mean()}
                   for each in np.unique(tenth)]}))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
