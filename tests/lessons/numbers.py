"""Every number of the course, page by page and in the order of the text.

A plain number or point is one that the text chooses. All that follow from those are worked out
here, by enumeration or by the solver, on the problems that the course's own links hold.
"""

import math
from fractions import Fraction as F

from lconvex.boards.views.larger import picture, seats
from tests.lessons.problems import halvings, shown

kilns = shown("Two kilns, one gas bill")
depots = shown("Stocking two depots")
oven = shown("Bread and buns share an oven")
garden = shown("A garden")
shop = shown("Where rounding fails")
kiln = shown("One kiln")
row = shown("A hidden dent")
bump = shown("One dear plan")
square = shown("Four plans")
clerks = shown("Two clerks")
pumps = shown("Two pumps")
cold = shown("A cold kiln")
richer = shown("Two depots, with more rent")
clay = shown("Two kilns, gas and clay")
joiner = shown("Where bisecting gets stuck")

# By chapter and page.
NUMBERS = {
    (1, 1): [
        7, 6, (3, 2), kilns.w[0], kilns.beta, kilns.best_whole()[0], kilns(4, 2),
        kilns.spends(4, 2), (7, 6), kilns.spends(7, 6), min(kilns.table, key=kilns.table.get),
        kilns.spends(7, 7), (4, 3), kilns.spends(4, 3), (3, 3), kilns(3, 3),
    ],
    (1, 2): [
        3, 7, 6, 2, (4, 2), (4, 3), (4, 2), (4, 3), (kilns(4, 2) + kilns(4, 3)) / 2, kilns(4, 2),
        kilns(4, 3), 2, kilns.hat(4, 2.5), kilns.spends(4, F(5, 2)), kilns(4, 2) + kilns(4, 3),
        kilns.beta, kilns.solution.x,
    ],
    (1, 3): [
        depots.w[0], depots.w[1], depots.beta, (3, 5), (4, 5), depots.optimum()[0],
        depots.spends(3, 5), depots.spends(4, 5), depots(3, 5), depots(4, 5), 2,
        depots.hat(3.5, 5), depots(4, 5), (4, 5), depots.spends(4, 5), depots(3, 5), (3, 5),
        depots.beta,
    ],
    (2, 1): [
        3, kiln(2), kiln(4), (kiln(2) + kiln(4)) / 2, (kiln(4) - kiln(2)) / 2, kiln(2), 0,
        kiln(4) - kiln(2), kiln(3),
    ],
    (2, 2): [
        2, 12, kiln(4),
    ],
    (2, 3): [
        0, 1, 2, 3, 4, 5, row(0), row(1), row(2), row(3), row(4), row(5),
        next(k for k in range(1, 5) if 2 * row(k) > row(k - 1) + row(k + 1)), row(3) - row(2),
        row(4) - row(3), 4, row(4) - row(3), row(5) - row(4), 2, row(2) - row(1), row(3) - row(2),
    ],
    (3, 1): [
        (2, 5), (5, 2), kilns(2, 5), kilns(5, 2), kilns(2, 5) + kilns(5, 2),
        kilns(3, 3) + kilns(4, 4), (3.5, 3.5), (3, 3), (4, 4), kilns(3, 3), kilns(4, 4),
        kilns(3, 3) + kilns(4, 4), kilns(3, 4) + kilns(4, 3), (3, 4), (4, 3), kilns.hat(3.5, 3.5),
        (3.5, 3.5), 2, 2,
    ],
    (3, 2): [
        (2, 2), (1, 1), (2, 3), (1, 2), (2, 2), (2, 2), bump(1, 1) + bump(2, 3) - bump(1, 2),
        bump(1, 1), bump(2, 3), bump(1, 1) + bump(2, 3), (1, 2), bump(1, 2),
        bump(1, 1) + bump(2, 3), bump(2, 2),
    ],
    (3, 3): [
        (0, 0), (1, 0), (0, 1), (1, 1), square(0, 0), square(1, 0), square(0, 1), square(1, 1),
        (1, 0), (0, 1), (1, 0), (0, 1), square(1, 0), square(0, 1), square(1, 0) + square(0, 1),
        square(0, 0), square(1, 1), square(0, 0) + square(1, 1), (0, 0), (1, 1),
    ],
    (4, 1): [
        (F("4.7"), F("2.2")), F("0.7"), F("0.2"), 1, F("0.7"), F("0.7"), F("0.2"), F("0.2"),
        (3.5, 3.5), kilns.hat(3.5, 3.5), kilns(3, 3), kilns(4, 4), 2, kilns.hat(3.5, 3.5),
        (kilns(3, 4) + kilns(4, 3)) / 2, (3, 4), (4, 3),
        (kilns(3, 3) + kilns(3, 4) + kilns(4, 3) + kilns(4, 4)) / 4,
    ],
    (4, 2): [
        (kilns(3, 4) + kilns(4, 3)) / 2, kilns.hat(3.5, 3.5), (3, 3), (4, 4),
    ],
    (4, 3): [
        1, math.factorial(3),
    ],
    (4, 4): [
        (3.5, 5.25), (3, 5), (4, 5), (4, 6), depots.hat(3.5, 5.25), 0.5, depots(3, 5), 0.25,
        depots(4, 5), 0.25, depots(4, 6), depots.hat(3.5, 5.25),
        (depots(3, 5) + depots(4, 5) + depots(4, 6)) / 3, (3, 5),
        depots(3, 5) / 4 + depots(4, 5) / 2 + depots(4, 6) / 4, 1, 0.5, 0.25, 1, 0.5, 0.5, 0.25,
        0.25,
    ],
    (5, 1): [
        (4, 1), (3, 4), oven(4, 1), oven(3, 4), oven(4, 1) + oven(3, 4), (3, 1), (4, 4),
        oven(3, 1), oven(4, 4), oven(3, 1) + oven(4, 4), (3, 2), (4, 3), oven(3, 2), oven(4, 3),
        oven(3, 2) + oven(4, 3), (3, 2), (4, 3),
    ],
    (5, 2): [
    ],
    (5, 3): [
        1, 2, 4, (1, 0), (0, 1), clerks(1, 0), clerks(0, 1), clerks(0, 0), clerks(1, 1),
    ],
    (6, 1): [
        (3, 3), pumps(3, 3), (3, 3), (4, 4), pumps(4, 4), (4, 3), pumps(4, 3), (3, 4), pumps(3, 4),
        pumps.lowest(0)[0], 1, 1, 1, 0,
    ],
    (6, 2): [
        pumps(1, 1), pumps(5, 4), (pumps(1, 1) + pumps(5, 4)) / 2, pumps(1, 1) + pumps(5, 4),
        (pumps(1, 1) + pumps(5, 4)) // 2, pumps(1, 1) + pumps(5, 4), pumps(1, 1) + pumps(5, 4),
        pumps(3, 3), 1,
    ],
    (6, 3): [
        1, 1, 512, 1, (512).bit_length(),
    ],
    (6, 4): [
        (6, 4), (7, 4), (5, 4), (6, 5), (6, 3), (7, 5), (6, 4), (5, 3), 1, (7, 3), (5, 5),
    ],
    (7, 1): [
        (3, 3), (4, 2), (4, 2), kilns(4, 2), kilns.spends(4, 2), -7, kilns.tilted((4, 2), -7),
        kilns(4, 2), 7, kilns.spends(4, 2), kilns.tilted((4, 2), -7), kilns.tilted((4, 2), 7),
        kilns(4, 2) + 7, kilns.spends(4, 2), 7,
    ],
    (7, 2): [
        kilns.beta, kilns.optimum()[2], (4, 2), (4, 3), kilns.spends(4, 2), kilns.spends(4, 3), -7,
        kilns.spend(kilns.lowest(-7)[0]), -6, kilns.spend(kilns.lowest(-6)[0]), 0,
    ],
    (7, 3): [
        garden.beta, garden.spend(garden.lowest(0)[0]), 0, 0, 0, 0,
    ],
    (7, 4): [
        cold.w[0], cold.beta, cold.best_whole()[0][0], cold.optimum()[0], cold(2),
        cold(2) - cold.optimum()[0], kilns(*kilns.best_whole()[0]) - kilns.optimum()[0],
    ],
    (7, 5): [
        depots.beta, -7, depots.lowest(-7)[0], depots.spend(depots.lowest(-7)[0]), -7, -7, -7, 0,
        depots.optimum()[2],
    ],
    (8, 1): [
        -6, kilns.lowest(-6)[0], (4, 3), kilns.mu(4, 3), (5, 4), kilns.lam(4, 3), (5, 4),
        kilns(5, 4), kilns(4, 3), kilns(5, 4) - kilns(4, 3),
        kilns.spends(5, 4) - kilns.spends(4, 3), kilns(5, 4) - kilns(4, 3),
        kilns.spends(5, 4) - kilns.spends(4, 3), kilns.ratio((4, 3), (5, 4)),
    ],
    (8, 2): [
        (4, 3), kilns.ratio((4, 3), (5, 4)), kilns.ratio((4, 3), (5, 3)),
        kilns.ratio((4, 3), (4, 4)), (4, 3), kilns.w[0], kilns.lam(4, 3), (4, 2), kilns(4, 2),
        kilns(4, 3), -kilns.w[1], kilns.ratio((4, 3), (4, 2)), kilns.ratio((4, 3), (3, 2)),
        kilns.ratio((4, 3), (3, 3)), kilns.ratio((4, 3), (3, 3)), kilns.ratio((4, 3), (3, 2)),
        (3, 2), kilns.mu(4, 3), kilns(4, 3) - kilns(4, 2), kilns.w[1], -kilns.lam(4, 3), (3, 3),
        (4, 2), (3, 2), (4, 3), kilns.lam(4, 3), kilns.mu(4, 3),
    ],
    (8, 3): [
        (4, 3), len(kilns.table), kilns.lam(4, 3), kilns.mu(4, 3),
    ],
    (8, 4): [
        depots.w[0], depots.w[1], (2, 4), depots.mu(2, 4), (3, 5), depots(3, 5), depots(2, 4),
        depots.spends(1, 1), depots.ratio((2, 4), (3, 5)), depots.ratio((2, 4), (3, 4)),
        depots.ratio((2, 4), (2, 5)), depots.ratio((2, 4), (3, 4)), (3, 4),
        depots.ratio((2, 4), (2, 5)), depots.lam(2, 4), depots(3, 5) - depots(2, 4),
        (depots(3, 5) - depots(2, 4)) / 2, depots.w[0], depots.w[1], depots.spends(1, 1), (3, 4),
        (2, 5), (3, 5),
    ],
    (9, 1): [
        kilns.round(1).x, kilns.round(1).y, kilns.mu(0, 0), kilns.lam(7, 7), kilns.round(1).alpha,
        kilns.mu(0, 0), -kilns.lam(7, 7), 2, kilns.round(1).alpha,
        (kilns.mu(0, 0) - kilns.lam(7, 7)) / 2, kilns.mu(0, 0) + kilns.lam(7, 7), kilns.round(1).z,
        kilns.spends(2, 0), kilns.mu(2, 0),
    ],
    (9, 2): [
        kilns.round(2).mu, kilns.round(2).lambda_, kilns.round(2).alpha, kilns.w[0],
        -kilns.round(2).alpha * kilns.w[0], kilns.round(2).x, -kilns.round(2).alpha * kilns.w[0],
        kilns.lowest(-5)[0], kilns(4, 3), 5, kilns.spends(4, 3), kilns.tilted((4, 3), -5),
        kilns.lowest(-5)[1], (4, 3), kilns.tilted((5, 4), -5), (4, 3), (4, 2), (4, 3),
        kilns(4, 2) - kilns(4, 3), (7, 7), kilns.tilted((7, 7), -5), (2, 0), (3, 1),
        kilns(2, 0) - kilns(3, 1), (4, 3), kilns.spends(4, 3), kilns.lam(4, 3),
    ],
    (9, 3): [
        kilns.round(3).x, kilns.round(3).y, kilns.round(3).alpha, kilns.round(3).mu,
        kilns.round(3).lambda_, (kilns.round(3).mu + kilns.round(2).alpha) / 2,
        kilns.round(2).alpha, kilns.round(3).lambda_, (2, 0), kilns(2, 0), kilns.spends(2, 0),
        kilns(2, 0), 8, kilns.spends(2, 0), kilns.tilted((2, 0), -8), kilns.lowest(-8)[0],
        kilns(3, 1), kilns.spends(3, 1), kilns(3, 1), 8, kilns.spends(3, 1),
        kilns.tilted((3, 1), -8), kilns.mu(3, 1), (4, 3), kilns(4, 3), kilns.spends(4, 3),
        kilns(4, 3), 8, kilns.spends(4, 3), kilns.tilted((4, 3), -8),
    ],
    (9, 4): [
        kilns.round(4).x, kilns.spends(3, 1), kilns.round(4).y, kilns.spends(4, 3),
        kilns.round(4).alpha, (2, 1), kilns.spends(2, 1), kilns.lowest(-7)[0], kilns.spends(4, 2),
        kilns.mu(4, 2), (5, 3), kilns.spends(5, 3), kilns.solution.multiplier, kilns.solution.x,
    ],
    (9, 5): [
        depots.beta, depots.round(3).mu, depots.round(3).lambda_, depots.spend(depots.round(3).z),
        depots.lam(4, 5), depots.mu(4, 5), depots.round(4).alpha, depots.round(4).mu,
        depots.round(4).lambda_, depots.round(4).alpha,
        (depots.mu(4, 5) + depots.round(3).lambda_) / 2,
        (depots.round(3).mu + depots.mu(4, 5)) / 2,
    ],
    (10, 1): [
        kilns.least_gap(), kilns.round(1).lambda_ - kilns.round(1).mu, kilns.least_gap(),
        halvings(kilns.round(1).lambda_ - kilns.round(1).mu, kilns.least_gap()), F(18, 2),
        F(18, 4), F(18, 8), F(18, 16), F(18, 32), F(18, 64), 5, F(18, 32), kilns.solution.rounds,
        F(18, 16), 18 / kilns.least_gap(), kilns.round(1).lambda_ - kilns.round(1).mu,
        kilns.solution.rounds,
    ],
    (10, 2): [
        kilns.spends(1, 1), 1, kilns.spends(1, 1), kilns.spends(1, 1), 1 / kilns.spends(1, 1) ** 2,
        2, 1,
    ],
    (10, 3): [
        40, F(1, 3), halvings(40, F(1, 3)), F(40, 2**7), F(1, 3), halvings(40, 1), 1, F(40, 2**6),
        40 * 3, 40, F(1, 3),
    ],
    (11, 1): [
        kilns.solution.x, kilns.solution.value, kilns.solution.multiplier, 14, kilns.beta,
        kilns.optimum(14)[0], -kilns.solution.multiplier, 14, -kilns.optimum(15)[2],
        kilns.solution.value - kilns.solution.multiplier, kilns.solution.value,
        -kilns.solution.multiplier,
    ],
    (11, 2): [
        (4, 2), (4, 3), kilns.tilted((4, 2), F(-13, 2)), kilns.beta, -kilns.solution.multiplier,
        kilns.tilted((4, 2), F(-13, 2)), kilns.optimum()[0], kilns.tilted((4, 2), F(-13, 2)),
        -kilns.solution.multiplier, kilns.beta, kilns.optimum()[0],
        kilns.tilted((4, 2), F(-13, 2)) - kilns.solution.multiplier * kilns.beta,
        kilns.tilted((4, 2), F(-13, 2)), kilns(4, 2),
    ],
    (11, 3): [
        kilns.best_whole()[0], kilns(4, 2), kilns(4, 2) - kilns.solution.value, shop.w[0],
        shop.w[1], shop.beta, shop.solution.x, shop.spends(2, 6), shop(1, 6), shop.best_whole()[0],
        shop(2, 5), shop.solution.value,
    ],
    (11, 4): [
        richer.beta, richer.solution.certificate.x, richer.spends(4, 5),
        richer.solution.certificate.y, richer.spends(5, 6), (F(1, 2), 4), richer.solution.x,
        richer.solution.certificate.share, richer.spends(4, 5), richer.spends(5, 6),
        (F(9, 2), F(11, 2)), richer.spends(F(9, 2), F(11, 2)), (F(14, 3), F(17, 3)),
        richer.spends(F(14, 3), F(17, 3)), (4, 5),
    ],
    (12, 1): [
        seats.HOUSE.start,
    ],
    (12, 2): [
        picture.SIDE.start**2,
    ],
    (12, 3): [
        1,
    ],
    (12, 4): [
        2, 5, 2, 2, 5, kiln(5), max(2 * x - kiln(x) for (x,) in kiln.table),
    ],
    (12, 5): [
        *clay.rows[1][0], clay.rows[1][2], kilns.solution.x, clay.spends(1, kilns.solution.x),
        0, -4, *clay.lowest((0, -4)), kilns(4, 4), clay.spends(0, (4, 4)), clay.spends(1, (4, 4)),
        clay.dual((0, -4)), clay.spends(1, (4, 4)) - clay.rows[1][2], kilns(4, 4), 4, 4,
        clay.dual((0, -4)), kilns(4, 4) + 4 * 24, clay.spends(1, (4, 4)), kilns(4, 4) - 4 * 4,
    ],
    (12, 6): [
        joiner.dual((-18, -8)), joiner.solution.value,
    ],
    (12, 7): [
        clay.dual((-2, -3)), clay.solution.x, clay.solution.multipliers,
        -clay.solution.multipliers[0], -kilns.solution.multiplier,
    ],
    (12, 8): [
        F(-9, 2), F(-9, 2), F(9, 2), F(-9, 2), F(-9, 2), 0,
    ],
}  # fmt: skip
