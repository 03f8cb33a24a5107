//! The `.standoff` format, byte by byte.

use standoff_core::format::{File, FormatError};
use standoff_core::{Cost, InstanceError, Length, Measure, NodeId, Objective, Prefer, Site};

/// A whole file of version 1: one-way edges lead from `a` to `b` (1.5) and on to `c` (2).
#[rustfmt::skip]
const EXAMPLE: [u8; 69] = [
    0x89, b'S', b'T', b'O', b'F', b'F', b'\r', b'\n', // magic
    1, 0,                                             // version
    69, 0, 0, 0,                                      // size
    2, b'h', b'i', 1, 0, 1,                           // name, directed, not geographic, exponent -1
    0xac, 0x02, 0, 1, 50, 0,                          // power 300, no capacity, strength 50, no recharge
    3, 1, b'a', 1, b'b', 1, b'c',                     // ids
    1, 0, 1, 2,                                       // starts, targets
    2, 0, 1, 15, 1, 2, 20,                            // edges
    1, 2, 1,                                          // sites: c is forbidden
    1, 1, 90,                                         // strengths: b has 90
    1, 3, b'E', b'U', b'R', 0, 7, 1,                  // budgets: exponent 0, limit 7, with costs
    3, 1, 4, 1,                                       // costs
    0, 0, 0,                                          // labels, positions, originals
    0x1a, 0x30, 0x24, 0x06,                           // checksum
];

/// `contents` with a right size and checksum, as another writer might make them.
fn sealed(version: u16, contents: &[u8]) -> Vec<u8> {
    let size = contents.len() as u32 + 18;
    let mut bytes = [&EXAMPLE[..8], &version.to_le_bytes(), &size.to_le_bytes(), contents].concat();
    bytes.extend(crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(&bytes).to_le_bytes());
    bytes
}

fn contents() -> &'static [u8] {
    &EXAMPLE[14..EXAMPLE.len() - 4]
}

fn error(bytes: &[u8]) -> Option<FormatError> {
    File::open(bytes).and_then(|file| file.instance(&mut [0; 256]).map(drop)).err()
}

#[test]
fn the_example_decodes() {
    let file = File::open(&EXAMPLE).unwrap();
    assert_eq!((file.name(), file.length_exponent()), ("hi", -1));
    assert!(file.ids().eq(["a", "b", "c"]));
    assert_eq!((file.id(NodeId(1)), file.id(NodeId(3))), (Some("b"), None));
    assert_eq!((file.find("c"), file.find("d")), (Some(NodeId(2)), None));
    assert!(file.budgets().map(|budget| (budget.name, budget.exponent)).eq([("EUR", 0)]));

    let mut memory = vec![u64::MAX; file.words()];
    let instance = file.instance(&mut memory).unwrap();
    let [a, b, c] = [0, 1, 2].map(NodeId);
    assert!(instance.shape().is_directed() && instance.starts().eq([a]) && instance.is_target(c));
    assert_eq!((instance.power(), instance.capacity()), (Length(300), Length(300)));
    assert_eq!((instance.distance(a), instance.site(c)), (Some(Length(35)), Site::Forbidden));
    assert_eq!((instance.strength(b), instance.strength(c)), (Length(90), Length(50)));
    assert_eq!((instance.cost(b, 0), instance.limit(0)), (Cost(4), Cost(7)));
}

#[test]
fn too_little_memory_is_an_error() {
    let file = File::open(&EXAMPLE).unwrap();
    let error = file.instance(&mut vec![0; file.words() - 1]).err();
    assert!(matches!(error, Some(FormatError::Instance(InstanceError::Memory(_)))));
}

#[test]
fn any_truncation_flipped_bit_or_trailing_byte_is_damage() {
    for size in 0..EXAMPLE.len() {
        assert_eq!(error(&EXAMPLE[..size]), Some(FormatError::Damaged), "cut to {size}");
    }
    for bit in 0..EXAMPLE.len() * 8 {
        let mut bytes = EXAMPLE;
        bytes[bit / 8] ^= 1 << (bit % 8);
        assert_eq!(error(&bytes), Some(FormatError::Damaged), "bit {bit}");
    }
    assert_eq!(error(&[&EXAMPLE[..], &[0]].concat()), Some(FormatError::Damaged));
    assert_eq!(error(&sealed(1, &[contents(), &[0]].concat())), Some(FormatError::Damaged));
}

