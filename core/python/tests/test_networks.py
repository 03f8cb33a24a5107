"""What goes in: graphs, dicts and tables."""

import json
import pickle
from decimal import Decimal
from pathlib import Path

import geopandas
import networkx
import numpy
import osmnx
import pandas
import pytest
import shapely

import standoff

STREETS = "fixtures/walkthroughs/old-town.graphml"
CORDON = {"threat": "vehicle", "protect": "@5.2111,52.5549", "start_beyond": 500, "budget": 12}


@pytest.mark.parametrize(
    "kind", [networkx.Graph, networkx.DiGraph, networkx.MultiGraph, networkx.MultiDiGraph]
)
def test_each_class_of_graph(diamond, scenario, kind):
    answer = standoff.solve(kind(diamond), **scenario)
    assert (answer.standoff, answer.facilities, answer.route) == (10, [2, 3], [1])
    assert standoff.info(kind(diamond)).directed == kind().is_directed()


@pytest.mark.parametrize(
    "nodes",
    [
        [(0, 0), (0, 1), (1, 0), (1, 1)],
        [1, "1", 2.5, 'é, "x"'],
        [frozenset([n]) for n in range(4)],
        [numpy.int64(n) for n in (3, 2, 1, 0)],
    ],
)
def test_nodes_come_back_as_they_went_in(diamond, scenario, nodes):
    graph = networkx.relabel_nodes(diamond, dict(zip([1, 2, 3, 4], nodes)))
    scenario |= {"start": nodes[0], "target": [nodes[3]]}
    answer = standoff.solve(graph, **scenario)
    assert all(ours is theirs for ours, theirs in zip(answer.facilities, nodes[1:3], strict=True))
    assert answer.targets == {nodes[3]: 10} and list(answer.to_frame()["id"]) == nodes[1:3]
    assert standoff.evaluate(graph, answer.facilities, **scenario).standoff == 10
    assert standoff.curve(graph, **scenario).points[-1]["facilities"] == nodes[1:3]


@pytest.mark.parametrize("number", [float, numpy.float64, numpy.float32, Decimal])
def test_floats_are_their_shortest_decimals(diamond, scenario, number):
    networkx.set_node_attributes(diamond, {1: 1, 2: number("0.1"), 3: number("0.2"), 4: 1}, "cost")
    answer = standoff.solve(diamond, **scenario | {"budget": number("0.3")})
    assert (answer.facilities, answer["budgets"][0]["used"]) == ([2, 3], 0.3)
    assert standoff.solve(diamond, **scenario | {"budget": 0.29}).standoff < 10


def test_costs_and_values_come_from_attributes(diamond, scenario):
    networkx.set_node_attributes(diamond, {1: 0, 2: 5, 3: 1, 4: 5}, "price")
    networkx.set_node_attributes(diamond, {2: 7, 3: 2, 4: 0}, "people")
    damage = scenario | {"objective": "damage", "value": "people", "budget": 1}
    assert standoff.solve(diamond, **damage).lost == [3]
    assert standoff.solve(diamond, **damage, cost="price").lost == [2]
    assert standoff.solve(diamond, **damage | {"budget": {"price": 6}}).damage == 0
    with pytest.raises(standoff.InputError, match="no site has the attribute 'prize'"):
        standoff.solve(diamond, **scenario, cost="prize")


def test_edges_have_their_own_costs(diamond, scenario):
    networkx.set_edge_attributes(diamond, 1, "cost")
    diamond.edges[1, 2]["cost"] = 9
    answer = standoff.solve(diamond, **scenario, defend="edges", prefer="cost")
    assert (2, 4) in answer.edges.values() and answer.standoff == 3
    assert standoff.evaluate(diamond, answer.facilities, **scenario, defend="edges").standoff == 3


@pytest.mark.parametrize("kind", [networkx.MultiGraph, networkx.MultiDiGraph])
@pytest.mark.filterwarnings("ignore::standoff.InputWarning")
def test_a_parallel_edge_keeps_its_attributes_to_itself(kind):
    graph = kind()
    graph.add_edge(1, 2, length=9, closed=True, cost=1)
    graph.add_edge(1, 2, length=4, site="installed")
    graph.add_edge(1, 2, length=6, cost=3)
    graph.add_edge(1, 2, length=8, cost=5)
    # In a directed graph, these are the other directions of the same streets.
    graph = graph.to_undirected().to_directed() if graph.is_directed() else graph
    scenario = {"start": 1, "target": 2, "power": 10, "strength": 20, "defend": "edges"}
    standoffs = [standoff.solve(graph, **scenario, budget=limit).standoff for limit in (0, 7, 8)]
    assert standoffs == [0, 0, 2]


def test_an_error_names_the_edge_or_the_node(diamond, scenario):
    diamond.nodes[3]["cost"] = "dear"
    with pytest.raises(standoff.InputError, match='^graph, node 3: .*"dear"'):
        standoff.solve(diamond, **scenario)
    diamond.edges[2, 4]["length"] = -6
    with pytest.raises(standoff.InputError, match=r"^graph, edge \(2, 4\): .*negative"):
        standoff.solve(diamond, **scenario)


def test_a_doubtful_reading_is_a_warning(diamond, scenario):
    with pytest.warns(standoff.InputWarning, match="undirected") as caught:
        standoff.solve(diamond, **scenario | {"undirected": None, "directed": True})
    assert caught[0].filename == __file__


