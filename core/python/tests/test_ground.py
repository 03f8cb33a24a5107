"""Perimeters on open ground."""

import pickle
from pathlib import Path

import geopandas
import pytest
from shapely import LineString, Point, box

import standoff

TOWN = "fixtures/walkthroughs/market-town.osm"
SQUARE = {"threat": "vehicle", "protect": "@5.22,52.55", "start_beyond": 200}
FLAGS = "--threat vehicle --protect @5.22,52.55 --start-beyond 200"


@pytest.fixture
def perimeter():
    return standoff.solve(TOWN, ground=True, require=50, **SQUARE)


def test_it_is_the_answer_of_the_command_line(perimeter, command):
    expected = command(f"solve {TOWN} {FLAGS} --ground --require 50")
    assert {key: perimeter[key] for key in expected} == expected
    assert (perimeter.standoff, perimeter.length) == (expected["standoff"], expected["length"])
    assert "proven shortest on the mesh" in str(perimeter)


def test_its_barriers_are_lines_in_a_table_and_on_a_map(perimeter):
    names = [barrier["name"] for barrier in perimeter.barriers]
    assert list(perimeter.to_frame()["name"]) == names
    lines = perimeter.to_geodataframe()
    assert set(lines.geom_type) == {"LineString"}
    assert lines.to_crs(28992).length.sum() == pytest.approx(perimeter.length, abs=0.1)
    assert "<svg" in perimeter._repr_svg_()


def test_a_plan_may_be_a_table_of_lines(perimeter):
    lines = perimeter.to_geodataframe()
    whole = standoff.evaluate(TOWN, plan=lines, ground=True, require=50, **SQUARE)
    assert (whole.standoff, whole.gaps) == (perimeter.standoff, [])
    leaky = standoff.evaluate(TOWN, plan=lines[1:], ground=True, require=50, **SQUARE)
    (gap,) = leaky.gaps
    assert leaky.standoff == 0
    assert LineString(gap["way_in"]).intersects(LineString(gap["line"]))


def test_obstacles_and_what_is_kept_clear_may_be_shapes(perimeter):
    around = Point(perimeter.barriers[0]["position"]).buffer(0.0002)
    built = standoff.solve(TOWN, ground=True, require=50, obstacles=around, **SQUARE)
    assert built.length < perimeter.length - 5
    clear = geopandas.GeoDataFrame(geometry=[box(*around.bounds)], crs=4326)
    moved = standoff.solve(TOWN, ground=True, require=50, keep_clear=clear, **SQUARE)
    assert not moved.to_geodataframe().intersects(around).any()


def test_it_survives_pickling(perimeter):
    copy = pickle.loads(pickle.dumps(perimeter))
    assert (copy.barriers, str(copy)) == (perimeter.barriers, str(perimeter))
    copy.save("copy.geojson")
    perimeter.save("plan.geojson")
    assert Path("copy.geojson").read_bytes() == Path("plan.geojson").read_bytes()


def test_the_curve_and_the_info(command):
    curve = standoff.curve(TOWN, ground=True, require=20, **SQUARE)
    assert curve["points"] == command(f"curve {TOWN} {FLAGS} --ground --require 20")["points"]
    assert len(curve.to_frame()) == len(curve["points"])
    assert standoff.info(TOWN, ground=True)["buildings"] > 20


@pytest.mark.filterwarnings("ignore::standoff.InputWarning")
def test_a_cordon_of_streets_has_its_standoff_on_the_ground():
    cordon = standoff.solve(TOWN, require=50, defend="anywhere", **SQUARE)
    assert cordon.ground_standoff == 0 < cordon.standoff
