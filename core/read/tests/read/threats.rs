//! `--threat`, `--defend`, the rules for starts, and many recharges.

use crate::support::judge::{ids, judge, open_sites};
use crate::support::{ReadResult, fixture, read, read_among};
use rand_core::{Rng, SeedableRng};
use standoff_model::choice::Choice;
use standoff_model::{Decimal, Measure};
use standoff_read::{Defend, Loaded, Options, Threat, apply};

/// Two brooks meet above a town. A third flows into a lake, and a road leaves the town.
fn river(flags: &str) -> ReadResult {
    let edges = "from,to,length\nash,fork,5\nelm,fork,9\nfork,town,4\nmoor,lake,2\ntown,sea,30\n";
    let places = "id,x,y\nash,0,0\nelm,0,8\nfork,4,3\ntown,8,3\nmoor,0,20\nlake,8,5\nsea,38,3\n";
    let files = [("a.csv", edges.as_bytes()), ("s.csv", places.as_bytes())];
    read_among(&files, &format!("--sites s.csv {flags}"))
}

fn starts(reading: ReadResult) -> String {
    let description = reading.description();
    ids(&description, description.scenario.starts.clone())
}

#[test]
fn a_threat_is_the_flags_that_it_stands_for() {
    for &(threat, name, _) in Threat::ALL {
        let mut loaded = river(&format!("--threat {name}")).loaded();
        // No other flag says just that.
        assert_eq!(loaded.description.scenario.storm.take().is_some(), threat == Threat::Storm);
        assert_eq!(loaded.description, river(threat.flags()).description(), "{name}");
        assert!(loaded.notes.iter().any(|note| note.text.contains(threat.flags())));
    }
    let flags = "--directed --power 7 --measure edges --defend both --prefer any";
    let overridden = river(&format!("--threat vehicle {flags}")).description();
    assert_eq!(overridden, river(&format!("--strength inf {flags}")).description());
}

#[test]
fn starts_lie_beyond_a_distance_along_the_network_or_in_a_straight_line() {
    assert_eq!(starts(river("--target town --start-beyond 9")), "ash elm sea");
    assert_eq!(starts(river("--target town --start-beyond 9.1 --directed")), "elm");
    let straight = "--target town --start-beyond 9 --measure straight";
    assert_eq!(
        starts(river(straight).noted("into that distance")),
        "elm sea start start~3 moor start~2"
    );
    assert_eq!(starts(river("--target town --start-beyond 20 --start fork")), "fork sea");

    river("--target town --start-beyond 31").refused(&["no node is that far", "about 30 away"]);
    river("--target town --start-beyond 0").refused(&["start on a target"]);
    river("--start-beyond 9").refused(&["--protect", "--target"]);
    river("--target lake --start-beyond 20 --measure straight").refused(&["has a way", "--snap"]);
}

#[test]
fn a_scrap_of_road_beside_a_protected_place_does_not_hide_it() {
    let edges = "from,to,length\nfar,near,90\nscrap,end,1\n";
    let places = "id,x,y\nfar,100,0\nnear,10,0\nscrap,0,1\nend,0,2\n";
    let files = [("a.csv", edges.as_bytes()), ("s.csv", places.as_bytes())];
    let flags = "--sites s.csv --threat vehicle --protect @0,0 --start-beyond 50 --budget 1";
    let problem = read_among(&files, flags).warned("nearest in reach").problem();
    assert_eq!(judge(&problem, "").standoff, "10");
    assert_eq!(judge(&problem, "far~near@0.555555-1").standoff, "30.00002");
}

#[test]
fn sources_are_the_headwaters_that_lead_to_something() {
    assert_eq!(starts(river("--threat flood --target town --start-at-sources")), "ash elm");
    assert_eq!(starts(river("--directed --start-at-sources")), "ash elm moor");
    river("--directed --target ash --start-at-sources").warned("\"ash\" is a source");
    river("--target town --start-at-sources").refused(&["no node is a source", "--directed"]);
    read("a.csv", "from,to\na,b\nb,a\n", "--directed --start-at-sources")
        .refused(&["--start-beyond"]);
}

#[test]
fn opposite_edges_of_one_length_are_one_site() {
    let edges = "from,to,length\na,b,81.107\nb,a,81.10699999999999\na,b,5\nb,c,3\nc,b,4\nc,c,1\n";
    let problem = |flags| {
        let scenario = "--start a --target c --power 99 --strength inf --budget 1";
        read("a.csv", edges, &format!("{scenario} {flags}")).problem()
    };
    for direction in ["--directed", "--undirected"] {
        let problem = problem(format!("--defend edges {direction}"));
        assert_eq!(open_sites(&problem), "a~b a~b~2 b~c c~b");
        assert_eq!(problem.description().scenario.measure, Measure::Edges);
    }
    assert_eq!(open_sites(&problem("--defend both".into())), "b c a~b a~b~2 b~c c~b");
}

