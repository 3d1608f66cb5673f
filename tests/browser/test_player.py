"""What the player paints and typesets by itself, against values that are computed here."""

import json
import math
import re
from fractions import Fraction

import pytest
from playwright.sync_api import expect

import lconvex
from lconvex.examples.catalogue import gallery
from lconvex.markup import fenced

# The weights differ, so that an exchange of the axes would show.
PROBLEM = lconvex.Problem(gallery()["two-kilns"].function, [2, 3], 13)
VALUES = PROBLEM.function.table()
SOLUTION = PROBLEM.solve()
ROUNDS = [step for step in SOLUTION.steps if step.kind == "bisect"]
INNER = [
    (a, b) for a, b in VALUES if {(a + 1, b), (a - 1, b), (a, b + 1), (a, b - 1)} <= set(VALUES)
]
DECK = re.compile(r'(?<=<script type="application/json" id="deck">).*?(?=</script>)')
TWO_FRAMES = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"


def spending(point):
    return sum(w * c for w, c in zip(PROBLEM.weights, point, strict=True))


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    path = tmp_path_factory.mktemp("export") / "player.html"
    lconvex.export(PROBLEM, path)
    return path.read_text(encoding="utf-8")


@pytest.fixture
def open_file(visit, player_file):
    """Opens a page from disk, with no network."""

    def opened(page):
        player_file.write_text(page, encoding="utf-8")
        user = visit(offline=True, reduced_motion="reduce")
        user.before_each_load(
            """addEventListener("securitypolicyviolation", (event) => {
                throw new Error(`${event.violatedDirective} refused ${event.blockedURI}`);
            })"""
        )
        user.page.goto(player_file.as_uri())
        expect(user.plot().first).to_be_visible()
        return user

    return opened


def sketched(user, kind, role, slot="main"):
    """Waits first, since a late font or a new size replaces every sketched node."""
    user.page.evaluate("document.fonts.ready.then(() => null)")
    user.page.evaluate(TWO_FRAMES)
    return user.page.locator(f"[data-slot={slot}] .lc-layer [data-{kind}='{role}']")


def ends_of(line):
    """In the window's pixels, as are all places below."""
    return line.evaluate(
        """(path) => [0, path.getTotalLength()].map((length) => {
            const { x, y } = path.getPointAtLength(length).matrixTransform(path.getScreenCTM());
            return [x, y];
        })"""
    )


def box_of(node):
    """Its left, top, right and bottom."""
    return node.evaluate(
        """(node) => {
            const { left, top, right, bottom } = node.getBoundingClientRect();
            return [left, top, right, bottom];
        }"""
    )


def centre_of(node):
    left, top, right, bottom = box_of(node)
    return [(left + right) / 2, (top + bottom) / 2]


