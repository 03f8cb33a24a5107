//! What is said of water: a storm's answer in every form, floods that would add up, a fish, and dry customers.

use crate::support::{Folder, fixture};
use crate::{assert_has, assert_says, flood, holding, words};
use serde_json::{Value, json};

fn kinds(answer: &Value) -> Vec<&str> {
    answer["cautions"].as_array().unwrap().iter().map(|it| it["kind"].as_str().unwrap()).collect()
}

#[test]
fn a_storm_gives_each_place_its_water_in_every_form_and_no_node_of_its_game() {
    let (folder, storm) = (Folder::new(), fixture("formats/storm-v3.json"));
    let files =
        words("-o a.json -o a.csv -o a.geojson -o a.svg -o a.html --proof a.proof --record a.run");
    let printed = folder.run(&[vec!["solve", &storm], files].concat()).text();
    let said = [
        "Expected damage 1, proven optimal.",
        "At 10 mm the plan saves 1 place worth 100",
        "The margin is 1,000 m³: any more water would flood town at 10 mm.",
        "depth and backwater: this is a balance of volumes",
    ];
    assert_says(&printed, &said);
    assert_says(
        &printed,
        &["town 100 25,000 saved at 10 mm 39,000 24,000 lost at 20 mm 79,000 64,000"],
    );
    assert!(!printed.contains("attacker"), "{printed}");
    assert_says(
        &folder.read("a.html"),
        &[&said[..], &["Saved only in the lesser storms"]].concat(),
    );
    assert_says(&folder.read("a.svg"), &["Water at 20 mm: from 20,000 m³", "Under 500 m³"]);

    let answer: Value = folder.read("a.json").parse().unwrap();
    assert_has(
        &answer,
        &json!({"damage": 1, "margin": 1000, "facilities": ["dam"], "route": [], "lost": ["town"]}),
    );
    let place = json!({"id": "town", "runoff": 10, "threshold": 25_000, "water": 24_000, "water_without": 39_000});
    assert_has(&answer["places"][0], &place);
    assert_eq!(kinds(&answer), ["braid"]);
    let table = folder.read("a.csv");
    let rows: Vec<_> = table
        .lines()
        .skip(1)
        .map(|row| row.split(',').take(2).collect::<Vec<_>>().join(" "))
        .collect();
    assert_eq!(rows, ["facility dam", "lost town", "saved town"]);
    let layer: Value = folder.read("a.geojson").parse().unwrap();
    assert_has(&layer["features"][3]["properties"], &place);

    assert_says(
        &folder.run(&["verify", &storm, "a.proof"]).text(),
        &["Verified: damage 1 is optimal"],
    );
    assert_says(&folder.run(&["replay", "a.run"]).text(), &["every step is the same"]);
    let own = folder.run(&["evaluate", &storm, "--facilities", "weir,fork"]).text();
    assert_says(&own, &["Expected damage 11 with this plan", "on fork, since it has no strength"]);
    let shut = [vec!["evaluate", &storm], words("--facilities dam --require 5 --budget 0 --json")];
    assert_has(&folder.run(&shut.concat()).json(), &json!({"damage": 11, "feasible": false}));
    folder.run(&["curve", &storm, "--over", "power"]).refused(&["a storm has no power"]);
}

#[test]
fn a_flood_has_no_cap_and_says_when_the_floods_together_are_worse() {
    let folder = Folder::new();
    folder.write(
        "river.csv",
        "from,to,length\nA,fork,1\nfork,J,1\nfork,leat,0.5\nleat,J,0.5\nB,J,2\nJ,town,9\n",
    );
    let solve = |sites: &str, flags: &str| {
        folder.write("sites.csv", format!("id,start,recharge,value\n{sites}town,,,100\n"));
        let command = format!(
            "solve river.csv --threat flood --sites sites.csv --strength 1 --budget 0 --json {flags}"
        );
        let answer = folder.run(&words(command.trim())).json();
        (answer["damage"].clone(), kinds(&answer).contains(&"together"))
    };
    let damage = "--objective damage";
    assert_eq!(solve("A,4,,\nJ,,8,\n", damage), (json!(100), false));
    assert_eq!(solve("A,4,,\nJ,,8,\n", "--objective damage --capacity 4"), (json!(0), true));
    assert_eq!(solve("A,10,,\nB,3,,\n", damage), (json!(0), true));
    // What parts and meets again is still one flood.
    assert_eq!(solve("A,10,,\nB,2.5,,\n", damage), (json!(0), false));
    assert_eq!(solve("A,10,,\nB,2.5,,\n", "--target town"), (json!(null), true));

    let together = holding(&flood()).run(&words("solve in.json --objective damage")).text();
    assert_says(&together, &["The damage is of the 2 starts together"]);
}

#[test]
fn barriers_keep_a_fish_from_the_most_river() {
    let folder = Folder::new();
    folder.write(
        "river.csv",
        "from,to,length,reeds\neast,fork,40,1\nwest,fork,10,30\nfork,lake,6,2\nbrook,lake,8,4\n",
    );
    let solve = |flags: &str| {
        let fish = "--reverse --start-at-sources --power inf --strength inf --defend edges";
        folder.run(&words(&format!("solve river.csv {fish} {flags} --json"))).json()
    };
    assert_has(
        &solve("--value length --budget 1"),
        &json!({"damage": 11, "facilities": ["lake~fork"], "lost": []}),
    );
    assert_has(&solve("--value reeds --budget 2"), &json!({"damage": 3}));
    folder
        .run(&words("info river.csv --value reed"))
        .refused(&["--value", "did you mean \"reeds\"?"]);
}

#[test]
fn demands_are_values_and_customers_that_are_cut_off_are_named() {
    let folder = Folder::new();
    let solve = |more: &str| {
        let model = "[JUNCTIONS]\nA 0 1\nB 0 2\nC 0 9\n[DEMANDS]\nC 60\nC 40\n[RESERVOIRS]\nR 9\n\
            [PIPES]\nP1 R A 10\nP2 A B 10\nP3 B C 10\n";
        folder.write("town.inp", model.to_owned() + more);
        let flags =
            "--value demand --start B --power inf --strength inf --defend edges --budget 2 --json";
        folder.run(&words(&format!("solve town.inp {flags}"))).json()
    };
    let answer = solve("");
    assert_has(&answer, &json!({"damage": 2, "saved": ["A", "C"]}));
    assert_eq!(kinds(&answer), ["cut_off"]);
    assert_says(
        answer["cautions"][0]["text"].as_str().unwrap(),
        &["1 more junction", ": C.", "demand of 100"],
    );
    assert_has(&solve("P4 T C 10\n[TANKS]\nT 5\n"), &json!({"damage": 2, "cautions": []}));
}
