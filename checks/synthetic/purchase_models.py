"""BG/NBD and Pareto/NBD by maximum likelihood: what an analyst would fit in place of fairpoints.

The formulas are those of Fader, Hardie and Lee (2005), and of Fader and Hardie's note on the Pareto/NBD (2005).
x is a customer's repeat visits, recency the time of the last, and age the time since the first.
"""

import numpy as np
from scipy.optimize import minimize
from scipy.special import betaln, gammaln, hyp2f1


def summary(visits, end):
    """x, recency and age in weeks, from a frame of customer and date."""
    days = visits.drop_duplicates().groupby("customer")["date"].agg(["size", "min", "max"])
    week = np.timedelta64(7, "D")
    return days.assign(x=days["size"] - 1, recency=(days["max"] - days["min"]) / week, age=(end - days["min"]) / week)


def fit(log_likelihood, customers):
    """Customers with the same history are counted once, which makes a large log quick."""
    groups = customers.groupby(["x", "recency", "age"]).size()
    x, recency, age = (groups.index.get_level_values(level).to_numpy(float) for level in range(3))
    weights = groups.to_numpy() / groups.sum()

    def misfit(logs):
        with np.errstate(all="ignore"):
            return -weights @ np.nan_to_num(log_likelihood(*np.exp(logs), x, recency, age)[0], nan=-1e3, posinf=-1e3)

    best = minimize(misfit, np.zeros(4), method="L-BFGS-B", bounds=[(-9, 9)] * 4)
    return np.exp(best.x)


def bg_nbd(r, alpha, a, b, x, recency, age):
    """The log-likelihood, and the chance of being active."""
    shared = gammaln(r + x) - gammaln(r) + r * np.log(alpha) + betaln(a, b + x) - betaln(a, b)
    stays = -(r + x) * np.log(alpha + age)
    left = np.where(x > 0, np.log(a / (b + np.maximum(x, 1) - 1)) - (r + x) * np.log(alpha + recency), -np.inf)
    either = np.logaddexp(stays, left)
    return shared + either, np.exp(stays - either)


def bg_nbd_visits(r, alpha, a, b, x, recency, age, weeks):
    """The mean of (1 - exp(-rate p t)) / p over the posterior, by quadrature: the closed form overflows at large x."""
    from scipy.stats import beta
    p = beta.ppf((np.arange(400)[:, None] + 0.5) / 400, a, b + x).clip(1e-12)
    ahead = -np.expm1(-(r + x) * np.log1p(p * weeks / (alpha + age))) / p
    return bg_nbd(r, alpha, a, b, x, recency, age)[1] * ahead.mean(axis=0)


def pareto_nbd(r, alpha, s, beta, x, recency, age):
    """The log-likelihood, and the chance of being active."""
    total, larger = r + s + x, max(alpha, beta)

    def tail(time):
        z = abs(alpha - beta) / (larger + time)
        second = s + 1 if alpha >= beta else r + x
        # Euler's transformation keeps the series small.
        series = np.log(hyp2f1(1, total + 1 - second, total + 1, z)) + (1 - second) * np.log1p(-z)
        return series - total * np.log(larger + time)

    stays = -(r + x) * np.log(alpha + age) - s * np.log(beta + age)
    left = np.log(s / total) + tail(recency) + np.log(-np.expm1(np.minimum(tail(age) - tail(recency), -1e-300)))
    either = np.logaddexp(stays, left)
    return gammaln(r + x) - gammaln(r) + r * np.log(alpha) + s * np.log(beta) + either, np.exp(stays - either)


def pareto_nbd_visits(r, alpha, s, beta, x, recency, age, weeks):
    lifetime = (beta + age) / (s - 1) * -np.expm1((1 - s) * np.log1p(weeks / (beta + age)))
    return pareto_nbd(r, alpha, s, beta, x, recency, age)[1] * (r + x) / (alpha + age) * lifetime
