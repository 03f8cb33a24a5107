//! The formats that are not text, with a byte changed or their end lost.

use crate::support::village::village;

#[test]
fn damage_anywhere_gives_an_answer_or_an_error() {
    let names = ["village-plain.osm.pbf", "streets.shp", "village.gpkg", "village.xls"];
    for name in names {
        let (sound, mut refused) = (village(name), 0);
        for at in (0..sound.len()).step_by(sound.len() / 200) {
            let mut bytes = sound.clone();
            bytes[at] ^= 0xff;
            for damaged in [&bytes[..], &sound[..at]] {
                let outcome = standoff_read::read_bytes(name, damaged, &Default::default());
                refused += usize::from(outcome.is_err());
            }
        }
        assert!(refused > 150, "{name}: {refused}");
    }
}
