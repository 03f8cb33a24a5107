//! Instances of version 2: what they mean, and that both formats keep them.

use crate::judge::{judge, open_sites};
use crate::{Reading, fixture, read, sample};
use rand_core::{Rng, SeedableRng};
use standoff::input::{Options, read_bytes};
use standoff::model::{
    Budget, Decimal, Description, EdgeSite, EdgeSites, Measure, Objective, Outline, Point, Prefer,
    Problem, Protected, Recharge,
};
use standoff_core::format::File;
use standoff_core::{Instance, NodeId, Site};

fn floods(flags: &str) -> Reading {
    read("a.json", fixture("two-floods.json"), flags)
}

fn edited(old: &str, new: &str) -> Reading {
    let text = String::from_utf8(fixture("two-floods.json")).unwrap();
    assert!(text.contains(old), "{old}");
    read("a.json", text.replacen(old, new, 1), "")
}

/// The figures are those of an independent evaluator that works in floats.
#[test]
fn plans_achieve_what_the_rules_say() {
    for (flags, plan, standoff, margin, targets) in [
        ("", "", "2", "2", "2 3"),
        ("", "dyke", "8", "7", "10 8"),
        ("", "sluice,fen", "5", "6", "6 5"),
        ("", "wall,fen", "4.5", "6", "4.5 5"),
        ("--stops 1", "", "3", "3", "5 3"),
        ("--stops 1", "sluice,fen", "5", "6", "9 5"),
        ("--stops 0", "sluice,fen", "8", "11", "12.5 8"),
        ("--undirected", "dyke", "8", "7", "10 8"),
        ("--measure straight", "", "0", "2", "0 0"),
        ("--measure straight", "dyke", "8.062257", "7", "8.062257 8.246211"),
        ("--measure straight", "wall,fen", "4.031128", "6", "4.031128 8.246211"),
        ("--power inf", "wall,fen", "0", "0", "4.5 0"),
    ] {
        let verdict = judge(&floods(flags).problem(), plan);
        let found = [verdict.standoff, verdict.margin, verdict.targets];
        assert_eq!(found, [standoff, margin, targets], "{flags} {plan}");
    }
    for (flags, plan, damage, margin) in [
        ("", "", "9", "2"),
        ("", "dyke", "0", "1"),
        ("", "sluice,fen", "2", "1"),
        ("--power 15", "", "10", "1"),
        ("--power 15", "wall,fen", "9", "4"),
    ] {
        let verdict = judge(&floods(&format!("--objective damage {flags}")).problem(), plan);
        assert_eq!([verdict.damage, verdict.margin], [damage, margin], "{flags} {plan}");
    }
}

#[test]
fn edge_sites_come_after_the_nodes_and_two_directions_share_one() {
    let problem = floods("").problem();
    assert_eq!(open_sites(&problem), "fen abbey quay dyke sluice wall");
    let description = problem.description();
    assert_eq!(description.junctions().len(), 7);
    let sluice = description.place("sluice").unwrap();
    assert_eq!(description.edge_of_site(sluice), Some(2));
    assert_eq!(description.edges.site(3), Some(sluice));
    assert_eq!(description.nodes.position(sluice), Some(Point { x: 9.0, y: 2.5 }));
    assert!(!description.is_edge_site(NodeId(6)));
}

#[test]
fn a_target_is_worth_one_in_any_unit_of_value() {
    let problem = edited("\"value\": 30", "\"value\": 0.25").description();
    let mut description = problem;
    description.scenario.objective = Objective::Damage;
    description.scenario.power = Some(15.into());
    assert_eq!(judge(&Problem::new(description).unwrap(), "").damage, "10");
}

#[test]
fn huge_numbers_leave_room_for_whole_routes() {
    let never = edited("\"strength\": 6", "\"strength\": 1e30").problem();
    assert_eq!(never.roundings(), [""; 0]);
    assert_eq!(judge(&never, "dyke").standoff, "8");
    let floats = edited("\"quay\", 11]", "\"quay\", 11.000000000000002]").problem();
    assert_eq!((floats.roundings().len(), floats.noticeable_roundings().len()), (1, 0));
    assert_eq!(judge(&floats, "wall,fen").standoff, "4.5");
    let coarse = edited("\"quay\", 11]", "\"quay\", 1e15]").problem();
    assert_eq!(coarse.noticeable_roundings().len(), 1);
}

