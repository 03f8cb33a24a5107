//! The prover's inferences, as lines of text.

use anyhow::bail;
use standoff_core::Instance;
use standoff_core::exact::{Case, Inference, RouteCut};
use std::io::Write;

pub struct LineWriter {
    /// The lines of the present step.
    pub text: Vec<u8>,
    is_first_version: bool,
    /// The number of the first forfeit.
    nodes: usize,
    /// The cuts of the present case.
    cuts: u64,
}

impl LineWriter {
    pub fn new(instance: &Instance<'_>) -> Self {
        let (is_first_version, nodes) = (instance.is_classic(), instance.shape().nodes());
        Self { text: Vec::new(), is_first_version, nodes, cuts: 0 }
    }

    /// A refutation begins, and with it the numbering of its cuts.
    pub fn begin(&mut self) {
        self.cuts = 0;
    }

    pub fn line(&mut self, inference: Inference<'_>) -> anyhow::Result<()> {
        let (text, is_first_version) = (&mut self.text, self.is_first_version);
        match inference {
            Inference::Case(case) => {
                self.cuts = 0;
                write!(text, "case {}", name(case)?)?;
            }
            Inference::Stop { family, nodes, into, .. } => {
                write!(text, "stop {family}")?;
                nodes.iter().try_for_each(|node| write!(text, " {node}"))?;
                write!(text, " into")?;
                for &case in into {
                    write!(text, " {}", name(case)?)?;
                }
            }
            Inference::Cut(cut) => {
                self.cuts += 1;
                write!(text, "cut {} depth {}", self.cuts, cut.depth())?;
                route(text, cut, self.nodes, is_first_version)?;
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
            Inference::Split { node, layer, cost, dearer, .. } => {
                let side = if dearer { ">" } else { "<=" };
                write!(text, "split {node}{} {side} {cost}", mark(0, layer, is_first_version))?;
            }
            Inference::Walls => write!(text, "walls")?,
            Inference::Lost { node, lost, .. } => write!(text, "lost {node} {}", u8::from(lost))?,
            Inference::Price { damage, budget, .. } => write!(text, "price {damage} {budget}")?,
            _ => bail!("the format has no line for one of the solver's inferences"),
        }
        text.push(b'\n');
        Ok(())
    }
}

fn name(case: Case) -> anyhow::Result<&'static str> {
    Ok(match case {
        Case::OutOfReach => "out-of-reach",
        Case::FullTank => "full-tank",
        Case::BothLegs => "both-legs",
        _ => bail!("the format has no name for the case {case:?}"),
    })
}

/// What follows a node that is in `layer`, where `usual` goes without saying.
fn mark(usual: usize, layer: usize, as_plus: bool) -> String {
    match (layer == usual, as_plus) {
        (true, _) => String::new(),
        (false, true) => "+".into(),
        (false, false) => format!("/{layer}"),
    }
}

fn route(
    text: &mut Vec<u8>,
    cut: RouteCut<'_>,
    nodes: usize,
    is_first_version: bool,
) -> std::io::Result<()> {
    if let Some(mut weights) = cut.tree() {
        write!(text, " tree")?;
        return weights.try_for_each(|(site, weight)| term(text, site.0.into(), weight.into()));
    }
    if let Some(family) = cut.trip() {
        write!(text, " trip {family}")?;
        return cut
            .states()
            .try_for_each(|(node, layer)| write!(text, " {node}{}", mark(0, layer, true)));
    }
    let mut last = None;
    for (node, layer) in cut.states() {
        if last.is_none() {
            write!(text, " route")?;
        }
        // Version 1 takes the turn at the depot for granted.
        let usual =
            last.replace(layer).map_or(0, |last| if is_first_version { layer } else { last });
        write!(text, " {node}{}", mark(usual, layer, is_first_version))?;
        last = last.filter(|_| node.index() < nodes);
    }
    Ok(())
}

fn term(text: &mut Vec<u8>, subject: u64, times: u64) -> std::io::Result<()> {
    if times == 1 { write!(text, " {subject}") } else { write!(text, " {subject}*{times}") }
}
