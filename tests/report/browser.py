"""Opens reports in headless Chromium and clicks through them, as a reader would.

Fails on any console error, and on any request to the network that the reader did not ask for.
Usage: browser.py STANDOFF [FOLDER], which keeps the reports, their screenshots and their PDFs.
"""

import json
import math
import sys
import tempfile
import traceback
from itertools import combinations
from pathlib import Path

import controls
import first_screen
from playwright.sync_api import Error, Page, expect, sync_playwright
from reader import FIXTURES, LAPTOP, PHONE, TOWN, VEHICLE, Reader, launch, stops

HOSTILE = "</script><img src=x onerror=alert(1)><!--<script>&amp;"
# Nothing listens there: the browser is offline, and the test answers each request itself.
MOCK_TILES = "http://tiles.invalid/{z}/{x}/{y}.png"
SIDES = [("left", "right"), ("top", "bottom")]


def numbers_on_map(page: Page) -> list[int]:
    """The facilities' numbers, which must not cover each other or a name by more than a rim."""
    script = "all => all.map(each => each.getBoundingClientRect().toJSON())"
    for a, b in combinations(page.eval_on_selector_all("#map .badge, #map .strong", script), 2):
        overlap = [min(a[far], b[far]) - max(a[near], b[near]) for near, far in SIDES]
        assert min(overlap) <= 3, f"{a} covers {b}"
    badges = page.locator("#map .badge").all_text_contents()
    return sorted(int(badge.partition(":")[0]) for badge in badges)


def click_through(page: Page, noun: str = "Barrier") -> None:
    rows = page.locator("tr[data-facility]:visible")
    assert numbers_on_map(page) == list(range(1, rows.count() + 1)) != []
    for row in [rows.first, rows.last]:
        row.locator("button").click()
        popup = page.locator(".leaflet-popup-content").last
        expect(popup).to_contain_text(f"{noun} {row.get_attribute('data-facility')}")
        said = popup.locator("div div").last.inner_text().split(", ")
        assert all(part in row.inner_text() for part in said)
    page.locator(".leaflet-popup-close-button").last.click()
    page.click("#frame-plan")
    page.locator("#map .badge").first.click()
    expect(page.locator("tr.chosen:visible")).to_have_count(1)

    zoom = page.evaluate("map.getZoom()")
    page.click(".leaflet-control-zoom-in")
    page.wait_for_timeout(400)
    assert page.evaluate("map.getZoom()") > zoom
    centre, box = page.evaluate("map.getCenter()"), page.locator("#map").bounding_box()
    assert box
    page.mouse.move(box["x"] + 60, box["y"] + box["height"] - 60)
    page.mouse.down()
    page.mouse.move(box["x"] + 200, box["y"] + 120, steps=5)
    page.mouse.up()
    assert page.evaluate("map.getCenter()") != centre
    page.click("#frame-all")
    page.click("#frame-plan")


def a_plan(reader: Reader) -> None:
    report = reader.make("plan", "solve", TOWN, VEHICLE)
    for size in [LAPTOP, PHONE]:
        with reader.open(report, size) as page:
            expect(page.locator(".headline")).to_contain_text("is kept 180 m from")
            expect(page.locator("#map .name", has_text="Street").first).to_be_visible()
            expect(page.locator("#background")).not_to_be_checked()
            click_through(page)
            page.pdf(path=reader.folder / "plan.pdf", format="A4")


def the_background(reader: Reader) -> None:
    """In a copy of the report that knows no real server."""
    report = reader.folder / "background.html"
    real = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
    copy = (reader.folder / "plan.html").read_text("utf-8").replace(real, MOCK_TILES)
    assert "openstreetmap.org" not in copy
    report.write_text(copy, "utf-8")
    tiles: list[str] = []
    with reader.open(report, tiles=tiles) as page:
        page.get_by_text("Background map").click()
        assert not tiles
        page.check("#background")
        expect(page.locator(".leaflet-tile-loaded").first).to_be_attached()
        assert tiles
        page.uncheck("#background")
        expect(page.locator(".leaflet-tile")).to_have_count(0)


def curves(reader: Reader) -> None:
    for name, file, flags, noun in [
        ("budget", TOWN, VEHICLE, "Barrier"),
        ("power", str(FIXTURES / "river-town.json"), "--over power", "Facility"),
        ("damage", str(FIXTURES / "river-valley.json"), "--threat flood", "Defence"),
    ]:
        with reader.open(reader.make(name, "curve", file, flags)) as page:
            expect(page.locator("#caption")).to_contain_text("present")
            click_through(page, noun)
            seen = set()
            for _ in stops(page):
                rows = page.locator("tr[data-facility]:visible").count()
                assert numbers_on_map(page) == list(range(1, rows + 1))
                seen.add((page.get_attribute("#cursor", "transform"), rows))
            assert len({cursor for cursor, _ in seen}) == len(seen), "the chart must follow"
            assert len({rows for _, rows in seen}) > 1, "the plan must change"


