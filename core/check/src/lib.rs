//! Checks the proofs that `standoff solve --proof` writes. It works on plain integers, and shares
//! no code with the solver. `docs/proofs.md` gives the format and the rules.

#![deny(clippy::arithmetic_side_effects, clippy::float_arithmetic)]

mod case;
mod cut;
mod fingerprint;
mod game;
mod network;
mod text;
mod tree;

pub use fingerprint::fingerprints;
pub use game::{Game, Node, NodeId, Recharge, Site};

use anyhow::{Context, Result, ensure};
use case::Case;
use network::Network;
use std::io::Read;
use text::Lines;
use tree::Tree;

/// The first word of every proof.
pub const MAGIC: &str = "standoff-proof";
/// The format that this release writes.
pub const VERSION: u64 = 1;

/// What a proof has shown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verified {
    /// It keeps every budget.
    pub plan: Vec<NodeId>,
    /// The plan achieves this.
    pub standoff: u64,
    /// No plan achieves more than this.
    pub bound: u64,
    /// The length of the proof.
    pub lines: u64,
}

/// The first place at which a proof fails.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {reason}")]
pub struct Flaw {
    pub line: u64,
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
    check_heading(game, lines)?;
    let network = Network::new(game);

    let mut plan = lines.next_with("plan", |words| words.list(None, |word| network.node(word)))?;
    plan.sort_unstable();
    let achieved = network.evaluate(&plan)?;
    let standoff = lines.next_with("standoff", |words| words.number())?;
    ensure!(standoff == achieved, "the plan's standoff is {achieved}, not {standoff}");
    let bound = lines.next_with("bound", |words| words.number())?;
    ensure!(bound >= standoff, "the bound is false: the plan itself does better");

    let mut needed = Case::needed(&network, bound);
    while let Some(missing) = needed.first().map(|case| case.name) {
        let mut words = lines.next()?;
        ensure!(words.word()? == "case", "the case {missing} is missing");
        let name = words.word()?;
        let place = needed.iter().position(|case| case.name == name);
        let case = needed.remove(place.with_context(|| format!("expected the case {missing}"))?);
        words.finish()?;

        let mut tree = Tree::new(&case);
        while !tree.is_closed {
            let mut words = lines.next()?;
            tree.infer(&mut words)?;
            words.finish()?;
            watch(lines.number);
        }
    }
    lines.next_with("end", |_| Ok(()))?;
    ensure!(!lines.advance()?, "there is more after the end");
    Ok(Verified { plan, standoff, bound, lines: lines.number })
}

fn check_heading(game: &Game, lines: &mut Lines<'_>) -> Result<()> {
    let version = lines.next_with(MAGIC, |words| words.number());
    let version = version.context("this is not a proof from `standoff solve --proof`")?;
    ensure!(
        version == VERSION,
        "the proof has format {version}, and this release reads format {VERSION}: upgrade standoff"
    );
    let [network, scenario] = fingerprints(game);
    lines.next_with("instance", |words| {
        ensure!(
            words.word()? == network,
            "the proof is of another instance, with other nodes, edges or lengths"
        );
        ensure!(
            words.word()? == scenario,
            "the proof is of another instance, with this network but another attacker, sites or \
             budgets: give `verify` the flags that `solve` had"
        );
        Ok(())
    })
}

/// `total + a * b`.
fn add_product(total: i128, a: impl Into<i128>, b: impl Into<i128>) -> Result<i128> {
    let product = a.into().checked_mul(b.into());
    product.and_then(|product| total.checked_add(product)).context("the numbers are too large")
}
