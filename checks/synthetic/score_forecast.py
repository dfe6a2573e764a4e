#!/usr/bin/env python3
"""Scores `reach` and `outstanding` against what each synthetic shop goes on to do.

    score_forecast.py PROGRAM WORLD SEED

Prints JSON: each figure's forecast over what happened, less 1, and whether the range of rewards holds the truth.
"""

import json
import sys
import tempfile
from collections import Counter
from pathlib import Path

import numpy as np

import score_advice
import worlds

YEAR, FOLLOWED = 365, 1100


def happened(world, seed):
    """Runs the shop of a log on. Today's points are spent and lost before any that are earned later."""
    shop = worlds.Shop(world, seed, world.customers, world.days + worlds.LONGEST_TRIAL)
    first_visit, first_reward, visits, rewards = {}, {}, Counter(), Counter()
    for day in range(world.days):
        for who in shop.step(day)["who"]:
            first_visit.setdefault(who, day)
    old = shop.stamps[:, 0] * (shop.visits[:, 0] > 0)
    points, bought, given, paid = old.sum() * worlds.points_a_stamp(world), 0, 0, 0
    for day in range(world.days, world.days + FOLLOWED):
        before, today = shop.stamps[:, 0].copy(), shop.step(day)
        for who, _ in today["expired"]:
            old[who] = before[who] = 0
        names = ("who", "reward", "earned", "basket", "discount")
        for who, reward, earned, basket, discount in zip(*(today[name] for name in names)):
            taken = before[who] + earned - shop.stamps[who, 0] if who in first_visit else 0
            first_visit.setdefault(who, day)
            if taken > 0.01:
                bought += reward * min(old[who], taken) / taken
                old[who] = max(0, old[who] - taken)
            if reward:
                first_reward.setdefault(who, day)
            if day < world.days + YEAR:
                visits[who] += 1
                rewards[who] += reward
                given, paid = given + discount, paid + basket - discount
    newcomers = [who for who, day in first_visit.items() if day >= world.days]
    waits = [first_reward[who] - first_visit[who] for who in newcomers if who in first_reward]
    waits = [wait for wait in waits if wait <= YEAR]
    heaviest = [who for who, _ in visits.most_common(len(visits) // 5)]
    return dict(
        points=points,
        rewards=bought,
        shareRewarded=len(waits) / len(newcomers),
        daysToFirstReward=np.median(waits),
        shareOfAllRewarded=np.mean([rewards[who] > 0 for who in visits]),
        shareToHeaviestFifth=sum(rewards[who] for who in heaviest) / sum(rewards.values()),
        shareOfSales=given / paid,
    )


def score(program, name, seed):
    world = worlds.WORLDS[name]
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder) / "log.csv"
        with log.open("w") as out:
            worlds.write_log(world, seed, out)
        options = worlds.owner_options(world)
        reward = ["--reward-value", world.reward_value or world.price] * ("--reward-value" not in options)
        advice = score_advice.ask(program, "recommend", log, *options, *reward)
    rewards, truth = advice["outstanding"]["rewards"], happened(world, seed)
    forecast = dict(advice["reach"]["today"], points=advice["outstanding"]["points"], rewards=rewards["estimate"])
    errors = {figure: float(forecast[figure] / value - 1) for figure, value in truth.items()}
    return dict(errors=errors, covered=bool(rewards["low"] <= truth["rewards"] <= rewards["high"]))


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    print(json.dumps(score(sys.argv[1], sys.argv[2], int(sys.argv[3]))))
