//! What stops the vehicle, and what does not.

use super::{At, Sketch, assert_lengths, assert_near, assert_warns, block, tags};
use serde_json::json;

/// What closes the gate of a [`Sketch::yard`], out to its east face.
fn plug() -> Vec<At> {
    block([30.0, -6.0], [40.0, 6.0])
}

const THROUGH_THE_GATE: [At; 2] = [[0.0, 0.0], [60.0, 0.0]];

#[test]
fn only_what_stands_on_the_ground_and_lasting_water_stop_it() {
    for tagged in ["building=yes", "building=church layer=0", "natural=water", "waterway=riverbank"]
    {
        assert_near(Sketch::yard(8.0).with(&plug(), tagged).standoff(""), 39.95, 0.05);
    }
    for tagged in [
        "building=roof",
        "building=ruins",
        "building=no",
        "building=yes min_height=4,5",
        "building=yes building:min_level=1",
        "building=yes layer=1",
        "building=yes location=underground",
        "natural=water intermittent=yes",
        "natural=water amenity=fountain",
        "natural=wood",
        "barrier=city_wall",
    ] {
        assert_eq!(Sketch::yard(8.0).with(&plug(), tagged).standoff(""), 0.0, "{tagged}");
    }
}

#[test]
fn a_wall_of_the_map_counts_when_it_is_trusted() {
    let walled = Sketch::yard(8.0).with(&[[40.0, -6.0], [40.0, 6.0]], "barrier=city_wall");
    assert_near(walled.standoff("trust=city_wall"), 39.95, 0.05);
    assert_eq!(walled.standoff("trust=fence"), 0.0);
    assert!(walled.read("").unwrap().notes().iter().any(|it| it.contains("1 city_wall")));
    assert_lengths(
        &walled.with(&THROUGH_THE_GATE, "highway=path").solve("trust=city_wall require=30"),
        &[3.0],
    );
}

#[test]
fn it_passes_a_gap_that_is_wide_enough_and_no_other() {
    assert_eq!(Sketch::yard(1.23).standoff(""), 0.0);
    assert!(Sketch::yard(1.15).standoff("") > 39.0);
    assert!(Sketch::yard(2.4).standoff("gap=2.5") > 38.0);
    assert_eq!(Sketch::yard(0.6).standoff("gap=0.5"), 0.0);
}

#[test]
fn a_way_through_a_building_is_a_passage_unless_no_vehicle_takes_it() {
    let yard =
        |tagged| Sketch::yard(8.0).with(&plug(), "building=yes").with(&THROUGH_THE_GATE, tagged);
    for tagged in ["highway=footway", "highway=service tunnel=building_passage"] {
        assert_lengths(&yard(tagged).solve("require=25"), &[3.0]);
    }
    for tagged in ["highway=steps", "highway=corridor", "highway=footway indoor=yes"] {
        assert_lengths(&yard(tagged).solve("require=25"), &[]);
    }
}

#[test]
fn a_tunnel_passes_under_a_barrier_and_takes_seven_metres_to_close() {
    let town = Sketch::yard(8.0)
        .with(&[[0.0, 5.0], [10.0, 0.0]], "highway=service")
        .with(&[[10.0, 0.0], [70.0, 0.0]], "highway=service tunnel=yes")
        .with(&[[70.0, 0.0], [90.0, 0.0]], "highway=service");
    let on_the_ground = town.evaluate(&[&[[35.0, -4.0], [35.0, 4.0]]], "");
    assert_eq!(on_the_ground.standoff(), 0.into());
    assert_warns(&on_the_ground, "where the vehicle takes a bridge or a tunnel");

    let perimeter = town.solve("require=30");
    assert_lengths(&perimeter, &[7.0, 8.0]);
    assert!(perimeter.barriers().iter().all(|it| it.link == (it.length.to_f64() < 7.5)));
}

#[test]
fn each_deck_of_a_bridge_takes_its_own_barrier() {
    let deck = [[150.0, 0.0], [-10.0, 0.0]];
    let town = Sketch::yard(1.0)
        .with(&deck, "highway=primary bridge=yes layer=1")
        .with(&deck, "highway=primary bridge=yes layer=2");
    let perimeter = town.solve("require=30");
    assert_lengths(&perimeter, &[7.0, 7.0]);
    assert!(perimeter.meets_requirement());
}

