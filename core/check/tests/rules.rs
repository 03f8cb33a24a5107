//! Each rule, on proofs short enough to follow by hand: just within it, and just beyond.

use standoff_check::{
    Flaw, Game, INFINITE, MAGIC, Measure, Node, NodeId, Objective, Prefer, Recharge, Site,
    fingerprints,
};
use std::io::{self, Read};

/// A game on one-way arcs, from the first of `nodes` to the last.
fn network(mut nodes: Vec<Node>, arcs: impl IntoIterator<Item = (u32, u32, u64)>) -> Game {
    for (from, to, length) in arcs {
        nodes[from as usize].arcs.push((NodeId(to), length));
    }
    nodes[0].is_start = true;
    nodes.last_mut().unwrap().is_target = true;
    Game { nodes, stops: 1, ..Game::default() }
}

/// Two roads, 0-1-3 and 0-2-3, with a site on each and money for one. The best standoff is 0.
fn two_roads() -> Game {
    let node = |site| Node { site, strength: 5, costs: vec![2], ..Node::default() };
    let nodes = [Site::Open, Site::Open, Site::Open, Site::Forbidden].map(node).into();
    let edges = [(0, 1, 3), (1, 3, 3), (0, 2, 3), (2, 3, 3), (0, 2, 9)];
    let arcs = edges.into_iter().flat_map(|(a, b, length)| [(a, b, length), (b, a, length)]);
    Game { power: 10, capacity: 10, limits: vec![3], ..network(nodes, arcs) }
}

/// The same with a depot, node 4, one step aside from the start.
fn with_depot(amount: u64, capacity: u64) -> Game {
    let recharges = vec![Recharge { node: NodeId(4), amount }];
    let mut game = Game { recharges, capacity, ..two_roads() };
    game.nodes.push(Node { arcs: vec![(NodeId(0), 1)], ..game.nodes[1].clone() });
    game.nodes[0].arcs.push((NodeId(4), 1));
    game
}

const CLAIM: &str = "plan; standoff 0; bound 0";
const ROADS: &str = "cut 1 depth 0 route 0 1 3 row 1 >= 1; cut 2 depth 0 route 0 2 3 row 2 >= 1";
/// Each site costs 699,050 of the budget's 1,048,576 parts.
const BY_SUM: &str = "sum 1 cuts 1*699050 2*699050; close";
const BY_BRANCHING: &str = "branch 1 0; sum 0 cuts 1; close; sum 0 cuts 2; fix 2 1; overspent";

fn heading(version: u64, game: &Game) -> String {
    format!("{MAGIC} {version}\ninstance {}\n", fingerprints(game).join(" "))
}

fn check(game: &Game, lines: &str) -> Result<(), Flaw> {
    let text = heading(1, game) + &lines.replace("; ", "\n");
    standoff_check::check(game, text.as_bytes()).map(drop)
}

/// The flaw in a proof that is known to have one.
fn flaw(game: &Game, proof: impl Read) -> Flaw {
    standoff_check::check(game, proof).unwrap_err()
}

/// Requires that every line holds but the last, which fails for `reason`.
#[track_caller]
fn fails(game: &Game, lines: &str, reason: &str) {
    let flaw = check(game, &format!("{lines}; # more")).unwrap_err();
    assert!(flaw.reason.contains(reason), "{flaw}");
    assert_eq!(flaw.line as usize, 2 + lines.split("; ").count(), "{flaw}");
}

/// Requires that every line holds, though more are needed.
#[track_caller]
fn holds_so_far(game: &Game, lines: &str) {
    let flaw = check(game, lines).unwrap_err();
    assert_eq!(flaw.reason, "the file ends before the proof is complete", "{flaw}");
}

fn tree(lines: &str) -> String {
    format!("{CLAIM}; case out-of-reach; {lines}")
}

fn after_roads(lines: &str) -> String {
    tree(&format!("{ROADS}; {lines}"))
}

