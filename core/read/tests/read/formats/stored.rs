//! What users have stored opens whole, and what is written reads back the same.

use crate::support::{ReadResult, fixture, random, read, sample};
use standoff_core::Instance;
use standoff_core::format::File;
use standoff_model::Problem;
use standoff_read::{Options, read_bytes};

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
    let versions = |reading: ReadResult| {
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
    read("a.json", r#"{"unheard": 0, "version": 4}"#, "").refused(&["version 4", "newer release"]);
}

/// Every number that a solver can see.
fn contents(instance: &Instance<'_>) -> String {
    let budgets = 0..instance.shape().budgets();
    let node = |node| {
        let costs: Vec<_> = budgets.clone().map(|budget| instance.cost(node, budget)).collect();
        let arcs: Vec<_> = instance.arcs_from(node).collect();
        let roles = (instance.is_start(node), instance.is_target(node), instance.site(node));
        let power = instance.is_start(node).then(|| instance.power_at(node));
        let goal = (instance.value(node), instance.straight_distance(node));
        (costs, arcs, roles, power, goal, instance.strength(node))
    };
    let nodes: Vec<_> = instance.nodes().map(node).collect();
    let limits: Vec<_> = budgets.clone().map(|budget| instance.limit(budget)).collect();
    let recharges = (instance.recharge(), instance.recharges().collect::<Vec<_>>());
    let attacker = (instance.power(), instance.capacity(), recharges);
    format!("{:?}", (instance.shape(), nodes, limits, attacker, instance.prefer()))
}

#[test]
fn both_formats_keep_everything_and_the_core_decodes_the_same_integers() {
    for seed in 0..500 {
        let problem = Problem::new(random::classic(seed)).unwrap();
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
fn both_formats_keep_every_feature_and_the_core_decodes_the_same_integers() {
    for seed in 0..400 {
        let problem = Problem::new(random::with_any_features(seed));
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
fn a_problem_can_be_shared_between_threads() {
    let problem = Problem::new(random::classic(0)).unwrap();
    let seen = std::thread::scope(|scope| scope.spawn(|| contents(problem.instance())).join());
    assert_eq!(seen.unwrap(), contents(problem.instance()));
}
