use super::*;
use crate::geometry::Point;
use crate::quantity::Decimal;

/// Mill Lane runs 0-1-2-3 from High Street (4-0) past Quay Road (2-5) to a dead end. An unnamed
/// track leaves it at 1 for 6.
fn town() -> Description {
    let mut town = Description::default();
    let nodes: Vec<_> = (0..7).map(|id| town.nodes.push(&id.to_string())).collect();
    let mill = "Mill Lane";
    let streets =
        [(0, 1, mill), (1, 2, mill), (2, 3, mill), (4, 0, "High Street"), (2, 5, "Quay Road")];
    for (edge, (from, to, name)) in streets.into_iter().enumerate() {
        town.edges.push(nodes[from], nodes[to], Decimal::ONE);
        town.edges.set_name(edge, name);
    }
    town.edges.push(nodes[1], nodes[6], Decimal::ONE);
    town
}

#[test]
fn an_edge_is_named_by_the_next_streets_that_cross_it() {
    let town = town();
    let names = Gazetteer::new(&town);
    assert_eq!(names.along(0), "Mill Lane, between High Street and Quay Road");
    assert_eq!(names.along(2), "Mill Lane, off Quay Road");
    assert_eq!(names.along(5), "a way, off Mill Lane");
}

#[test]
fn a_node_is_named_by_the_streets_that_meet_there() {
    let town = town();
    let names = [0, 1, 3, 6].map(|node| Gazetteer::new(&town).name(NodeId(node)));
    let expected = [
        "Mill Lane at High Street",
        "Mill Lane, between High Street and Quay Road",
        "the end of Mill Lane, off Quay Road",
        "a way near Mill Lane",
    ];
    assert_eq!(names, expected);
}

#[test]
fn a_long_id_on_an_unnamed_river_is_placed_by_the_nearest_town() {
    let mut river = Description { geographic: true, ..Description::default() };
    for (id, label, y) in [("250031864", "", 0.0), ("1", "Ashby", 0.02), ("2", "Eelby", 0.5)] {
        let node = river.nodes.push(id);
        river.nodes.set_label(node, label);
        river.nodes.set_position(node, Point { x: 0.0, y });
    }
    assert_eq!(Gazetteer::new(&river).name(NodeId(0)), "a point 2.2 km south of Ashby");
}

#[test]
fn a_label_wins_and_keeps_its_id_only_if_another_node_has_it_too() {
    let mut town = town();
    for (node, label) in [(0, "Bank\x1b"), (3, "Farm"), (6, "Farm")] {
        town.nodes.set_label(NodeId(node), label);
    }
    let names = [0, 3, 6].map(|node| Gazetteer::new(&town).name(NodeId(node)));
    assert_eq!(names, [r"Bank\u{1b}", "Farm (3)", "Farm (6)"]);
}

#[test]
fn a_clone_that_is_edited_is_indexed_anew() {
    let mut fixed = town();
    fixed.remarks.index = SharedIndex::begin();
    assert_eq!(Gazetteer::new(&fixed).name(NodeId(6)), "a way near Mill Lane");
    let mut edited = fixed.clone();
    edited.edges.push(NodeId(6), NodeId(5), Decimal::ONE);
    edited.edges.set_name(6, "New Road");
    assert_eq!(Gazetteer::new(&edited).name(NodeId(5)), "Quay Road at New Road");
}

#[test]
fn in_a_model_of_pipes_a_node_goes_by_its_own_id() {
    let mut pipes = town();
    pipes.remarks.names_are_ids = true;
    assert_eq!(Gazetteer::new(&pipes).in_sentence(NodeId(0)), "node 0");
    assert_eq!(Gazetteer::new(&pipes).way(3).unwrap(), "link High Street");
}
