//! The `.standoff` format, byte by byte.

use standoff_core::format::{File, FormatError};
use standoff_core::{Cost, InstanceError, Length, NodeId, Site};

/// The example in the manual.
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
    assert_eq!(error(&sealed(2, b"anything")), Some(FormatError::Newer(2)));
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
    let mut refused = 0;
    for (at, value) in (0..contents().len()).flat_map(|at| (0..=255).map(move |value| (at, value)))
    {
        let mut changed = contents().to_vec();
        changed[at] = value;
        refused += usize::from(error(&sealed(1, &changed)).is_some());
    }
    assert!(refused > contents().len() * 128);
}
