"""Random problems that are convex by construction, with all signs, flat domains and ties."""

from dataclasses import dataclass
from fractions import Fraction

from hypothesis import strategies as st

import lconvex
from tests import reference

seeds = st.randoms(use_true_random=True)


def convex_piece(rng, inner):
    c, k = rng.choice(["1", "1", "2", "3", "1/2", "0.3", "10^19"]), rng.randint(-3, 4)
    return rng.choice(
        [
            f"{c}*({inner} - {k})^2",
            f"{c}*({inner} - {k})^2",
            f"{c}*abs({inner} - {k})",
            f"{c}*abs(2*({inner}) - {k})",
            f"{c}*max({inner}, {k})",
            f"-{c}*min({inner}, {k}, 2*({inner}))",
            f"{k}*({inner})",
            f"({inner} - {k})^4/{rng.randint(1, 9)}",
            f"60/({inner} + 30)",
            f"({inner})^2 - abs({inner} - {k})",
            "0",
        ]
    )


def random_formula(rng, kind, n=None):
    """(formula, bounds, where), with a domain that is not empty."""
    n = n or rng.randint(1, 4)
    widest = {1: 9, 2: 6, 3: 4, 4: 3}.get(n, 1)
    lows = [rng.randint(-2, 2) for _ in range(n)]
    bounds = [(low, low + rng.choice([0, 1, *[widest] * 5, widest - 1])) for low in lows]
    inside = [rng.randint(*pair) for pair in bounds]
    terms = [convex_piece(rng, f"x{i + 1}") for i in range(n)]
    where = []
    if kind == "L":
        pairs = [(i, j) for i in range(n) for j in range(n) if i != j and rng.random() < 0.4]
        forms = [(f"x{i + 1} - x{j + 1}", inside[i] - inside[j]) for i, j in pairs]
        if n > 1 and rng.random() < 0.4:
            sign = rng.choice(["", "-", "2*"])
            parts = [f"{sign}x{i + 1} + {rng.choice(['0', '1', '1/2'])}" for i in range(n)]
            terms.append(
                f"{rng.choice(['3*max', '-2*min'])}({', '.join(parts)}, {rng.randint(0, 2)})"
            )
    else:
        order = rng.sample(range(n), n)
        sets = [order[:k] for k in range(2, n + 1)] if n < 4 else [order[:2], order[2:], order]
        forms = [(" + ".join(f"x{i + 1}" for i in s), sum(inside[i] for i in s)) for s in sets]
    for form, value in forms:
        terms.append(convex_piece(rng, form))
        if rng.random() < 0.35:
            low, high = value - rng.choice([0, 0, 1, 3]), value + rng.choice([0, 1, 2])
            where.append(f"{low} <= {form} <= {high}")
    return " + ".join(terms), bounds, where


@dataclass
class Case:
    kind: str
    spec: tuple
    function: lconvex.Function
    table: dict
    weights: list
    budget: Fraction


def random_case(rng, n=None):
    kind = rng.choice("LM")
    spec = random_formula(rng, kind, n)
    f = lconvex.from_formula(*spec, convexity=kind)
    table = f.table()
    form = rng.choice(["formula", "formula", "table", "callable"])
    if form == "table":
        f = lconvex.from_table(table, convexity=kind)
    elif form == "callable":
        f = lconvex.from_callable(lambda z: table.get(z, "inf"), spec[1], convexity=kind)
    pool = rng.choice([[1, 2, 3], [-1, -2, -5], [0, 1, 2], [-2, -1, 0, 1, 3, Fraction(2, 3)]])
    weights = [rng.choice(pool) for _ in spec[1]]
    hull = reference.lower_hull(table, weights)
    low, high = hull[0][0], hull[-1][0]
    between = low + (high - low) * Fraction(rng.randint(0, 12), 13)
    budget = rng.choice([low - 1, high + 1, rng.choice(hull)[0], *[between] * 5])
    return Case(kind, spec, f, table, weights, budget)


