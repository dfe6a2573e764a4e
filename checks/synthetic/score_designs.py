#!/usr/bin/env python3
"""Scores the ranges of `compare` in the shops of shops.py, for designs with another reward.

    score_designs.py PROGRAM SEED

The truth is a large copy of the shop, run on with the other reward. shops.py does not say what another reward is worth
to a forward-looking customer, so both ends are scored: as much as before, and in proportion to its price.
Prints JSON: for each of the two, how many ranges there were, and how many held the gain of the second year.
"""

import json
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from itertools import repeat
from pathlib import Path

from score_shops import Owner
from shops import SHOPS, YEAR, World

POPULATION = 20_000


def designs(shop):
    """Half the reward and a dearer one, on today's card and on one that gives about as much back."""
    card = shop.card or 10
    multiples = [0.5] + [min(2, 0.95 * shop.price / shop.reward)] * (shop.price > 1.3 * shop.reward)
    return [(round(card * length), multiple) for multiple in multiples for length in (1, multiple)]


def second_year(world, plan):
    ahead = world.fork()
    for threshold in plan:
        ahead.change(threshold)
    ahead.run(world.shop.days + 2 * YEAR)
    return sum(ahead.daily[YEAR:2 * YEAR])


def with_reward(world, multiple, worth):
    """The baskets stay as large, and the reward is a larger or a smaller part of them."""
    shop, other = world.shop, world.fork()
    other.shop = replace(shop, reward=multiple * shop.reward, forward=worth * shop.forward)
    other.extra = world.extra * (shop.price - other.shop.reward) / (shop.price - shop.reward) \
        if shop.price > shop.reward else world.extra + shop.price - other.shop.reward
    return other


def score(program, name, seed):
    shop = SHOPS[name]
    with tempfile.TemporaryDirectory() as folder:
        owner, log = Owner(shop, seed, program, [], folder), Path(folder) / "log.csv"
        with log.open("w") as out:
            owner.world.write(out)
        value = shop.reward * shop.prices(shop.days)
        written = ",".join(f"{card}:{multiple * value:.2f}" for card, multiple in designs(shop))
        result = owner.ask("compare", *owner.arguments(log), "--designs", written)
    world = World(shop, 0, POPULATION / shop.customers, log=False)
    today, rows = second_year(world, []), []
    for (card, multiple), design in zip(designs(shop), result["designs"][1:]):
        low, high = (design["gain"][end] / result["yearlyValue"] for end in ("low", "high"))
        truths = {worth: second_year(with_reward(world, multiple, worth), [card] * (card != shop.card)) / today - 1
                  for worth in {1, multiple if shop.forward else 1}}
        rows.append(dict(shop=name, design=design["design"], low=low, high=high,
                         worthTheSame=truths[1], worthItsPrice=truths.get(multiple, truths[1])))
    return rows


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    with ProcessPoolExecutor() as pool:
        scored = sum(pool.map(score, repeat(sys.argv[1]), SHOPS, repeat(int(sys.argv[2]))), [])
    held = {truth: sum(bool(row["low"] <= row[truth] <= row["high"]) for row in scored)
            for truth in ("worthTheSame", "worthItsPrice")}
    print(json.dumps(dict(ranges=len(scored), held=held, rows=scored)))
