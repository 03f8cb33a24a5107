//! OpenStreetMap's XML and PBF.

use crate::support::village::{edited, open, village};
use crate::support::{gzip, read};

/// On the equator, 0.001 degrees are 111.319 m to the east and 110.574 m to the north.
const ROADS: &str = "11-12 111.319, 12-13 111.319, 13-14 111.319, 12-15 110.574";

#[test]
fn every_encoding_gives_the_same_roads() {
    for name in ["village.osm", "village.osm.bz2", "village.osm.pbf", "village-plain.osm.pbf"] {
        assert_eq!(open(name, "").edges(), ROADS, "{name}");
        assert_eq!(read("map", village(name), "").edges(), ROADS, "{name}");
        let description = open(name, "").description();
        let label = |id| description.nodes.label(description.nodes.find(id).unwrap());
        assert_eq!(label("12"), Some("Market Cross"));
        assert_eq!(label("13"), Some("lift gate on High Street"));
        assert_eq!(description.edges.name(3), Some("Mühle & Wehr"));
    }
    assert_eq!(read("a.osm.gz", gzip(&village("village.osm")), "").edges(), ROADS);
}

#[test]
fn what_is_left_out_or_not_trusted_is_said() {
    for name in ["village.osm", "village.osm.pbf"] {
        let reading = open(name, "")
            .warned("1 way (1 steps); --ways all")
            .warned("lacks their nodes (1 way)")
            .warned("routes across \"Corn Square\"")
            .noted("2 barriers, 1 on these ways (1 lift_gate)");
        let nodes = reading.description().nodes;
        assert!(nodes.iter().all(|node| nodes.site(node) == standoff_core::Site::Open));
    }
}

#[test]
fn the_flag_chooses_the_ways() {
    assert_eq!(open("village.osm.pbf", "--ways all").edges(), format!("{ROADS}, 12-16 110.574"));
    assert_eq!(open("village.osm.pbf", "--ways water --directed").edges(), "18>19 222.639");
    let dry = edited("village.osm", "waterway", "natural");
    read("a.osm", dry, "--ways water").refused(&["no way in the file is a waterway"]);
}

