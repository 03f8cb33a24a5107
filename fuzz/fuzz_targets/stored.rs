//! The decoders of what we store: instances, run records and studies' journals.
//!
//! Each input is also given a true size and checksum, so that the fuzzer gets past those.

#![no_main]

use standoff_core::format::{self, File, FormatError};
use standoff_core::record::{self, Record};
use standoff_core::search::{Search, Settings, Units};
use standoff_core::{Evaluator, Plan, PlanBuf, Solver};
use standoff_fuzz::round_trip;
use standoff_fuzz::support::dirty;
use standoff_model::Problem;
use standoff_planner::record::recorder::Recorder;
use standoff_planner::record::replay;
use standoff_read::Options;
use standoff_study::comparison::Comparison;
use standoff_study::design::{Purpose, Study};
use standoff_study::journal::Contents;
use standoff_study::report::Report;
use standoff_study::tuning::Tuning;

// A record may ask for a search of any length. These keep the ones that are run short.
const MOST_WORDS: usize = 20_000;
const MOST_STEPS: usize = 2;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = (File::open(bytes), File::open_prefix(bytes), Record::open(bytes));
    let mut sealed = bytes.to_vec();
    if bytes.starts_with(b"{") {
        let _ = Contents::parse(bytes);
        check_journal(&with_checksums(bytes));
    } else if Record::recognises(bytes) {
        if let Some(inner) = inner_file(&mut sealed) {
            format::wire::seal_as(version(inner), inner);
        }
        record::wire::seal_as(version(bytes), &mut sealed);
        check_record(&sealed);
    } else {
        format::wire::seal_as(version(bytes), &mut sealed);
        check_instance(&sealed);
    }
});

/// One of the versions that can be read, as near as possible to what the bytes say.
fn version(bytes: &[u8]) -> u16 {
    bytes.get(8).map_or(1, |&byte| byte.clamp(1, 2).into())
}

/// A record's first field is its instance, after a length of up to two bytes.
fn inner_file(record: &mut [u8]) -> Option<&mut [u8]> {
    match record.get_mut(format::wire::HEAD..)? {
        [low @ ..0x80, rest @ ..] => rest.get_mut(..usize::from(*low)),
        [low, high, rest @ ..] => {
            rest.get_mut(..usize::from(*low & 0x7f) | usize::from(*high) << 7)
        }
        _ => None,
    }
}

/// One cut and one flipped bit, at places that the file's checksum picks.
fn check_damage(whole: &[u8], open: fn(&[u8]) -> Option<FormatError>) {
    let checksum = whole.last_chunk().map_or(0, |&bytes| u32::from_le_bytes(bytes));
    let bit = checksum as usize % (8 * whole.len());
    let mut flipped = whole.to_vec();
    flipped[bit / 8] ^= 1 << (bit % 8);
    assert_eq!(open(&flipped), Some(FormatError::Damaged), "bit {bit}");
    assert_eq!(open(&whole[..bit / 8]), Some(FormatError::Damaged), "cut at {}", bit / 8);
}

fn check_instance(bytes: &[u8]) {
    let Ok(file) = File::open(bytes) else { return };
    check_damage(bytes, |bytes| File::open(bytes).err());
    assert_eq!(file.ids().count(), file.shape().nodes());
    assert_eq!(file.budgets().count(), file.shape().budgets());
    assert!(file.edge_sites().all(|edge| file.id(edge.site.max(edge.from).max(edge.to)).is_some()));
    if let Ok(instance) = file.instance(&mut dirty(file.words())) {
        let mut memory = dirty(Evaluator::words(instance.shape()));
        let mut evaluator =
            Evaluator::new(&instance, &mut memory).expect("it has what it asks for");
        let outcome = evaluator.evaluate(Plan::EMPTY);
        assert!(
            outcome.standoff <= evaluator.ceiling() && outcome.damage >= evaluator.least_damage()
        );
        assert!(file.version() > 1 || instance.is_classic());
    }
    match standoff_read::read_bytes("fuzz.standoff", bytes, &Options::default()) {
        Ok(loaded) => round_trip::check(loaded.description),
        Err(error) => round_trip::check_message(error),
    }
}

fn check_record(bytes: &[u8]) {
    let Ok(record) = Record::open(bytes) else { return };
    check_damage(bytes, |bytes| Record::open(bytes).err());
    let mut memory = dirty(record.file().words());
    let Ok(instance) = record.file().instance(&mut memory) else { return };
    let mut memory = dirty(Evaluator::words(instance.shape()));
    let mut evaluator = Evaluator::new(&instance, &mut memory).expect("it has what it asks for");
    let mut plan = PlanBuf::new(vec![0; PlanBuf::words(instance.shape().nodes())]);
    if let Err(difference) = record.check_plans(&instance, &mut evaluator, &mut plan) {
        round_trip::check_message(replay::describe(&record, &difference));
    }

    let Some(settings) = record.settings() else { return };
    let mut memory = dirty(record.words(&instance).min(MOST_WORDS));
    let units = Units::from(record.file());
    let Ok(mut search) = Search::new(&instance, &settings, &units, record.seed(), &mut memory)
    else {
        return;
    };
    let mut replay = record.replay();
    for _ in 0..MOST_STEPS {
        if replay.check(&search) != Ok(true) {
            break;
        }
        search.step();
    }
    if let Ok(problem) = replay::problem("fuzz.run", &record) {
        record_again(&problem, &settings, record.seed());
    }
}

/// A new record of the same search must replay.
fn record_again(problem: &Problem, settings: &Settings, seed: u64) {
    let (instance, units) = (problem.instance(), problem.units());
    let words = settings.minimum_words(instance);
    let mut memory = dirty(words);
    let mut search = Search::new(instance, settings, &units, seed, &mut memory).expect("it fits");
    let mut recorder = Recorder::new(settings, seed, words, &search);
    recorder.watch(&mut search).step();
    let bytes = recorder.to_bytes(problem).expect("the record is small");
    let record = Record::open(&bytes).expect("our own record opens");
    assert_eq!((record.settings(), record.seed()), (Some(*settings), seed));
    assert_eq!(replay::verify(&record, |_| ()).expect("our own record runs"), None);
}

fn with_checksums(journal: &[u8]) -> Vec<u8> {
    let seal = |line: &str| {
        let data = line.strip_prefix("{\"data\":")?.rsplit_once(",\"crc\":")?.0;
        Some(format!("{{\"data\":{data},\"crc\":{}}}\n", crc32fast::hash(data.as_bytes())))
    };
    String::from_utf8_lossy(journal).lines().filter_map(seal).collect::<String>().into_bytes()
}

/// A journal with all its runs must make a report.
fn check_journal(bytes: &[u8]) {
    let Contents { design, runs, .. } = match Contents::parse(bytes) {
        Ok(contents) => contents,
        Err(error) => return round_trip::check_message(error),
    };
    if runs.len() != design.tasks() {
        return;
    }
    let study = Study { design, runs: runs.into_values().collect() };
    let render = |report: &dyn Report| {
        let _ = (report.blocks(), report.rows(), report.figure(&mut std::io::sink()));
    };
    match study.design.purpose {
        Purpose::Compare { .. } => render(&Comparison::new(&study)),
        Purpose::Tune { .. } => Tuning::new(&study).iter().for_each(|tuning| render(tuning)),
    }
}
