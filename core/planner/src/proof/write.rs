//! A whole proof: its claims, and the prover's refutation of anything better.

use super::check::game;
use super::lines::LineWriter;
use anyhow::bail;
use standoff_check::{MAGIC, fingerprints};
use standoff_core::exact::{self, ProofStatus, Prover, Requirement};
use standoff_core::{Evaluator, Instance, Length, Objective, Plan, Prefer, Progress, Word};
use standoff_model::Problem;
use std::io::Write;

/// What a proof shows of the standoff.
#[derive(Clone, Copy)]
#[expect(clippy::exhaustive_structs, reason = "it was released so, and cannot grow")]
pub struct Claim<'p> {
    /// It keeps every budget.
    pub plan: Plan<'p>,
    /// The plan achieves this.
    pub standoff: Length,
    /// No plan achieves more than this.
    pub bound: Length,
}

/// The lines that name the format and the instance, for a proof with no `walls`.
pub fn heading(instance: &Instance<'_>) -> String {
    heading_of_version(instance, if instance.is_classic() { 1 } else { 2 })
}

fn heading_of_version(instance: &Instance<'_>, least: u64) -> String {
    let version = if instance.shape().has_controls() { 4 } else { least };
    let [network, scenario] = fingerprints(&game(instance));
    format!("{MAGIC} {version}\ninstance {network} {scenario}\n")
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
    let figures = format!("standoff {}\nbound {}", claim.standoff, claim.bound);
    let sections = vec![(figures, exact::Claim::UpperBound(claim.bound))];
    write_sections(instance, claim.plan, (sections, 1), memory, out, go_on)
}

/// The same for all that a search ended with: its bound on either objective, and its preference if
/// that is proven.
pub fn write_result(
    instance: &Instance<'_>,
    plan: Plan<'_>,
    result: &Progress,
    memory: &mut [Word],
    out: &mut dyn Write,
    go_on: &mut dyn FnMut(u64) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let mut sections = vec![bound_section(instance, result)];
    if let Some(prefer) = instance.prefer().filter(|_| result.is_preferred) {
        let line = match prefer {
            Prefer::Margin => match Evaluator::new(instance, memory)?.margin(plan) {
                Some(margin) => format!("preferred margin {margin}"),
                None => "preferred margin inf".into(),
            },
            _ => "preferred cost".into(),
        };
        sections.push((line, exact::Claim::Preferred(plan)));
    }
    write_sections(instance, plan, (sections, 1), memory, out, go_on)
}

/// The same for any problem. Under a requirement it bounds all plans, whatever they cost, and then
/// shows that none which meets it is cheaper.
pub(crate) fn write_answer(
    problem: &Problem,
    plan: Plan<'_>,
    result: &Progress,
    memory: &mut [Word],
    out: &mut dyn Write,
    go_on: &mut dyn FnMut(u64) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let instance = problem.instance();
    let Some(requirement) = problem.requirement() else {
        return write_result(instance, plan, result, memory, out, go_on);
    };
    let own = problem.evaluate(plan);
    let bounded = Progress::at_outset(instance.objective(), own, problem.fortified(), 0);
    let mut sections = vec![bound_section(instance, &bounded)];
    let kept = match requirement {
        Requirement::Standoff(least) => least.min(own.standoff).0,
        Requirement::Damage(most) => most.max(own.damage),
        _ => bail!("this requirement has no proof"),
    };
    let claim = exact::Claim::Cheapest(plan, requirement);
    sections.extend(result.is_preferred.then(|| (format!("preferred cost at {kept}"), claim)));
    write_sections(instance, plan, (sections, 3), memory, out, go_on)
}

/// Its opening lines, and what it claims.
type Section<'p> = (String, exact::Claim<'p>);

fn bound_section(instance: &Instance<'_>, result: &Progress) -> Section<'static> {
    let Progress { standoff, upper_bound, damage, lower_bound, .. } = *result;
    match instance.objective() {
        Objective::Damage => {
            (format!("damage {damage}\nbound {lower_bound}"), exact::Claim::LowerBound(lower_bound))
        }
        _ => (
            format!("standoff {standoff}\nbound {upper_bound}"),
            exact::Claim::UpperBound(upper_bound),
        ),
    }
}

fn write_sections(
    instance: &Instance<'_>,
    plan: Plan<'_>,
    (sections, least_version): (Vec<Section<'_>>, u64),
    memory: &mut [Word],
    out: &mut dyn Write,
    go_on: &mut dyn FnMut(u64) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let sites: String = plan.iter().map(|site| format!(" {site}")).collect();
    let (mut writer, mut inferences) = (LineWriter::new(instance), 0);
    for (place, (opening, claim)) in sections.into_iter().enumerate() {
        let mut prover = Prover::of_claim(instance, claim, memory)?;
        let has_walls = prover.allow_walls();
        if place == 0 {
            let heading = if has_walls || least_version == 3 {
                heading_of_version(instance, 3)
            } else {
                heading(instance)
            };
            writeln!(writer.text, "{heading}plan{sites}")?;
        }
        writeln!(writer.text, "{opening}")?;
        writer.begin();
        loop {
            let mut written = Ok(());
            let status = prover.step(&mut |inference| {
                inferences += 1;
                if written.is_ok() {
                    written = writer.line(inference);
                }
            });
            written?;
            out.write_all(&writer.text)?;
            writer.text.clear();
            match status {
                ProofStatus::Running => go_on(inferences)?,
                ProofStatus::Complete => break,
                _ => bail!("the bound is false, since a plan does better"),
            }
        }
    }
    Ok(out.write_all(b"end\n")?)
}
