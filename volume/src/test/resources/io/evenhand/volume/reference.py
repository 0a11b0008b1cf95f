"""Prints reference.txt: true values, from mpmath at 60 digits.

usage: python3 reference.py [POINTS] > reference.txt

A line holds a name, its arguments and the value. Points are doubles, and stand for their exact
binary values. The parameters of a distribution are exact decimals.
"""
import math
import random
import sys

import mpmath as mp

mp.mp.dps = 60
POINTS = int(sys.argv[1]) if sys.argv[1:] else 30
chance = random.Random(1)


def show(name, arguments, *values):
    print(name, *arguments, *(mp.nstr(value, 28) for value in values))


def between(low, high):
    return [chance.uniform(low, high) for _ in range(POINTS)]


def sizes(low, high):
    return [10**power for power in between(low, high)]


def beside(*points):
    return [y for x in points for y in (math.nextafter(x, -math.inf), x, math.nextafter(x, math.inf))]


def signed(points):
    return [x * chance.choice((-1, 1)) for x in points]


def sigmoid(x):
    return 1 / (1 + mp.exp(-x))


def triangle(h, s):
    """Integrates over the angle, which shares nothing with the series under test."""
    slope = s / h
    cuts = [0] + [cut for cut in (10.0**k for k in range(-1, 13)) if cut < slope] + [slope]
    return mp.quad(lambda t: -mp.expm1(-h * h * (1 + t * t) / 2) / (1 + t * t), cuts) / (2 * mp.pi)


for name, function, slope, points in [
    ("SQRT", mp.sqrt, lambda x: 1 / (2 * mp.sqrt(x)), sizes(-300, 300) + [5e-324, 4.0]),
    ("EXP", mp.exp, mp.exp, between(-700, 700) + signed(sizes(-20, 1)) + [-745.0, -800.0, 710.0]),
    ("LOG", mp.log, lambda x: 1 / x, sizes(-300, 300) + beside(1.0) + [5e-324]),
    ("SIGMOID", sigmoid, lambda x: sigmoid(x) * sigmoid(-x), signed(sizes(-5, 1.5)) + [-800.0]),
    ("TANH", mp.tanh, lambda x: mp.sech(x) ** 2, signed(sizes(-5, 1.2)) + [0.0, 1e-20]),
]:
    for x in points:
        show(name, [x], function(mp.mpf(x)), slope(mp.mpf(x)))

for x in between(-8, 8) + between(0, 2) + between(8, 37) + beside(1.0, 1.0625, 37.0) + [0.0, 40.0]:
    show("normal", [x], mp.ncdf(-mp.mpf(x)), mp.npdf(x))

sides = list(zip(between(0, 3) + between(0, 13) + sizes(-9, 1), between(0, 3) + between(0, 13) + sizes(-9, 1)))
for h, s in sides + [(h, h) for h in between(0, 13) + [13.0]]:
    with mp.workdps(35):
        show("triangle", [h, s], triangle(mp.mpf(h), mp.mpf(s)))


def gamma(x, k, scale):
    return mp.gammainc(k, 0, x / scale, regularized=True), mp.gammainc(k, x / scale, regularized=True)


def beta(x, a, b):
    return mp.betainc(a, b, 0, x, regularized=True), mp.betainc(b, a, 0, 1 - x, regularized=True)


def weibull(x, k, scale):
    return -mp.expm1(-((x / scale) ** k)), mp.exp(-((x / scale) ** k))


def laplace(x, scale):
    tail = mp.exp(-abs(x) / scale) / 2
    return (tail, 1 - tail) if x < 0 else (1 - tail, tail)


def gaussian(x, variance):
    return mp.ncdf(x / mp.sqrt(variance)), mp.ncdf(-x / mp.sqrt(variance))


def exponential(x, rate):
    return weibull(x, 1, 1 / rate)


def poisson(x, mean):
    return gamma(mean, mp.floor(x) + 1, 1)[::-1]


def binomial(x, n, p):
    k = mp.floor(x)
    return beta(p, k + 1, n - k)[::-1]


def halves(low, high):
    return [math.floor(x) + 0.5 for x in between(low, high)]


for tails, parameters, points in [
    (gaussian, "2.3", between(-40, 40)),
    (gaussian, "1e-30", between(-5e-15, 5e-15)),
    (exponential, "0.7", sizes(-20, 2.5)),
    (laplace, "1.3", signed(sizes(-9, 2.5))),
    (gamma, "2.5 0.7", sizes(-9, 2.3)),
    (gamma, "0.01 3", sizes(-100, 2)),
    (gamma, "5000 1", between(4300, 5800)),
    (beta, "0.6 2.4", sizes(-20, 0)),
    (beta, "300 200", between(0.35, 0.8)),
    (beta, "0.05 0.05", [1 - x for x in sizes(-15, 0)]),
    (weibull, "1.7 12", sizes(-5, 2.5)),
    (weibull, "0.1 1", sizes(-30, 20)),
    (poisson, "3.2", halves(0, 35)),
    (poisson, "4000", halves(3400, 4600)),
    (binomial, "40 0.3", halves(0, 40)),
    (binomial, "1000 0.999", halves(975, 1000)),
]:
    for x in points[: POINTS // 3]:
        values = tails(mp.mpf(x), *map(mp.mpf, parameters.split()))
        show("draw", [tails.__name__, parameters.replace(" ", ","), x], *values)

for x in signed(sizes(-5, 0) + between(0, 6.5)) + beside(0.5**0.5, 6.0) + [0.0, 1e-20]:
    show("ERF", [x], mp.erf(x), 2 * mp.exp(-mp.mpf(x) ** 2) / mp.sqrt(mp.pi))
