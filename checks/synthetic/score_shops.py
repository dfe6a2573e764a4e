#!/usr/bin/env python3
"""Follows the product's advice in the shops of shops.py, as an obedient owner would, and scores the outcome.

    score_shops.py [--seeds 1,2,3] [--program ./fairpoints] [--allow-raise] [--till KIND] [--keep DIR] [SHOP ...]

The owner gives the true margin and reward, runs each trial, makes each change, and asks again whenever told to.
What they did is replayed on a large copy of the shop. Figures are shares of three years' margin:

    best      what the best single change would gain: a cut, a launch or an end; with --allow-raise, any
    outcome   what following the advice gained against changing nothing, after paying for trials
    harmful   a run that ends on another card than it began with, and loses more than 0.5%
    covered   the 90% range of a stated gain holds the second year's true one, as shares of the margin

A replay takes seconds, so each is cached in the system's temporary folder until shops.py changes.
"""
import argparse
import csv
import json
import subprocess
import tempfile
import zlib
from concurrent.futures import ProcessPoolExecutor
from dataclasses import astuple
from pathlib import Path

import numpy as np

import shops
from shops import BURN_IN, HORIZON, YEAR, Trial, World

POPULATION = 40_000  # customers in the log of the large copy
HARM, WORTH = -0.005, 0.02
ROUNDS = 5           # how often the owner asks at most
CHANGES = ("lower", "launch", "end", "raise")


class Truth:
    """What a plan earns in one shop, by brute force."""

    def __init__(self, shop):
        version = zlib.crc32(Path(shops.__file__).read_bytes() + repr(shop).encode())
        self.shop, self.world = shop, None
        self.path = Path(tempfile.gettempdir()) / "fairpoints-shops" / f"{shop.name}-{version}.json"
        self.path.parent.mkdir(exist_ok=True)
        self.plans = json.loads(self.path.read_text()) if self.path.exists() else {}

    def of(self, plan):
        """The gain over three years and in the second, as shares of the margin."""
        key = json.dumps(plan)
        if key not in self.plans:
            if self.world is None:
                self.world = World(self.shop, 0, POPULATION / self.shop.customers, log=False)
                self.base = self.world.follow([]).daily
            daily = self.world.follow(plan).daily
            spans = slice(None), slice(YEAR, 2 * YEAR)
            self.plans[key] = [sum(daily[days]) / sum(self.base[days]) - 1 for days in spans]
            self.path.write_text(json.dumps(self.plans))
        return self.plans[key]

    def change(self, threshold):
        return self.of([] if threshold == self.shop.card else [["change", threshold]])

    def best(self, raises):
        today = self.shop.card
        cards = [n for n in self.shop.thresholds() if raises or not today or n <= today] + [None]
        return max(((n, self.change(n)[0]) for n in cards), key=lambda pair: pair[1])


class Owner:
    """Runs one shop on the product's advice."""

    def __init__(self, shop, seed, program, options, folder):
        self.shop, self.world, self.program, self.options = shop, World(shop, seed), program, options
        self.stem = Path(folder) / f"{shop.name}-{seed}"
        self.card, self.offers, self.plan, self.story, self.stated = shop.card, [], [], [], []
        start = -BURN_IN if shop.launched is None else shop.launched
        self.schedule = [f"{shop.day(start)}={shop.card}"] if shop.card else []

    def arguments(self, log):
        s = self.shop
        is_plain = s.card and s.launched is None and len(self.schedule) == 1
        card = ["--threshold", s.card] if is_plain else ["--schedule", ",".join(self.schedule)] * bool(self.schedule)
        return [log, "--margin", f"{s.margin:.0%}", "--reward-value", f"{s.reward * s.prices(s.days):.2f}", *card,
                *["--points-per-spend", s.points] * bool(s.points), *self.offers, *self.options]

    def ask(self, *words):
        done = subprocess.run([self.program, *map(str, words), "--json"], capture_output=True, text=True)
        if done.returncode:
            raise RuntimeError(f"{words[0]} exited {done.returncode}: {' '.join(done.stderr.split())[-200:]}")
        return json.loads(done.stdout)

    def wait(self, days):
        if days > 0:
            self.plan.append(["wait", days])
            self.world.run(self.world.t + days)

    def change(self, threshold):
        is_longer = (threshold or np.inf) > (self.card or np.inf)
        self.schedule.append(f"{self.shop.day(self.world.t)}={threshold or 'none'}{':next' * is_longer}")
        self.plan.append(["change", threshold])
        self.world.change(threshold)
        self.card = threshold

    def run_trial(self, arguments, path):
        self.ask("trial", *arguments, "--write-offers", path)
        rows = [row for row in csv.DictReader(path.read_text("utf-8-sig").splitlines())
                if self.shop.index(row["until"]) >= self.world.t]
        for span in sorted({(row["from"], row["until"]) for row in rows}):
            self.run_span([row for row in rows if (row["from"], row["until"]) == span], *map(self.shop.index, span))
        self.offers = ["--offers", path]

    def run_span(self, rows, first, last):
        picked = [row for row in rows
                  if row["threshold"] != str(self.card or "none") or float(row.get("multiplier") or 1) != 1]
        self.wait((first if picked else last + 1) - self.world.t)
        if not picked:
            return
        row = picked[0]
        by = "customer" if row.get("customer") else "location" if row.get("location") else "everybody"
        trial = Trial(None if row["threshold"] == "none" else int(row["threshold"]), last + 1 - self.world.t,
                      round(len(picked) / len(rows), 2 if by == "location" else 1),
                      float(row.get("multiplier") or 1), by)
        self.plan.append(["trial", *astuple(trial)])
        self.world.trial(trial, None if by == "everybody" else [int(row[by][1:]) for row in picked])

    def follow_advice(self):
        for turn in range(ROUNDS):
            log = Path(f"{self.stem}-log{turn}.csv")
            with log.open("w") as out:
                self.world.write(out)
            advice = self.ask("recommend", *self.arguments(log))
            action, trial = advice["action"], advice["trial"]
            is_change = action in CHANGES
            about = advice["threshold"] if is_change or not trial else trial["threshold"]
            self.story.append(f"{action if is_change else 'try'} {about or 'none'}" if is_change or trial else action)
            if (is_change or trial) and self.card == self.shop.card:
                self.stated.append((about, [advice["gain"][end] / advice["yearlyValue"] for end in ("low", "high")]))
            if is_change:
                self.change(advice["threshold"])
            if turn == ROUNDS - 1 or self.shop.days + HORIZON - self.world.t <= YEAR:
                return
            if trial and not is_change:
                offers = Path(f"{self.stem}-offers{turn}.csv")
                offers.unlink(missing_ok=True)
                self.run_trial(self.arguments(log), offers)
            elif (is_change or action == "wait") and 0 < (advice["moreDays"] or 0) <= YEAR:
                self.wait(advice["moreDays"])
            else:
                return


