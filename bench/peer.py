"""The benchmark's simulations in NumPy. For each line of input, "NAME TRIALS", it prints the figures and the time taken."""

import json
import sys
import time

import numpy as np

# A range holds 90% of a normal's outcomes.
DEVIATIONS_PER_RANGE = 2 * 1.6448536269514722
YEARS = 10
# Trials at a time. Arrays that stay in the processor's cache are faster than ones of a million.
BLOCK = 16_384


def plain(between):
    outlay, flow, rate = between(1e6, 1.4e6), between(200e3, 400e3), between(0.07, 0.10)
    discount = 1 / (1 + rate)
    value = np.zeros_like(outlay)
    for _ in range(YEARS):
        value += flow
        value *= discount
    return value - outlay


def lines(between):
    outlay, rate = between(3e6, 4e6), between(0.09, 0.12)
    units, growth = between(50e3, 70e3), 1 + between(0.02, 0.06)
    price, materials = between(28, 32), between(11, 13)
    discount = 1 / (1 + rate)
    depreciation = outlay / YEARS
    factor = np.ones_like(outlay)
    value = -outlay
    for year in range(YEARS):
        revenue = units * price
        profit = revenue - units * materials - 0.05 * revenue - 400e3 * 1.03**year
        tax = 0.25 * (profit - depreciation)
        factor *= discount
        value += (profit - tax) * factor
        units *= growth
    return value


def simulate(model, trials):
    random = np.random.default_rng(1)
    values = np.empty(trials)
    for start in range(0, trials, BLOCK):
        block = values[start : start + BLOCK]
        block[:] = model(lambda low, high: random.normal((low + high) / 2, (high - low) / DEVIATIONS_PER_RANGE, block.size))
    p5, median, p95 = np.percentile(values, [5, 50, 95])
    return {
        "mean": values.mean(),
        "standardError": values.std() / trials**0.5,
        "p5": p5,
        "median": median,
        "p95": p95,
        "lossProbability": np.count_nonzero(values < 0) / trials,
    }


for request in sys.stdin:
    name, trials = request.split()
    began = time.perf_counter()
    figures = simulate({"plain": plain, "lines": lines}[name], int(trials))
    print(json.dumps({**figures, "milliseconds": (time.perf_counter() - began) * 1000}), flush=True)
