"""The gallery, and what each example's notes tell a class to watch for."""

import itertools
import math
from fractions import Fraction
from operator import sub

import pytest

from lconvex.examples.catalogue import gallery
from tests import reference
from tests.boards.problems import WITH_ONE, WITH_SEVERAL, known, several


def rounds_of(name):
    return [step for step in gallery()[name].solve().steps if step.kind == "bisect"]


def test_the_gallery_covers_what_a_class_needs():
    solved = [problem.solve() for problem in gallery().values()]
    assert len(solved) >= 12
    shapes = {(s.convexity, s.function.dimension) for s in solved}
    assert shapes == set(itertools.product("LM", (2, 3)))
    assert 2 * sum(s.rounds >= 3 for s in solved) > len(solved)
    assert all("Watch for" in problem.notes for problem in gallery().values())


@pytest.mark.parametrize("name", WITH_ONE)
def test_each_example_has_the_answer_of_enumeration(name):
    s, best = gallery()[name].solve(), known(name).optimum()
    assert s.status == ("optimal" if best else "infeasible")
    if best:
        assert s.value == best[0]
        assert best[1] <= s.multiplier <= best[2]


@pytest.mark.parametrize("name", WITH_SEVERAL)
def test_each_example_with_several_constraints_has_a_proof(name):
    example = several(name)
    s, table, rows = example.solution, example.table, example.rows
    if name == "clash":
        assert reference.is_impossible(table, rows, s.certificate.multipliers)
        assert all(any(reference.meets([row], z) for z in table) for row in rows)
        assert reference.meets([rows[0], (rows[1][0], "<=", 13.5)], (0, Fraction(9, 2)))
    else:
        assert reference.is_optimal(table, rows, s.mixture, s.multipliers)
        assert [alpha > 0 for alpha in s.multipliers] == [row[1] == ">=" for row in rows]


def test_gas_is_far_cheaper_once_clay_is_short():
    alone = gallery()["two-kilns"].solve().multiplier
    assert 3 * several("gas-and-clay").solution.multipliers[0] > alone


def test_two_kilns_moves_both_ends_and_jumps_past_the_middle():
    kilns, rounds = known("two-kilns"), rounds_of("two-kilns")
    feasible = [kilns.spend(step.z) <= kilns.beta for step in rounds]
    assert set(feasible) == {True, False}
    new_ends = [kilns.interval(step.z)[ok] for step, ok in zip(rounds, feasible, strict=True)]
    assert any(end != step.alpha for end, step in zip(new_ends, rounds, strict=True))


def test_buy_and_sell_starts_in_the_top_corner_that_spends_least():
    trader = known("buy-and-sell")
    assert rounds_of("buy-and-sell")[0].x == (0, 8) == min(trader.table, key=trader.spend)


def test_two_of_three_wards_rise_together():
    parts = sorted(c % 1 for c in gallery()["three-wards"].solve().x)
    assert 0 == parts[0] < parts[1] == parts[2]


def test_nested_funds_ends_on_an_exchange():
    funds = known("nested-funds")
    assert not funds.holds["L"]
    x = funds.problem.solve().x
    floor = [math.floor(c) for c in x]
    corners = itertools.product(*({a, math.ceil(c)} for a, c in zip(floor, x, strict=True)))
    cell = [z for z in corners if z in funds.lowest(funds.optimum()[2])]
    steps = [sorted(q - p for p, q in zip(a, b, strict=True)) for a, b in itertools.pairwise(cell)]
    assert [-1, 0, 1] in steps


def test_the_lit_lamps_are_nested():
    rounds = rounds_of("lovasz")
    assert rounds
    assert all(a <= b <= c for s in rounds for a, b, c in zip(s.x, s.z, s.y, strict=True))


def test_the_knapsack_splits_the_item_whose_worth_per_weight_is_the_price():
    s = gallery()["knapsack"].solve()
    assert (s.x, s.value, s.multiplier) == ((1, 1, Fraction(2, 3)), 240, Fraction(120, 30))


def test_rounding_fails_both_ways():
    rounding = known("rounding")
    assert rounding.problem.solve().x == (Fraction(15, 8), 6)
    feasible = {z: v for z, v in rounding.table.items() if rounding.spend(z) <= rounding.beta}
    assert (2, 6) not in feasible
    assert (feasible[1, 6], feasible[2, 5], min(feasible.values())) == (115, 86, 86)


