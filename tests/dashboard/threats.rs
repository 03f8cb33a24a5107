//! The whole model: what is set inside the dashboard gives what the same flags give.

use crate::driver::{Driver, ESC};
use crate::support::{Folder, fixture};
use serde_json::Value;

const TOWN: &str = "walkthroughs/old-town.geojson";
const SQUARE: &str = "@5.2105,52.5535";

/// Requires the scenario in the dashboard to be the one that `flags` make of `file`.
#[track_caller]
fn is_as_flagged(dashboard: &mut Driver, file: &str, flags: &str) {
    let folder = Folder::new();
    dashboard.save(1, &folder.path("ours.json")).shows("Saved");
    let flags: Vec<_> = flags.split(' ').map(|word| word.replace('_', " ")).collect();
    let flags = flags.iter().map(String::as_str).filter(|word| !word.is_empty());
    let command = ["convert", file, "theirs.json"].into_iter().chain(flags);
    folder.run(&command.collect::<Vec<_>>()).text();
    assert_eq!(folder.read("ours.json"), folder.read("theirs.json"));
}

fn saved_plan(dashboard: &mut Driver) -> Value {
    let folder = Folder::new();
    dashboard.save(0, &folder.path("plan.json")).shows("Saved");
    serde_json::from_str(&folder.read("plan.json")).unwrap()
}

fn vehicle() -> Driver {
    let mut dashboard = Driver::open(fixture(TOWN));
    dashboard.shows("What are you defending against?").keys("\ne");
    dashboard.set("protect", SQUARE).set("start-beyond", "300").keys("\n");
    dashboard
}

#[test]
fn each_field_of_the_scenario_does_what_its_flag_does() {
    let file = fixture("river-town.json");
    for (fields, flags) in [
        ("measure →", "--measure edges"),
        ("measure ←", "--measure straight"),
        ("objective →", "--objective damage"),
        ("prefer →", "--prefer margin"),
        ("defend →", "--defend edges"),
        ("defend ←←", "--defend both"),
        ("defend ←", "--defend anywhere"),
        ("require 5,prefer →→", "--require 5"),
        ("power inf,strength inf,spare 1", "--power inf --strength inf --spare 1"),
        ("power inf,strength inf", "--power inf --strength inf"),
        ("start ⌦,start-beyond 30", "--start-beyond 30"),
        ("start ⌦,start-at-sources →", "--start-at-sources"),
        ("protect @40;12", "--protect @40,12"),
        (
            "recharge-at Eel Traps; Spillway,stops 2",
            "--recharge-at Eel_Traps --recharge-at Spillway --stops 2",
        ),
    ] {
        let mut dashboard = Driver::open(&file);
        dashboard.keys("e");
        for (label, keys) in fields.split(',').map(|field| field.split_once(' ').unwrap()) {
            dashboard
                .set(label, &if label == "protect" { keys.replace(';', ",") } else { keys.into() });
        }
        is_as_flagged(dashboard.keys("\n").shows("(changed)"), &file, flags);
    }
}

#[test]
fn a_vehicle_is_offered_first_and_stopped_on_named_streets() {
    let mut dashboard = vehicle();
    dashboard.shows(" m, proven optimal, with the least cost.").shows("P protected");
    let flags = format!("--threat vehicle --protect {SQUARE} --start-beyond 300 --budget 12");
    is_as_flagged(&mut dashboard, &fixture(TOWN), &flags);
    dashboard.resize(120, 40).lacks("~").keys("/").shows("Street").lacks("~");
}

#[test]
fn a_target_is_all_that_a_vehicle_or_a_flood_needs() {
    let mut dashboard = Driver::open(fixture(TOWN));
    dashboard.keys(&format!("\n/{SQUARE}\nT")).shows("› start-beyond").keys("\n").shows("proven");

    let folder = Folder::new();
    folder.write("river.csv", "from,to,length\ntarn,fork,4\nspring,fork,6\nfork,town,6\n");
    let mut dashboard = Driver::open(folder.path("river.csv"));
    dashboard.keys("j\n/town\nT").shows("› power 13").keys("\n").shows("Standoff 3.5, proven");
    let flags =
        "--threat flood --target town --start-at-sources --power 13 --strength 6.5 --budget 3";
    is_as_flagged(&mut dashboard, folder.path("river.csv").to_str().unwrap(), flags);
}

