//! Changed plans and scenarios give what the command line gives for the same change.

use crate::driver::{Driver, ESC};
use crate::support::{Folder, fixture, standoff};
use crossterm::event::KeyCode;
use standoff::dashboard::Event;

fn solved(flags: &[&str]) -> String {
    let file = fixture("river-town.json");
    let answer = standoff(&[&["solve", &file, "--json"], flags].concat()).json();
    format!("Standoff {}, proven", answer["standoff"])
}

#[test]
fn the_attacker_reroutes_when_a_facility_goes() {
    let mut dashboard = Driver::river();
    dashboard.keys("/drovers\n").shows("standoff without 5.2");
    dashboard.keys("\n").shows("Your plan: standoff 5.2; the solver's gives 7.9.");
    dashboard.keys(ESC).shows("Standoff 7.9, proven").keys("u").shows("Your plan: standoff 5.2");
}

#[test]
fn overspending_is_said_in_words() {
    Driver::river().keys("/west\nf").shows("over budget").shows("!10/8");
}

#[test]
fn nothing_is_built_where_it_may_not_be() {
    let mut dashboard = Driver::river();
    dashboard.keys("f").shows("choose a node first");
    for (node, reason) in
        [("highmoor", "is a start"), ("raven meet", "is a recharge node"), ("spill", "forbidden")]
    {
        dashboard.keys(&format!("/{node}\nf")).shows(reason).lacks("Your plan");
    }
}

#[test]
fn a_forbidden_site_is_solved_around_and_can_be_taken_back() {
    let folder = Folder::new();
    folder.write("sites.csv", "id,site\nLarch Weir,forbidden\n");
    let expected = solved(&["--sites", folder.path("sites.csv").to_str().unwrap()]);
    let mut dashboard = Driver::river();
    dashboard.keys("/larch\nx").shows(&expected).lacks("Standoff 7.9,").shows("(changed)");
    dashboard.keys("u").shows("Standoff 7.9, proven").lacks("(changed)");
}

#[test]
fn the_power_and_a_budget_can_be_changed() {
    Driver::river().keys("e50\n").shows(&solved(&["--power", "50", "--capacity", "50"]));
    Driver::river().keys("e66\n").shows(&solved(&["--power", "66", "--capacity", "66"]));
    Driver::river().keys("e↓↓↓9.5\n").shows(&solved(&["--budget", "money=9.5"]));
}

#[test]
fn a_mistake_keeps_the_form_open_and_the_scenario_as_it_was() {
    for (keys, message) in [
        ("e-4\n", "power: \"-4\""),
        ("e↓10\n", "the capacity, 10, is below the power"),
        ("e↑↑↑↑↑Infirmery\n", "did you mean \"Infirmary\"?"),
        ("e↑↑↑Harbour Mouth\n", "no route leads from"),
    ] {
        let mut dashboard = Driver::river();
        dashboard.keys(keys).shows(message).keys(ESC).shows("Standoff 7.9").lacks("(changed)");
    }
}

#[test]
fn a_bare_network_gets_its_scenario_in_the_dashboard() {
    let folder = Folder::new();
    folder.write(
        "roads.csv",
        "from,to,length\ngate,north,4\nnorth,town,6\ngate,south,9\nsouth,town,3\n",
    );
    let mut dashboard = Driver::open(folder.path("roads.csv"));
    dashboard
        .keys("jjjjj\n")
        .shows("A network of 4 nodes and 4 edges.")
        .keys("3")
        .shows("complete the scenario");
    dashboard.keys("/gate\nS/town\nT").shows("power 13").shows("strength 6.5");
    dashboard.keys("↓↓10↓2\n").shows("Standoff 10, proven optimal.");
    dashboard.keys("/north\nR5\n").shows("R recharge").shows("Standoff 6, proven optimal.");
}

#[test]
fn a_plan_from_the_curve_goes_on_the_map() {
    Driver::river().keys("4j\n").shows("Your plan: standoff 10.4, over budget");
}

#[test]
fn in_a_large_network_a_key_is_answered_before_its_evaluation() {
    let folder = Folder::new();
    folder.run(&["generate", "grid", "--side", "64", "-o", "in.json"]).text();
    let mut dashboard = Driver::open(folder.path("in.json"));
    let press = |dashboard: &mut Driver, key: KeyCode| dashboard.app.handle(Event::Key(key.into()));
    dashboard.keys("/1-1");
    press(&mut dashboard, KeyCode::Enter);
    dashboard.shows("standoff if built …").settle().lacks("if built …");

    // Each of these changes the plan that the one before asked for, and not the one on the map.
    (0..3).for_each(|_| press(&mut dashboard, KeyCode::Char('f')));
    dashboard.shows("Your plan is being played").lacks("Your plan: standoff");
    dashboard.settle().shows("Your plan: standoff").shows("standoff without");
}
