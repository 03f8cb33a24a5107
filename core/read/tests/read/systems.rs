//! Coordinate systems and units.

use crate::support::maps::{UTM, line, map};
use crate::support::{ReadResult, read};
use standoff_model::{Point, Ruler, Unit};

fn total(reading: ReadResult) -> (f64, Option<Unit>) {
    let description = reading.description();
    (description.edges.total_length().to_f64(), description.unit)
}

#[track_caller]
fn assert_near(found: Option<Point>, [x, y]: [f64; 2], metres: f64) {
    let miss = Ruler::new(true).between(found.unwrap(), Point { x, y });
    assert!(miss < metres, "{found:?} is {miss} m off");
}

#[test]
fn any_geographic_system_is_in_degrees() {
    for code in [4258, 4267, 6706, 7844, 6318, 4490, 4979, 9782] {
        let meridian = [line("", "[[0, 0], [0, 1]]")];
        assert_eq!(
            total(map(&format!("EPSG:{code}"), &meridian, "")),
            (110_574.389, Some(Unit::Metre))
        );
    }
}

#[test]
fn a_stretching_projection_is_measured_on_the_ground() {
    // A kilometre of each map, along the parallel of 60 degrees north.
    for (crs, north) in
        [("EPSG:3395", 8_362_698.55), ("ESRI:102100", 8_399_737.89), ("EPSG:4087", 6_679_169.45)]
    {
        let (length, unit) =
            total(map(crs, &[line("", &format!("[[0, {north}], [1000, {north}]]"))], ""));
        assert!((length - 501.26).abs() < 0.01 && unit == Some(Unit::Metre), "{crs}: {length}");
    }
    let nodes = "node [ id 1 x 0 y 8399737.89 ] node [ id 2 x 1000 y 8399737.89 ]";
    let graph = read(
        "a.gml",
        format!("graph [ crs \"EPSG:3857\" {nodes} edge [ source 1 target 2 ] ]"),
        "",
    );
    assert!((total(graph).0 - 501.26).abs() < 0.01);
}

#[test]
fn a_projected_file_takes_degrees_and_its_own_coordinates() {
    let road = [line("", "[[500000, 0], [501000, 0]]")];
    for (crs, flags) in [(UTM, ""), ("", "--crs EPSG:32632")] {
        let read =
            map(crs, &road, &format!("--start @9,0 --target @500990,0 {flags}")).description();
        let ids =
            [read.scenario.starts[0], read.scenario.targets[0]].map(|node| read.nodes.id(node));
        assert_eq!((ids, read.geographic), (["1", "2"], false));
        assert_near(read.lon_lat(Point { x: 500_000.0, y: 0.0 }), [9.0, 0.0], 0.001);
    }
    assert_eq!(total(map("EPSG:99999", &road, "").warned("is not known")), (1000.0, None));
}

#[test]
fn units_are_known_where_a_file_states_them_and_can_be_converted() {
    let feet = [line("", "[[1000000, 200000], [1003937, 200000]]")];
    assert_eq!(total(map("EPSG:2263", &feet, "")), (3937.0, Some(Unit::SurveyFoot)));
    assert_eq!(total(map("EPSG:2263", &feet, "--unit km")), (1.2, Some(Unit::Kilometre)));
    let table = |name: &str, flags| read("a.csv", format!("from,to,{name}\na,b,2\n"), flags);
    for name in ["length_km", "Distance (km)", "LENGTHKM", "km"] {
        assert_eq!(total(table(name, "--unit m")), (2000.0, Some(Unit::Metre)), "{name}");
    }
    assert_eq!(total(table("time (m)", "")).1, None);
    assert_eq!(total(table("miles", "--length hops")).1, None);
    table("length", "--unit m").refused(&["--unit", "length_m"]);

    let pipe = |options: &str| {
        read("a.inp", format!("[JUNC]\na\nb\n[PIPE]\n1 a b 10\n[OPTIONS]\n{options}"), "--unit m")
    };
    assert_eq!([total(pipe("")).0, total(pipe("unit cmh")).0], [3.048, 10.0]);
    pipe("Units gallons").refused(&["line 7:", "\"gallons\""]);
    let roads = "<NUMBER OF NODES> 2\n<ORIGINAL HEADER>~ Tail Head Capacity (veh/h) Length (ft) ;\n1 2 9 5280 ;";
    assert_eq!(total(read("a_net.tntp", roads, "--unit mi")), (1.0, Some(Unit::Mile)));
}