def score_shop(job):
    shop, seeds, program, options, keep = job
    truth, runs = Truth(shop), []
    for seed in seeds:
        with tempfile.TemporaryDirectory() as scratch:
            owner, failed = Owner(shop, seed, program, options, keep or scratch), False
            try:
                owner.follow_advice()
            except RuntimeError as error:
                owner.story.append(f"FAILED ({error})")
                failed = True
        while owner.plan and owner.plan[-1][0] == "wait":
            owner.plan.pop()
        runs.append(dict(outcome=truth.of(owner.plan)[0], changed=owner.card != shop.card, failed=failed,
                         story=">".join(owner.story),
                         covered=[low <= truth.change(card)[1] <= high for card, (low, high) in owner.stated]))
    return truth.best("--allow-raise" in options), runs


def score(program, chosen, seeds, options=(), keep=None):
    """Prints a line for each shop and then the totals, which it returns."""
    print(f"{'shop':21} today  {'best':12} advice and outcome, by seed")
    counted, attainable, missed, worst = [], 0, [], 0
    with ProcessPoolExecutor() as pool:
        results = pool.map(score_shop, [(shop, seeds, program, list(options), keep) for shop in chosen])
        for shop, ((best, gain), runs) in zip(chosen, results):
            print(f"{shop.name:21} {shop.card!s:>5}  {best!s:>5} {gain:+6.1%}",
                  " | ".join(f"{run['story']} {run['outcome']:+.1%}" for run in runs), flush=True)
            counted, attainable = counted + runs, attainable + gain * len(runs)
            missed += [not run["changed"] for run in runs if gain >= WORTH]
            worst = min(worst, np.mean([run["outcome"] for run in runs]))
    totals = dict(harmful=np.mean([run["changed"] and run["outcome"] < HARM for run in counted]),
                  share=sum(run["outcome"] for run in counted) / (attainable or 1), missed=np.mean(missed or [0]),
                  covered=np.mean([held for run in counted for held in run["covered"]] or [1]), worst=worst,
                  failed=sum(run["failed"] for run in counted))
    print("{harmful:.1%} of runs harmful; {share:.0%} of the attainable gain; "
          "no change in {missed:.0%} of those with 2% to gain; "
          "{covered:.0%} of ranges cover; worst shop {worst:.1%}; {failed} failed calls".format(**totals))
    return {name: float(value) for name, value in totals.items()}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("names", nargs="*", metavar="SHOP")
    parser.add_argument("--seeds", default="1,2,3")
    parser.add_argument("--program", default="./fairpoints")
    parser.add_argument("--allow-raise", action="store_true", help="the owner would make the card less generous")
    parser.add_argument("--till", help="what the till can vary; with `location`, only chains are run")
    parser.add_argument("--keep", help="a folder in which to keep the logs and offers")
    args = parser.parse_args()
    if unknown := set(args.names) - set(shops.SHOPS):
        parser.error(f"no such shop: {', '.join(sorted(unknown))}")
    names = args.names or [name for name, shop in shops.SHOPS.items() if args.till != "location" or shop.locations > 1]
    score(args.program, [shops.SHOPS[name] for name in names], [int(seed) for seed in args.seeds.split(",")],
          ["--allow-raise"] * args.allow_raise + ["--till", args.till] * bool(args.till), args.keep)