#[test]
fn whole_proofs_hold() {
    for lines in [BY_SUM, BY_BRANCHING] {
        assert_eq!(check(&two_roads(), &after_roads(&format!("{lines}; end"))), Ok(()));
        holds_so_far(&two_roads(), &after_roads(lines));
        fails(&two_roads(), &after_roads(&format!("{lines}; end; end")), "more after the end");
    }
}

#[test]
fn a_false_bound() {
    let richer = Game { limits: vec![4], ..two_roads() };
    fails(&richer, &after_roads(BY_SUM), "does not close the branch");
    fails(&richer, &after_roads(BY_BRANCHING), "keep every budget");
    fails(&richer, "plan 1 2; standoff 3; bound 2", "the plan itself does better");
}

#[test]
fn a_false_plan() {
    for (lines, reason) in [
        ("plan 1 2", "exceeds a budget"),
        ("plan 0", "not open"),
        ("plan 3", "not open"),
        ("plan 1 1", "twice"),
        ("plan 4", "there is no node 4"),
        ("plan 1; standoff 3", "the plan's standoff is 0, not 3"),
    ] {
        fails(&two_roads(), lines, reason);
    }
    fails(&with_depot(3, 13), "plan 4", "not open");
    // Both roads cost 11 from the start, and 12 from the depot, where the attacker arrives with 9.
    for (amount, capacity, standoff) in [(3, 12, 0), (2, 12, 3), (3, 11, 3)] {
        let game = Game { limits: vec![4], ..with_depot(amount, capacity) };
        holds_so_far(&game, &format!("plan 1 2; standoff {standoff}"));
    }
}

#[test]
fn a_missing_branch() {
    for division in ["branch 1 0", "split 1 > 4"] {
        let lines = after_roads(&format!("{division}; {BY_SUM}; end"));
        fails(&two_roads(), &lines, "a branch of the case out-of-reach is missing");
    }
}

#[test]
fn a_missing_case() {
    // The depot is 7 from the target, and the attacker gets there with 9.
    let closed = |case: &&str| {
        format!("case {case}; cut 1 depth 0 route 0 1 3 row >= 1; sum 0 cuts 1; close")
    };
    let ending = |amount, capacity, cases: &[&str]| {
        let mut game = with_depot(amount, capacity);
        game.nodes[1].strength = 4;
        let cases: Vec<_> = cases.iter().map(closed).collect();
        check(&game, &format!("{CLAIM}; {}; end", cases.join("; "))).map_err(|flaw| flaw.reason)
    };
    let missing = |case| Err(format!("the case {case} is missing"));
    assert_eq!(ending(7, 16, &["both-legs"]), Ok(()));
    assert_eq!(ending(7, 15, &["both-legs"]), missing("full-tank"));
    assert_eq!(ending(8, 17, &["both-legs"]), missing("out-of-reach"));
    assert_eq!(ending(8, 16, &["full-tank", "out-of-reach"]), missing("both-legs"));
    assert_eq!(ending(8, 16, &["full-tank", "out-of-reach", "both-legs"]), Ok(()));
    assert!(ending(8, 17, &["both-legs", "both-legs"]).is_err());
}

#[test]
fn an_invented_route() {
    for (route, reason) in [
        ("0 3", "no edge leads from node 0 to node 3"),
        ("1 3", "node 1, which is no entry"),
        ("0 1", "node 1, which is no exit"),
        ("0 1 0 2 3", "too costly"),
        ("0+ 1 3", "no state 0+"),
    ] {
        fails(&two_roads(), &tree(&format!("cut 1 depth 0 route {route} row 1 >= 1")), reason);
    }
    // Node 1 is 3 from the target, so it is inside from that bound on.
    let to_node_1 = |bound| {
        format!(
            "plan; standoff 0; bound {bound}; case out-of-reach; cut 1 depth 0 route 0 1 row >= 1"
        )
    };
    fails(&two_roads(), &to_node_1(2), "no exit");
    holds_so_far(&two_roads(), &to_node_1(3));
    let mut one_way = two_roads();
    one_way.nodes[0].arcs.retain(|&(head, _)| head != NodeId(1));
    fails(&one_way, &tree(ROADS.split("; ").next().unwrap()), "no edge");
    let mut guarded = two_roads();
    guarded.nodes[1].site = Site::Installed;
    fails(&guarded, &tree("cut 1 depth 0 route 0 1 3 row >= 1"), "too costly");
}