def random_constraints(rng, table, count):
    """Most pass near one mixture of the domain. Some are repeated, parallel, slack or empty."""
    points = rng.choices(list(table), k=rng.choice([1, 2, 3, 3]))
    near = [Fraction(sum(column), len(points)) for column in zip(*points, strict=True)]
    rows = []
    while len(rows) < count:
        pool = rng.choice([[1, 2, 3], [0, 1], [0, 1, 2, 5], [-2, -1, 0, 1, 3, Fraction(2, 3)]])
        weights = [rng.choice(pool) for _ in near]
        if rows and rng.random() < 0.25:
            factor = rng.choice([1, 1, 2, -1])
            weights = [factor * w for w in rng.choice(rows)[0]]
        relation = rng.choice(["<=", "<=", ">=", "="])
        room = rng.choice([*[0] * 8, 1, Fraction(1, 2), 100, -1])
        beta = reference.spend(weights, near) + (-room if relation == ">=" else room)
        rows.append((weights, relation, beta))
    return rows


cases = seeds.map(random_case)


def large_formula(rng, kind, n, width):
    """(formula, bounds, where): a few shapes of term, each many times, as programs write them."""
    lows = [rng.randint(1, 3) for _ in range(n)]
    bounds = [(low, low + rng.choice([0, 1, *[width] * 8])) for low in lows]
    inside = [rng.randint(*pair) for pair in bounds]
    shapes = [
        "{c}*({t} - {k})^2",
        "{c}*({t} - {k})^2",
        "{c}*abs({t} - {k})",
        "{c}*max(2*({t}), {k})",
        "-{c}*({t})",
        "({t} - {k})^4/{c}",
        "{c}*{w}^2/({t} + {w})",
        "{c}*({t})^2 - {c}*abs({t} - {k})",
    ]
    sizes = rng.choice([[1], [1, 2, 3], [1, 7, "0.3", "10^19"], range(1, 1000)])

    def terms_on(forms):
        usual = rng.sample(shapes, rng.choice([1, 1, 2]))
        return [
            rng.choice(usual).format(t=t, c=rng.choice(sizes), k=value + off, w=width + 3)
            for t, value in forms
            for off in [rng.randint(-width // 2, width // 2)]
        ]

    terms = terms_on([(f"x{i + 1}", rng.randint(*bounds[i])) for i in range(n)])
    if kind == "L":
        pairs = [rng.sample(range(n), 2) for _ in range(rng.choice([0, n, 2 * n]))]
        forms = [(f"x{i + 1} - x{j + 1}", inside[i] - inside[j]) for i, j in pairs]
    else:
        sets = nested_sets(rng, rng.sample(range(n), n))
        forms = [(" + ".join(f"x{i + 1}" for i in s), sum(inside[i] for i in s)) for s in sets]
    if kind == "L" and rng.random() < 0.5:  # These only compare.
        terms += [f"{rng.choice(sizes)}*abs({t})" for t, _ in forms]
        where = [f"{t} {'<=' if value < 0 else '>='} 0" for t, value in forms if rng.random() < 0.1]
        return " + ".join(terms), bounds, where
    terms += terms_on(forms[:: rng.choice([1, 1, 1000])])
    where = [
        f"{value - rng.choice([0, 1, 10**9])} <= {t} <= {value + rng.choice([0, 2, width])}"
        for t, value in forms
        if rng.random() < (0.1 if kind == "L" else 0.5)
    ]
    return " + ".join(terms), bounds, where


def nested_sets(rng, members):
    if len(members) < 2:
        return []
    cuts = sorted(rng.sample(range(len(members) + 1), rng.choice([1, 2, 2])))
    parts = [members[a:b] for a, b in zip([0, *cuts], [*cuts, len(members)], strict=True)]
    inner = [s for part in parts if len(part) < len(members) for s in nested_sets(rng, part)]
    return [members, *inner] if rng.random() < 0.6 else inner


def binding_problem(rng, f):
    """With weights of any sign, and a budget that is usually neither slack nor out of reach."""
    pool = rng.choice([[1], range(1, 10), [0, 1, 2], [-2, -1, 0, 1, 3, Fraction(2, 3)]])
    weights = [rng.choice(pool) for _ in range(f.dimension)]
    free = reference.spend(weights, lconvex.solve(f).x)
    least = lconvex.solve(f, weights, -(10**30)).certificate.level
    return lconvex.Problem(f, weights, least + (free - least) * Fraction(rng.randint(-1, 12), 13))