#[test]
fn on_a_bridge_it_counts_where_it_is_but_cannot_get_down() {
    let town = Sketch::yard(1.0)
        .with(&[[-90.0, 12.0], [-70.0, 12.0]], "highway=primary")
        .with(&[[-70.0, 12.0], [70.0, 12.0]], "highway=primary bridge=yes");
    assert_near(town.standoff(""), 11.5, 0.55);
}

#[test]
fn the_sea_lies_to_the_right_of_its_coast() {
    let mut coast = [[-400.0, -10.0], [0.0, -10.0], [400.0, -10.0]];
    // Two thirds of a ring, against all of one.
    let length = Sketch::new().with(&coast, "natural=coastline").solve("require=20").length();
    assert_near(length.to_f64(), 80.0, 4.0);
    coast.reverse();
    assert_near(Sketch::new().with(&coast, "natural=coastline").standoff(""), 9.95, 0.05);
}

#[test]
fn a_courtyard_of_a_multipolygon_is_open_and_an_outline_that_is_cut_is_no_obstacle() {
    let town = |second: usize| {
        let (mut town, outer) = (Sketch::new(), block([-40.0; 2], [40.0; 2]));
        let first = town.way(&outer[..3], "");
        town.way(&outer[2..], "");
        let inner = town.way(&block([-20.0; 2], [20.0; 2]), "");
        let members = [(first, "outer"), (first + second, "outer"), (inner, "inner")]
            .map(|(way, role)| format!(r#"<member type="way" ref="{way}" role="{role}"/>"#));
        let tagged = tags("type=multipolygon building=yes");
        town.relations = format!(r#"<relation id="1">{}{tagged}</relation>"#, members.concat());
        town
    };
    assert_near(town(1).standoff(""), 39.95, 0.05);
    assert_eq!(town(1).with(&[[15.0, 0.0], [60.0, 0.0]], "highway=path").standoff(""), 0.0);

    let cut = town(99).evaluate(&[], "");
    assert_eq!(cut.standoff(), 0.into());
    assert_warns(&cut, "cut by the map");
}

#[test]
fn an_outline_that_crosses_itself_seals_nothing() {
    let bow_tie = [[30.0, -9.0], [40.0, 9.0], [30.0, 9.0], [40.0, -9.0], [30.0, -9.0]];
    let perimeter = Sketch::yard(8.0).with(&bow_tie, "building=yes").evaluate(&[], "");
    assert_eq!(perimeter.standoff(), 0.into());
    assert_warns(&perimeter, "cross themselves");
}

#[test]
fn outlines_without_area_and_outlines_that_coincide_change_nothing() {
    let mut town = Sketch::yard(8.0);
    let yard = town.ways[1].clone();
    town.ways.push(yard);
    town.way(&[[25.0, -4.0], [25.0, 4.0], [25.0, -4.0]], "building=yes");
    town.way(&[[30.0, 0.0]; 4], "building=yes");
    town.way(&[[50.0, 0.0]; 2], "highway=service tunnel=yes");
    town.way(&block([-40.0; 2], [-20.0; 2]), "building=yes");
    town.way(&block([40.0; 2], [50.0; 2]), "building=yes");
    assert_lengths(&town.solve("require=30"), &[8.0]);
}

#[test]
fn layers_add_buildings_and_walls() {
    let town = Sketch::yard(8.0);
    town.layer("shed", &[&plug()], &json!({}));
    town.layer("roof", &[&plug()], &json!({"building": "roof"}));
    town.layer("wall", &[&[[35.0, -6.0], [35.0, 1.0]]], &json!({}));
    assert_near(town.standoff("obstacles=shed.geojson"), 39.95, 0.05);
    assert_eq!(town.standoff("obstacles=roof.geojson"), 0.0);
    assert_lengths(&town.solve("obstacles=wall.geojson require=30"), &[3.0]);
}
