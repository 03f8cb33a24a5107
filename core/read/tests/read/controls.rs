//! Controls, the terms in a list of edges, and rights.

use crate::support::{ReadResult, fixture, read, read_among};
use standoff_core::Site;
use standoff_model::{Description, Problem, phrase};

const WALLS: &str =
    "--threat intruder --defend edges --power inf --strength inf --start net --target db";
const LINKS: &str = "from,to\nnet,a\nnet,b\na,db\nb,db\na,net\n";
const RIGHTS: &str =
    "source,target,type,effort\nu,g,MemberOf,1\nu,g,GenericAll,5\ng,u,Owns,2\ng,da,MemberOf,9\n";
const INSIDER: &str = "--threat insider --start u --target da --budget 1";

fn with_sites(links: &str, sites: &str, flags: &str) -> ReadResult {
    let files = [("links.csv", links.as_bytes()), ("sites.csv", sites.as_bytes())];
    read_among(&files, &format!("--sites sites.csv {flags}"))
}

/// As in `net~a:patch`.
fn ties(description: &Description) -> Vec<String> {
    let id = |node| description.nodes.id(node);
    description
        .controlled()
        .map(|(site, control)| format!("{}:{}", id(site), id(control)))
        .collect()
}

fn cost(description: &Description, id: &str) -> String {
    description.budgets[0].cost(description.nodes.find(id).unwrap()).to_string()
}

#[test]
fn a_control_is_priced_by_its_own_row_wherever_that_is_or_costs_1() {
    let flags = format!("{WALLS} --directed --budget 3");
    let (own, members) = ("patch,,,,3\n", ",net,a,patch,\n,net,b,patch,\n,a,db,rule,\n");
    for rows in [[own, members], [members, own]] {
        let sites = format!("id,from,to,control,cost\n{}", rows.concat());
        let description = with_sites(LINKS, &sites, &flags).description();
        assert_eq!(ties(&description), ["net~a:patch", "net~b:patch", "a~db:rule"]);
        assert_eq!(["patch", "rule"].map(|id| cost(&description, id)), ["3", "1"]);
        // The patch of one host does nothing for the way back.
        assert_eq!(description.edges.site_count(), 5);
    }
}

#[test]
fn costs_count_though_they_begin_far_down_the_table() {
    let links: String = (0..3000).map(|host| format!("net,h{host}\n")).collect();
    let hosts: String = (0..3000).map(|host| format!("h{host},patch,\n")).collect();
    let sites = format!("id,control,cost\n{hosts}patch,,7\n");
    let flags = "--start net --target h0 --power 9 --strength 9 --budget 5";
    assert_eq!(
        cost(&with_sites(&format!("from,to\n{links}"), &sites, flags).description(), "patch"),
        "7"
    );
}

#[test]
fn a_list_of_edges_names_controls_and_the_sites_price_them() {
    let links = "from,to,control\nnet,a,patch\nnet,b,patch\na,db,\nb,db,\n";
    let description =
        with_sites(links, "id,cost\npatch,4\n", &format!("{WALLS} --budget 4")).description();
    assert_eq!(ties(&description), ["net~a:patch", "net~b:patch"]);
    assert_eq!(cost(&description, "patch"), "4");
    let on_nodes = "--start net --target db --power 9 --strength 9 --budget 1";
    read("links.csv", links, on_nodes).warned("\"control\" counts only for edges that are sites");
    read("links.csv", links.replace("a,patch", "a,p;q"), WALLS)
        .refused(&["line 2", "several controls"]);
}

#[test]
fn what_is_ambiguous_about_a_control_is_refused_or_said() {
    let flags = format!("{WALLS} --budget 1");
    let table = |rows: &str| {
        with_sites(LINKS, &format!("id,from,to,control,cost,strength\n{rows}"), &flags)
    };
    table(",net,a,b,,\n").refused(&["line 2", "\"b\" has the id of a node"]);
    table(",net,a,p,,\np,,,,1,\np,,,,2,\n").refused(&["line 4", "a row already, on line 3"]);
    table(",net,a,p,,\np,,,,1,7\n").refused(&["line 3", "has a strength"]);
    table(",net,a,p,5,\n").warned("no cost of its own");
    let repeated = table("p,net,a,,1,\np,net,b,,1,\n").warned("column \"control\"").description();
    assert!(repeated.remarks.cautions[0].consequence.contains("lines 2 and 3"));

    let instance = String::from_utf8(fixture("formats/controls-v3.json")).unwrap();
    let changed = |old, new| read("a.json", instance.replacen(old, new, 1), "");
    changed("\"control\": \"patch\"", "\"control\": \"path\"").refused(&["did you mean \"patch\""]);
    changed("\"id\": \"filter\"", "\"id\": \"patch\"").refused(&["cannot have the id \"patch\""]);
    changed("\"id\": \"key\"", "\"id\": \"patch\"")
        .refused(&["a control has the id \"patch\" too"]);
}

