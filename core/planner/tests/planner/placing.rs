//! Barriers, places and starts stand where they lie, however the streets are cut into edges.

use crate::maps::*;
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const VEHICLE: &str = "--threat vehicle --protect @0,0 --budget 1";
/// A road of 1,000 m that ends at the protected place, with a junction 400 m out.
const ROAD: [&str; 2] = ["[[0,0],[400,0]]", "[[400,0],[1000,0]]"];

#[test]
fn an_installed_barrier_stands_where_it_lies() {
    let flags = format!("{VEHICLE} --start @1000,0 --sites FILE");
    let yard = "[[[65,-3],[75,-3],[75,3],[65,3],[65,-3]]]";
    for sites in [
        point("[70,4]", r#""site": "installed""#),
        layer(&[feature("Polygon", yard, r#""site": "installed""#)]),
        "x,y,site\n70,0,installed\n".into(),
        "id,name,x,y,site\n1,Post,70,0,installed\n".into(),
        "id,x,y,site\n2,,,forbidden\n,70,0,installed\n".into(),
        "wkt,site\nSRID=27700;POINT (70 -1),installed\n".into(),
    ] {
        assert_standoff(&play(&read(&streets(&ROAD), &sites, &flags), &[]), 70.0);
    }
}

#[test]
fn a_barrier_on_no_one_street_closes_nothing_and_is_named() {
    let roads = streets(&[ROAD[0], ROAD[1], "[[400,0],[400,300]]"]);
    let with = |at, snap| {
        let sites = point(at, r#""name": "Park gate", "site": "installed""#);
        play(&read(&roads, &sites, &format!("{VEHICLE} --start @1000,0 --sites FILE {snap}")), &[])
    };
    for (at, why) in [("[70,6]", "\"Park gate\" is 6 m from"), ("[400,0]", "on a junction")] {
        assert_standoff(&with(at, ""), 0.0);
        assert_caution(&with(at, ""), why);
    }
    assert_standoff(&with("[70,6]", "--snap 7"), 70.0);
    let planner = read(&roads, "", &format!("{VEHICLE} --start @1000,0"));
    assert_standoff(&play(&planner, &["@70,6"]), 0.0);
    assert_caution(&play(&planner, &["@70,6"]), "@70,6 is 6 m from");
}

#[test]
fn a_plan_keeps_its_barriers_where_they_are_however_the_streets_are_split() {
    let near = read(&streets(&ROAD), "", &format!("{VEHICLE} --start-beyond 300"));
    let far = read(&streets(&ROAD), "", &format!("{VEHICLE} --start-beyond 900"));
    let best = solve(&near);
    assert_standoff(&best, 150.0);
    let streets = near.problem().description();
    let piece = streets.edge_of_site(streets.place("1~2@0-0.75").unwrap()).unwrap();
    let ends = streets.ends_of_streets(&[piece])[0];
    assert_eq!(ends.map(|end| streets.nodes.id(end)), ["1", "2"]);
    assert_standoff(&play(&far, &best.facilities().collect::<Vec<_>>()), 150.0);
    assert_caution(&play(&near, &["@350,0"]), "on either side of");
    assert!(play(&near, &["@250,0"]).cautions().is_empty());
    for planner in [&near, &far] {
        assert_standoff(&play(planner, &["1~2"]), 200.0);
        assert_standoff(&play(planner, &["@35,1", "1~2"]), 200.0);
        let own = play(planner, &["@35,1"]);
        assert_standoff(&own, 35.0);
        assert!(own.is_feasible() && own.facilities().eq(["@35,1"]));
    }
    assert!(play(&far, &["@200,0"]).facilities().eq(["1~2"]));
}

#[test]
fn the_ids_that_each_copy_of_a_street_had_still_mean_their_places() {
    let twice = streets(&["[[0,0],[100,0],[400,0]]", "[[0,0],[100,0],[400,0]]", ROAD[1], ROAD[1]]);
    let planner = read(&twice, "", &format!("{VEHICLE} --start 4"));
    for (id, standoff) in [("1~2", 50.0), ("2~3~2", 250.0), ("3~4~2", 700.0), ("1~3", 200.0)] {
        assert_standoff(&play(&planner, &[id]), standoff);
    }
    let flags = "--measure edges --start 2 --target 1 --power 70 --strength 1 --budget 0";
    assert_standoff(&play(&read(&twice, "", flags), &[]), 30.0);
}

#[test]
fn a_site_at_a_point_is_its_streets_only_one() {
    let sites = layer(&[
        feature("Point", "[390,0]", r#""name": "Gate", "cost": 1"#),
        feature("Point", "[900,0]", r#""cost": 2"#),
    ]);
    let best =
        solve(&read(&streets(&ROAD), &sites, &format!("{VEHICLE} --start @1000,0 --sites FILE")));
    assert_standoff(&best, 390.0);
    assert!(best.facilities().eq(["Gate"]));
}

#[test]
fn an_installed_site_stays_in_the_middle_of_a_street_that_is_split() {
    let sites = "from,to,site\n1,2,installed\n";
    for start in ["--start-beyond 300", "--start @300,0"] {
        let planner = read(&streets(&ROAD), sites, &format!("{VEHICLE} --sites FILE {start}"));
        assert_standoff(&play(&planner, &[]), 200.0);
    }
}

#[test]
fn what_is_said_of_a_street_holds_for_the_pieces_that_an_instance_has() {
    let mut instance = Vec::new();
    let map = read(&streets(&ROAD), "", &format!("{VEHICLE} --start-beyond 900"));
    map.problem().description().write_json(&mut instance).unwrap();
    let at_a_point = point("[950,0]", r#""site": "forbidden""#);
    assert_standoff(&solve(&map), 650.0);
    for sites in ["id,site\n2~3,forbidden\n", "from,to,site\n3,2,forbidden\n", &at_a_point] {
        let planner = read(str::from_utf8(&instance).unwrap(), sites, "--sites FILE");
        assert_standoff(&solve(&planner), 200.0);
    }
}

#[test]
fn a_place_goes_to_the_nearest_edge_and_keeps_its_name() {
    let water = streets(&["[[0,0],[2000,0]]", "[[1000,200],[1000,900]]"]);
    let town = r#""name": "Ashby", "value": 7"#;
    let area = "[[[1000,-50],[1200,-50],[1200,50],[1000,50],[1000,-50]]]";
    let with_the_ditch =
        area.replace("1200,50],[1000,50", "1200,50],[1000,250],[990,200],[1000,50");
    let areas = [area, &with_the_ditch].map(|area| layer(&[feature("Polygon", area, town)]));
    for sites in areas.into_iter().chain([point("[1000,13]", town)]) {
        for measure in ["nodes", "edges"] {
            let lost = |power| {
                let flags = format!(
                    "--directed --objective damage --measure {measure} --sites FILE --start 1 \
                     --strength 1 --budget facilities=0 --power {power}"
                );
                let solution = play(&read(&water, &sites, &flags), &[]);
                (solution.lost().join(" "), solution.damage().unwrap().to_f64())
            };
            assert_eq!([lost(999), lost(1000)], [(String::new(), 0.0), ("Ashby".into(), 7.0)]);
        }
    }
}

#[test]
fn a_place_that_was_not_found_is_left_out() {
    let roads = streets(&["[[500000,200000],[500400,200000]]"]);
    let sites = "name,x,y,site\nLost post,0,0,installed\nPost,500070,200000,installed\n";
    let flags = "--threat vehicle --protect @500000,200000 --start 2 --budget 1 --sites FILE";
    let solution = play(&read(&roads, sites, flags), &[]);
    assert_standoff(&solution, 70.0);
    assert_caution(&solution, "Lost post");
}

#[test]
fn an_outline_is_reached_where_a_street_enters_it() {
    let square = layer(&[feature("Polygon", "[[[600,-9],[700,-9],[700,9],[600,9],[600,-9]]]", "")]);
    let flags = "--measure edges --protect FILE --start 3 --power 250 --strength 1 --budget 0";
    assert_standoff(&play(&read(&streets(&ROAD), &square, flags), &[]), 50.0);
}

#[test]
fn the_attacker_sets_out_on_the_circle() {
    let rest = "--power 100 --strength 1 --budget 0 --start-beyond 250";
    for measure in ["nodes", "edges"] {
        let planner = read(&streets(&ROAD), "", &format!("--target 1 --measure {measure} {rest}"));
        assert_standoff(&play(&planner, &[]), if measure == "nodes" { 250.0 } else { 150.0 });
    }
    // A road that joins nothing dips into the circle between two far nodes.
    let bypass = streets(&[ROAD[0], "[[-900,-120],[900,-120]]"]);
    let flags = "--threat vehicle --protect @0,0 --start-beyond 300 --budget 1";
    assert_standoff(&solve(&read(&bypass, "", flags)), 120.0);
}

#[test]
fn the_attacker_comes_in_where_a_map_is_cut_off() {
    let cut = ["[[0,0],[0,100]]", "[[0,0],[50,100]]", "[[0,0],[-50,100]]"];
    let flags = "--threat vehicle --protect @0,0 --start-beyond 300 --budget 4";
    let clipped = solve(&read(&streets(&[&ROAD[..], &cut].concat()), "", flags));
    assert_standoff(&clipped, 50.0);
    assert_caution(&clipped, "may also come in at 3 places");
    let close = solve(&read(&streets(&[ROAD[0], cut[0]]), "", flags));
    assert_standoff(&close, 150.0);
    for (bbox, standoff) in [("[-99,-99,400,100]", 50.0), ("[0,0,400,100]", 150.0)] {
        let map = streets(&[ROAD[0], cut[0]]).replacen('{', &format!("{{\"bbox\": {bbox},"), 1);
        assert_standoff(&solve(&read(&map, "", flags)), standoff);
    }
}

#[test]
fn a_graph_of_osmnx_ends_where_it_lacks_a_street() {
    let graph = |streets| {
        format!(
            r#"{{"directed": true, "nodes": [{{"id": 1}}, {{"id": 2, "street_count": {streets}}}, {{"id": 3}}],
            "links": [{{"source": 2, "target": 1, "length": 80}}, {{"source": 1, "target": 2, "length": 80}},
                      {{"source": 3, "target": 2, "length": 900}}]}}"#
        )
    };
    let flags = "--threat vehicle --measure edges --target 1 --start-beyond 300 --budget 1";
    assert_standoff(&solve(&read(&graph(2), "", flags)), 190.0);
    assert_standoff(&solve(&read(&graph(3), "", flags)), 40.0);
}

#[cfg(feature = "osm")]
#[test]
fn openstreetmap_says_where_it_ends_and_which_barriers_are_on_its_roads() {
    // Thousandths of a degree east: the bounds end at 1.5, and the road bends at 2 and ends at 8.
    let map = r#"<osm><bounds minlon="-0.009" minlat="-0.009" maxlon="0.0015" maxlat="0.009"/>
        <node id="1" lon="0" lat="0"/><node id="2" lon="0.002" lat="0"/><node id="3" lon="0.008" lat="0"/>
        <node id="4" lon="0.0005" lat="0.00003"><tag k="barrier" v="bollard"/></node>
        <way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/><tag k="highway" v="road"/></way></osm>"#;
    let planner = read(map, "", &format!("{VEHICLE} --start-beyond 500"));
    assert_standoff(&solve(&planner), 111.32);
    assert_caution(&solve(&planner), "may also come in at 1 place");
    assert_standoff(&play(&planner, &["@0.0005,0.00003"]), 0.0);
    assert_standoff(&play(&planner, &["@0.0005,-0.00003"]), 55.66);
    assert_caution(
        &play(&read(map, "", &format!("{VEHICLE} --start 1")), &[]),
        "taken not to come in",
    );
}

#[test]
fn a_pipe_is_known_by_its_id_and_by_its_ends() {
    let model =
        "[JUNCTIONS]\nA 0\nB 0\n[RESERVOIRS]\nR 9\n[PIPES]\nP-1 R A 100 9 9\nP-2 A B 40 9 9\n";
    let flags = "--start R --target B --power inf --strength inf --budget 1 --measure edges";
    for defend in ["edges", "nodes"] {
        assert_standoff(
            &play(&read(model, "", &format!("{flags} --defend {defend}")), &["P-1"]),
            90.0,
        );
    }
    let planner =
        read(model, "pipe,cost\nP-1,2\n", &format!("{flags} --defend edges --sites FILE"));
    assert!(solve(&planner).facilities().eq(["P-2"]));
    assert!(play(&planner, &["R~A"]).facilities().eq(["P-1"]));
}

#[test]
fn a_route_may_begin_and_end_in_a_zone() {
    let mut links = "<NUMBER OF ZONES> 2\n<NUMBER OF NODES> 4\n<FIRST THRU NODE> 3\n\
                     <NUMBER OF LINKS> 3\n<END OF METADATA>\n~ init_node term_node capacity length ;\n"
        .to_owned();
    links += "1 3 1 30 ;\n3 4 1 5 ;\n3 2 1 1 ;\n";
    let flags = "--target 4 --power 19 --strength 1 --budget facilities=0 --measure edges";
    assert_standoff(&play(&read(&links, "", &format!("{flags} --start-beyond 20")), &[]), 1.0);
    assert_standoff(&play(&read(&links, "", &format!("{flags} --start-at-sources")), &[]), 16.0);
    let flags = format!("{flags} --start 3 --objective damage --sites FILE");
    assert_eq!(play(&read(&links, "id,value\n2,5\n", &flags), &[]).lost(), ["2", "4"]);
}

/// The same rays from one square, as whole lines and cut, turned and doubled at random.
#[test]
fn how_streets_are_drawn_does_not_move_what_lies_on_them() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(23);
    let mut below = |bound: u64| (random.next_u64() % bound) as f64;
    for _ in 0..25 {
        let (mut lines, mut posts, mut nearest) = (Vec::new(), Vec::new(), 500.0_f64);
        for [east, north] in [[1.0, 0.0], [-0.6, 0.8], [-0.6, -0.8]] {
            let at = |far: f64| format!("{},{}", far * east, far * north);
            let stops = [0.0, 10.0 + below(400), 420.0 + below(400), 900.0];
            for pair in stops.windows(2) {
                let turn = below(2) as usize;
                let line = |turn: usize| format!("[[{}],[{}]]", at(pair[turn]), at(pair[1 - turn]));
                lines.push(line(turn));
                lines.extend((below(3) == 0.0).then(|| line(1 - turn)));
            }
            let far = 20.5 + below(450);
            posts.push(format!("@{}", at(far)));
            nearest = nearest.min(far);
        }
        let (roads, flags) = (streets(&lines), format!("{VEHICLE} --start-beyond 500"));
        let plan: Vec<_> = posts.iter().map(String::as_str).collect();
        assert_standoff(&play(&read(&roads, "", &flags), &plan), nearest);
        let rows: String = posts.iter().map(|post| format!("{},installed\n", &post[1..])).collect();
        let installed =
            read(&roads, &format!("x,y,site\n{rows}"), &format!("{flags} --sites FILE"));
        assert_standoff(&play(&installed, &[]), nearest);
    }
}
