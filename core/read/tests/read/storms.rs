//! Storms: where the rain enters, however the river is written, and what is refused.

use crate::support::{ReadResult, fixture, read, read_among};
use serde_json::{Value, json};
use standoff_core::Plan;
use standoff_model::Problem;

const RAIN: &str = "--catchment area --runoff 10mm --threshold 5mm --budget 1";

/// Each place and its water with nothing built, as in `town 30`.
#[track_caller]
fn water(result: ReadResult) -> String {
    let problem = result.problem();
    let nodes = &problem.description().nodes;
    let name = |node| nodes.label(node).unwrap_or(nodes.id(node));
    let gauges = problem.gauges(Plan::EMPTY).into_iter();
    gauges.map(|it| format!("{} {}", name(it.place), it.water)).collect::<Vec<_>>().join(", ")
}

/// Positions are in thousandths of a degree.
fn feature(kind: &str, points: &[[f64; 2]], properties: Value) -> Value {
    let points: Vec<_> = points.iter().map(|at| at.map(|it| it / 1e3)).collect();
    let coordinates = match kind {
        "Point" => json!(points[0]),
        "Polygon" => json!([points]),
        _ => json!(points),
    };
    json!({"type": "Feature", "properties": properties, "geometry": {"type": kind, "coordinates": coordinates}})
}

fn on_map(reaches: &[Value], sites: &[Value], flags: &str) -> ReadResult {
    let [river, sites] =
        [reaches, sites].map(|it| json!({"type": "FeatureCollection", "features": it}).to_string());
    let files = [("river.geojson", river.as_bytes()), ("sites.geojson", sites.as_bytes())];
    read_among(&files, &format!("{RAIN} --sites sites.geojson {flags}"))
}

fn town(name: &str, at: [f64; 2]) -> Value {
    feature("Point", &[at], json!({"name": name, "value": 1}))
}

/// A brook ends at a bend of the stem, or `short` of it.
fn stem_and_brook(short: f64) -> Vec<Value> {
    vec![
        feature(
            "LineString",
            &[[0.0, 30.0], [0.0, 20.0], [0.0, 10.0]],
            json!({"area": 3, "soak": 8000}),
        ),
        feature("LineString", &[[10.0, 20.0], [short, 20.0]], json!({"area": 1, "soak": 0})),
        feature("LineString", &[[0.0, 10.0 - short], [0.0, 0.0]], json!({"area": 5, "soak": 0})),
    ]
}

#[test]
fn a_reach_has_its_area_and_its_loss_once_however_it_is_split_or_joined() {
    let towns = [town("mid", [0.0, 15.0]), town("low", [0.0, 5.0]), town("mouth", [0.0, 0.0])];
    for short in [0.0, 0.004] {
        let river = stem_and_brook(short);
        assert_eq!(water(on_map(&river, &towns, "")), "mouth 90000, mid 10000, low 40000");
        assert_eq!(water(on_map(&river, &towns[1..2], "--loss soak")), "low 36000");
    }
    let parted = on_map(&stem_and_brook(0.02), &towns, "").description();
    assert!(
        parted.remarks.cautions[0].consequence.contains("nearly touch"),
        "{:?}",
        parted.remarks.cautions
    );
    assert_eq!(water(on_map(&stem_and_brook(0.0), &towns[..1], "--loss soak")), "mid 8000");
}

#[test]
fn a_town_or_a_basin_that_covers_ground_counts_once_where_the_river_leaves_it() {
    let ring = |south| [[-2.0, south], [12.0, south], [12.0, 25.0], [-2.0, 25.0], [-2.0, south]];
    let sites = [
        feature("Polygon", &ring(5.0), json!({"name": "city", "value": 7})),
        feature("Polygon", &ring(15.0), json!({"name": "lake", "strength": 6000})),
        feature("Point", &[[1.0, 8.0]], json!({"name": "beside", "strength": 1000})),
    ];
    let problem = on_map(&stem_and_brook(0.0), &sites, "").problem();
    let open: Vec<_> = problem.instance().open_sites().collect();
    assert_eq!(open.iter().map(|&it| problem.id(it)).collect::<Vec<_>>(), ["lake", "beside"]);
    let gauges = problem.gauges(problem.plan_of(open).as_plan());
    assert_eq!((gauges.len(), gauges[0].water), (1, 33_000.into()));
    assert_eq!(problem.score(&problem.undefended()).value(), 7.into());
}

#[test]
fn a_reach_of_no_known_direction_leads_to_the_way_on() {
    let mut river = stem_and_brook(0.0);
    river.iter_mut().for_each(|reach| reach["properties"]["FLOWDIR"] = json!("With Digitized"));
    river[1] = feature(
        "LineString",
        &[[0.0, 20.0], [10.0, 20.0]],
        json!({"area": 1, "FLOWDIR": "Uninitialized"}),
    );
    let read =
        on_map(&river, &[town("low", [0.0, 5.0])], "").warned("gives no direction for 1 edge");
    assert_eq!(water(read), "low 40000");
}

