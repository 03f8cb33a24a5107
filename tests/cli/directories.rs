//! What an administrator is told of a directory, and how a control shows on a map.

use crate::support::{Folder, fixture};
use crate::{assert_has, assert_says, holding, words};
use serde_json::{Value, json};

fn office(flags: &str) -> (Folder, String) {
    let (folder, [file, sites]) = (Folder::new(), ["office.jsonl", "office-sites.csv"]);
    for name in [file, sites] {
        std::fs::copy(fixture(&format!("walkthroughs/{name}")), folder.path(name)).unwrap();
    }
    let scenario = "--threat insider --start-where labels=User --forbid type=HasSession";
    let command = format!("solve {file} {scenario} {flags} --target");
    let printed =
        folder.run(&[words(&command), vec!["DOMAIN ADMINS@OFFICE.EXAMPLE"]].concat()).text();
    (folder, printed)
}

#[test]
fn each_change_names_its_right_and_whom_it_frees_in_every_form() {
    let flags = "--sites office-sites.csv --budget days=4 -o a.html -o a.csv -o a.svg -o a.json";
    let (folder, printed) = office(flags);
    let change = "remove HELPDESK@OFFICE.EXAMPLE's ForceChangePassword on ADMIN2@OFFICE.EXAMPLE";
    assert_says(&printed, &[change, "frees 11 users", "ADMIN1 and ADMIN2 MemberOf DOMAIN ADMINS"]);
    assert_says(&folder.read("a.html"), &[change, "Frees 11 users", "SALES8@", "Still exposed"]);
    let table = folder.read("a.csv");
    let count = |kind: &str| table.lines().filter(|row| row.starts_with(kind)).count();
    assert_eq!(["facility,", "controlled,", "exposed,", "freed,"].map(count), [3, 3, 2, 22]);
    let answer: Value = folder.read("a.json").parse().unwrap();
    assert_has(&answer, &json!({"exposure": 2, "lower_bound": 2, "cautions": []}));
    assert_has(&answer["changes"][0], &json!({"change": change, "right": "ForceChangePassword"}));
    assert_eq!(answer["controls"][0]["sites"].as_array().unwrap().len(), 3);

    // Like nodes share a box, and the visitors, who have no path, are not drawn.
    let drawing = folder.read("a.svg");
    assert_says(&drawing, &["8 users", "6 users", "HELPDESK"]);
    assert!(!drawing.contains("VISITORS") && !drawing.contains("GUEST"));
}

#[test]
fn a_plan_that_demotes_the_administrators_says_so_and_no_caution_is_about_streets() {
    let (_, printed) = office("--budget 2");
    assert_says(
        &printed,
        &["takes from ADMIN1@OFFICE.EXAMPLE and ADMIN2@OFFICE.EXAMPLE", "1 caution"],
    );
}

#[test]
fn changes_that_work_only_together_are_said_to() {
    let folder = Folder::new();
    folder.write("rights.csv", "from,to,type\n=u,g,MemberOf\n=u,g,<b>Owns\ng,da,MemberOf\n");
    let command =
        "solve rights.csv --threat insider --start =u --target da --require 0 --sites s.csv";
    folder.write("s.csv", "from,to,site\ng,da,forbidden\n");
    let printed = folder.run(&words(&format!("{command} -o a.csv -o a.html -o a.svg"))).text();
    assert_says(&printed, &["Make 2 changes", "only by several changes together"]);
    assert!(folder.read("a.csv").contains("freed,'=u,,1; 2,"));
    assert!(!folder.read("a.html").contains("<b>Owns") && !folder.read("a.svg").contains("<b>"));
}

#[test]
fn a_control_is_one_item_of_a_plan_and_stands_at_each_of_its_sites() {
    let node = |id, x, y| json!({"id": id, "x": x, "y": y, "control": "gates"});
    let folder = holding(&json!({
        "version": 3, "starts": ["a"], "targets": ["z"], "power": 9, "strength": 4,
        "budgets": [{"name": "money", "limit": 2}], "controls": [{"id": "gates", "cost": [2]}],
        "nodes": [{"id": "a", "x": 0, "y": 0}, node("b", 100, 0), node("c", 200, 50),
                  {"id": "z", "x": 300, "y": 0, "site": "forbidden"}],
        "edges": [["a", "b", 1], ["b", "c", 1], ["c", "z", 1]]
    }));
    // The route meets the control twice, and pays twice.
    let answer =
        folder.run(&words("solve in.json --json --worth -o a.geojson -o a.svg -o a.html")).json();
    assert_has(&answer, &json!({"standoff": 2, "facilities": ["gates"], "power_left": [9, 4]}));
    assert_eq!(answer["worth"], json!([{"id": "gates", "standoff_without": 0}]));
    assert_eq!(folder.read("a.geojson").matches(r#""kind":"controlled""#).count(), 2);
    assert_says(&folder.read("a.svg"), &["New facility: b", "New facility: c", "gates (2 sites)"]);
    let alone = folder.run(&words("evaluate in.json --facilities b")).text();
    assert_says(&alone, &["Standoff 0", "since it comes only with its control"]);
}

#[test]
fn an_installed_control_stands_on_its_sites_but_passes_over_a_start() {
    let folder = holding(&json!({
        "version": 3, "starts": ["a"], "targets": ["z"], "power": 9, "strength": 4,
        "budgets": [{"name": "money", "limit": 0}], "controls": [{"id": "gates", "site": "installed"}],
        "nodes": [{"id": "a", "control": "gates"}, {"id": "b", "control": "gates"}, {"id": "z"}],
        "edges": [["a", "b", 1], ["b", "z", 1]]
    }));
    let printed = folder.run(&words("solve in.json -o a.svg")).text();
    assert_says(&printed, &["loses 4 to an installed facility"]);
    let drawing = folder.read("a.svg");
    assert_eq!(
        ["a", "b"].map(|id| drawing.contains(&format!("Installed facility: {id}"))),
        [false, true]
    );
}
