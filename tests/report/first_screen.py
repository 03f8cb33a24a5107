"""What a report says to someone who reads only its first screen, or its first page."""

import json
import re
import subprocess
from pathlib import Path

from playwright.sync_api import Page, expect
from reader import FIXTURES, LAPTOP, PHONE, TOWN, VEHICLE, Reader

WALKS = FIXTURES / "walkthroughs"
SQUARE = WALKS / "market-square.geojson"
MARKET = "--threat vehicle --protect @5.22,52.55 --start-beyond 200 --require 50"
CORDON = "--threat vehicle --start-beyond 500 --defend anywhere --require 100"
OFFICE = "--threat insider --start-where labels=User --target 26 --forbid type=HasSession"
STORM = (
    "--catchment area_km2 --runoff 35mm:0.1 --runoff 60mm:0.02 --threshold 25mm"
    f" --sites {WALKS}/wend-sites.geojson --budget money=25"
)
# For each walk-through: its file, its flags, its title, and what must be said of what is protected,
# from what, what to build, what that costs and gives, and what is not covered.
WALK_THROUGHS = {
    "perimeter": (
        "market-town.osm",
        f"{MARKET} --ground",
        "Market Square",
        ["A vehicle", "8 barriers", "101 m of barrier", "kept 50 m", "Crash ratings"],
    ),
    "cordon": (
        "old-town.geojson",
        f"{CORDON} --protect {SQUARE}",
        "Market Square",
        ["A vehicle", "Chapel Street (2)", "7 barriers", "kept 100 m", "off the streets", "bus"],
    ),
    "storm": (
        "wend.geojson",
        STORM,
        "The Wend",
        ["Castle Bridge", "A storm", "Old Quarry", "25 of the 25", "from 30 to 7.6", "backwater"],
    ),
    "directory": (
        "office.jsonl",
        f"{OFFICE} --sites {WALKS}/office-sites.csv --budget days=4",
        "DOMAIN ADMINS",
        [
            "An intruder",
            "server-policy",
            "4 allowed, with 2 changes at the default",
            "from 24 to 2",
            "ADMIN1",
            "export lacks",
        ],
    ),
}
IN_VIEW = """() => {
  const [texts, walker] = [[], document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT)];
  while (walker.nextNode()) {
    const range = new Range();
    range.selectNode(walker.currentNode);
    const { top, bottom, height } = range.getBoundingClientRect();
    if (height && top >= 0 && bottom <= innerHeight) texts.push(walker.currentNode.data);
  }
  return texts.join(" ");
}"""


def in_view(page: Page) -> str:
    """The words that are wholly on the screen."""
    return str(page.evaluate(IN_VIEW))


def for_its_reader(page: Page) -> str:
    """All the words but those for whoever repeats the run."""
    words: str = page.inner_text("body")
    return words.replace("".join(page.locator("#assumptions").all_inner_texts()), "")


def printed(page: Page, path: Path) -> list[str]:
    """The words of each sheet of paper."""
    page.pdf(path=path, format="A4")
    text = subprocess.run(["pdftotext", "-layout", path, "-"], capture_output=True, check=True)
    return [" ".join(sheet.split()) for sheet in text.stdout.decode().split("\f")]


def each_walk_through_is_told_whole(reader: Reader) -> None:
    for name, (file, flags, title, phrases) in WALK_THROUGHS.items():
        report = reader.make(f"first-{name}", "solve", str(WALKS / file), flags)
        for size in [LAPTOP, PHONE]:
            with reader.open(report, size) as page:
                expect(page.locator("h1")).to_contain_text(title)
                for words in [in_view(page), printed(page, report.with_suffix(".pdf"))[0]]:
                    assert not [it for it in phrases if it not in words], f"{name}: {words}"


