"""A report's rows, slider and marks, under a reader's hand."""

import json
from itertools import product

from first_screen import MARKET, in_view
from playwright.sync_api import FloatRect, Locator, Page, expect
from reader import FIXTURES, LAPTOP, PHONE, TOWN, VEHICLE, Reader, stops

VALLEY = str(FIXTURES / "river-valley.json")
MARKET_TOWN = str(FIXTURES / "walkthroughs/market-town.osm")


def box(part: Locator) -> FloatRect:
    found = part.bounding_box()
    assert found
    return found


def middle(part: Locator) -> tuple[float, float]:
    found = box(part)
    return found["x"] + found["width"] / 2, found["y"] + found["height"] / 2


def overlap(one: Locator, other: Locator) -> float:
    """In pixels, by the lesser of the two directions."""
    a, b = box(one), box(other)
    across = min(a["x"] + a["width"], b["x"] + b["width"]) - max(a["x"], b["x"])
    down = min(a["y"] + a["height"], b["y"] + b["height"]) - max(a["y"], b["y"])
    return float(min(across, down))


def a_row_centres_its_barrier_and_leaves_its_number_clear(reader: Reader) -> None:
    reports = [
        reader.make("rows", "solve", TOWN, VEHICLE),
        reader.make("rows-on-ground", "solve", MARKET_TOWN, f"{MARKET} --ground"),
    ]
    for report, size in product(reports, [LAPTOP, PHONE]):
        with reader.open(report, size) as page:
            for number, row in enumerate(page.locator("tr[data-facility]").all(), 1):
                row.locator("td.number").first.click()
                at = f"marks.find(mark => mark.number === {number}).at"
                off = f"map.latLngToContainerPoint({at}).distanceTo(map.getSize().divideBy(2))"
                assert page.evaluate(off) < 2, f"{number} is not centred"
                badges = page.locator("#map .badge").all()
                [badge] = [it for it in badges if it.inner_text().split(":")[0] == str(number)]
                expect(badge).to_be_in_viewport()
                for part in page.locator(
                    ".leaflet-popup-content-wrapper, .leaflet-popup-tip"
                ).all():
                    assert overlap(badge, part) <= 0, f"the popup covers {number}"


def a_number_works_after_text_is_selected(reader: Reader) -> None:
    with reader.open(reader.make("selected", "solve", TOWN, VEHICLE)) as page:
        for number, selected in enumerate([".headline", "td.place >> nth=1"], 1):
            page.locator(selected).select_text()
            page.click(f"tr[data-facility='{number}'] button")
            expect(page.locator("tr.chosen")).to_have_attribute("data-facility", str(number))


def the_slider_counts_barriers(reader: Reader) -> None:
    with reader.open(reader.make("counts", "curve", TOWN, VEHICLE)) as page:
        captions = [page.inner_text("#caption") for _ in stops(page)]
        assert "With a budget of 9 barriers" in captions, captions
        assert "%" not in "".join([*captions, *page.locator("#curve text").all_text_contents()])


def ring(page: Page) -> float:
    return middle(page.locator("#cursor"))[0]


def the_slider_stands_under_its_chart(reader: Reader) -> None:
    report = reader.make("aligned", "curve", TOWN, VEHICLE)
    for size in [LAPTOP, PHONE]:
        with reader.open(report, size) as page:
            for across in [ring(page) for _ in stops(page)]:
                page.mouse.click(across, middle(page.locator("#level"))[1])
                assert ring(page) == across


def the_slider_keeps_step_after_back(reader: Reader) -> None:
    with reader.open(reader.make("back", "curve", TOWN, VEHICLE)) as page:
        page.press("#level", "ArrowRight")
        left = page.input_value("#level"), page.inner_text("#caption"), ring(page)
        page.goto("about:blank")
        page.go_back()
        assert (page.input_value("#level"), page.inner_text("#caption"), ring(page)) == left
        expect(page.locator("#map .badge")).to_have_count(9)