#[test]
fn an_overstated_cut() {
    let cut = |row| tree(&format!("cut 1 depth 0 route 0 1 3 row {row}"));
    holds_so_far(&two_roads(), &cut("1*255 2 >= 255"));
    for row in ["1 >= 2", ">= 1", "2 >= 1", "1*254 >= 255", "1 >= 18446744073709551615"] {
        fails(&two_roads(), &cut(row), "overstated");
    }
    fails(&two_roads(), &cut("1*256 >= 1"), "above 255");
    fails(&two_roads(), &cut("1 1 >= 1"), "twice");

    // Arriving with no power at all counts, so with one more the site is too weak.
    let stronger = Game { power: 11, capacity: 11, ..two_roads() };
    holds_so_far(&stronger, &cut(">= 1"));
    // A site that takes the whole budget counts, and one that takes more does not.
    fails(&Game { limits: vec![2], ..two_roads() }, &cut(">= 1"), "overstated");
    holds_so_far(&Game { limits: vec![1], ..two_roads() }, &cut(">= 1"));
    // A route that enters the site twice pays twice.
    let strongest = Game { power: 21, capacity: 21, ..two_roads() };
    fails(&strongest, &tree("cut 1 depth 0 route 0 1 0 1 3 row >= 1"), "overstated");
}

/// A road 0-1-2-3-4 of unit lengths, with power 5 and strength 2. Node 2 takes two facilities to save
/// and node 4 takes one; their forfeits are 5 and 6.
#[test]
fn a_mixing_inequality_is_checked_route_by_route() {
    let node = |value| Node { strength: 2, costs: vec![1], value, ..Node::default() };
    let road = network([0, 0, 1, 0, 1].map(node).into(), (0..4).map(|node| (node, node + 1, 1)));
    let game =
        Game { power: 5, capacity: 5, limits: vec![1], objective: Objective::Damage, ..road };
    let flaw = |cut: &str| {
        let text = format!("plan\ndamage 2\nbound 2\ncut 1 depth 0 {cut}\n");
        flaw(&game, (heading(2, &game) + &text).as_bytes()).reason
    };
    for (cut, reason) in [
        ("route 0 1 2 5 route 0 1 2 3 4 6 row 1 2 3 4 5 6 >= 2", "ends before the proof"),
        ("route 0 1 2 5 route 0 1 2 3 4 6 row 1 2 3 4 6 >= 2", "overstated"),
        ("route 0 1 2 5 route 0 1 2 3 4 6 row 1 2 3 4 5 >= 2", "overstated"),
        ("route 0 1 2 5 route 0 1 2 3 4 6 row 1 2 4 5 6 >= 2", "overstated"),
        ("route 0 1 2 3 4 6 route 0 1 2 5 row 1 2 3 4 5 6 >= 2", "overstated"),
        ("route 0 1 2 5 route 0 1 2 5 row 1 2 5 >= 2", "two routes end at one forfeit"),
        ("route 0 1 2 5 route row 1 2 5 >= 2", "a route has no node"),
        ("trip 0 0 1+ 2 5 row 1 2 5 >= 1", "no recharge node"),
        ("trip 0 1 2 5 row 2 5 >= 1", "no start"),
        ("trip 0 0 1 2 5 row 1 2 >= 1", "overstated"),
    ] {
        assert!(flaw(cut).contains(reason), "{cut}: {}", flaw(cut));
    }
}