def it_speaks_of_the_threat_and_of_no_flag(reader: Reader) -> None:
    walks = [(str(WALKS / file), flags) for file, flags, *_ in WALK_THROUGHS.values()]
    others = [
        (str(WALKS / "market-town.osm"), MARKET.replace("200", "300")),
        (str(FIXTURES / "river-valley.json"), "--threat flood"),
        (TOWN, VEHICLE.replace("--budget 8", "--budget 1")),
        (TOWN, f"{CORDON.replace('--require 100', '--budget 3')} --protect {SQUARE}"),
    ]
    for number, (file, flags) in enumerate(walks + others):
        for command in ["solve"] if "--require" in flags else ["solve", "curve"]:
            with reader.open(
                reader.make(f"words-{command}-{number}", command, file, flags)
            ) as page:
                words = for_its_reader(page)
                found = re.findall(
                    r"attacker|facilit|strength|unless the target|--\w+|`|-o ", words, re.IGNORECASE
                )
                assert not found, f"{command} {flags}: {found}"


def a_curve_says_what_nothing_gives(reader: Reader) -> None:
    with reader.open(reader.make("nothing", "curve", TOWN, VEHICLE)) as page:
        words = for_its_reader(page)
        assert "With nothing built the standoff is 1.17 m" in words and "no cost" not in words
        assert "The first useful step takes 4 barriers, and gives 61.7 m" in words


def barriers_are_named_by_where_they_are(reader: Reader) -> None:
    """Four ways lead north to Quay Road, one of them twice. Each is 222 m long, and closed halfway."""

    def way(east: list[float], north: list[float], **tags: str) -> object:
        line = [[5 + x / 1e3, 52 + y / 1e3] for x, y in zip(east, north, strict=True)]
        geometry = {"type": "LineString", "coordinates": line}
        return {"type": "Feature", "properties": tags, "geometry": geometry}

    ways = [
        way([0, 3, 6, 9], [2, 2, 2, 2], name="Quay Road", bollards="no"),
        way([0, 0], [0, 2], name="Mill Lane", tunnel="yes"),
        way([3, 3], [0, 2], name="Toll Road", bridge="yes"),
        way([6, 6], [0, 2], highway="service"),
        way([9, 8.95, 9], [0, 1, 2], name="Twin Street"),
        way([9, 9.05, 9], [0, 1, 2], name="Twin Street"),
    ]
    (reader.folder / "ways.json").write_text(
        json.dumps({"type": "FeatureCollection", "features": ways})
    )
    starts = " ".join(f"--start @5.00{east},52" for east in [0, 3, 6, 9])
    flags = f"--threat vehicle --protect @5.003,52.002 {starts} --budget 5 --forbid bollards=no"
    with reader.open(reader.make("ways", "solve", "ways.json", flags)) as page:
        names = sorted(cell.split("\n")[0] for cell in page.locator("td.place").all_inner_texts())
        assert names == [
            "Mill Lane, in a tunnel, 111 m south of Quay Road",
            "Toll Road, on a bridge, 111 m south of Quay Road",
            "Twin Street, 111 m south of Quay Road (1 of 2)",
            "Twin Street, 111 m south of Quay Road (2 of 2)",
            "a service road, 234 m south-east of the junction of Quay Road and Toll Road",
        ], names


def paper_divides_no_table_and_no_map(reader: Reader) -> None:
    report = reader.make("paper", "solve", str(WALKS / "wend.geojson"), STORM)
    with reader.open(report) as page:
        sheets = printed(page, report.with_suffix(".pdf"))
    for part in [r"° N|without it", r"(lost|saved) at \d\d mm", r"3 km|Water at 60 mm"]:
        assert sum(bool(re.search(part, sheet)) for sheet in sheets) == 1, f"{part} is divided"


TESTS = [
    each_walk_through_is_told_whole,
    it_speaks_of_the_threat_and_of_no_flag,
    a_curve_says_what_nothing_gives,
    barriers_are_named_by_where_they_are,
    paper_divides_no_table_and_no_map,
]