def a_phone_shows_the_sliders_answer(reader: Reader) -> None:
    with reader.open(reader.make("phone", "curve", TOWN, VEHICLE), PHONE) as page:
        for _ in stops(page):
            expect(page.locator("#level")).to_be_in_viewport()
            assert page.inner_text(".headline:visible") in in_view(page)


def the_power_curve_says_when_the_plan_is_another(reader: Reader) -> None:
    with reader.open(reader.make("swap", "curve", VALLEY, "--threat flood --over power")) as page:
        assert "Another plan" not in in_view(page)
        page.press("#level", "ArrowRight")
        said = in_view(page)
        assert "Another plan, made for this power" in said and "gives a damage of 175" in said, said


def a_recharge_hides_no_loss(reader: Reader) -> None:
    nodes = [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 9, "y": 0, "value": 5}]
    instance = {
        "version": 2,
        "objective": "damage",
        "starts": ["a"],
        "targets": ["b"],
        "power": 9,
        "strength": 1,
        "recharge": {"node": "b", "amount": 1},
        "budgets": [{"name": "money", "limit": 0}],
        "nodes": nodes,
        "edges": [["a", "b", 1]],
    }
    (reader.folder / "depot.json").write_text(json.dumps(instance))
    with reader.open(reader.make("depot", "solve", "depot.json")) as page:
        meanings = set()
        for symbol in page.locator("#map .pin svg").all():
            page.mouse.click(*middle(symbol))
            meanings.add(page.inner_text(".leaflet-popup-content b"))
            page.evaluate("void map.closePopup()")
        assert meanings == {"Start", "Lost", "Recharge"}, meanings


def a_protected_line_is_drawn(reader: Reader) -> None:
    line = {"type": "LineString", "coordinates": [[5.2195, 52.5538], [5.2215, 52.5538]]}
    feature = {"type": "Feature", "properties": {"name": "The parade"}, "geometry": line}
    layer = {"type": "FeatureCollection", "features": [feature]}
    (reader.folder / "parade.geojson").write_text(json.dumps(layer))
    flags = VEHICLE.replace("@5.2206,52.5538", "parade.geojson")
    with reader.open(reader.make("parade", "solve", TOWN, flags)) as page:
        key = page.locator("ul.legend li", has_text="Protected line").locator("path")
        expect(key).to_have_count(1)
        paint = "".join(f"[{it}='{key.get_attribute(it)}']" for it in ["stroke", "stroke-width"])
        ends = "[5.2195, 5.2215].map(east => map.latLngToContainerPoint([52.5538, east]).x)"
        west, east = page.evaluate(ends)
        drawn = page.locator(f"#map path{paint}").evaluate("path => path.getBBox().width")
        assert abs(drawn - (east - west)) < 3


def gates_are_in_the_legend(reader: Reader) -> None:
    nodes = "".join(
        f'<node id="{it}" lon="5" lat="52.00{it}">{tag}</node>'
        for it, tag in enumerate(["", '<tag k="barrier" v="lift_gate"/>', ""], 1)
    )
    way = '<way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/><tag k="highway" v="road"/></way>'
    (reader.folder / "gate.osm").write_text(f'<osm version="0.6">{nodes}{way}</osm>')
    flags = "--threat vehicle --start 1 --target 3 --budget 1"
    with reader.open(reader.make("gate", "solve", "gate.osm", flags)) as page:
        expect(page.locator("ul.legend")).to_contain_text("Gate or bollard")
        page.click("#map [data-symbol=gate]")
        expect(page.locator(".leaflet-popup-content")).to_contain_text("lift gate")


TESTS = [
    a_row_centres_its_barrier_and_leaves_its_number_clear,
    a_number_works_after_text_is_selected,
    the_slider_counts_barriers,
    the_slider_stands_under_its_chart,
    the_slider_keeps_step_after_back,
    a_phone_shows_the_sliders_answer,
    the_power_curve_says_when_the_plan_is_another,
    a_recharge_hides_no_loss,
    a_protected_line_is_drawn,
    gates_are_in_the_legend,
]
