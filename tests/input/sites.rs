//! The `--sites` table.

use crate::{Reading, read_among, sample};
use standoff_core::{NodeId, Site};

fn with_sites(sites: &str, flags: &str) -> Reading {
    let edges = sample("bridges.csv");
    read_among(
        &[("a.csv", edges.as_bytes()), ("sites.csv", sites.as_bytes())],
        &format!("--sites sites.csv {flags}"),
    )
}

/// Each budget's name and limit, and what the north bridge costs in it.
fn budgets(reading: Reading) -> Vec<String> {
    let budgets = reading.description().budgets;
    budgets
        .iter()
        .map(|budget| format!("{} {} {}", budget.name, budget.limit, budget.cost(NodeId(1))))
        .collect()
}

#[test]
fn the_table_gives_costs_strengths_states_and_positions() {
    let (text, flags) = (sample("bridges-sites.csv"), "--budget money=7 --budget staff=3");
    assert_eq!(budgets(with_sites(&text, flags)), ["money 7 4.5", "staff 3 1"]);
    let clean = with_sites(&text, flags).description();
    assert_eq!(clean.nodes.strength(NodeId(1)), Some(9.into()));
    assert_eq!(clean.nodes.site(NodeId(2)), Site::Forbidden);
    assert_eq!(clean.nodes.position(NodeId(1)).map(|at| at.y), Some(1.5));
    assert_eq!(clean.missing(), ["--start", "--target", "--power"]);

    let respelled = format!(
        "Sites\nName;Valley\n\n{}",
        text.replace(',', " ; ").replace('.', ",").to_uppercase()
    );
    assert_eq!(with_sites(&respelled, flags).description(), clean);
}

#[test]
fn a_budget_without_a_name_takes_the_one_cost_column() {
    assert_eq!(budgets(with_sites("id,cost,height\nNordbrücke,4,9", "--budget 7")), ["cost 7 4"]);
    assert_eq!(
        budgets(with_sites("id,sandbags\nNordbrücke,4", "--budget 7").warned("each costs 1")),
        ["sandbags 7 4"]
    );
    assert_eq!(budgets(with_sites("id,site\ntown,forbidden", "--budget 7")), ["facilities 7 1"]);
    let gazetteer = "id,latitude,longitude,zone\nNordbrücke,51.5,-0.1,4";
    assert_eq!(budgets(with_sites(gazetteer, "--budget 7").warned("\"zone\"")), ["facilities 7 1"]);

    let two = sample("bridges-sites.csv");
    with_sites(&two, "--budget 7").refused(&["\"money\", \"staff\"", "money=7"]);
    assert_eq!(
        budgets(with_sites(&two, "--budget money=7 --budget facilities=2").warned("\"staff\"")),
        ["money 7 4.5", "facilities 2 1"]
    );
    with_sites(&two, "--budget mony=7").refused(&["did you mean \"money\""]);
}

#[test]
fn a_list_of_nodes_may_have_more_than_the_edges_touch() {
    let read = with_sites("name,x,y\ngate,0,0\nisland,5,5", "")
        .warned("added without edges")
        .description();
    assert_eq!((read.nodes.len(), read.nodes.positions().count()), (6, 2));
}

#[test]
fn broken_rows_are_refused_with_their_file_and_line() {
    for (row, phrase) in [
        ("suoth,1,open", "did you mean \"south\""),
        ("gate,1,open", "on line 2"),
        ("south,-1,open", "negative"),
        ("south,1,shut", "\"shut\""),
        ("south,1", "width"),
    ] {
        with_sites(&format!("id,cost,site\ngate,1,\n{row}\n"), "--budget 2")
            .refused(&["sites.csv, line 3:", phrase]);
    }
    with_sites("gate,1\nsouth,2\n", "").refused(&["sites.csv", "needs a header"]);
    with_sites("id,strenght\ngate,1\n", "").warned("did you mean \"strength\"");
}

#[test]
fn only_sites_that_can_hold_a_facility_need_a_strength() {
    let text = "id,strength,site\nNordbru\u{308}cke,4,\nsouth,2,\ntown,,forbidden\nTotal,6,\n";
    let flags = "--start gate --target town --power 9 --budget 1";
    with_sites(text, flags).refused(&["no strength is given for site \"depot\""]);
    let problem = with_sites(text, &format!("{flags} --recharge-at depot --recharge 1")).problem();
    assert_eq!(problem.length(problem.instance().strength(NodeId(1))), 4.into());
}
