use crate::support::{Folder, fixture};
use crate::{assert_has, assert_says, bridges, flood, holding, words};
use serde_json::json;

#[test]
fn the_printed_curve() {
    let text =
        holding(&bridges()).run(&words("curve in.json --budget money=0.4 --budget staff=9")).text();
    let (curve, last_line) = text.trim_end().rsplit_once('\n').unwrap();
    assert!(last_line.starts_with("Proven at every level up to 200%"));
    insta::assert_snapshot!(curve);
}

#[test]
fn the_points_run_from_no_budget_to_beyond_the_present_one() {
    let folder = holding(&bridges());
    let curve = folder
        .run(&words("curve in.json --json -o curve.csv --budget money=0.9 --budget staff=30"))
        .json();
    assert_eq!(curve["least_share_to_keep_out"], 0.333_333_333_334);
    let points = curve["points"].as_array().unwrap();
    let shares: Vec<_> = points.iter().map(|point| point["share"].as_f64().unwrap()).collect();
    assert!(shares.is_sorted() && [0.0, 1.0, 1.1, 2.0].iter().all(|share| shares.contains(share)));
    for (point, share) in points.iter().zip(shares) {
        let (standoff, plan) =
            if share < 1.0 / 3.0 { (0, json!([])) } else { (10, json!(["north", "south"])) };
        assert_eq!([&point["standoff"], &point["upper_bound"]], [standoff; 2]);
        assert_eq!(point["facilities"], plan);
    }
    let csv = folder.read("curve.csv");
    assert_eq!(csv.lines().count(), 1 + points.len());
    assert!(csv.contains("\n0.333333333334,10,10,true,north; south,0.3,3\n"), "{csv}");
}

#[test]
fn the_curve_goes_on_until_the_attacker_is_kept_out() {
    let folder = holding(&bridges());
    let far = folder.run(&words("curve in.json --budget money=0.04")).text();
    assert_says(&far, &["10% more would buy nothing", "takes 750% of the budget"]);
    let never = folder.run(&words("curve in.json --budget money=0")).text();
    assert_says(
        &never,
        &["No share of the budget keeps the attacker", "\"money\" is 0 at any share"],
    );
}

#[test]
fn a_curve_that_is_cut_short_says_so() {
    let folder = Folder::new();
    let text = folder
        .run(&["curve", &fixture("paper.json"), "--time-limit", "1e-9", "-o", "curve.svg"])
        .text();
    assert_says(&text, &["at most", "Not proven"]);
    assert_says(&folder.read("curve.svg"), &["cut short"]);
}

#[test]
fn the_points_over_power_show_how_the_present_plan_fares() {
    let folder = holding(&flood());
    let command = "curve in.json --over power --budget 6 --objective damage --prefer cost";
    let curve = folder.run(&words(&format!("{command} --json -o curve.csv"))).json();
    let summary =
        json!({"over": "power", "present_power": 14, "present_facilities": ["weir"], "margin": 6});
    assert_has(&curve, &summary);
    let last = json!({
        "power": 28, "damage": 2.5, "lower_bound": 2.5, "upper_bound": null, "facilities": ["gate"],
        "present_plan": 42.5,
    });
    assert_has(curve["points"].as_array().unwrap().last().unwrap(), &last);
    let csv = folder.read("curve.csv");
    assert!(csv.starts_with("power,damage,lower_bound,jump,facilities,present_plan,used: money\n"));
    assert!(csv.ends_with("\n28,2.5,2.5,false,gate,42.5,6\n"), "{csv}");
    let text = folder.run(&words(command)).text();
    assert_says(
        &text,
        &["At a power of 21 it gives 42.5, where a plan made for that power gives 2.5"],
    );

    let standoffs = folder.run(&words("curve in.json --over power --json")).json();
    let now = standoffs["points"].as_array().unwrap().iter().find(|point| point["power"] == 14);
    assert_has(now.unwrap(), &json!({"standoff": 6, "upper_bound": 6, "facilities": ["weir"]}));
}

#[test]
fn the_curve_of_damage_falls_with_the_budget() {
    let text = holding(&flood()).run(&words("curve in.json --objective damage --budget 2")).text();
    let findings =
        ["gives a damage of 42.5", "150% of the budget would lower it to 2.5", "below 2.5"];
    assert_says(&text, &findings);
}

#[test]
fn unlimited_power_has_no_curve_over_power() {
    let command = "curve in.json --over power --power inf --capacity inf";
    holding(&flood()).run(&words(command)).refused(&["--over power", "give a --power"]);
}

#[test]
fn the_curve_of_a_river_in_pythons_digits_is_what_solve_proves() {
    const RIVER: &str = "from,to,length\ndam,mill,1234.5678901234567\nmill,ford,2345.678901234568\n\
    ford,town,987.6543210987654\n";
    const FLOOD: &str =
        "river.csv --threat flood --start dam --target town --power 5000 --strength 1000";
    let folder = Folder::new();
    folder.write("river.csv", RIVER);
    let run =
        |command: &str| folder.run(&words(&format!("{command} {FLOOD} --budget 1 --json"))).json();
    let (solved, curve) = (run("solve"), run("curve"));
    assert!((solved["standoff"].as_f64().unwrap() - 567.9011).abs() < 1e-4, "{solved}");
    assert_eq!(curve["proven"], true);
    let now = curve["points"].as_array().unwrap().iter().find(|point| point["share"] == 1.0);
    let standoff = &solved["standoff"];
    assert_has(now.unwrap(), &json!({"standoff": standoff, "upper_bound": standoff}));
}
