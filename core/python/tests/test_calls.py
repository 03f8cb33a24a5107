"""Each call gives what the command of its name gives."""

import json
import math
import pickle
import re
from pathlib import Path

import pytest

import standoff
from standoff import _keywords, _native

TOWN, VALLEY = "fixtures/river-town.json", "fixtures/river-valley.json"


@pytest.mark.parametrize("algorithm", ["exact", "ga", "aco", "abc", "babc-de", "mts"])
@pytest.mark.parametrize("file", [TOWN, VALLEY])
def test_solve_has_the_commands_answer_and_digest(command, untimed, file, algorithm):
    answer = standoff.solve(Path(file), algorithm=algorithm, seed=3, steps=9)
    assert untimed(answer) == command(f"solve {file} --algorithm {algorithm} --seed 3 --steps 9")
    assert answer.digest == answer["digest"]


def test_keywords_are_flags(command, untimed):
    answer = standoff.solve(
        TOWN,
        power=55.5,
        capacity=math.inf,
        budget={"money": 12, "crews": 5},
        measure="edges",
        algorithm="ga",
        set={"population": 8, "IT": 4},
        worth=True,
        seed=None,
    )
    flags = "--power 55.5 --capacity inf --budget money=12 --budget crews=5 --measure edges"
    search = "--algorithm ga --set population=8 --set IT=4 --worth"
    assert untimed(answer) == command(f"solve {TOWN} {flags} {search}")


def test_every_flag_has_a_typed_keyword():
    for kind, flags in [
        (_keywords.Scenario, _native.READING),
        (_keywords.Solving, _native.READING + _native.SOLVING),
        (_keywords.Tracing, _native.READING + _native.TRACING),
    ]:
        assert set(flags) <= {name.rstrip("_") for name in kind.__annotations__}


def test_evaluate_takes_back_a_plan(command, untimed):
    solved = standoff.solve(VALLEY, output="plan.json")
    again = standoff.evaluate(VALLEY, facilities=solved.facilities)
    assert untimed(again) == command(f"evaluate {VALLEY} --plan plan.json")
    assert (again.damage, again.status, again.lost) == (63, None, solved.lost)
    assert standoff.evaluate(VALLEY, plan="plan.json").facilities == solved.facilities
    assert standoff.evaluate(VALLEY).damage == 255


@pytest.mark.parametrize("over", ["budget", "power"])
def test_curve(command, untimed, over):
    curve = standoff.curve(
        "fixtures/eight-nodes.json", over=over, up_to=150, threads=1, output="a.csv"
    )
    flags = f"--over {over} --up-to 150"
    assert untimed(curve) == command(f"curve fixtures/eight-nodes.json {flags}")
    assert curve.proven and len(curve.to_frame()) == len(Path("a.csv").read_text().splitlines()) - 1


def test_threads(command, untimed):
    assert untimed(standoff.solve(TOWN, threads=2)) == command(f"solve {TOWN} --threads 1")
    assert standoff.solve(TOWN, threads=2).digest != standoff.solve(TOWN).digest


def test_info(command):
    info = standoff.info("fixtures/variants/bridges.csv")
    assert info.to_dict() == command("info fixtures/variants/bridges.csv")
    assert info.nodes == 5 and "--start" in str(info)


def test_a_proof_holds_only_for_its_own_scenario(command):
    standoff.solve(TOWN, proof="a.proof", record="a.run")
    verdict = standoff.verify(TOWN, "a.proof")
    assert verdict and (verdict.status, verdict.standoff) == ("optimal", 7.9)
    assert not standoff.verify(TOWN, "a.proof", power=20)
    assert command("replay a.run")["verified"]