#[test]
fn nonsense_in_an_instance_is_refused_with_its_cure() {
    for (old, new, phrases) in [
        ("\"edges\",", "\"nodes\",", &["does not see facilities", "--measure edges"][..]),
        ("\"edges\",", "\"edge\",", &["line 4", "did you mean \"edges\""]),
        ("\"stops\": 2", "\"stops\": 65", &["\"stops\"", "from 0 to 64"]),
        ("\"id\": \"dyke\"", "\"id\": \"fen\"", &["cannot have the id \"fen\"", "no node has"]),
        ("\"id\": \"dyke\"", "\"id\": \"wall\"", &["join different nodes", "its own id"]),
        ("\"id\": \"dyke\", ", "", &["needs the key \"id\""]),
        ("\"cost\": [3]", "\"cost\": [3, 1]", &["site \"dyke\" has 2 numbers"]),
        ("\"power\": 9}", "\"power\": 16}", &["capacity, 15, is below the power, 16"]),
        ("\"power\": 9}", "\"power\": \"-inf\"}", &["power", "-inf"]),
        ("[\"pass\", {", "[\"tarn\", {", &["\"tarn\" is a start twice"]),
        ("\"node\": \"pool\"", "\"node\": \"meet\"", &["recharge twice"]),
        ("\"amount\": 5", "\"amount\": \"inf\"", &["amount", "not finite"]),
        ("\"quay\", 11]", "\"quay\", \"inf\"]", &["length", "not finite"]),
        ("\"stops\": 2", "\"recharge\": {}", &["both \"recharge\" and \"recharges\""]),
        ("\"stops\": 2", "\"lines\": [{\"edge\": 9}]", &["no edge 9", "from 1 to 8"]),
        ("\"stops\": 2", "\"protect\": [{\"point\": [1, 2]}]", &["needs the \"nodes\""]),
        ("\"targets\": [\"abbey\"", "\"targets\": [\"wall\"", &["no node \"wall\""]),
    ] {
        edited(old, new).refused(phrases);
    }
}

#[test]
fn the_frozen_files_of_version_2_open_whole() {
    let (json, binary) =
        (fixture("formats/instance-v2.json"), fixture("formats/instance-v2.standoff"));
    let description = read("old.standoff", &binary, "").description();
    assert_eq!(str::from_utf8(&description.to_json()), str::from_utf8(&json));
    assert_eq!(read("old.json", &json, "").description(), description);
    assert_eq!(Problem::new(description).unwrap().to_standoff(), binary);
}

#[test]
fn version_1_is_written_wherever_it_is_enough() {
    let versions = |reading: Reading| {
        let problem = reading.problem();
        let json: serde_json::Value =
            serde_json::from_slice(&problem.description().to_json()).unwrap();
        let binary = [problem.to_standoff(), problem.to_plain_standoff()];
        let [full, plain] = binary.map(|bytes| u64::from(File::open(&bytes).unwrap().version()));
        [json["version"].as_u64().unwrap(), full, plain]
    };
    let network = |more| {
        let flags = format!("--start gate --target town --power 9 --strength 2 --budget 1 {more}");
        read("a.csv", sample("bridges.csv"), &flags)
    };
    for flags in ["", "--measure nodes --stops 1 --prefer any --objective standoff --defend nodes"]
    {
        assert_eq!(versions(network(flags)), [1; 3], "{flags}");
    }
    for flags in ["--measure edges", "--stops 2", "--prefer cost", "--capacity inf"] {
        assert_eq!(versions(network(flags)), [2; 3], "{flags}");
    }
    let bent = r#"{"type": "LineString", "coordinates": [[5.1, 52.1], [5.2, 52.3], [5.3, 52.1]]}"#;
    let flags = "--start @5.1,52.1 --target @5.3,52.1 --power 9 --strength 2 --budget 1";
    assert_eq!(versions(read("a.geojson", bent, flags)), [2, 2, 1]);
}

/// Every number that a solver can see.
fn contents(instance: &Instance<'_>) -> String {
    let budgets = 0..instance.shape().budgets();
    let node = |node| {
        let costs: Vec<_> = budgets.clone().map(|budget| instance.cost(node, budget)).collect();
        let arcs: Vec<_> = instance.arcs_from(node).collect();
        let power = instance.is_start(node).then(|| instance.power_at(node));
        let goal =
            (instance.is_target(node), instance.value(node), instance.straight_distance(node));
        (costs, arcs, power, goal, instance.site(node), instance.strength(node))
    };
    let nodes: Vec<_> = instance.nodes().map(node).collect();
    let recharges: Vec<_> = instance.recharges().collect();
    format!("{:?}", (instance.shape(), nodes, instance.capacity(), recharges, instance.prefer()))
}

struct Dice(rand_xoshiro::Xoshiro256PlusPlus);