def distance(pixel, line):
    (x, y), ((ax, ay), (bx, by)) = pixel, ends_of(line)
    return abs((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / math.hypot(bx - ax, by - ay)


def near(pixel):
    return pytest.approx(pixel, abs=0.5)


def shows(user, node):
    """Whether the picture changes without it: it is not clear, covered or cut off."""
    whole = user.page.screenshot()
    node.evaluate("(node) => { node.style.visibility = 'hidden'; }")
    without = user.page.screenshot()
    node.evaluate("(node) => { node.style.visibility = ''; }")
    return whole != without


def go_to_probe(user, k):
    """Four frames come before the first round, and each round has two."""
    user.page.get_by_role("slider", name="Step").fill(str(4 + 2 * k))
    expect(user.page.locator("[data-gliding]")).to_have_count(0)


def test_the_dashed_line_has_slope_alpha_and_passes_through_z(open_file, exported):
    user = open_file(exported)
    line = sketched(user, "line", "support", "cost")
    assert len(ROUNDS) > 1
    for k, probe in enumerate(ROUNDS):
        go_to_probe(user, k)
        spent, cost = spending(probe.z), VALUES[probe.z]
        dot = centre_of(sketched(user, "name", "z", "cost"))
        assert dot == near(user.pixel((spent, cost), "cost"))
        assert distance(dot, line) < 0.5
        for more in (-6, 6):
            on_slope = user.pixel((spent + more, cost + probe.alpha * more), "cost")
            assert distance(on_slope, line) < 0.5
    expect(line).not_to_have_css("stroke-dasharray", "none")
    assert shows(user, line)


def test_the_last_frame_joins_x_and_y_through_the_optimum(open_file, exported):
    user = open_file(exported)
    user.page.keyboard.press("End")
    last = ROUNDS[-1]
    x, y = (last.z, last.y) if last.feasible else (last.x, last.z)
    segment = sketched(user, "line", "optimum")
    assert ends_of(segment) == [near(user.pixel(x)), near(user.pixel(y))]
    optimum = centre_of(sketched(user, "name", "optimum"))
    assert optimum == near(user.pixel(SOLUTION.x))
    assert distance(optimum, segment) < 0.5
    expect(segment).to_have_css("stroke-dasharray", "none")
    assert shows(user, segment)


def assert_h_is_at(user, budget):
    """A point on H itself is on the hatching's edge, and may count either way."""
    points = [point for point in VALUES if spending(point) != budget]
    origin, corner = user.pixel((0, 0)), user.pixel((1, 1))
    pixels = [
        [low + c * (high - low) for c, low, high in zip(point, origin, corner, strict=True)]
        for point in points
    ]
    shaded = sketched(user, "fill", "infeasible").evaluate(
        """(path, pixels) => pixels.map(([x, y]) =>
            path.isPointInFill(new DOMPoint(x, y).matrixTransform(path.getScreenCTM().inverse())))
        """,
        pixels,
    )
    assert dict(zip(points, shaded, strict=True)) == {z: spending(z) > budget for z in points}
    for on_h in ((budget / 2, 0), (0, budget / 3)):
        assert distance(user.pixel(on_h), sketched(user, "line", "plane")) < 0.5


def test_the_hatched_side_holds_the_infeasible_points_at_each_budget(user):
    page = user.open("multiplier", PROBLEM, view="budget")
    slider, readout = page.get_by_role("slider"), page.locator(".lc-counter")
    last = int(slider.get_attribute("max"))
    for position in (last // 8, last // 2, last - last // 4):
        before = readout.inner_text()
        slider.fill(str(position))
        expect(readout).not_to_have_text(before)
        assert_h_is_at(user, Fraction(readout.inner_text().partition("= ")[2]))
    assert shows(user, sketched(user, "fill", "infeasible"))


def test_the_hatched_side_follows_a_drag_of_h(user):
    page = user.open(problem=PROBLEM)
    user.hold((2, 3), (5, 3))
    expect(sketched(user, "label", "plane")).to_have_text("β = 19")
    assert_h_is_at(user, 19)
    page.mouse.move(*user.pixel((1, 2)))
    page.evaluate(TWO_FRAMES)
    assert_h_is_at(user, 8)
    assert shows(user, sketched(user, "fill", "infeasible"))


def test_each_label_lies_nearest_to_its_own_dot(open_file, exported):
    user = open_file(exported)
    go_to_probe(user, 0)
    for slot, tag in (("main", ""), ("cost", ""), ("bracket", ":α")):
        centres = {role: centre_of(sketched(user, "name", role + tag, slot)) for role in "xyz"}
        for role in "xyz":
            left, top, right, bottom = box_of(sketched(user, "label", role + tag, slot))
            gaps = {
                other: math.hypot(max(left - x, x - right, 0), max(top - y, y - bottom, 0))
                for other, (x, y) in centres.items()
            }
            assert gaps[role] == min(gaps.values()) < 25
    assert [sketched(user, "label", role).text_content() for role in "xyz"] == ["x", "y", "z"]


def test_the_numbers_and_the_colours_are_those_of_the_tilted_cost(open_file, exported):
    user = open_file(exported)
    go_to_probe(user, 1)
    tilted = {z: value - ROUNDS[1].alpha * spending(z) for z, value in VALUES.items()}
    pixels = {z: user.pixel(z) for z in VALUES}
    labels = sketched(user, "label", "value").all()
    assert len(labels) > 0.9 * len(VALUES)
    for label in labels:
        at = centre_of(label)
        _, nearest = min((math.dist(pixel, at), z) for z, pixel in pixels.items())
        assert float(label.text_content()) == pytest.approx(tilted[nearest], abs=0.051)
    bands = user.page.locator("[data-slot=main] [data-band]").evaluate_all(
        """(paths, pixels) => pixels.map(([x, y]) => Math.min(...paths
            .filter((p) =>
                p.isPointInFill(new DOMPoint(x, y).matrixTransform(p.getScreenCTM().inverse())))
            .map((p) => Number(p.dataset.band))))""",
        [pixels[z] for z in INNER],
    )
    by_cost = [band for _, band in sorted(zip(map(tilted.get, INNER), bands, strict=True))]
    assert by_cost == sorted(by_cost)
    assert len(set(bands)) >= 5


def saying(page, sentence, symbols):
    """The page with another first sentence, and a glossary of just these symbols."""
    deck = json.loads(DECK.search(page)[0])
    deck["frames"][0]["say"] = sentence
    deck["glossary"] = [[[symbol], f"About {symbol}"] for symbol in symbols]
    return DECK.sub(lambda _: json.dumps(deck).replace("<", "\\u003c"), page)


def test_glossary_symbols_match_only_as_they_are_written(open_file, exported):
    symbols = ["(2.2)", "Theorem 4.2", "(A3)", "equation 4.5", "x*", "a+b", "|w|", "[z]", "H"]
    others = "(212), Theorem 412, Theorem 4.21, A3, equation 4,5, xx, aab, w, z, Here, <b>1/2</b>"
    sentence = f"{others}; {'. '.join(symbols)}."
    user = open_file(saying(exported, sentence, symbols))
    expect(user.say).to_have_text(sentence)
    expect(user.say.get_by_role("button")).to_have_text(symbols)
    expect(user.say.locator(".lc-fraction")).to_have_attribute("title", "≈ 0.5")


def test_hats_take_subscripts_inside_and_outside_the_glossary(open_file, exported):
    user = open_file(saying(exported, fenced("μ̂_x, μ̂, λ̂_y and a_b"), ["μ̂"]))
    expect(user.say).to_have_text("μ̂x, μ̂, λ̂y and a_b")
    expect(user.say.locator(".lc-hat")).to_have_text(["μ̂", "μ̂", "λ̂"])
    expect(user.say.locator("sub")).to_have_text(["x", "y"])
    expect(user.say.locator(".lc-symbol")).to_have_text(["μ̂x", "μ̂"])
    expect(user.say.get_by_role("button")).to_have_text(["μ̂x"])  # Only the first is underlined.
    user.say.get_by_role("button").first.press("Enter")
    expect(user.page.get_by_role("note")).to_contain_text("About μ̂")


def test_the_files_policy_lets_a_surface_and_the_font_load(open_file, exported):
    user = open_file(exported)
    user.button("Surface").click()
    assert shows(user, sketched(user, "field", "lattice:skin", "surface"))
    assert user.page.evaluate("[...document.fonts].some((font) => font.status === 'loaded')")


def test_two_players_share_a_page(open_file, exported):
    script = re.search(r'^<script type="module">.*?</script>', exported, re.DOTALL | re.M)[0]
    second = '<div id="second"></div>' + script.replace('ById("player")', 'ById("second")')
    # The file's policy allows only the scripts that it was exported with.
    page = re.sub(r'<meta http-equiv="Content-Security-Policy".*', "", exported, count=1)
    user = open_file(page.replace(script, script + second))
    counters = user.page.locator(".lc-counter")
    expect(counters).to_have_count(2)
    user.button("Next").last.click()
    user.page.keyboard.press("ArrowRight")
    expect(counters).to_contain_text(["Step 1 of", "Step 3 of"])