#[test]
fn a_table_of_reaches_may_fork_and_use_its_own_notation_and_unit() {
    let table = "HYRIV_ID;NEXT_DOWN;NEXT_DOWN_2;area\n1;2;3;1,125\n2;4;;0,5\n3;4;;\n4;0;;9,5\n";
    let flags = format!("{RAIN} --target 4");
    assert_eq!(water(read("a.csv", table, &flags).warned("missing on 1 edge")), "4 16250");
    assert_eq!(water(read("a.csv", table, &flags.replace("area", "area:ha"))), "4 162.5");
    let in_hectares = table.replace("area", "area_ha");
    read("a.csv", in_hectares, &flags.replace("area", "area_ha"))
        .refused(&["--catchment \"area_ha:ha\""]);
    let lengths = "from,to,length_m,area\na,b,500,1\nb,c,1500,1\n";
    assert_eq!(water(read("a.csv", lengths, &format!("{RAIN} --target c --loss 1000"))), "c 18500");
}

#[test]
fn subcatchments_drain_over_one_another_and_every_link_leads_to_an_outfall() {
    let model = "[OPTIONS]\nFLOW_UNITS CMS\n[JUNCTIONS]\nA 9\nB 8\n[OUTFALLS]\nO 1 FREE\n[CONDUITS]\nC1 B A 10\nC2 B O 10\n\
        [SUBCATCHMENTS]\nRoof G Yard 2\nYard G a 3\nLawn G B 10\n[DWF]\nA FLOW 1\n";
    let flags = "--runoff 10mm --threshold 5mm --budget 1 --target A --target O";
    let read_as = |model: &str| read("a.inp", model, flags);
    let metric =
        read_as(model).warned("turned round (1 link)").warned("dry-weather flows are left out");
    assert_eq!(water(metric), "A 500, O 1500");
    assert!(water(read_as(&model.replace("CMS", "CFS"))).starts_with("A 202.34282"));
    read_as(&model.replace("Yard G a", "Yard G Roof")).refused(&["\"Roof\" gets to no node"]);
}

#[test]
fn each_mistake_is_refused_with_its_cure() {
    let chain = |area: fn(u32) -> u32| {
        (0..12).fold("from,to,area\n".to_owned(), |rows, at| {
            rows + &format!("n{at},n{},{}\n", at + 1, area(at))
        })
    };
    let (own, flags) = (chain(|at| 1 + at % 3), format!("{RAIN} --target n12"));
    let with = |old: &str, new: &str| read("a.csv", &own, &flags.replace(old, new));
    assert_eq!(water(with("", "")), "n12 240000");
    read("a.csv", chain(|at| 1 + 2 * at), &flags).refused(&["\"area\" is cumulative", "own area"]);
    let nhd = "from,to,TotDASqKM,AreaSqKM\na,b,1,1\nb,n12,2,1\n";
    read("a.csv", nhd, &flags.replace("area", "TotDASqKM")).refused(&["--catchment AreaSqKM"]);
    read("a.csv", own.clone() + "n3,n1,1\n", &flags).refused(&[
        "in a cycle",
        "\"n2\"",
        "reverse the one",
    ]);
    read("a.csv", own.replace("n2,2", "n2,-9999"), &flags).refused(&["line 3", "area"]);
    with("--threshold 5mm", "").refused(&["no threshold is given for n12", "--threshold 25mm"]);
    with("10mm", "10mm:0.7 --runoff 20mm:40%").refused(&["add up to 1.1", "35mm:0.1"]);
    with("--runoff 10mm", "").refused(&["no runoff", "--runoff 50mm"]);
    with("--catchment area", "").refused(&["needs the area", "--catchment AreaSqKM"]);
    with("--target n12", "").refused(&["no place of value", "--sites"]);
    with("--budget", "--threat flood --budget").refused(&["--catchment speaks of a storm"]);
    for (flag, lack) in
        [("--power 3", "power"), ("--undirected", "edges that"), ("--defend anywhere", "--defend")]
    {
        with("--budget", &format!("{flag} --budget")).refused(&[&format!("a storm has no {lack}")]);
    }
    for text in ["50", "mm", "-5mm", "5mm:2", "5mm:0", "5mm:often"] {
        assert!(standoff_read::runoff(text).unwrap_err().contains("as in 50mm"), "{text}");
    }
    assert_eq!(standoff_read::depth(" 2 IN"), Ok("50.8".parse().unwrap()));
}

#[test]
fn the_frozen_files_of_a_storm_open_whole() {
    let (json, binary) = (fixture("formats/storm-v3.json"), fixture("formats/storm-v2.standoff"));
    let description = read("old.standoff", &binary, "").description();
    assert_eq!(str::from_utf8(&description.to_json()), str::from_utf8(&json));
    assert_eq!(water(read("old.json", &json, "")), "town 39000, town 79000");
    assert_eq!(Problem::new(description).unwrap().to_standoff(), binary);
}