impl Dice {
    fn below(&mut self, bound: u32) -> u32 {
        self.0.next_u32() % bound
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u32) as usize]
    }

    /// Now and then one of a wild size, which has to be rounded.
    fn quantity(&mut self) -> Decimal {
        match self.below(40) {
            0 => Decimal::new(self.0.next_u64(), self.below(40) as i16 - 25),
            _ => Decimal::new(self.below(1000).into(), -(self.below(3) as i16)),
        }
    }

    fn power(&mut self) -> Decimal {
        if self.below(6) == 0 { Decimal::INFINITE } else { self.quantity() }
    }

    fn point(&mut self) -> Point {
        Point { x: f64::from(self.below(900)) / 7.0, y: -f64::from(self.below(90)) }
    }
}

/// A chain of six nodes, with other edges, and any mix of features.
fn random_description(seed: u64) -> Description {
    let mut dice = Dice(SeedableRng::seed_from_u64(seed));
    let mut made = Description { directed: dice.below(2) == 0, ..Description::default() };
    made.budgets = vec![Budget::new("money", dice.quantity())];
    for number in 0..6 {
        let node = made.nodes.push(&format!("n{number}"));
        made.nodes.set_position(node, dice.point());
        match dice.below(5) {
            0 => made.nodes.set_value(node, dice.quantity()),
            1 => made.nodes.set_strength(node, dice.power()),
            _ => {}
        }
    }
    let mut sites = EdgeSites::default();
    for edge in 0..8 {
        let [from, to] = if edge < 5 { [edge, edge + 1] } else { [dice.below(6), dice.below(6)] };
        made.edges.push(NodeId(from), NodeId(to), dice.quantity());
        let edge = edge as usize;
        let bends: Vec<_> = (0..dice.below(3)).map(|_| dice.point()).collect();
        made.edges.set_bends(edge, &bends);
        made.edges.set_name(edge, dice.pick(&["", "a \"lane\""]));
        if dice.below(2) == 0 {
            let (costs, strength) = (vec![Some(dice.quantity())], dice.power());
            let state = dice.pick(&[Site::Open, Site::Forbidden, Site::Installed]);
            let site = sites.add(EdgeSite {
                costs,
                strength: Some(strength),
                state,
                ..EdgeSite::default()
            });
            sites.assign(edge, site);
        }
    }
    made.put_edge_sites(sites);

    let scenario = &mut made.scenario;
    (scenario.starts, scenario.targets) = (vec![NodeId(1), NodeId(0)], vec![NodeId(5), NodeId(4)]);
    (scenario.power, scenario.strength) = (Some(dice.power()), Some(dice.power()));
    for start in 0..dice.below(3) {
        let own = [scenario.power.unwrap(), dice.power()];
        scenario.own_powers.insert(NodeId(start), dice.pick(&own));
    }
    scenario.power = scenario.power.filter(|_| scenario.own_powers.len() < 2 || dice.below(2) == 0);
    scenario.capacity = Some(dice.power()).filter(|&most| Some(most) >= scenario.greatest_power());
    let depots = (1..=dice.below(4)).map(NodeId);
    scenario.set_recharges(depots.map(|node| Recharge {
        node,
        amount: dice.quantity(),
        cost: 1.into(),
    }));
    scenario.set_stops(dice.pick(&[0, 1, 2, 64]));
    scenario.measure = dice.pick(&[Measure::Edges, Measure::Straight]);
    scenario.objective = dice.pick(&[Objective::Standoff, Objective::Damage]);
    scenario.prefer = dice.pick(&[None, Some(Prefer::Margin), Some(Prefer::Cost)]);
    let area = Outline::Polygon(vec![(0..4).map(|_| dice.point()).collect()]);
    let outlines = [Outline::Point(dice.point()), area].into_iter().take(dice.below(3) as usize);
    let place = |outline| Protected { name: "hall".into(), outline, nodes: vec![NodeId(5)] };
    scenario.protected = outlines.map(place).collect();
    made
}

#[test]
fn both_formats_keep_every_feature_and_the_core_decodes_the_same_integers() {
    for seed in 0..400 {
        let problem = Problem::new(random_description(seed));
        let problem = problem.unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        let binary = problem.to_standoff();
        for bytes in [&binary, &problem.description().to_json()] {
            let loaded = read_bytes("unnamed", bytes, &Options::default()).unwrap();
            assert_eq!(&loaded.description, problem.description(), "seed {seed}");
        }
        let file = File::open(&binary).unwrap();
        let mut memory = vec![0; file.words()];
        let decoded = file.instance(&mut memory).unwrap();
        assert_eq!(contents(&decoded), contents(problem.instance()), "seed {seed}");
    }
}

#[test]
fn the_nearest_target_has_the_standoff() {
    for seed in 0..400 {
        let verdict = judge(&Problem::new(random_description(seed)).unwrap(), "");
        let each = verdict.targets.split(' ').filter_map(|text| text.parse::<Decimal>().ok());
        assert_eq!(each.min().unwrap().to_string(), verdict.standoff, "seed {seed}");
    }
}