#[test]
fn newer_and_foreign_files_are_told_from_damaged_ones() {
    assert_eq!(sealed(1, contents()), EXAMPLE);
    assert_eq!(error(&sealed(3, b"anything")), Some(FormatError::Newer(3)));
    assert_eq!(error(b"{\"version\": 1}"), Some(FormatError::Foreign));
}

#[test]
fn a_file_opens_at_the_start_of_erased_flash() {
    let mut partition = [0xff; 256];
    assert_eq!(File::open_prefix(&partition).err(), Some(FormatError::Foreign));
    partition[..EXAMPLE.len()].copy_from_slice(&EXAMPLE);
    assert_eq!(File::open_prefix(&partition).unwrap().name(), "hi");
}

#[test]
fn wrong_contents_under_a_right_checksum_never_panic() {
    for (version, contents) in [(1, contents().to_vec()), (2, [contents(), &SECTIONS].concat())] {
        let mut refused = 0;
        for (at, value) in
            (0..contents.len()).flat_map(|at| (0..=255).map(move |value| (at, value)))
        {
            let mut changed = contents.clone();
            changed[at] = value;
            refused += usize::from(error(&sealed(version, &changed)).is_some());
        }
        assert!(refused > contents.len() * 128);
    }
}

/// Sections of version 2 that could stand before the example's checksum.
#[rustfmt::skip]
const SECTIONS: [u8; 39] = [
    1, 4, 1, 1, 0, 2,         // b stands on the edge from a to c
    2, 4, 2, 1, 2, 3,         // straight, damage, prefer cost, 3 stops
    4, 3, 1, 0, 40,           // a has power 40
    6, 5, 1, 2, 10, 0, 0,     // c recharges 10, at no cost
    8, 4, 4, 1, 1, 7,         // values in hundreds: b has 7
    10, 4, 3, 30, 12, 0,      // straight distances
    99, 1, 0xff,              // to be skipped
];

#[test]
fn the_sections_decode() {
    let bytes = sealed(2, &[contents(), &SECTIONS].concat());
    let file = File::open(&bytes).unwrap();
    let [a, b, c] = [0, 1, 2].map(NodeId);
    assert_eq!((file.version(), file.value_exponent()), (2, 2));
    assert!(file.edge_sites().map(|edge| [edge.site, edge.from, edge.to]).eq([[b, a, c]]));

    let mut memory = vec![u64::MAX; file.words()];
    let instance = file.instance(&mut memory).unwrap();
    assert_eq!((instance.measure(), instance.objective()), (Measure::Straight, Objective::Damage));
    assert_eq!((instance.prefer(), instance.stops()), (Some(Prefer::Cost), 3));
    assert_eq!((instance.power_at(a), instance.capacity()), (Length(40), Length(40)));
    assert!(instance.recharges().map(|it| (it.node, it.amount)).eq([(c, Length(10))]));
    assert_eq!([a, b, c].map(|node| instance.value(node)), [0, 7, 1]);
    assert_eq!(instance.straight_distance(b), Some(Length(12)));
}

#[test]
fn a_section_that_may_not_be_skipped_or_is_out_of_place_is_refused() {
    let with = |version, sections: &[u8]| error(&sealed(version, &[contents(), sections].concat()));
    assert_eq!(with(2, &[]), None);
    assert_eq!(with(2, &[14, 0]), Some(FormatError::UnknownSection(14)));
    assert_eq!(with(1, &SECTIONS), Some(FormatError::Damaged));
    let (twice, too_long, no_distances) =
        ([99, 0, 99, 0], [2, 5, 0, 0, 0, 1, 0], [2, 4, 2, 0, 0, 1]);
    for sections in [&twice[..], &too_long, &no_distances] {
        assert_eq!(with(2, sections), Some(FormatError::Damaged), "{sections:?}");
    }
}

#[test]
fn only_version_2_has_walls() {
    let infinite = [0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 1];
    let walls = [&contents()[..10], &infinite, &contents()[11..]].concat();
    assert_eq!(error(&sealed(1, &walls)), Some(InstanceError::QuantityTooLarge.into()));
    let (bytes, mut memory) = (sealed(2, &walls), [0; 256]);
    let instance = File::open(&bytes).unwrap().instance(&mut memory).unwrap();
    assert_eq!(instance.strength(NodeId(2)), Length::INFINITE);
}