#[test]
fn where_to_defend_can_be_changed_again() {
    let nodes = river("--start ash --target town --power 9 --strength 3 --budget 1").description();
    let change = |from, defend| {
        apply(from, &Options { defend: Some(defend), ..Options::default() }).unwrap().0
    };
    let edges = change(nodes.clone(), Defend::Edges);
    assert_eq!(change(edges.clone(), Defend::Both), change(nodes.clone(), Defend::Both));
    let mut back = change(edges, Defend::Nodes);
    back.scenario.measure = Measure::Nodes;
    assert_eq!(back, nodes);
}

#[test]
fn each_place_to_recharge_gets_the_amount() {
    let floods = |flags| read("a.json", fixture("two-floods.json"), flags);
    let amounts = |flags| {
        let description = floods(flags).description();
        let each = description.scenario.recharges();
        let each = each.map(|it| format!("{} {}", description.nodes.id(it.node), it.amount));
        each.collect::<Vec<_>>().join(", ")
    };
    assert_eq!(
        amounts("--recharge-at fen --recharge-at pool --recharge-at fen --recharge 2"),
        "fen 2, pool 2"
    );
    assert_eq!(amounts("--recharge 1"), "meet 1, pool 1");
    assert_eq!(amounts("--recharge-at pool"), "pool 3");
    floods("--recharge-at fen").refused(&["--recharge AMOUNT"]);
    floods("--start wall").refused(&["site of an edge", "@LON,LAT"]);
    floods("--power 1").warned("does not change 1 start");
    let tireless = floods("--power inf").description().scenario;
    assert_eq!((tireless.power, tireless.capacity), (Some(Decimal::INFINITE), None));
    river("--power inf --strength 9").warned("--strength inf");
}

#[test]
fn a_table_can_close_a_node_that_is_opened_again() {
    let flags = "--start ash --target town --power 9 --strength 3 --budget 1 --defend edges";
    let instance = river(flags).description().to_json();
    let files = [("a.json", &instance[..]), ("s.csv", b"id,site\nfork,forbidden\n")];
    let problem = read_among(&files, "--defend nodes --sites s.csv").problem();
    assert_eq!(open_sites(&problem), "elm town moor lake sea");
}

#[test]
fn any_mix_of_flags_gives_a_cure_or_an_instance_that_can_be_stored() {
    #[rustfmt::skip]
    const FLAGS: [&[&str]; 12] = [
        &["", "", "--threat vehicle", "--threat flood", "--threat intruder"],
        &["", "", "--measure nodes", "--measure edges", "--measure straight"],
        &["", "", "--defend nodes", "--defend edges", "--defend both"],
        &["", "--start @3,0.4", "--start @9,2.5 --start @8,2", "--start-beyond 12", "--start-at-sources"],
        &["", "--target @16,4", "--target @9,3 --target fen", "--protect @14,0", "--protect @0,0"],
        &["", "", "--recharge-at @5,1 --recharge 2", "--recharge 1e40", "--recharge 0"],
        &["", "", "--power inf", "--power 0", "--power 1e-9"],
        &["", "", "--capacity inf", "--capacity 1e30"],
        &["", "--strength inf", "--strength 0", "--strength 1e300"],
        &["", "--stops 0", "--stops 64"],
        &["", "--objective damage", "--prefer margin"],
        &["", "--undirected"],
    ];
    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(0);
    let (text, mut accepted) = (fixture("two-floods.json"), 0);
    for _ in 0..300 {
        let flags =
            FLAGS.map(|choices| choices[random.next_u32() as usize % choices.len()]).join(" ");
        match read("a.json", &text, &flags).0.and_then(Loaded::into_problem) {
            Err(error) => assert!(error.to_string().contains("hint:"), "{flags}: {error}"),
            Ok(problem) => {
                for bytes in [problem.to_standoff(), problem.description().to_json()] {
                    let stored = read("copy", bytes, "").problem();
                    assert_eq!(stored.description(), problem.description(), "{flags}");
                    assert_eq!(judge(&stored, ""), judge(&problem, ""), "{flags}");
                }
                accepted += 1;
            }
        }
    }
    assert!(accepted > 150, "{accepted}");
}