fn osmnx(crs: &str, nodes: [&str; 2], geometry: &str) -> ReadResult {
    let data = |pairs: &str| -> String {
        let pairs = pairs.split(';').filter_map(|pair| pair.split_once('='));
        pairs.map(|(key, value)| format!("<data key='{key}'>{value}</data>")).collect()
    };
    let edge = data(&format!(
        "osmid=7;name=['High Street', \"King's Road\"];length=1500;geometry={geometry}"
    ));
    let [a, b] = nodes.map(data);
    let graph = format!(
        "<node id='a'>{a}</node><node id='b'>{b}</node><edge source='a' target='b'>{edge}</edge>"
    );
    read(
        "a.graphml",
        format!("<graphml><graph>{graph}{}</graph></graphml>", data(&format!("crs={crs}"))),
        "",
    )
}

#[test]
fn a_graph_of_osmnx_keeps_its_lines_names_and_metres() {
    let plain = osmnx(
        "epsg:4326",
        ["x=9;y=0", "x=9.01;y=0"],
        "LINESTRING (9.01 0, 9.007 0.002, 9.003 0.001, 9 0)",
    )
    .description();
    assert_eq!(plain.edges.bends(0), [Point { x: 9.003, y: 0.001 }, Point { x: 9.007, y: 0.002 }]);
    assert_eq!(
        (plain.edges.name(0), plain.unit),
        (Some("High Street / King's Road"), Some(Unit::Metre))
    );

    let bent = "LINESTRING (500000 0, 500000 500, 501000 0)";
    let projected = osmnx(UTM, ["x=500000;y=0", "x=501000;y=0"], bent).description();
    assert_eq!(
        (projected.edges.bends(0), projected.geographic),
        (&[Point { x: 500_000.0, y: 500.0 }][..], false)
    );
    let both = osmnx(UTM, ["x=500000;y=0;lon=9;lat=0", "x=501000;y=0;lon=9.0089867;lat=0"], bent)
        .description();
    assert_eq!((both.edges.bends(0).len(), both.geographic), (1, true));
    assert_near(both.edges.bends(0).first().copied(), [9.0, 0.004_523_7], 0.1);
    let elsewhere = osmnx("epsg:4326", ["x=9;y=0", "x=9.01;y=0"], bent).warned("drawn straight");
    assert!(!elsewhere.description().edges.has_bends());
}

#[test]
fn pipes_keep_their_vertices() {
    let text = "[VERTICES]\n2 5 5\n1 7 7\n2 6 6\n[JUNC]\na\nb\n[PIPE]\n1 a b 1 1 1 Closed\n2 a b 9\n[COOR]\na 0 0\nb 9 0";
    let edges = read("a.inp", text, "").description().edges;
    assert_eq!(
        (edges.len(), edges.bends(0)),
        (1, &[Point { x: 5.0, y: 5.0 }, Point { x: 6.0, y: 6.0 }][..])
    );
}

#[test]
fn a_straight_distance_on_a_diagram_does_not_pass_for_feet() {
    let pipe = |x| {
        read(
            "a.inp",
            format!("[JUNC]\na\nb\n[PIPE]\n1 a b 500\n[COOR]\na 0 0\nb {x} 0"),
            "--measure straight",
        )
    };
    assert_eq!(pipe(10).warned("50 times as long").description().unit, None);
    assert_eq!(pipe(490).description().unit, Some(Unit::Foot));
}