def a_perimeter(reader: Reader) -> None:
    town = str(FIXTURES / "walkthroughs/market-town.osm")
    flags = "--threat vehicle --ground --protect @5.22,52.55 --start-beyond 200 --require 50"
    report = reader.make("perimeter", "solve", town, flags)
    for size in [LAPTOP, PHONE]:
        with reader.open(report, size) as page:
            expect(page.locator(".headline")).to_contain_text("With 101 m of barrier")
            click_through(page)
    with reader.open(reader.make("perimeters", "curve", town, flags)) as page:
        click_through(page)
        page.press("#level", "Home")
        assert numbers_on_map(page) == []
    reader.make("cordon", "solve", town, flags.replace("--ground", "--quiet -o cordon.json"))
    for report in [
        reader.folder / "cordon.html",
        reader.make("gaps", "evaluate", town, f"{flags} --plan cordon.json"),
    ]:
        with reader.open(report) as page:
            expect(page.locator("body")).to_contain_text("0 m")
            assert numbers_on_map(page)


def a_directory(reader: Reader) -> None:
    file = str(FIXTURES / "walkthroughs/office.jsonl")
    flags = "--threat insider --start-where labels=User --target 26 --budget 2"
    with reader.open(reader.make("directory", "solve", file, flags), PHONE) as page:
        expect(page.locator(".diagram")).to_contain_text("8 users")
        page.click("td.place summary >> nth=0")
        expect(page.locator("td.place details[open]")).to_contain_text("SALES8")
    with reader.open(reader.make("directory-curve", "curve", file, flags)) as page:
        for position, _ in zip(stops(page), range(3), strict=False):
            expect(page.locator(".diagram:visible")).to_have_count(1)
            expect(page.locator("span.badge:visible")).to_have_count(position)


def a_storm(reader: Reader) -> None:
    river, sites = (FIXTURES / f"walkthroughs/{it}.geojson" for it in ("wend", "wend-sites"))
    rain = "--catchment area_km2 --runoff 35mm:0.1 --runoff 60mm:0.02 --threshold 25mm"
    for command in ("solve", "curve"):
        flags = f"{rain} --sites {sites} --budget money=25"
        with reader.open(reader.make(f"storm-{command}", command, str(river), flags)) as page:
            legend = page.locator("ul.legend:visible")
            expect(legend).to_contain_text("Water at 60 mm")
            expect(legend).to_contain_text("Saved only in the lesser storms")
            expect(page.locator("table.printed:visible").last).to_contain_text("1,481,550")
            click_through(page, "Defence")


def names_stay_text(reader: Reader) -> None:
    """On a network without coordinates."""
    nodes = [{"id": "a"}, {"id": HOSTILE, "cost": [2]}, {"id": "c", "site": "forbidden"}]
    instance = {
        "version": 1,
        "name": HOSTILE,
        "starts": ["a"],
        "targets": ["c"],
        "power": 3,
        "strength": 3,
        "budgets": [{"name": HOSTILE, "limit": 2}],
        "nodes": nodes,
        "edges": [["a", HOSTILE, 1], [HOSTILE, "c", 1]],
    }
    (reader.folder / "names.json").write_text(json.dumps(instance))
    with reader.open(reader.make("names", "solve", "names.json")) as page:
        click_through(page, "Facility")
        expect(page.locator("h1")).to_have_text(f"c ({HOSTILE})")
        expect(page.locator("td.place")).to_have_text(HOSTILE)
        expect(page.locator("img")).to_have_count(0)


def write_city(path: Path, side: int) -> int:
    """A grid of winding streets, each block with a name of its own. Returns how many edges."""

    def position(x: float, y: float) -> list[float]:
        east, north = x + 0.1 * math.sin(7 * y + x), y + 0.1 * math.sin(6 * x - y)
        return [round(5 + east * 0.0015, 7), round(52 + north * 0.001, 7)]

    features = [
        {
            "type": "Feature",
            "properties": {"name": f"Number {a}-{b} {kind}"},
            "geometry": {
                "type": "LineString",
                "coordinates": [position(*(a + i / 12, b)[::way]) for i in range(13)],
            },
        }
        for kind, way in [("Street", 1), ("Avenue", -1)]
        for a in range(side - 1)
        for b in range(side)
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return len(features)


def a_city(reader: Reader) -> None:
    edges = write_city(reader.folder / "city.geojson", 123)
    flags = "--threat vehicle --protect @5.0907,52.0605 --start-beyond 900 --budget 24"
    report = reader.make("city", "solve", "city.geojson", f"{flags} --quiet")
    size = report.stat().st_size
    print(f"a report of {edges:,} edges takes {size:,} bytes")
    assert edges >= 30_000 and size <= 5_000_000
    with reader.open(report) as page:
        share = "map.getBounds().getNorth() - map.getBounds().getSouth()"
        assert page.evaluate(share) < 0.123 / 4, "it must open on the decision"
        click_through(page)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        folder = Path(sys.argv[2] if len(sys.argv) > 2 else scratch).resolve()
        reader = Reader(str(Path(sys.argv[1]).resolve()), folder, launch(playwright))
        maps = [a_plan, the_background, curves, a_perimeter, a_storm, names_stay_text, a_city]
        failures = 0
        for test in [*maps, a_directory, *first_screen.TESTS, *controls.TESTS]:
            try:
                test(reader)
                print(f"passed: {test.__name__.replace('_', ' ')}")
            except (AssertionError, Error):
                failures += 1
                print(f"FAILED: {test.__name__.replace('_', ' ')}\n{traceback.format_exc()}")
    sys.exit(failures > 0)


if __name__ == "__main__":
    main()
