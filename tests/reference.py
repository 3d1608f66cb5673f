"""Independent answers, by enumeration and from the definitions. They share no code with lconvex."""

import itertools
import math
from fractions import Fraction


def spend(w, z):
    return sum(Fraction(a) * b for a, b in zip(w, z, strict=True))


def lower_hull(table, w):
    """The corners of the lower hull of (⟨w,z⟩, f(z)), up to the first lowest one."""
    hull = []
    for s, v in sorted((spend(w, z), value) for z, value in table.items()):
        if hull and v >= hull[-1][1]:
            continue
        while len(hull) > 1:
            (a, p), (b, q) = hull[-2:]
            if (q - p) * (s - a) < (v - p) * (b - a):
                break
            hull.pop()
        hull.append((s, v))
    return hull


def optimum(table, w, budget):
    """(value, least multiplier, greatest multiplier), or None if nothing is feasible."""
    hull = lower_hull(table, w)
    if budget < hull[0][0]:
        return None
    slopes = [-math.inf, *((q - p) / (b - a) for (a, p), (b, q) in itertools.pairwise(hull)), 0]
    k = max(k for k, (s, _) in enumerate(hull) if s <= budget)
    value = hull[k][1] + slopes[k + 1] * (budget - hull[k][0])
    return value, slopes[k] if budget == hull[k][0] else slopes[k + 1], slopes[k + 1]


def minimizers(table, w, alpha):
    levels = {z: value - alpha * spend(w, z) for z, value in table.items()}
    least = min(levels.values())
    return sorted(z for z in table if levels[z] == least)


def interval(table, w, z):
    """The α with z in Z(α), from all points of the domain."""
    rows = [(spend(w, p) - spend(w, z), table[p] - table[z]) for p in table]
    low = max((change / s for s, change in rows if s < 0), default=-math.inf)
    high = min((change / s for s, change in rows if s > 0), default=math.inf)
    return None if low > high or any(s == 0 and c < 0 for s, c in rows) else (low, high)


def midpoint_fails(table, x, y):
    up = tuple(-((-a - b) // 2) for a, b in zip(x, y, strict=True))
    down = tuple((a + b) // 2 for a, b in zip(x, y, strict=True))
    return not _no_worse(table, up, down, x, y)


def exchange_fails(table, x, y, i):
    for j in [None, *(j for j in range(len(x)) if x[j] < y[j])]:
        step = [(k == j) - (k == i) for k in range(len(x))]
        p = tuple(a + d for a, d in zip(x, step, strict=True))
        q = tuple(b - d for b, d in zip(y, step, strict=True))
        if _no_worse(table, p, q, x, y):
            return False
    return x[i] > y[i]


def _no_worse(table, p, q, x, y):
    return p in table and q in table and table[p] + table[q] <= table[x] + table[y]


def is_l(table):
    return not any(midpoint_fails(table, x, y) for x, y in itertools.combinations(table, 2))


def is_m(table):
    pairs = itertools.permutations(table, 2)
    return not any(
        x[i] > y[i] and exchange_fails(table, x, y, i) for x, y in pairs for i in range(len(x))
    )


def closure(table, point):
    """The convex closure at a point, as the cheapest simplex of the surrounding cube."""
    near = [z for z in table if all(abs(a - b) < 1 for a, b in zip(z, point, strict=True))]
    best = math.inf
    for size in range(1, len(point) + 2):
        for vertices in itertools.combinations(near, size):
            shares = _solve([[1, *v] for v in vertices], [1, *point])
            if shares and min(shares) >= 0:
                best = min(best, sum(s * table[v] for s, v in zip(shares, vertices, strict=True)))
    return best


def _solve(columns, target):
    rows = [list(map(Fraction, row)) for row in zip(*columns, target, strict=True)]
    for k in range(len(columns)):
        pivot = next((r for r in range(k, len(rows)) if rows[r][k]), None)
        if pivot is None:
            return None
        rows[k], rows[pivot] = rows[pivot], rows[k]
        lead = [entry / rows[k][k] for entry in rows[k]]
        rows = [[a - row[k] * b for a, b in zip(row, lead, strict=True)] for row in rows]
        rows[k] = lead
    if any(row[-1] for row in rows[len(columns) :]):
        return None
    return [row[-1] for row in rows[: len(columns)]]


def any_optimum(table, w, relation, budget, goal="min"):
    """As `optimum`, from the whole hull of (⟨w,z⟩, f(z)), with no change of signs.

    The multipliers are the slopes of the lines that touch the value function at the budget.
    """
    best = min if goal == "min" else max
    at = {}
    for z, value in table.items():
        at[spend(w, z)] = best(value, at.get(spend(w, z), value))
    meets = {"<=": lambda s: s <= budget, ">=": lambda s: s >= budget, "=": lambda s: s == budget}
    offers = [value for s, value in at.items() if meets[relation](s)]
    offers += [
        at[a] + (at[b] - at[a]) * (budget - a) / (b - a)
        for a in at
        if a < budget
        for b in at
        if b > budget
    ]
    if not offers:
        return None
    value = best(offers)
    left = [(value - v) / (budget - s) for s, v in at.items() if s < budget]
    right = [(v - value) / (s - budget) for s, v in at.items() if s > budget]
    left += [0] * (relation == ">=")
    right += [0] * (relation == "<=")
    below, above = (left, right) if goal == "min" else (right, left)
    return value, max(below, default=-math.inf), min(above, default=math.inf)


# With several constraints, each row is (weights, relation, right side), and sign is −1 for "max".


def meets(rows, x):
    excess = [(spend(w, x) - beta, relation) for w, relation, beta in rows]
    return all(e == 0 or relation == ("<=" if e < 0 else ">=") for e, relation in excess)


def mixed(mixture):
    n = len(mixture[0][0])
    return tuple(sum(share * z[i] for z, share in mixture) for i in range(n))


def lagrangian(table, rows, alphas, z):
    pairs = zip(alphas, rows, strict=True)
    return table[z] + sum(alpha * (beta - spend(w, z)) for alpha, (w, _, beta) in pairs)


def dual(table, rows, alphas, sign=1):
    return sign * min(sign * lagrangian(table, rows, alphas, z) for z in table)


def _have_signs(rows, alphas, sign):
    sides = {"<=": 1, ">=": -1, "=": 0}
    return all(sign * sides[row[1]] * alpha <= 0 for alpha, row in zip(alphas, rows, strict=True))


def is_optimal(table, rows, mixture, alphas, sign=1):
    """A feasible mixture whose value is that of the dual function proves both to be optimal."""
    shares = [share for _, share in mixture]
    return (
        min(shares) > 0
        and sum(shares) == 1
        and meets(rows, mixed(mixture))
        and _have_signs(rows, alphas, sign)
        and sum(share * table[z] for z, share in mixture) == dual(table, rows, alphas, sign)
    )


def is_impossible(table, rows, factors):
    """Every point breaks a sum of the constraints that any feasible mixture would meet."""
    nothing = dict.fromkeys(table, 0)
    return _have_signs(rows, factors, -1) and dual(nothing, rows, [-m for m in factors]) > 0