#[test]
fn a_way_is_a_road_unless_no_vehicle_fits() {
    for (tags, is_road) in [
        ("pedestrian", true),
        ("service", true),
        ("busway", true),
        ("construction", true),
        (r#"construction"/><tag k="construction" v="footway"#, false),
        ("cycleway", false),
        (r#"cycleway"/><tag k="motor_vehicle" v="private"#, true),
        (r#"path"/><tag k="motor_vehicle" v="no"#, false),
        ("proposed", false),
        ("abandoned", true),
        (r#"footway"/><tag k="was:highway" v="residential"#, true),
        (r#"steps"/><tag k="was:highway" v="residential"#, false),
        (r#"construction"/><tag k="construction:highway" v="footway"#, false),
    ] {
        let edges = read("a.osm", edited("village.osm", "steps", tags), "").edges();
        assert_eq!(edges.contains("12-16"), is_road, "{tags}");
    }
}

/// The edges of the village, if its steps have these tags instead.
fn retagged(tags: &[(&str, &str)], flags: &str) -> String {
    let tags: String = tags.iter().map(|(k, v)| format!(r#"<tag k="{k}" v="{v}"/>"#)).collect();
    read("a.osm", edited("village.osm", r#"<tag k="highway" v="steps"/>"#, &tags), flags).edges()
}

#[test]
fn a_road_out_of_use_counts_unless_it_is_gone() {
    for (stages, is_road) in [
        (["disused", "abandoned", "construction", "was"], true),
        (["razed", "demolished", "proposed", "source"], false),
    ] {
        for key in stages.map(|stage| format!("{stage}:highway")) {
            assert_eq!(retagged(&[(&key, "track")], "").contains("12-16"), is_road, "{key}");
            assert!(!retagged(&[(&key, "footway")], "").contains("12-16"), "{key}");
        }
    }
    assert!(retagged(&[("disused:waterway", "canal")], "--ways water").contains("12-16"));
}

#[test]
fn any_right_of_a_wide_vehicle_makes_a_road_of_a_path() {
    for (key, value, is_road) in [
        ("taxi", "designated", true),
        ("tractor", "yes", true),
        ("access", "foot;delivery", true),
        ("access:hgv", "yes", true),
        ("psv:lanes:backward", "no|yes", true),
        ("access:conditional", "no @ (Sa; Su); delivery @ (5:00-9:00)", true),
        ("motorcar:conditional", "no @ (sunset-sunrise)", true),
        ("access:conditional", "yes @ (Mo 9:00-12:00; Tu 9:00-12:00)", false),
        ("access", "destination", false),
        ("hgv:lanes", "no|no", false),
        ("hgv:note", "never", false),
        ("moped", "yes", false),
    ] {
        let edges = retagged(&[("highway", "path"), (key, value)], "");
        assert_eq!(edges.contains("12-16"), is_road, "{key}={value}");
    }
    let barred = [("highway", "path"), ("vehicle", "no"), ("hgv:conditional", "no @ (Sa; Su)")];
    assert!(!retagged(&barred, "").contains("12-16"));
    for (key, is_open) in
        [("oneway:bus", true), ("oneway:conditional", true), ("oneway:bicycle", false)]
    {
        let edges = retagged(&[("highway", "road"), ("oneway", "yes"), (key, "no")], "--directed");
        assert_eq!(edges.contains("16>12"), is_open, "{key}");
    }
}

#[test]
fn a_stream_flows_as_it_is_drawn_unless_a_tag_says_otherwise() {
    let tags = [("waterway", "ditch"), ("flow_direction", "backward")];
    assert_eq!(retagged(&tags, "--ways water --directed"), "16>12 110.574, 18>19 222.639");
}

#[test]
fn only_the_latest_version_is_read_and_a_square_may_be_a_relation() {
    for name in ["plaza.osh", "plaza.osh.pbf"] {
        let reading = open(name, "").warned("several versions").warned("along their outline");
        let edges = "1-2 111.319, 4-7 111.319, 2-3 156.903, 3-4 156.903, 4-2 313.807, 6-6 195.973, 3-6 55.287";
        assert_eq!(reading.edges(), edges, "{name}");
        let description = open(name, "").description();
        assert_eq!(description.edges.name(2), Some("Well Square"));
        assert!(description.nodes.iter().all(|node| description.nodes.label(node).is_none()));
    }
    let newest_first = r#"<way id="2" version="2" visible="false"/><way id="2" version="1""#;
    let deleted = edited("village.osm", r#"<way id="2""#, newest_first);
    assert!(!read("a.osm", deleted, "").edges().contains("12-15"));
}

#[test]
fn open_ground_counts_if_it_joins_roads() {
    let with = |last: u32, key: &str, value: &str| {
        let way = format!(
            r#"<way id="9"><nd ref="11"/><nd ref="18"/><nd ref="{last}"/><nd ref="11"/>
               <tag k="{key}" v="{value}"/></way></osm>"#
        );
        read("a.osm", edited("village.osm", "</osm>", &way), "").edges() != ROADS
    };
    assert!(with(15, "place", "square") && with(15, "area:highway", "pedestrian"));
    assert!(!with(19, "place", "square") && !with(15, "area:highway", "residential"));
}

#[test]
fn what_a_server_says_is_passed_on() {
    let ending = |end: &str| read("a.osm", edited("village.osm", "</osm>", end), "");
    ending("<error>out of time</error></osm>").refused(&["incomplete", "out of time"]);
    ending("<way id='8'><error/></way></osm>").refused(&["incomplete"]);
    ending("<remark><![CDATA[Runtime Error]]></remark></osm>").refused(&["incomplete"]);
    ending("<remark>runtime remark: busy</remark></osm>").warned("may be incomplete");
}

#[test]
fn one_ways_follow_their_tags_and_what_those_imply() {
    for (tags, expected) in [
        ("residential", [true, true]),
        ("motorway", [true, false]),
        (r#"motorway"/><tag k="oneway" v="no"#, [true, true]),
        (r#"primary"/><tag k="junction" v="roundabout"#, [true, false]),
        (r#"primary"/><tag k="oneway" v="-1"#, [false, true]),
        (r#"primary"/><tag k="oneway" v="reversible"#, [true, true]),
    ] {
        let edges = read("a.osm", edited("village.osm", "steps", tags), "--directed").edges();
        assert_eq!(["12>16", "16>12"].map(|edge| edges.contains(edge)), expected, "{tags}");
    }
}

#[test]
fn editors_and_servers_are_understood() {
    let deleted = edited("village.osm", "<way id=\"2\"", "<way id=\"2\" action='delete'");
    assert_eq!(read("a.osm", deleted, "").edges(), "11-13 222.639, 13-14 111.319");

    let way = r#"<way id="-1"><nd ref="-1" lat="0" lon="0"/><nd ref="-2" lat="0" lon="0.001"/>
                 <tag k="highway" v="road"/></way>"#;
    assert_eq!(read("a.xml", format!("<osm>{way}{way}</osm>"), "").edges(), "-1--2 111.319");

    let late = edited("village.osm", "</osm>", "<remark>runtime error: timed out</remark></osm>");
    read("a.osm", late, "").refused(&["incomplete", "timed out"]);
    read("a.osc", "<osmChange version='0.6'/>", "").refused(&["not a map"]);
    let bare =
        r#"<osm><way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="road"/></way></osm>"#;
    read("a.osm", bare, "").refused(&["not their nodes"]);
}

#[test]
fn a_damaged_map_is_refused_with_its_place() {
    read("a.osm", edited("village.osm", "</osm>", ""), "").refused(&["cut short"]);
    read("a.osm", edited("village.osm", "0.003", "x"), "").refused(&["line 6", "lon \"x\""]);
    read("a.osm", edited("village.osm", "0.003", "NaN"), "").refused(&["node 14"]);
    let packed = village("village.osm.pbf");
    read("a.pbf", &packed[..packed.len() - 9], "").refused(&["block at byte", "cut short"]);
}

#[test]
fn a_block_that_unpacks_without_end_is_refused() {
    let mut zlib = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::default());
    std::io::Write::write_all(&mut zlib, &vec![0; 20 << 20]).unwrap();
    let zlib = zlib.finish().unwrap();
    let number = |n: usize| [n as u8 | 0x80, (n >> 7) as u8 | 0x80, (n >> 14) as u8];
    let blob = [&[0x1a][..], &number(zlib.len()), &zlib].concat();
    let file = [&b"\0\0\0\x0f\x0a\x09OSMHeader\x18"[..], &number(blob.len()), &blob].concat();
    read("a.pbf", file, "").refused(&["too many bytes once unpacked"]);
}

#[test]
fn a_place_on_a_street_is_told_from_the_nearest_address() {
    let map = r#"<osm version="0.6">
        <node id="100001" lon="0" lat="0"/><node id="100002" lon="0.002" lat="0"/>
        <node id="3" lon="0.0009" lat="0.0001"><tag k="addr:housenumber" v="7"/><tag k="addr:street" v="Mill Lane"/></node>
        <node id="4" lon="0.002" lat="0.0001"/><node id="5" lon="0.002" lat="0.0003"/>
        <way id="1"><nd ref="100001"/><nd ref="100002"/><tag k="highway" v="road"/><tag k="name" v="Mill Lane"/></way>
        <way id="2"><nd ref="4"/><nd ref="5"/><tag k="addr:housenumber" v="2a"/><tag k="addr:street" v="Quay Road"/></way>
    </osm>"#;
    let description = read("a.osm", map, "--threat vehicle").description();
    let places = [description.middles().next(), description.nodes.find("100002")];
    assert_eq!(
        places.map(|node| standoff_model::phrase::place(&description, node.unwrap())),
        ["Mill Lane, 16 m south-east of No. 7", "Mill Lane, 22 m south of 2a Quay Road"]
    );
}