#[test]
fn starts_beyond_a_distance_follow_the_target() {
    let (file, mut dashboard) = (fixture("river-town.json"), Driver::river());
    dashboard.keys("e").set("start", "⌦").set("start-beyond", "20").keys("\n/kingsferry\nT");
    let targets = "--target Market_Square --target Infirmary --target Kingsferry";
    is_as_flagged(&mut dashboard, &file, &format!("{targets} --start-beyond 20"));
}

#[test]
fn a_barrier_on_an_edge_can_be_picked_and_taken_away() {
    let mut dashboard = vehicle();
    let built = saved_plan(&mut dashboard)["facilities"].as_array().unwrap().clone();
    dashboard.keys("nn").shows("■ facility").shows("a wall").keys("S").shows("this is an edge");
    dashboard.keys("\n").shows("Your plan: standoff");
    assert_eq!(saved_plan(&mut dashboard)["facilities"].as_array().unwrap()[..], built[1..]);
    dashboard.keys("x").shows("× forbidden").shows("proven");
    assert!(!saved_plan(&mut dashboard)["facilities"].as_array().unwrap().contains(&built[0]));
}

#[test]
fn damage_is_shown_with_what_is_lost_and_saved() {
    let mut dashboard = Driver::valley();
    dashboard.shows("Damage 63, proven optimal, with the largest margin.").shows("margin 2.3 km");
    let lost = saved_plan(&mut dashboard)["lost"].as_array().unwrap().len();
    dashboard.shows(&format!("{lost} lost, {} saved", 9 - lost)).shows("! lost").shows("V saved");
    dashboard.keys("2").shows("Damage by step").keys("r").shows("so far; no plan beats");
    dashboard
        .keys("3")
        .shows("first to the best damage, 63")
        .keys("4")
        .shows("now")
        .shows("63 proven");
    dashboard
        .shows("Best damage by share")
        .keys("c")
        .shows("Best damage by power")
        .shows("present plan");
    Driver::searching("river-valley.json", "ga").keys("2").shows("Mean value saved");
}

#[test]
fn a_node_gets_a_value_a_power_and_a_recharge_of_its_own() {
    let (folder, mut dashboard) = (Folder::new(), Driver::valley());
    dashboard.keys("/abbey\nE").set("value", "70").keys("\n/spillway\nE").set("start power", "12");
    dashboard
        .keys("\n/scar foot\nR3\n/larch\nE")
        .set("strength", "inf")
        .set("money", "2")
        .keys("\n");
    folder.write(
        "sites.csv",
        "id,value,start,recharge,strength,money\nAbbey,70,,,,\nSpillway,,12,,,\nScar Foot,,,3,,\nLarch Weir,,,,inf,2\n",
    );
    let theirs = folder
        .run(&["solve", &fixture("river-valley.json"), "--sites", "sites.csv", "--json"])
        .json();
    let ours = saved_plan(&mut dashboard);
    assert_ne!(ours["damage"], 63);
    assert_eq!((&ours["damage"], &ours["margin"]), (&theirs["damage"], &theirs["margin"]));
}

#[test]
fn a_flattering_standoff_comes_with_its_cure() {
    let mut dashboard = Driver::river();
    dashboard.shows("give --measure edges").resize(40, 10).shows("! gets");
    dashboard.resize(80, 24).keys("e").set("measure", "→").keys("\n").lacks("--measure edges");
    dashboard.keys("e").set("money", "1").keys("\n").shows("Nothing affordable helps.");
}

#[test]
fn the_file_is_read_again_in_another_way_and_keeps_its_scenario() {
    let folder = Folder::new();
    folder.write(
        "roads.csv",
        "from,to,length,minutes\ngate,north,4,2\ntown,north,6,9\ngate,town,11,30\n",
    );
    folder.write("sites.csv", "id,euros,site\nnorth,7,open\ntown,1,forbidden\n");
    let (file, sites) = (folder.path("roads.csv"), folder.path("sites.csv"));
    let mut dashboard = Driver::open(&file);
    dashboard
        .keys(ESC)
        .keys("/gate\nS/town\nT")
        .set("power", "12")
        .set("strength", "20")
        .keys("\n");
    dashboard.keys("d").set("length", "hours").keys("\n").shows("Read roads.csv").shows("minutes");
    dashboard.set("length", "\x15minutes").set("direction", "→");
    dashboard.set("sites", sites.to_str().unwrap()).set("budget", "euros=7").keys("\n");
    let flags = format!(
        "--length minutes --directed --sites {} --budget euros=7 --budget facilities=3 \
         --start gate --target town --power 12 --strength 20",
        sites.display()
    );
    is_as_flagged(&mut dashboard, file.to_str().unwrap(), &flags);
    dashboard.shows("Standoff 30").keys("u").shows("Standoff 10");
}