@pytest.mark.parametrize(
    ("keywords", "flags"),
    [
        ({"start": "Nowhere"}, "--start Nowhere"),
        ({"capacity": 1}, "--capacity 1"),
        ({"memory": 8}, "--memory 8"),
    ],
)
def test_bad_input_has_the_commands_message(command, keywords, flags):
    with pytest.raises(standoff.InputError) as raised:
        standoff.solve(TOWN, **keywords)
    assert str(raised.value) == command(f"solve {TOWN} {flags}")
    assert isinstance(raised.value, ValueError)


@pytest.mark.parametrize(
    ("keywords", "phrase"),
    [
        ({"strenght": 1}, "did you mean 'strength'"),
        ({"timelimit": 1}, "did you mean 'time_limit'"),
        ({"power": -1}, "negative"),
        ({"power": math.nan}, "not a number"),
        ({"power": [1, 2]}, "not a number"),
        ({"seed": 2**70}, "whole number"),
        ({"measure": "edge"}, "edges"),
        ({"start": "\udc80"}, "Unicode"),
        ({"callback": 3}, "function"),
        ({"output": 3}, "name of a file"),
        ({"output": "a.pdf"}, "must end in"),
        ({"output": "a.json", "proof": "./a.json"}, "two outputs"),
        ({"value": "price"}, "no node or edge has"),
    ],
)
def test_mistakes_are_named(keywords, phrase):
    with pytest.raises(standoff.InputError, match=phrase):
        standoff.solve(TOWN, **keywords)


@pytest.mark.parametrize(
    "network", [None, 7, [], {}, {"nodes": 3}, {"nodes": {1}}, "", "missing.csv", "fixtures"]
)
def test_what_is_no_network_is_bad_input(network):
    with pytest.raises(standoff.InputError):
        standoff.solve(network)


def test_no_output_replaces_an_input():
    Path("town.json").write_text(text := Path(TOWN).read_text())
    with pytest.raises(standoff.InputError, match="is an input"):
        standoff.solve("town.json").save("./town.json")
    with pytest.raises(OSError, match="nowhere"):
        standoff.solve("town.json", output="nowhere/a.json")
    assert Path("town.json").read_text() == text


def test_the_manual_runs(root):
    names = {}
    for page in ["README.md", "docs/reference/python.md", "core/python/README.md"]:
        for block in re.findall(r"```python\n(.*?)```", (root / page).read_text(), re.DOTALL):
            exec(block, names)  # noqa: S102
    assert "<svg" in Path("cordon.html").read_text()
    assert json.loads(Path("barriers.geojson").read_text())["features"]


def test_the_planners_questions_are_keywords(command, untimed):
    town = "fixtures/walkthroughs/old-town.geojson"
    scenario = {"threat": "vehicle", "protect": "@5.2111,52.5549", "start_beyond": 500}
    question = {"require": 60, "spare": 1, "defend": "anywhere", "cost": "width"}
    answer = standoff.solve(town, **scenario, **question, forbid={"route": "bus"})
    flags = [f"--{name.replace('_', '-')} {value}" for name, value in (scenario | question).items()]
    assert untimed(answer) == command(f"solve {town} {' '.join(flags)} --forbid route=bus")
    assert (answer.status, answer.required, answer.cost) == ("optimal", 60, answer.cost_bound)
    assert {barrier["id"] for barrier in answer.barriers} == set(answer.to_frame()["id"])
    assert answer.edges.keys() == set(answer.facilities)
    assert str(pickle.loads(pickle.dumps(answer))) == str(answer)
    assert standoff.evaluate(town, answer.facilities[1:], **scenario).standoff >= 60


def test_keywords_take_units_and_the_answer_has_the_threats_words(untimed):
    town = "fixtures/walkthroughs/old-town.geojson"
    scenario = {"threat": "vehicle", "protect": "@5.2111,52.5549"}
    answer = standoff.solve(town, **scenario, start_beyond="0.5 km", require="60m")
    assert untimed(answer) == untimed(
        standoff.solve(town, **scenario, start_beyond=500, require=60)
    )
    assert "The vehicle" in str(answer) and "attacker" not in str(answer)
