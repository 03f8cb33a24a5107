//! The `--sites` table.

use crate::support::judge::{ids, judge, open_sites};
use crate::support::{ReadResult, read_among, sample};
use standoff_core::{NodeId, Site};

fn with_sites(sites: &str, flags: &str) -> ReadResult {
    let edges = sample("bridges.csv");
    read_among(
        &[("a.csv", edges.as_bytes()), ("sites.csv", sites.as_bytes())],
        &format!("--sites sites.csv {flags}"),
    )
}

/// Each budget's name and limit, and what the north bridge costs in it.
fn budgets(reading: ReadResult) -> Vec<String> {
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

#[test]
fn the_table_gives_starts_targets_recharges_and_values() {
    let text = "id,start,target,recharge,value,strength\ngate,yes,no,,,\nsouth,7.5,,0,2,inf\ndepot,no,,4,,\ntown,,Yes,,40,\n";
    let flags = "--objective damage --power 9 --strength 1 --budget 1";
    let read = with_sites(text, flags).description();
    let scenario = &read.scenario;
    assert_eq!(
        [ids(&read, scenario.starts.clone()), ids(&read, scenario.targets.clone())],
        ["gate south", "town"]
    );
    let powers = scenario.starts.iter().map(|&start| scenario.power_of(start).unwrap().to_string());
    assert_eq!(powers.collect::<Vec<_>>(), ["9", "7.5"]);
    let recharges: Vec<_> =
        scenario.recharges().map(|it| (read.nodes.id(it.node), it.amount)).collect();
    assert_eq!(recharges, [("depot", 4.into())]);
    assert_eq!(judge(&with_sites(text, flags).problem(), "").damage, "42");

    let respelled =
        text.replace(',', ";").replace('.', ",").replace("yes", "TRUE").replace('\n', "\r\n");
    assert_eq!(with_sites(&respelled, flags).description(), read);
    with_sites("id,target\ntown,maybe\n", "").refused(&["line 2", "neither yes nor no"]);
    with_sites("id,start\ngate,soon\n", "").refused(&["line 2", "or yes"]);
    with_sites("id,start\ngate,1\ntown,0\n", "").refused(&["only 0 and 1"]);
    with_sites("id,value\ntwon,1\n", "--objective damage").refused(&["did you mean \"town\""]);
}

#[test]
fn under_damage_the_nodes_of_value_are_the_targets_if_none_is_given() {
    let read = with_sites("id,value\ntown,4\nsouth,0\n", "--threat intruder").description();
    assert_eq!(ids(&read, read.scenario.targets.clone()), "town");
}

#[test]
fn a_lone_column_of_worth_is_a_cost_only_with_a_note_and_never_under_damage() {
    for name in ["value", "Weight", "priority"] {
        let table = format!("id,{name}\nNordbrücke,4\n");
        let as_cost = with_sites(&table, "--budget 7").warned("is read as what a facility costs");
        assert_eq!(budgets(as_cost), [format!("{name} 7 4")]);
        let for_damage = with_sites(&table, "--budget 7 --objective damage");
        let for_damage =
            if name == "value" { for_damage } else { for_damage.warned("name it \"value\"") };
        assert_eq!(budgets(for_damage), ["facilities 7 1"]);
    }
    assert!(with_sites("id,value\nNordbrücke,4\n", "--budget 7").description().is_classic());
    let both = with_sites("id,value,sandbags\nNordbrücke,4,2\n", "--budget 7")
        .warned("--objective damage");
    assert_eq!(budgets(both), ["sandbags 7 2"]);
}

#[test]
fn a_row_names_an_edge_by_its_ends_or_by_its_sites_id() {
    let flags = "--start gate --target town --power 99 --strength inf --budget 7";
    let text =
        "id,from,to,cost,site\nbar,town,south,3,\n,gate,Nordbrücke,4,installed\nsouth,,,2,\n";
    let problem = with_sites(text, flags).problem();
    assert_eq!(open_sites(&problem), "Nordbrücke town depot south bar");
    let description = problem.description();
    assert_eq!(description.budgets[0].cost(description.place("bar").unwrap()), 3.into());
    assert_eq!(judge(&problem, "bar").standoff, "2");

    let by_id = with_sites("id,site\ngate~depot,forbidden\n", &format!("{flags} --defend edges"));
    assert!(!open_sites(&by_id.problem()).contains("gate~depot"));
    with_sites("id,site\ngate~depot,forbidden\n", flags).refused(&["line 2", "--defend edges"]);
    for (rows, phrase) in [
        ("gate,town,1,", "no such edge"),
        ("gate,twon,1,", "did you mean \"town\""),
        ("gate,,1,", "only one end"),
        ("gate,depot,1,5", "cannot have a value"),
        ("gate,depot,1,0\ndepot,gate,2,0", "line 2 says something else"),
    ] {
        with_sites(&format!("from,to,cost,value\n{rows}\n"), flags)
            .refused(&["sites.csv, line", phrase]);
    }
}
