"""What comes out, and watching a search."""

import copy
import math
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

import standoff

TOWN, VALLEY = "fixtures/river-town.json", "fixtures/river-valley.json"
ENDLESS = {"algorithm": "ga", "set": {"iterations": 10**9, "population": 4}, "time_limit": 120}


def test_tables():
    answer = standoff.solve(TOWN)
    facilities = answer.to_frame()
    assert list(facilities["id"]) == answer.facilities
    assert facilities["cost: money"].sum() == pytest.approx(answer.to_frame("budgets")["used"][0])
    assert list(answer.to_frame("route")["id"]) == answer.route
    assert list(standoff.evaluate(TOWN).to_frame()["id"]) == []
    with pytest.raises(standoff.InputError, match="route"):
        answer.to_frame("routes")


def test_the_plan_on_a_map():
    answer = standoff.solve(TOWN)
    plan = answer.to_geodataframe()
    assert list(plan["id"]) == answer.facilities and plan.crs is None
    assert list(answer.to_geodataframe("route_line").geom_type) == ["LineString"]
    assert "<svg" in answer._repr_svg_() and "7.9" in repr(answer)
    assert "Standoff 7.9, proven optimal." in str(answer)


@pytest.mark.parametrize("file", [TOWN, VALLEY, "streets"])
def test_a_pickled_answer_is_the_same_in_every_form(file):
    if file == "streets":
        cordon = {
            "threat": "vehicle",
            "protect": "@5.2111,52.5549",
            "start_beyond": 500,
            "budget": 9,
        }
        answer = standoff.solve("fixtures/walkthroughs/old-town.graphml", **cordon)
    else:
        answer = standoff.solve(file, steps=5)
    twin = pickle.loads(pickle.dumps(answer))
    assert (twin.to_dict(), str(twin), twin.notes) == (answer.to_dict(), str(answer), answer.notes)
    for extension in ["json", "csv", "geojson", "svg", "html"]:
        answer.save(f"a.{extension}")
        twin.save(f"b.{extension}")
        assert Path(f"a.{extension}").read_bytes() == Path(f"b.{extension}").read_bytes()


def test_the_other_results_can_be_pickled(diamond, scenario):
    assert copy.deepcopy(standoff.solve(diamond, **scenario)).facilities == [2, 3]
    curve = standoff.curve(diamond, **scenario)
    twin = pickle.loads(pickle.dumps(curve))
    assert (twin.points, twin._repr_svg_()) == (curve.points, curve._repr_svg_())
    assert pickle.loads(pickle.dumps(standoff.info(diamond))).edges == 4
    assert pickle.loads(pickle.dumps(standoff.InputError("why"))).args == ("why",)


def test_a_callback_sees_the_bounds_close_and_can_stop():
    seen = []
    answer = standoff.solve(TOWN, callback=seen.append)
    bests, bounds = [progress.best for progress in seen], [progress.bound for progress in seen]
    assert bests == sorted(bests) and bounds == sorted(bounds, reverse=True)
    assert bests[0] < bests[-1] == answer.standoff == bounds[-1]

    stopped = standoff.solve(TOWN, **ENDLESS, callback=lambda progress: progress.steps > 3)
    assert stopped["ending"] == "interrupted" and stopped.feasible


def test_a_callbacks_exception_ends_the_search():
    with pytest.raises(ZeroDivisionError):
        standoff.solve(TOWN, **ENDLESS, callback=lambda _: 1 / 0)


def test_other_threads_run_meanwhile_and_ctrl_c_stops_the_search(monkeypatch):
    # A shell starts its background jobs with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    searching = threading.Event()
    # A watcher in C, which runs no bytecode: so only the search itself can notice the signal.
    monkeypatch.setattr(
        "standoff._progress.Watcher.__enter__", lambda _: searching.set() or "".format
    )

    def interrupt():
        searching.wait()
        threading.Event().wait(0.1)
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        standoff.solve(TOWN, **ENDLESS | {"time_limit": 0})


def test_a_margin_that_there_was_no_time_for_is_not_taken_for_an_infinite_one():
    def stop_late(progress):
        time.sleep(0.51 if progress.best > 0 else 0)
        return progress.best > 0

    answer = standoff.solve(TOWN, **ENDLESS, callback=stop_late)
    assert "margin" in answer.undone and math.isnan(answer.margin)
    whole = standoff.evaluate(TOWN, answer.facilities)
    assert whole.standoff == answer.standoff and whole.margin > 0 and whole.undone == []


def test_progress_is_shown_on_request(capsys):
    for quiet, is_shown in [(False, True), (None, False)]:
        standoff.solve(
            TOWN, **ENDLESS, quiet=quiet, callback=lambda progress: progress.seconds > 0.6
        )
        assert ("best standoff" in capsys.readouterr().err) == is_shown


def test_importing_brings_no_other_package():
    code = "import sys, standoff; assert not {'networkx', 'pandas', 'numpy'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
