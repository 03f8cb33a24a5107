//! What users have stored opens whole, and what is written reads back the same.

use crate::{fixture, read};
use rand_core::{Rng, SeedableRng};
use standoff::input::{Options, read_bytes};
use standoff::model::{Budget, Decimal, Description, Point, Problem, Recharge};
use standoff_core::format::File;
use standoff_core::{Instance, NodeId, Site};

#[test]
fn the_frozen_files_of_version_1_open_whole() {
    let (json, binary) =
        (fixture("formats/instance-v1.json"), fixture("formats/instance-v1.standoff"));
    let description = read("old.standoff", &binary, "").description();
    assert_eq!(str::from_utf8(&description.to_json()), str::from_utf8(&json));
    assert_eq!(read("old.json", &json, "").description(), description);
    assert_eq!(Problem::new(description).unwrap().to_standoff(), binary);
}

#[test]
fn any_truncation_or_flipped_bit_is_reported_as_damage() {
    let whole = fixture("formats/instance-v1.standoff");
    let cut = (0..whole.len()).map(|size| whole[..size].to_vec());
    let flipped = (0..whole.len() * 8).map(|bit| {
        let mut bytes = whole.clone();
        bytes[bit / 8] ^= 1 << (bit % 8);
        bytes
    });
    for bytes in cut.chain(flipped).chain([[&whole[..], b"\n"].concat()]) {
        let error = read_bytes("a.standoff", &bytes, &Options::default()).unwrap_err();
        assert!(error.to_string().starts_with("a.standoff: the file is damaged"), "{error}");
    }
}

#[test]
fn a_newer_file_asks_for_a_newer_release() {
    let mut bytes = fixture("formats/instance-v1.standoff");
    bytes[8] = 3;
    let (sealed, checksum) = bytes.split_last_chunk_mut().unwrap();
    let mut crc = flate2::Crc::new();
    crc.update(sealed);
    *checksum = crc.sum().to_le_bytes();
    read("a.standoff", bytes, "").refused(&["version 3", "newer release"]);
    read("a.json", r#"{"unheard": 0, "version": 3}"#, "").refused(&["version 3", "newer release"]);
}

/// Every number that a solver can see.
fn contents(instance: &Instance<'_>) -> String {
    let budgets = 0..instance.shape().budgets();
    let node = |node| {
        let costs: Vec<_> = budgets.clone().map(|budget| instance.cost(node, budget)).collect();
        let arcs: Vec<_> = instance.arcs_from(node).collect();
        let roles = (instance.is_start(node), instance.is_target(node), instance.site(node));
        (costs, arcs, roles, instance.strength(node))
    };
    let nodes: Vec<_> = instance.nodes().map(node).collect();
    let limits: Vec<_> = budgets.clone().map(|budget| instance.limit(budget)).collect();
    format!("{:?}", (nodes, limits, instance.power(), instance.capacity(), instance.recharge()))
}

/// Odd seeds give numbers of wildly different sizes, which have to be rounded.
fn random_description(seed: u64) -> Description {
    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut other = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(!seed);
    let mut quantity = || match seed % 2 {
        0 => Decimal::new(other.next_u64() % 1000, -((other.next_u32() % 3) as i16)),
        _ => Decimal::new(
            other.next_u64() >> (other.next_u32() % 64),
            (other.next_u32() % 40) as i16 - 25,
        ),
    };
    let mut below = |bound: u32| random.next_u32() % bound;
    let mut made =
        Description { name: "\"a\"\n".into(), directed: below(2) == 0, ..Description::default() };
    made.budgets =
        (0..below(3)).map(|index| Budget::new(format!("b{index}"), quantity())).collect();
    made.unlimited = made.budgets.is_empty();
    let count = 3 + below(6);
    for index in 0..count {
        let node = made.nodes.push(&format!("{index}.0 ü\\"));
        made.edges.push(NodeId(below(index + 1).min(index.saturating_sub(1))), node, quantity());
        match below(6) {
            0 => made.nodes.set_label(node, "a\tlabel"),
            1 => made.nodes.set_strength(node, quantity()),
            2 => made.nodes.set_position(node, Point { x: quantity().to_f64(), y: -1.0 / 3.0 }),
            3 if index > 1 => {
                made.nodes.set_site(node, [Site::Forbidden, Site::Installed][below(2) as usize])
            }
            _ => made.budgets.iter_mut().for_each(|budget| budget.set_cost(node, quantity())),
        }
    }
    let scenario = &mut made.scenario;
    (scenario.starts, scenario.targets) = (
        vec![NodeId(0)],
        vec![NodeId(count - 1), NodeId(2)][..1 + usize::from(count > 3)].to_vec(),
    );
    (scenario.power, scenario.strength) = (Some(quantity()), Some(quantity()));
    scenario.capacity = Some(quantity()).filter(|&capacity| Some(capacity) >= scenario.power);
    scenario.recharge =
        (below(2) == 0).then(|| Recharge { node: NodeId(1), amount: quantity(), cost: quantity() });
    made
}

#[test]
fn both_formats_keep_everything_and_the_core_decodes_the_same_integers() {
    for seed in 0..500 {
        let problem = Problem::new(random_description(seed)).unwrap();
        let binary = problem.to_standoff();
        for bytes in [&binary, &problem.description().to_json()] {
            let loaded = read_bytes("unnamed", bytes, &Options::default()).unwrap();
            assert_eq!(&loaded.description, problem.description(), "seed {seed}");
        }
        let file = File::open(&binary).unwrap();
        let mut memory = vec![0; file.words()];
        assert_eq!(
            contents(&file.instance(&mut memory).unwrap()),
            contents(problem.instance()),
            "seed {seed}"
        );
        assert_eq!(file.length_exponent(), problem.scales().length.exponent());
    }
}

#[test]
fn a_problem_can_be_shared_between_threads() {
    let problem = Problem::new(random_description(0)).unwrap();
    let seen = std::thread::scope(|scope| scope.spawn(|| contents(problem.instance())).join());
    assert_eq!(seen.unwrap(), contents(problem.instance()));
}