#[test]
fn nonsense_is_refused_with_its_cure() {
    let folder = Folder::new();
    folder.write("roads.csv", "from,to,length\ngate,town,4\n");
    let mut dashboard = Driver::open(folder.path("roads.csv"));
    dashboard.keys("\n/town\nT").shows("needs coordinates").keys("←\n").shows("Standoff 1, proven");
    vehicle().keys("e").set("start-beyond", "9000").keys("\n").shows("no node is that far");
    vehicle().keys("4c").shows("power is unlimited");
}

#[test]
fn a_requirement_is_met_by_barriers_that_are_moved_in_as_on_the_command_line() {
    let mut dashboard = vehicle();
    dashboard.keys("e").set("facilities", "⌦").set("require", "60").set("defend", "→→").keys("\n");
    dashboard.shows("Standoff 60 m for").shows("proven cheapest");
    let flags = format!(
        "--threat vehicle --protect {SQUARE} --start-beyond 300 --require 60 --defend anywhere --json"
    );
    let town = fixture(TOWN);
    let solved = Folder::new()
        .run(&[&["solve", &town], &flags.split(' ').collect::<Vec<_>>()[..]].concat())
        .json();
    let saved = saved_plan(&mut dashboard);
    assert_eq!((&saved["barriers"], &saved["cost"]), (&solved["barriers"], &solved["cost"]));

    // Each view and each step draws the network that its plan is on.
    dashboard.keys("2").shows("proven cheapest").keys(",1").shows("least cost so far").keys(".");
    dashboard.shows("proven cheapest").keys("4").shows("empty `require`");
    let name = saved["barriers"][0]["id"].as_str().unwrap();
    dashboard.keys(&format!("/{name}\n\n")).shows("misses the required 60 m").keys("21");
    dashboard.shows("misses the required 60 m").keys("u").shows("proven cheapest");
    dashboard.keys(&format!("/{name}\nx")).shows("(changed)");
    assert!(!saved_plan(&mut dashboard)["facilities"].as_array().unwrap().contains(&name.into()));
    dashboard.keys("ue").set("spare", "1").keys("\n").shows("proven cheapest");
    assert_eq!(saved_plan(&mut dashboard)["cost"], 2 * solved["cost"].as_u64().unwrap());
}

#[test]
fn attributes_are_named_where_the_file_is_read() {
    let mut dashboard = vehicle();
    dashboard.keys("d").set("forbid", "route=bus; name=Bank Lane").keys("\n");
    let flags = format!("--threat vehicle --protect {SQUARE} --start-beyond 300 --budget 12");
    is_as_flagged(
        &mut dashboard,
        &fixture(TOWN),
        &format!("{flags} --forbid route=bus --forbid name=Bank_Lane"),
    );
}

#[test]
fn a_site_of_a_control_stands_for_it_and_the_starts_are_what_is_at_stake() {
    let mut dashboard = Driver::open(fixture("formats/controls-v3.json"));
    dashboard
        .resize(120, 40)
        .shows("Exposure 1")
        .shows("1 exposed, 2 safe")
        .shows("The March patch");
    dashboard
        .keys("/web\n")
        .shows("control")
        .keys("\n")
        .shows("exposure 4")
        .shows("3 exposed, 0 safe");
    assert_eq!(saved_plan(&mut dashboard)["facilities"], serde_json::json!([]));
    dashboard.keys("/mail\n\n");
    assert_eq!(saved_plan(&mut dashboard)["facilities"], serde_json::json!(["patch"]));
}