#[test]
fn the_terms_in_a_list_of_edges_hold_unless_the_columns_mean_something_else() {
    let links = "source,target,cost,site,strength\nnet,web,1,forbidden,\nweb,db,9,open,4\n";
    let description = read("a.csv", links, &format!("{WALLS} --budget 1")).description();
    let [first, second] = [0, 1].map(|edge| description.edges.site(edge).unwrap());
    assert_eq!(description.nodes.site(first), Site::Forbidden);
    assert_eq!(description.nodes.strength(second), Some(4.into()));
    assert_eq!(
        (cost(&description, "web~db"), description.edges.total_length()),
        ("9".into(), 2.into())
    );
    read("a.csv", links.replace("open", "opn"), WALLS)
        .refused(&["line 3", "did you mean \"open\""]);
    let towns = "source,target,cost,site\nnet,web,1,Leeds\nweb,db,9,York\n";
    assert_eq!(read("a.csv", towns, "").edges(), "net-web 1, web-db 9");
}

#[test]
fn only_an_outright_wish_opens_the_nodes_that_an_instance_forbids() {
    let instance = read("a.csv", LINKS, &format!("{WALLS} --budget 1")).description().to_json();
    let state = |flags| {
        let description = read("a.json", &instance, flags).description();
        description.nodes.site(description.nodes.find("a").unwrap())
    };
    assert_eq!(["--threat intruder", "--defend both"].map(state), [Site::Forbidden, Site::Open]);
}

#[test]
fn each_right_is_a_site_with_its_own_name_and_terms() {
    let description = read("a.csv", RIGHTS, &format!("{INSIDER} --cost effort")).description();
    let terms = |site| {
        format!("{} {}", phrase::place(&description, site), description.budgets[0].cost(site))
    };
    let expected =
        ["u's MemberOf on g 1", "u's GenericAll on g 5", "g's Owns on u 2", "g's MemberOf on da 9"];
    assert_eq!(description.middles().map(terms).collect::<Vec<_>>(), expected);

    let forbidden =
        |row: &str| with_sites(RIGHTS, &format!("from,to,type,site\n{row},forbidden\n"), INSIDER);
    for (row, closed) in [("u,g,GenericAll", [0, 1, 0, 0]), ("u,g,", [1, 1, 0, 0])] {
        let description = forbidden(row).description();
        let states =
            description.middles().map(|site| description.nodes.site(site) == Site::Forbidden);
        assert_eq!(states.map(u8::from).collect::<Vec<_>>(), closed, "{row}");
    }
    forbidden("da,g,").refused(&["line 2", "no such edge"]);
}

#[test]
fn exposure_refuses_what_it_cannot_turn_round() {
    read("a.csv", RIGHTS, &format!("{INSIDER} --recharge-at g --recharge 1"))
        .refused(&["never recharges"]);
    read("a.csv", RIGHTS, &format!("{INSIDER} --defend anywhere")).refused(&["--defend anywhere"]);
    with_sites(RIGHTS, "id,start\ng,5\n", INSIDER).refused(&["one power"]);
    with_sites(RIGHTS, "id,value\ng,5\n", INSIDER).warned("not those of 1 other node");
}

#[test]
fn the_frozen_files_with_controls_and_exposure_open_whole() {
    let (json, binary) =
        (fixture("formats/controls-v3.json"), fixture("formats/controls-v2.standoff"));
    let description = read("old.standoff", &binary, "").description();
    assert_eq!(ties(&description), ["web:patch", "mail:patch", "relay:filter"]);
    assert_eq!(str::from_utf8(&description.to_json()), str::from_utf8(&json));
    assert_eq!(read("old.json", &json, "").description(), description);
    assert_eq!(Problem::new(description).unwrap().to_standoff(), binary);
}