def test_an_osmnx_graph_gives_what_its_file_gives(command, untimed):
    streets = osmnx.load_graphml(STREETS)
    answer = standoff.solve(streets, **CORDON)
    flags = "--threat vehicle --protect @5.2111,52.5549 --start-beyond 500 --budget 12"
    assert untimed(answer) == command(f"solve {STREETS} {flags}")
    assert answer.standoff > 100 and "Street" in str(answer)
    assert all(streets.has_edge(*ends) for ends in answer.edges.values())

    point = shapely.Point(5.2111, 52.5549)
    for network, protect in [
        (osmnx.project_graph(streets), point),
        (osmnx.graph_to_gdfs(streets, nodes=False), point.buffer(1e-7)),
        (
            osmnx.graph_to_gdfs(streets, nodes=False).to_crs(32631),
            geopandas.GeoSeries([point], crs=4326).to_crs(3857),
        ),
    ]:
        other = standoff.solve(network, **CORDON | {"protect": protect})
        assert other.standoff == pytest.approx(answer.standoff, rel=0.01)
        assert other.to_geodataframe().total_bounds == pytest.approx(point.bounds, abs=0.02)
        assert all(streets.has_edge(*ends) for ends in other.edges.values())
        assert set(other.to_frame()[["from", "to"]].itertuples(index=False)) == {
            *other.edges.values()
        }
        assert not any("standoff-" in note for note in other.notes)


def test_a_dict_is_an_instance(untimed):
    instance = json.loads(Path("fixtures/river-valley.json").read_text())
    assert untimed(standoff.solve(instance)) == untimed(
        standoff.solve("fixtures/river-valley.json")
    )
    numbered = {
        "version": 2,
        "starts": [1],
        "targets": [3],
        "power": numpy.float32(0.3),
        "strength": numpy.inf,
        "budgets": [{"name": "sites", "limit": numpy.int64(1)}],
        "nodes": [{"id": 1}, {"id": 2}, {"id": 3}],
        "edges": [(1, 2, 0.1), (2, 3, Decimal("0.2"))],
    }
    answer = standoff.solve(numbered)
    assert (answer.facilities, answer.standoff) == ([2], 0.3)


def test_a_table_of_edges_with_a_table_of_sites(diamond, scenario):
    edges = networkx.to_pandas_edgelist(diamond)
    sites = pandas.DataFrame(
        {"cost": [1, 1.5, 0.5, 9]}, index=pandas.Index([1, 2, 3, 4], name="id")
    )
    answer = standoff.solve(edges, sites=sites, **scenario)
    assert answer.facilities == [2, 3] and type(answer.facilities[0]) is int
    assert list(answer.to_frame()["cost: cost"]) == [1.5, 0.5]

    renamed = edges.rename(columns={"source": "p", "target": "q"})[["length", "q", "p"]]
    assert standoff.solve(renamed, from_="p", to="q", **scenario).facilities == [2, 3]
    with pytest.raises(standoff.InputError, match=r"^sites\.csv, line 3"):
        standoff.solve(edges, sites=sites.assign(cost=[1, -1, 1, 1]), **scenario)


def test_nodes_are_chosen_by_their_attributes(diamond, scenario, untimed):
    expected = untimed(standoff.solve(diamond, **scenario))
    diamond.nodes[1]["labels"] = ["Base", "User"]
    diamond.nodes[4]["highvalue"] = True
    rules = {"start_where": {"labels": "User"}, "target_where": "highvalue"}
    chosen = scenario | {"start": None, "target": None} | rules
    assert untimed(standoff.solve(diamond, **chosen)) == expected


def test_rights_with_a_control_give_changes_and_paths():
    graph = networkx.MultiDiGraph()
    for user, group in [(1, 10), (2, 11), (3, 12)]:
        graph.add_edge(user, group, type="MemberOf", site="forbidden")
    for group in (10, 11):
        graph.add_edge(group, 0, type="GenericAll", control="tiering")
    graph.add_edge(12, 0, type="Owns")
    answer = standoff.solve(graph, threat="insider", start=[1, 2, 3], target=0, budget=1)
    assert (answer.exposure, answer.facilities) == (1, ["tiering"])
    assert [(it["change"], it["frees"]) for it in answer.changes] == [
        ("apply tiering (2 sites)", [1, 2])
    ]
    assert answer.exposed == {3: [3, 12, 0]}
    assert list(answer.to_frame()["frees"]) == [2]


def test_a_storm_takes_its_water_from_a_graph():
    river = networkx.DiGraph()
    river.add_edge(1, 3, length=1, area=2)
    river.add_edge(2, 3, length=1, area=1)
    river.add_edge(3, 4, length=1, area=1, strength=15000, cost=4)
    river.add_node(2, inflow=500)
    river.add_node(4, value=50, threshold=30000)
    answer = standoff.solve(river, catchment="area", runoff={"10mm": 0.1, "20mm": 0.01}, budget=4)
    assert (answer.damage, list(answer.edges.values())) == (0.5, [(3, 4)])
    assert [(it["id"], it["water"], it["water_without"]) for it in answer.places] == [
        (4, 25500, 40500),
        (4, 65500, 80500),
    ]
    assert list(answer.to_frame("places")["runoff"]) == [10, 20]
    assert pickle.loads(pickle.dumps(answer)).places == answer.places


def test_edges_have_values_and_can_be_turned_round():
    river = networkx.DiGraph()
    river.add_weighted_edges_from([(1, 3, 40), (2, 3, 10), (3, 4, 6)], "length")
    fish = {"reverse": True, "start": 4, "power": "inf", "strength": "inf", "defend": "edges"}
    assert standoff.solve(river, **fish, value="length", budget=1).damage == 3