#[test]
fn the_sites_of_an_installed_control_are_installed() {
    let folder = Folder::new();
    let instance = std::fs::read_to_string(fixture("formats/controls-v3.json")).unwrap();
    let marks = |state: &str| {
        let control = format!(r#""cost": [3], "site": "{state}""#);
        folder.write("in.json", instance.replace(r#""cost": [3]"#, &control));
        Driver::open(folder.path("in.json")).resize(120, 40).screen().matches('□').count()
    };
    assert!(marks("installed") >= marks("forbidden") + 2);
}

#[test]
fn a_storm_is_set_up_on_a_bare_river_and_its_water_follows_each_change() {
    let [river, sites] =
        ["wend", "wend-sites"].map(|it| fixture(&format!("walkthroughs/{it}.geojson")));
    let mut dashboard = Driver::open(&river);
    dashboard.resize(120, 40).keys("jj\n").set("sites", &sites).set("budget", "money=25");
    dashboard
        .set("catchment", "area_km2")
        .set("runoff", "35mm:0.1; 60mm:0.02")
        .set("threshold", "25mm");
    dashboard
        .keys("\n")
        .shows("Expected damage 7.6, proven optimal")
        .shows("much water")
        .shows("of threshold");
    dashboard.lacks("attacker").lacks("route");
    dashboard.keys("/Thorn\n").shows("water at 35 mm").shows("1,481,550");
    dashboard.keys("\n").shows("has no strength");
    dashboard.keys("/Gorse\n\n").shows("Your plan: expected damage 8.8");
    dashboard.keys("/Thorn\nE").set("threshold", "9000000").keys("\n").shows("proven optimal");
    assert_eq!(
        saved_plan(&mut dashboard)["places"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|it| it["threshold"] == 9_000_000)
            .count(),
        2
    );
    dashboard.keys("ue").lacks("capacity").set("runoff", "35mm").keys("\n").shows("Damage ");
    let flags = format!(
        "--catchment area_km2 --runoff 35mm --threshold 25mm --sites {sites} --budget money=25"
    );
    is_as_flagged(&mut dashboard, &river, &flags);
    dashboard
        .keys("2")
        .shows("Exact solver")
        .keys("3")
        .keys("4")
        .shows("Best damage by share")
        .keys("c");
    dashboard.shows("a storm has no power");
}

#[test]
fn barriers_have_the_reports_numbers_in_the_list_and_on_the_map() {
    let mut dashboard = vehicle();
    dashboard.keys("e").set("facilities", "9").keys("\n").resize(160, 50);
    let plan = saved_plan(&mut dashboard);
    let barriers = plan["barriers"].as_array().unwrap();
    let streets: Vec<_> = barriers.iter().map(|it| it["street"].as_str().unwrap()).collect();
    let mut repeated = 0;
    for (barrier, street) in barriers.iter().zip(&streets) {
        let is_shared = streets.iter().filter(|&it| it == street).count() > 1;
        let name = barrier["name"].as_str().unwrap();
        let name = if is_shared { &name[..street.len() + 4] } else { street };
        let number = &barrier["number"];
        dashboard.shows(&format!("│ {number} {name}")).shows(&format!("■{number}"));
        repeated += usize::from(is_shared);
    }
    assert!(repeated > 1, "{streets:?}");
    dashboard.shows("■ barrier").lacks("facilit").lacks("attacker");
}

#[test]
fn a_curve_of_a_count_speaks_of_barriers_and_not_of_shares() {
    let mut dashboard = vehicle();
    dashboard.keys("e").set("facilities", "8").keys("\n").resize(120, 40).keys("4");
    dashboard.shows("now 8 barriers").shows("barriers would raise it").lacks("%");
}

#[test]
fn a_field_takes_a_unit() {
    let mut dashboard = vehicle();
    dashboard.keys("e").set("start-beyond", "0.3 km").set("power", "2km").keys("\n");
    let flags =
        format!("--threat vehicle --protect {SQUARE} --start-beyond 300 --power 2000 --budget 12");
    is_as_flagged(&mut dashboard, &fixture(TOWN), &flags);
}

#[test]
fn no_level_of_the_curve_lists_one_name_twice() {
    let mut dashboard = vehicle();
    dashboard.keys("e").set("facilities", "8").keys("\n").resize(400, 60).keys("4");
    let rows = dashboard.rows();
    let plans: Vec<_> = rows.iter().filter_map(|row| row.split_once("  proven  ")).collect();
    let mut shared_streets = 0;
    for (_, plan) in plans {
        let (_, plan) = plan.trim().split_once(' ').unwrap();
        let mut names: Vec<_> = plan.trim_end_matches(['│', '┃', ' ']).split("; ").collect();
        names.sort_unstable();
        for [one, other] in names.array_windows() {
            assert_ne!(one, other, "{plan}");
            shared_streets += usize::from(one.split(',').next() == other.split(',').next());
        }
    }
    assert!(shared_streets > 0, "{rows:#?}");
}