#[test]
fn entries_and_exits_have_their_costs() {
    // Each route has exactly 4 to spare, which a site of strength 5 takes and one of 4 does not.
    for (amount, capacity, case, route) in [
        (2, 12, "both-legs", "0 1 3"),
        (2, 12, "both-legs", "0 4 0 1 3"),
        (3, 11, "full-tank", "0 1 3"),
        (3, 11, "full-tank", "4 0 1 3"),
    ] {
        let mut game = with_depot(amount, capacity);
        let lines = format!("{CLAIM}; case {case}; cut 1 depth 0 route {route} row >= 1");
        fails(&game, &lines, "overstated");
        game.nodes[1].strength = 4;
        holds_so_far(&game, &lines);
    }
    let cut = |case, route| format!("{CLAIM}; case {case}; cut 1 depth 0 route {route} row >= 1");
    let game = with_depot(8, 16);
    holds_so_far(&game, &cut("out-of-reach", "0 4"));
    fails(&game, &cut("out-of-reach", "4 0 1 3"), "no entry");
    fails(&game, &cut("full-tank", "0 4"), "no exit");
    fails(&game, &cut("both-legs", "0+ 1 3"), "no entry");
    fails(&game, &cut("both-legs", "4+ 0 1 3"), "no entry");
}

#[test]
fn a_split_adds_one_entry_or_exit_for_one_side() {
    let (to, from) = ("route 0 1 row", "route 1 3 row");
    // Node 1 costs 3, or 8 if it is built; the rest of the way costs 3.
    holds_so_far(&two_roads(), &tree(&format!("split 1 > 8; cut 1 depth 1 {to} >= 1")));
    holds_so_far(&two_roads(), &tree(&format!("split 1 <= 7; cut 1 depth 1 {from} >= 1")));
    for (lines, reason) in [
        (format!("split 1 > 7; cut 1 depth 1 {to} >= 1"), "overstated"),
        (format!("split 1 <= 8; cut 1 depth 1 {from} >= 1"), "too costly"),
        (format!("split 1 > 8; cut 1 depth 0 {to} >= 1"), "no exit"),
        (format!("split 1 > 8; cut 1 depth 2 {to} >= 1"), "fewer divisions"),
        (format!("split 1 > 7; cut 1 depth 1 {from} >= 1"), "no entry"),
        (format!("split 1 <= 8; cut 1 depth 1 {to} >= 1"), "no exit"),
        (format!("split 2 > 8; cut 1 depth 1 {to} >= 1"), "no exit"),
        (format!("split 2 <= 7; cut 1 depth 1 {from} >= 1"), "no entry"),
        ("split 1 > 11".into(), "above the limit"),
    ] {
        fails(&two_roads(), &tree(&lines), reason);
    }
    let first_side = format!("split 1 > 8; cut 1 depth 1 {to} >= 1; sum 0 cuts 1; close");
    for (next, reason) in [
        ("sum 0 cuts 1", "cut 1 has lapsed"),
        ("cut 2 depth 1 route 0 1 row >= 1", "no exit"),
        ("close", "no sum"),
    ] {
        fails(&two_roads(), &tree(&format!("{first_side}; {next}")), reason);
    }
    let other_leg = "case both-legs; split 1+ > 8; cut 1 depth 1 route 0 1 row >= 1";
    fails(&with_depot(2, 12), &format!("{CLAIM}; {other_leg}"), "no exit");
    let other_leg = "case both-legs; split 1+ <= 5; cut 1 depth 1 route 1 3 row >= 1";
    fails(&with_depot(2, 12), &format!("{CLAIM}; {other_leg}"), "no entry");
}

