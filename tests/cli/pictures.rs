//! Maps, charts and reports. `tests/report/browser.py` tries the report in a browser.

use crate::support::{Folder, fixture};
use crate::{assert_says, bridges, holding, words};
use roxmltree::{Document, Node};
use serde_json::{Value, json};

const VEHICLE: &str = "--threat vehicle --protect @5.2206,52.5538 --start-beyond 500 --budget 12";

fn old_town() -> Folder {
    let folder = Folder::new();
    std::fs::copy(fixture("walkthroughs/old-town.geojson"), folder.path("town.geojson")).unwrap();
    folder
}

/// Each text once, without the copy that is its halo.
fn texts<'a>(svg: &'a Document<'a>) -> impl Iterator<Item = (Node<'a, 'a>, &'a str)> {
    let texts = svg.descendants().filter(|node| node.has_tag_name("text"));
    (texts.filter(|node| !node.has_attribute("aria-hidden")))
        .map(|node| (node, node.text().unwrap().trim()))
}

fn words_in(svg: &str) -> String {
    texts(&Document::parse(svg).unwrap()).map(|(_, text)| text).collect::<Vec<_>>().join(" ")
}

/// What the report's script is given.
fn data_in(report: &str) -> Value {
    let (_, rest) = report.split_once(r#"type="application/json">"#).unwrap();
    rest.split_once("</script>").unwrap().0.parse().unwrap()
}

#[test]
fn a_plan_on_streets_speaks_of_streets_and_metres() {
    let folder = old_town();
    let command = format!("solve town.geojson {VEHICLE} -o map.svg -o report.html -o plan.json");
    let printed = folder.run(&words(&command)).text();
    let plan: Value = folder.read("plan.json").parse().unwrap();
    let standoff = format!("Standoff {} m, proven", plan["standoff"].as_f64().unwrap().floor());
    for text in [printed, words_in(&folder.read("map.svg")), folder.read("report.html")] {
        assert_says(&text, &[&standoff, "Chapel Street, 65 m west of Corn Lane"]);
    }
    assert_says(&folder.read("report.html"), &[&format!("standoff {command}"), "° N, 5.2"]);
}

#[test]
fn no_label_covers_another_and_every_facility_has_its_number() {
    let folder = old_town();
    let sites: Vec<_> = (40..70).map(|node| node.to_string()).collect();
    let scenario = "--start 1 --target 80 --power 3000 --strength 500 --budget 99";
    let command =
        format!("evaluate town.geojson {scenario} --facilities {} -o map.svg", sites.join(","));
    folder.run(&words(&command)).text();
    let svg = folder.read("map.svg");
    let svg = Document::parse(&svg).unwrap();
    let level = texts(&svg).filter(|(node, _)| !node.has_attribute("transform"));
    let areas: Vec<_> = level
        .filter(|(node, _)| node.attribute("text-anchor") == Some("middle"))
        .map(|(node, text)| {
            let [x, y, size] = ["x", "y", "font-size"]
                .map(|key| node.attribute(key).unwrap().parse::<f64>().unwrap());
            (text, x, y, size, standoff_planner::output::svg::text_width(text, size))
        })
        .collect();
    for (index, a) in areas.iter().enumerate() {
        for b in &areas[..index] {
            let is_apart =
                (a.1 - b.1).abs() >= (a.4 + b.4) / 2.0 || (a.2 - b.2).abs() >= (a.3 + b.3) / 2.0;
            assert!(is_apart, "{a:?} covers {b:?}");
        }
    }
    for number in (1..=sites.len()).map(|number| number.to_string()) {
        let times = areas.iter().filter(|area| area.0 == number).count();
        assert_eq!(times, 2, "{number} must be on the map and in the list");
    }
}

#[test]
fn only_one_way_edges_have_arrows() {
    let mut instance = bridges();
    instance["directed"] = json!(true);
    let arrows = |instance: &Value| {
        let folder = holding(instance);
        folder.run(&words("evaluate in.json --facilities north -o map.svg")).text();
        let svg = folder.read("map.svg");
        let svg = Document::parse(&svg).unwrap();
        let path = svg.descendants().find(|node| node.attribute("class") == Some("one-way"));
        path.unwrap().attribute("d").unwrap().matches('M').count()
    };
    assert_eq!(arrows(&instance), 5);
    let edges = instance["edges"].as_array_mut().unwrap();
    edges.extend([json!(["north", "gate", 4]), json!(["south", "depot", 9])]);
    assert_eq!(arrows(&instance), 3);
    assert_eq!(arrows(&bridges()), 0);
}

#[test]
fn the_reach_ends_part_of_the_way_along_an_edge_and_the_map_says_so() {
    let folder = holding(&json!({
        "version": 1, "starts": ["a"], "targets": ["b"], "power": 3, "strength": 1, "budgets": [],
        "nodes": [{"id": "a", "x": 1000, "y": 0}, {"id": "b", "x": 2000, "y": 0}],
        "edges": [["a", "b", 10]]
    }));
    folder.run(&words("solve in.json -o map.svg -o report.html")).text();
    let data = data_in(&folder.read("report.html"));
    let length = |line: &Value| line[2].as_f64().unwrap().abs();
    let share = |of: &str| length(&data["plans"][0][of]["parts"][0]) / length(&data["strands"][0]);
    assert!((share("reach") - 0.3).abs() < 1e-5 && (share("guarded") - 0.7).abs() < 1e-5);
    let said = ["Standoff 10", "Caution.", "it gets within 7", "Protected zone: 7 along"];
    assert_says(&words_in(&folder.read("map.svg")), &said);
}

#[test]
fn damage_is_mapped_and_charted() {
    let (folder, valley) = (Folder::new(), fixture("river-valley.json"));
    folder.run(&["solve", &valley, "-o", "map.svg"]).text();
    assert_says(&words_in(&folder.read("map.svg")), &["Damage 63, proven", "Saved", "Lost"]);
    folder.run(&["curve", &valley, "-o", "chart.svg"]).text();
    assert_says(&words_in(&folder.read("chart.svg")), &["Now: damage 63"]);
}

#[test]
fn a_curve_s_report_has_a_plan_for_each_position_of_its_slider() {
    let folder = holding(&bridges());
    folder.run(&words("curve in.json -o budget.html")).text();
    let data = data_in(&folder.read("budget.html"));
    let present = &data["plans"][data["first"].as_u64().unwrap() as usize];
    let numbered = |plan: &Value| {
        plan["marks"].as_array().unwrap().iter().filter(|mark| !mark[4].is_null()).count()
    };
    assert_eq!(present["caption"], "At the present budget");
    assert_eq!([&data["plans"][0], present].map(numbered), [0, 2]);

    folder.run(&words("curve in.json --over power -o power.svg -o power.html")).text();
    assert_says(&words_in(&folder.read("power.svg")), &["Now: standoff 10", "The present plan"]);
    assert_says(&folder.read("power.html"), &["At the present power, 12"]);
}

#[cfg(feature = "png")]
#[test]
fn a_png_is_the_svg_at_twice_the_size() {
    let folder = holding(&bridges());
    folder.run(&words("solve in.json -o map.png -o map.svg")).text();
    let (png, svg) = (std::fs::read(folder.path("map.png")).unwrap(), folder.read("map.svg"));
    let svg = Document::parse(&svg).unwrap();
    let size = ["width", "height"]
        .map(|key| svg.root_element().attribute(key).unwrap().parse::<u32>().unwrap());
    assert_eq!(&png[1..4], b"PNG");
    assert_eq!(png[16..24], *size.map(|side| (2 * side).to_be_bytes()).as_flattened());
}

#[test]
fn a_chart_has_room_for_quantities_of_any_size() {
    for (size, label) in
        [("1e60", "e59"), ("1e-60", "e-61"), ("1e308", "e30"), ("1e390", ""), ("1e-390", "")]
    {
        let folder = Folder::new();
        folder.write("in.csv", format!("from,to,length\na,b,{size}\n"));
        let scenario =
            format!("in.csv --start a --target b --power {size} --strength {size} --budget 1");
        for over in ["budget", "power"] {
            folder
                .run(&words(&format!("curve {scenario} --over {over} -o c.svg -o c.html")))
                .text();
            let chart = folder.read("c.svg");
            assert!(words_in(&chart).contains(label) && !chart.contains("NaN"), "{size}: {chart}");
        }
    }
}

#[test]
fn names_of_any_length_leave_a_figure_the_size_of_a_page() {
    let mut instance = bridges();
    let long = |name: &str| json!(format!("{name} {}end", "long name ".repeat(2_000)));
    (instance["name"], instance["budgets"][0]["name"]) = (long("title"), long("money"));
    for node in instance["nodes"].as_array_mut().unwrap() {
        node["label"] = long(node["id"].as_str().unwrap());
    }
    let folder = holding(&instance);
    for command in ["solve", "curve"] {
        let printed = folder.run(&words(&format!("{command} in.json -o it.svg -o it.csv"))).text();
        let svg = folder.read("it.svg");
        let height = Document::parse(&svg)
            .unwrap()
            .root_element()
            .attribute("height")
            .unwrap()
            .parse::<u32>();
        assert!(height.unwrap() < 1_500 && printed.len() < 10_000, "{printed}");
        assert_says(&words_in(&svg), &["title long name", "name end"]);
        assert!(folder.read("it.csv").contains(long("money").as_str().unwrap()), "data stay whole");
    }
}
