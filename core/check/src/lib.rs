//! Checks the proofs that `standoff solve --proof` writes. It works on plain integers, and shares
//! no code with the solver. `docs/internals/proofs.md` gives the format and the rules.

#![deny(clippy::arithmetic_side_effects, clippy::float_arithmetic)]

mod attack;
mod benders;
mod case;
mod claims;
mod cut;
mod demand;
mod fingerprint;
mod flow;
mod game;
mod network;
mod refutation;
mod stop;
mod text;
mod tree;
mod trip;
mod walls;

pub use claims::Verified;
pub use fingerprint::fingerprints;
pub use game::{Game, INFINITE, Measure, Node, NodeId, Objective, Prefer, Recharge, Site};

use anyhow::{Context, Result, ensure};
use network::Network;
use std::io::Read;
use text::Lines;

/// The first word of every proof.
pub const MAGIC: &str = "standoff-proof";
/// The newest format. The oldest that is enough is the one written.
pub const VERSION: u64 = 4;

/// The first place at which a proof fails.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {reason}")]
pub struct Flaw {
    /// Its number, from 1.
    pub line: u64,
    /// What is wrong there, safe to print.
    pub reason: String,
}

/// Checks a proof, gzipped or not, in one pass.
pub fn check(game: &Game, proof: impl Read) -> Result<Verified, Flaw> {
    check_watched(game, proof, &mut |_| {})
}

/// The same, telling `watch` the number of each line of inference.
pub fn check_watched(
    game: &Game,
    mut proof: impl Read,
    watch: &mut dyn FnMut(u64),
) -> Result<Verified, Flaw> {
    let flaw = |line, error: anyhow::Error| Flaw { line, reason: format!("{error:#}") };
    let mut lines = Lines::new(&mut proof).map_err(|error| flaw(1, error))?;
    check_lines(game, &mut lines, watch).map_err(|error| flaw(lines.number.max(1), error))
}

/// Whether a file begins as a proof does.
pub fn is_proof(file: impl Read) -> bool {
    Lines::new(&mut file.take(4096)).and_then(|mut lines| lines.next()?.expect(MAGIC)).is_ok()
}

fn check_lines(game: &Game, lines: &mut Lines<'_>, watch: &mut dyn FnMut(u64)) -> Result<Verified> {
    let version = check_heading(game, lines)?;
    let verified = claims::check(&Network::new(game), version, lines, watch)?;
    ensure!(!lines.advance()?, "there is more after the end");
    Ok(Verified { lines: lines.number, ..verified })
}

/// Returns the format's version.
fn check_heading(game: &Game, lines: &mut Lines<'_>) -> Result<u64> {
    let version = lines.next_with(MAGIC, |words| words.number());
    let version = version.context("this is not a proof from `standoff solve --proof`")?;
    ensure!(
        (1..=VERSION).contains(&version),
        "the proof has format {version}, and this release reads up to format {VERSION}: upgrade standoff"
    );
    let [network, scenario] = fingerprints(game);
    lines.next_with("instance", |words| {
        ensure!(
            words.word()? == network,
            "the proof is of another instance, with other nodes, edges or lengths"
        );
        ensure!(
            words.word()? == scenario
                && (version > 1 || game.is_classic())
                && (version > 3 || !game.has_controls()),
            "the proof is of another instance, with this network but another attacker, sites or \
             budgets: give `verify` the flags that `solve` had"
        );
        Ok(version)
    })
}
