//! Records of version 2 of the model.

use crate::support::{Folder, fixture};
use crate::{run, run_in};
use serde_json::json;
use standoff_core::format::FormatError;
use standoff_core::record::{Record, wire};
use std::fs;

/// The frozen record ends with its one section, and the checksum.
const SECTION: [u8; 7] = [2, 5, 2, 112, 0, 71, 0];

/// The frozen record with another section, under this algorithm's name.
fn forged(section: &[u8], algorithm: &[u8; 3]) -> Vec<u8> {
    let frozen = fs::read(fixture("records/aco-damage-v2.run")).unwrap();
    let fields = frozen[..frozen.len() - 4].strip_suffix(&SECTION).unwrap();
    let mut bytes = [fields, section, &[0; 4]].concat();
    let name = bytes.windows(4).rposition(|window| window == b"\x03aco").unwrap() + 1;
    bytes[name..][..3].copy_from_slice(algorithm);
    wire::seal_as(2, &mut bytes).unwrap();
    bytes
}

#[test]
fn the_frozen_record_replays() {
    let replayed = run("replay @records/aco-damage-v2.run --json").json();
    let facts = ["verified", "checked", "damage", "lower_bound", "upper_bound", "digest"];
    let facts = facts.map(|key| replayed[key].clone());
    assert_eq!(json!(facts), json!([true, "steps", 71, 0, null, "f1329593343ec8b3"]));
    assert_eq!(replayed["history"][0]["damage"], 112);

    let bytes = forged(&SECTION, b"aco");
    let problem = standoff::study::replay::problem("old", &Record::open(&bytes).unwrap()).unwrap();
    assert_eq!((problem.instance().starts().len(), problem.instance().recharges().len()), (3, 2));
}

#[test]
fn a_false_damage_or_bound_is_found_with_the_solver_and_without() {
    let folder = Folder::new();
    for (last, algorithm, words) in [
        ([70, 0], b"aco", "the damage is 71, but the record says 70"),
        ([70, 0], b"pso", "the damage is 71, but the record says 70"),
        ([71, 9], b"aco", "the lower bound is 0, but the record says 9"),
        ([71, 72], b"pso", "bound is above a stored plan's damage"),
    ] {
        folder.write("forged.run", forged(&[&SECTION[..5], &last].concat(), algorithm));
        run_in(&folder, "replay forged.run").failed(1, &["step 1", words]);
    }
}

#[test]
fn the_damages_are_needed_and_a_later_section_is_skipped_only_if_it_may_be() {
    let error = |section: &[u8]| Record::open(&forged(section, b"aco")).err();
    assert_eq!(error(&[]), Some(FormatError::Damaged));
    assert_eq!(error(&[2, 3, 1, 112, 0]), Some(FormatError::Damaged));
    assert_eq!(error(&[&SECTION[..], &[3, 1, 9]].concat()), None);
    assert_eq!(error(&[&SECTION[..], &[4, 1, 9]].concat()), Some(FormatError::UnknownSection(4)));
}

#[test]
fn every_algorithm_replays_on_every_feature_in_the_earliest_version_that_will_do() {
    let folder = Folder::new();
    for (flags, versions) in [
        ("", [1, 1]),
        ("--measure edges --defend both --prefer margin", [1, 2]),
        ("--measure straight --power inf --strength inf --prefer cost", [1, 2]),
        ("--objective damage", [2, 2]),
    ] {
        for algorithm in ["exact", "ga", "aco", "abc", "babc-de", "mts"] {
            let search = format!("--algorithm {algorithm} --steps 3 --record a.run --json");
            let solved =
                run_in(&folder, &format!("solve @river-town.json {flags} {search}")).json();
            let replayed = run_in(&folder, "replay a.run --json").json();
            assert_eq!(
                (&replayed["verified"], &replayed["checked"]),
                (&json!(true), &json!("steps"))
            );
            for key in ["standoff", "upper_bound", "damage", "lower_bound", "facilities", "digest"]
            {
                assert_eq!(replayed[key], solved[key], "{key} of {algorithm} {flags}");
            }
            let bytes = fs::read(folder.path("a.run")).unwrap();
            let instance = Record::open(&bytes).unwrap().file().version();
            assert_eq!([bytes[8].into(), instance], versions, "{flags}");
        }
    }
}
