use crate::support::{fixture, standoff};
use crate::{assert_says, bridges, holding, words};
use serde_json::json;

#[test]
fn the_eight_nodes_behave_as_in_the_paper() {
    let file = fixture("eight-nodes.json");
    let reply = standoff(&["evaluate", &file, "--facilities", "3,6,7", "--json"]).json();
    assert_eq!(reply["route"], json!(["8", "7", "4", "2", "1"]));
    assert_eq!(reply["power_left"], json!([15, 10, 15, 11, 1]));
    assert_eq!((&reply["standoff"], &reply["recharged"]), (&json!(0), &json!(true)));

    let reply =
        standoff(&["evaluate", &file, "--facilities", "3,6,7", "--recharge", "0", "--json"]).json();
    assert_eq!(reply["route"], json!(["8", "7", "4", "2"]));
    assert_eq!((&reply["standoff"], &reply["recharged"]), (&json!(10), &json!(false)));
}

#[test]
fn a_recharge_shows_what_it_really_adds() {
    let text = holding(&bridges()).run(&words("evaluate in.json --facilities north")).text();
    assert_says(&text, &["depot 12 12 recharges by 3", "town 0 0 reaches the target"]);
}

#[test]
fn an_infeasible_plan_is_played_and_its_faults_are_named() {
    let folder = holding(&bridges());
    let command = "evaluate in.json --facilities north,south,town,gate,depot --budget staff=2";
    let faults =
        ["not feasible", "overspends \"staff\" by 1", "forbidden", "a start", "the recharge node"];
    assert_says(&folder.run(&words(command)).text(), &faults);
    let reply = folder.run(&words(&format!("{command} --json"))).json();
    assert_eq!((&reply["standoff"], &reply["feasible"]), (&json!(10), &json!(false)));
}

#[test]
fn facilities_may_be_padded_repeated_absent_or_hold_commas() {
    let instance = bridges().to_string().replace("south", "south, lower");
    let folder = holding(&instance.parse().unwrap());
    let plan = |flags: &[&str]| {
        folder.run(&[&["evaluate", "in.json", "--json"], flags].concat()).json()["facilities"]
            .clone()
    };
    assert_eq!(plan(&[]), json!([]));
    assert_eq!(plan(&["--facilities", ""]), json!([]));
    assert_eq!(
        plan(&["--facilities", " north , north,", "--facilities", "south, lower"]),
        json!(["north", "south, lower"])
    );
    assert_eq!(plan(&["--facilities", "@2.1,-1,north"]), json!(["north", "south, lower"]));
    folder.run(&words("evaluate in.json --facilities nort")).refused(&["--facilities", "north"]);
}

#[test]
fn a_result_of_the_first_release_still_opens() {
    let (town, plan) = (fixture("river-town.json"), fixture("results/plan-v1.json"));
    let reply = standoff(&["evaluate", &town, "--plan", &plan, "--json"]).json();
    assert_eq!(reply["standoff"], 7.9);
    assert_eq!(reply["facilities"].as_array().unwrap().len(), 7);
}

#[test]
fn a_plan_opens_however_a_shell_saved_it() {
    let folder = holding(&bridges());
    let plan = "\u{feff}{\"facilities\": [\"north\", \"south\"]}\r\n";
    for bytes in
        [plan.as_bytes().to_vec(), plan.encode_utf16().flat_map(u16::to_le_bytes).collect()]
    {
        let reply = folder
            .write("plan.json", bytes)
            .run(&words("evaluate in.json --plan plan.json --json"));
        assert_eq!(reply.json()["standoff"], 10);
    }
}

#[test]
fn a_bad_plan_is_refused() {
    let folder = holding(&bridges());
    for (plan, phrase) in [
        ("{", "line 1"),
        ("[]", "facilities"),
        (r#"{"facilities": [null]}"#, "only ids"),
        (r#"{"facilities": ["east"]}"#, "east"),
        (r#"{"version": 3, "facilities": []}"#, "newer"),
    ] {
        folder
            .write("plan.json", plan)
            .run(&words("evaluate in.json --plan plan.json"))
            .refused(&["plan.json", phrase]);
    }
}