def test_the_first_probe_of_ties_spends_the_budget():
    ties, (first, *later) = known("ties"), rounds_of("ties")
    assert ties.spend(first.z) == ties.beta
    assert max(len(ties.lowest(step.alpha)) for step in later) == 2


def test_the_slack_budget_has_no_price_until_it_is_lowered():
    assert (rounds_of("slack"), known("slack").optimum()[1:]) == ([], (0, 0))
    assert known("slack").optimum(1)[2] < 0


def test_pits_are_nested_and_waste_is_dug_only_to_reach_ore():
    pit, rounds = known("open-pit"), rounds_of("open-pit")
    assert pit.holds == {"L": True, "M": False}
    assert len(rounds) >= 3
    assert all(a <= b <= c for s in rounds for a, b, c in zip(s.x, s.z, s.y, strict=True))
    safe = [
        z
        for z in itertools.product(range(5), repeat=3)
        if all(abs(a - b) <= 1 for a, b in itertools.pairwise(z))
    ]
    assert sorted(pit.table) == safe
    for west, middle, east in safe:
        if (west, middle, east + 1) in safe:
            assert pit.table[west, middle, east + 1] < pit.table[west, middle, east]
    _, middle, east = pit.problem.solve().x
    assert east == middle - 1 > 0


def test_the_supply_chain_is_l_natural_only_in_echelon_stock():
    def expected_cost(shop, depot):
        owed = [
            max(first - shop, 0) + max(first + second - shop - depot, 0)
            for first, second in itertools.product((2, 4), repeat=2)
        ]
        return Fraction(12 * sum(owed), len(owed))

    supply = known("supply-chain")
    local = {z: expected_cost(*z) for z in itertools.product(range(6), range(4))}
    assert supply.table == {(shop, shop + depot): cost for (shop, depot), cost in local.items()}
    assert all(supply.spend((shop, shop + depot)) == 3 * shop + depot for shop, depot in local)
    assert supply.holds["L"]
    assert not reference.is_l(local)
    shop, chain = supply.problem.solve().x
    assert (chain - shop, shop.denominator > 1) == (3, True)
    assert len(rounds_of("supply-chain")) >= 3


def test_a_fleet_is_worth_its_best_assignment_and_vehicles_are_substitutes():
    fleet = known("fleet")
    earnings = {"van": (9, 8, 0, 6, 4), "lorry": (16, 10, 13, 7, 9), "nothing": (0,) * 5}
    for (vans, lorries), value in fleet.table.items():
        assert value == max(
            sum(earnings[vehicle][job] for job, vehicle in enumerate(plan))
            for plan in itertools.product(earnings, repeat=5)
            if plan.count("van") <= vans and plan.count("lorry") <= lorries
        )
    assert fleet.holds == {"L": False, "M": True}

    def wanted(prices):
        return reference.minimizers(fleet.costs, prices, -1)

    for van, lorry in itertools.product(range(18), repeat=2):
        for vans, lorries in wanted((van, lorry)):
            assert any(z[1] >= lorries for z in wanted((van + 1, lorry)))
            assert any(z[0] >= vans for z in wanted((van, lorry + 1)))
    s = fleet.problem.solve()
    assert fleet.lowest(s.multiplier) == [(2, 2), (3, 1)]
    assert (2 < s.x[0] < 3, sum(s.x), s.rounds >= 3) == (True, 4, True)


def test_the_ring_main_costs_its_cheapest_flow_and_buyers_compete():
    ring = known("ring-main")
    for taken, cost in ring.table.items():
        # What the first pipe carries settles the other three.
        flows = (itertools.accumulate(taken, sub, initial=first) for first in range(-9, 10))
        assert cost == min(sum(k * k for k in flow) for flow in flows)
    assert ring.holds == {"L": False, "M": True}

    def cost_with(z, *buyers):
        return ring.table[tuple(c + (k in buyers) for k, c in enumerate(z))]

    for z in ring.table:
        for a, b in itertools.combinations([k for k in range(3) if z[k] < 3], 2):
            assert cost_with(z, a, b) - cost_with(z, b) >= cost_with(z, a) - cost_with(z)
    assert len(rounds_of("ring-main")) >= 3