#[test]
fn sums_close_and_fix_only_what_they_force() {
    holds_so_far(&two_roads(), &after_roads("sum 1 cuts 1*524288 2*524289; close"));
    holds_so_far(&two_roads(), &after_roads("sum 1 cuts 1*349527; fix 2 0"));
    for (lines, reason) in [
        ("sum 1 cuts 1*524288 2*524288; close", "a room of 0"),
        ("sum 1 cuts 1*349526; fix 2 0", "does not force"),
        ("sum 1 cuts 1*349527; fix 2 1", "does not force"),
        ("sum 0 cuts 1; fix 1 0", "does not force"),
        ("sum 0 cuts 1*9 1*9; close", "a room of 0"),
        ("branch 1 1; sum 0 cuts 1; close", "a room of 0"),
        ("branch 1 0; sum 0 cuts 1; close; sum 0 cuts 1; close", "a room of 0"),
        ("branch 1 0; branch 2 1; sum 0 cuts 1; close; sum 0 cuts 1; close; overspent", "keep"),
        ("branch 1 1; branch 1 1", "fixed already"),
        ("branch 3 1", "not a candidate"),
        ("sum cuts 1", "one weight for each budget"),
        ("sum 0 cuts 3", "never made"),
        ("sum 0 cuts 1*-1", "not a whole number"),
        ("cut 2 depth 0 route 0 1 3 row 1 >= 1", "the number 3"),
        ("assume 1", "not an inference"),
    ] {
        fails(&two_roads(), &after_roads(lines), reason);
    }
}

#[test]
fn another_instance() {
    let heading = heading(1, &with_depot(2, 12));
    let changes: [(fn(&mut Game), _); 12] = [
        (|game| game.nodes[0].arcs.reverse(), "ends before"),
        (|game| game.nodes[0].arcs[2].1 += 1, "other nodes, edges or lengths"),
        (|game| game.nodes[3].arcs.clear(), "other nodes, edges or lengths"),
        (|game| game.power += 1, "another attacker"),
        (|game| game.capacity += 1, "another attacker"),
        (|game| game.recharges[0].amount += 1, "another attacker"),
        (|game| game.limits[0] += 1, "another attacker"),
        (|game| game.nodes[1].is_start = true, "another attacker"),
        (|game| game.nodes[1].is_target = true, "another attacker"),
        (|game| game.nodes[1].strength += 1, "another attacker"),
        (|game| game.nodes[1].costs[0] += 1, "another attacker"),
        (|game| game.nodes[1].site = Site::Installed, "another attacker"),
    ];
    for (change, reason) in changes {
        let mut other = with_depot(2, 12);
        change(&mut other);
        let flaw = flaw(&other, heading.as_bytes());
        assert!(flaw.line == 2 && flaw.reason.contains(reason), "{flaw}");
    }
}

#[test]
fn version_1_is_refused_for_any_game_beyond_it() {
    let changes: [fn(&mut Game); 8] = [
        |game| game.measure = Measure::Edges,
        |game| game.objective = Objective::Damage,
        |game| game.prefer = Some(Prefer::Cost),
        |game| game.stops = 2,
        |game| game.recharges.push(Recharge { node: NodeId(2), amount: 1 }),
        |game| game.capacity = INFINITE,
        |game| game.nodes[0].power = Some(9),
        |game| game.nodes[1].strength = INFINITE,
    ];
    for change in changes {
        let mut game = with_depot(2, 12);
        change(&mut game);
        let [first, second] = [1, 2].map(|version| flaw(&game, heading(version, &game).as_bytes()));
        assert!(first.reason.contains("another instance"), "{first}");
        assert!(second.reason.contains("ends before"), "{second}");
    }
}

#[test]
fn an_endless_line_is_refused() {
    let game = two_roads();
    let flaw = flaw(&game, heading(1, &game).as_bytes().chain(io::repeat(b'1')));
    assert!(flaw.line == 3 && flaw.reason.contains("64 MiB"), "{flaw}");
}

#[test]
fn a_vast_knapsack_is_refused() {
    let sites = 20_000;
    let nodes = vec![Node { strength: 1, ..Node::default() }; sites as usize + 1];
    let road = network(nodes, (0..sites).map(|node| (node, node + 1, 0)));
    let list = |suffix| (1..=sites).map(|node| format!(" {node}{suffix}")).collect::<String>();
    let cut = format!("cut 1 depth 0 route 0{} row{} >= 5000000", list(""), list("*255"));
    fails(&road, &tree(&cut), "more work than the limit");
}
