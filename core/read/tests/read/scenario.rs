//! The scenario flags.

use crate::support::{ReadResult, fixture, read, sample};
use standoff_core::NodeId;

fn network(flags: &str) -> ReadResult {
    read("a.csv", sample("bridges.csv"), flags)
}

fn instance(flags: &str) -> ReadResult {
    read("a.json", fixture("formats/instance-v1.json"), flags)
}

#[test]
fn the_example_for_missing_flags_works() {
    for (name, given) in [
        ("bridges.csv", ""),
        ("bridges_net.tntp", ""),
        ("bridges.gr", "--target 3"),
        ("bridges.gr", "--start 4"),
    ] {
        let message =
            read(name, sample(name), given).loaded().into_problem().unwrap_err().to_string();
        let (_, flags) = message.split_once("for example, add").unwrap();
        let problem = read(name, sample(name), &format!("{given} {flags}")).problem();
        let start = problem.instance().starts().next().unwrap();
        let distance = problem.instance().distance(start).unwrap();
        assert!(distance.0 > 0 && distance <= problem.instance().power(), "{message}");
    }
    read("a.csv", "Ann's mill,-1", "").refused(&[r"--start 'Ann'\''s mill' --target=-1"]);
}

#[test]
fn flags_override_an_instance_and_leave_the_rest() {
    let before = instance("").description();
    let after = instance("--start depot --start depot --power 3 --recharge 0.5 --budget MONEY=9")
        .description();
    let mut expected = before;
    expected.scenario.starts = vec![NodeId(2)];
    expected.scenario.power = Some(3.into());
    expected.scenario.recharge.as_mut().unwrap().amount = "0.5".parse().unwrap();
    expected.budgets[0].limit = 9.into();
    assert_eq!(after, expected);
}

#[test]
fn broken_rules_are_told_in_the_users_words() {
    instance("--power 13").refused(&["a.json", "capacity, 12.5, is below the power, 13"]);
    instance("--start town --target gate")
        .refused(&["no route leads from \"town\" to \"gate\"", "direction"]);
    instance("--start ford").refused(&["\"ford\" has an installed facility"]);
    instance("--budget 3").refused(&["\"money\", \"facilities\"", "money=3"]);
    instance("--budget mony=3").refused(&["did you mean \"money\""]);
    instance("--budget money=3 --budget money=4").refused(&["twice"]);
    network("--recharge 3").refused(&["--recharge-at"]);
    network("--recharge-at depot").refused(&["--recharge AMOUNT"]);
    network("--budget money=3").refused(&["--sites"]);
    network("--target twon")
        .refused(&["--target: there is no node \"twon\"", "did you mean \"town\""]);
    network("--start @1,2").refused(&["no coordinates"]);
}

#[test]
fn a_place_is_an_id_a_unique_label_or_a_position() {
    let text = r#"graph [
        node [ id 1 label "Oslo" Longitude 10.0 Latitude 60.5 ]
        node [ id 2 label "Lebanon" Longitude 10.8 Latitude 60.0 ]
        node [ id 3 label "Lebanon" ] node [ id 4 label "1" ] ]"#;
    let description = read("a.gml", text, "").description();
    let id = |place| description.place(place).map(|node| description.nodes.id(node));
    for place in ["1", "1.0", " 1", "Oslo", "OSLO", "@10.1, 60.4"] {
        assert_eq!(id(place), Ok("1"), "{place}");
    }
    // A degree of longitude is only half as long here.
    assert_eq!(id("@10,60"), Ok("2"));
    for (place, phrase) in [
        ("Lebanon", "\"2\", \"3\""),
        ("Olso", "\"Oslo\""),
        ("@60.5,10", "@10,60.5"),
        ("@10", "longitude first"),
        ("@nan,1", "not a position"),
    ] {
        assert!(id(place).unwrap_err().to_string().contains(phrase), "{place}");
    }
    read("a.gml", text, "--start 1").warned("also the label of node \"4\"");
}

#[test]
fn degrees_are_not_looked_for_in_a_projected_network() {
    let text = "graph [ node [ id 1 x 712475 y 1855780 ] node [ id 2 x 713275 y 1850580 ] ]";
    read("a.gml", text, "--start @-87.6,41.9").refused(&["not longitude", "@712475,1855780"]);
    assert_eq!(
        read("a.gml", text, "--start @713000,1850000").description().scenario.starts,
        [NodeId(1)]
    );
}
