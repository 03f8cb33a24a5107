//! The prover's inferences, as lines of text.

use super::check::game;
use anyhow::bail;
use standoff_check::{MAGIC, VERSION, fingerprints};
use standoff_core::exact::{Case, Inference, ProofStatus, Prover};
use standoff_core::{Instance, Length, Plan, Word};
use std::io::Write;

/// What a proof shows.
#[derive(Clone, Copy)]
pub struct Claim<'p> {
    /// It keeps every budget.
    pub plan: Plan<'p>,
    /// The plan achieves this.
    pub standoff: Length,
    /// No plan achieves more than this.
    pub bound: Length,
}

/// The lines that name the format and the instance.
pub fn heading(instance: &Instance<'_>) -> String {
    let [network, scenario] = fingerprints(&game(instance));
    format!("{MAGIC} {VERSION}\ninstance {network} {scenario}\n")
}

/// Proves `claim` in `memory`, and streams the proof to `out`. Between steps, `go_on` is told how
/// many inferences there are so far, and may end the work with an error.
pub fn write(
    instance: &Instance<'_>,
    claim: Claim<'_>,
    memory: &mut [Word],
    out: &mut dyn Write,
    go_on: &mut dyn FnMut(u64) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let mut prover = Prover::new(instance, claim.bound, memory)?;
    let mut scribe = Scribe { text: heading(instance).into_bytes(), cuts: 0 };
    write!(scribe.text, "plan")?;
    claim.plan.iter().try_for_each(|site| write!(scribe.text, " {site}"))?;
    writeln!(scribe.text, "\nstandoff {}\nbound {}", claim.standoff, claim.bound)?;

    let mut inferences = 0;
    loop {
        let mut written = Ok(());
        let status = prover.step(&mut |inference| {
            inferences += 1;
            if written.is_ok() {
                written = scribe.line(inference);
            }
        });
        written?;
        out.write_all(&scribe.text)?;
        scribe.text.clear();
        match status {
            ProofStatus::Running => go_on(inferences)?,
            ProofStatus::Complete => return Ok(out.write_all(b"end\n")?),
            _ => bail!("the bound is false, since a plan does better"),
        }
    }
}

struct Scribe {
    /// The lines of the present step.
    text: Vec<u8>,
    /// The cuts of the present case.
    cuts: u64,
}

impl Scribe {
    fn line(&mut self, inference: Inference<'_>) -> anyhow::Result<()> {
        let text = &mut self.text;
        let mark = |recharged| if recharged { "+" } else { "" };
        match inference {
            Inference::Case(case) => {
                self.cuts = 0;
                text.extend(match case {
                    Case::OutOfReach => "case out-of-reach".bytes(),
                    Case::FullTank => "case full-tank".bytes(),
                    Case::BothLegs => "case both-legs".bytes(),
                    _ => bail!("the format has no name for the case {case:?}"),
                });
            }
            Inference::Cut(cut) => {
                self.cuts += 1;
                write!(text, "cut {} depth {} route", self.cuts, cut.depth())?;
                for (place, node) in cut.route().enumerate() {
                    write!(text, " {node}{}", mark(place == 0 && cut.begins_recharged()))?;
                }
                write!(text, " row")?;
                cut.terms()
                    .try_for_each(|(site, times)| term(text, site.0.into(), times.into()))?;
                write!(text, " >= {}", cut.need())?;
            }
            Inference::Sum(sum) => {
                write!(text, "sum")?;
                sum.weights().try_for_each(|weight| write!(text, " {weight}"))?;
                write!(text, " cuts")?;
                sum.multipliers().try_for_each(|(cut, times)| term(text, cut, times))?;
            }
            Inference::Fix { site, built, .. } => write!(text, "fix {site} {}", u8::from(built))?,
            Inference::Close => write!(text, "close")?,
            Inference::Overspent => write!(text, "overspent")?,
            Inference::Branch { site, built, .. } => {
                write!(text, "branch {site} {}", u8::from(built))?;
            }
            Inference::Split { node, recharged, cost, dearer, .. } => {
                let side = if dearer { ">" } else { "<=" };
                write!(text, "split {node}{} {side} {cost}", mark(recharged))?;
            }
            _ => bail!("the format has no line for one of the solver's inferences"),
        }
        text.push(b'\n');
        Ok(())
    }
}

fn term(text: &mut Vec<u8>, subject: u64, times: u64) -> std::io::Result<()> {
    if times == 1 { write!(text, " {subject}") } else { write!(text, " {subject}*{times}") }
}
