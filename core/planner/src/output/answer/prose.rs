//! The answer for people.

use super::{Answer, Ending, Summary, tables};
use crate::output::phrase::{self, every_target};
use crate::output::text::{self, counted, for_terminal, wrapped};
use standoff_core::{Length, NodeId, Site};
use std::fmt;

impl Answer<'_> {
    /// The result in one sentence.
    pub fn headline(&self) -> String {
        let standoff = self.assessment.outcome.standoff;
        let target = every_target(self.assessment.problem.description());
        let value = self.length(standoff);
        match (self.search.map(|summary| summary.progress), standoff) {
            (None, Length(0)) => {
                format!("Standoff 0: this plan does not keep the attacker from {target}.")
            }
            (None, _) => format!("Standoff {value} with this plan."),
            (Some(progress), Length(0)) if progress.is_optimal() => {
                format!("Standoff 0, proven: no affordable plan keeps the attacker from {target}.")
            }
            (Some(progress), _) if progress.is_optimal() => {
                format!("Standoff {value}, proven optimal.")
            }
            (Some(progress), _) => format!(
                "Standoff {value}, not proven optimal: the best plan gives at most {}.",
                self.length(progress.upper_bound)
            ),
        }
    }

    /// Where the attacker ends up, with this plan and with none.
    pub fn consequence(&self) -> String {
        let (outcome, undefended) = (self.assessment.outcome, self.assessment.undefended());
        let description = self.assessment.problem.description();
        let nearest = if description.scenario.targets.len() == 1 { "the" } else { "the nearest" };
        let end = self.place(outcome.stopped_at);
        let with = match outcome.standoff {
            Length(0) if self.is_target(outcome.stopped_at) => {
                format!("The attacker reaches {end}.")
            }
            standoff => format!(
                "The attacker gets no closer than {end}, {} from {nearest} target.",
                self.length(standoff)
            ),
        };
        let without = match undefended.standoff {
            _ if self.assessment.plan().is_empty() || outcome.standoff == Length(0) => return with,
            Length(0) if self.is_target(undefended.stopped_at) => {
                format!("0: it reaches {}", self.place(undefended.stopped_at))
            }
            standoff => self.length(standoff),
        };
        let instance = self.assessment.problem.instance();
        let is_fortified = instance.nodes().any(|node| instance.site(node) == Site::Installed);
        let defences = if is_fortified { "new defences" } else { "defences" };
        format!("{with} Without {defences} the standoff is {without}.")
    }

    /// What to try, if the answer disappoints.
    fn advice(&self, summary: Summary) -> Option<String> {
        let standoff = self.assessment.outcome.standoff;
        if !summary.progress.is_optimal() {
            return Some(
                match summary.ending {
                    Ending::Finished => "This algorithm proves nothing; --algorithm exact does.",
                    Ending::TimeLimit => {
                        "The time ran out. Allow more with --time-limit SECONDS, or 0 for no limit."
                    }
                    Ending::StepLimit => "The steps ran out. Allow more with --steps.",
                    Ending::Interrupted => {
                        "The search was interrupted, and this is its best plan so far."
                    }
                }
                .into(),
            );
        }
        if let Some(start) =
            self.assessment.problem.instance().starts().find(|&start| self.is_target(start))
        {
            return Some(format!(
                "No plan can help, since {} is both a start and a target.",
                self.place(start)
            ));
        }
        match self.assessment.ceiling() {
            Length(0) => Some(
                "No budget would be enough: the attacker gets through even with a facility on every \
                 open site. It takes stronger facilities, or more sites."
                    .into(),
            ),
            ceiling if ceiling == standoff => Some("No larger budget would do better.".into()),
            _ if self.assessment.plan().is_empty() => Some(
                "A larger budget would do better; `standoff curve` finds the least that does.".into(),
            ),
            _ => None,
        }
    }

    /// Why the user's plan is not allowed.
    fn faults(&self) -> Vec<String> {
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        let instance = problem.instance();
        let closed =
            assessment.plan().iter().filter(|&site| !instance.can_build(site)).map(|site| {
                let reason = match instance.site(site) {
                    Site::Installed => "it has a facility already",
                    _ if instance.is_start(site) => "it is a start",
                    Site::Open => "it is the recharge node",
                    _ => "its site is forbidden",
                };
                format!(
                    "Nothing can be built on {}, since {reason}: it is left out.",
                    self.place(site)
                )
            });
        let budgets = problem.description().budgets.iter().enumerate();
        let overspent = budgets
            .filter(|(index, budget)| assessment.used(*index) > budget.limit)
            .map(|(index, budget)| {
                let excess = assessment.used(index).saturating_sub(budget.limit);
                format!("It overspends \"{}\" by {excess:#}.", for_terminal(&budget.name))
            });
        closed.chain(overspent).collect()
    }

    /// Why the route ends where it does.
    fn last_step(&self) -> Option<String> {
        let (node, needed) = self.assessment.next_step()?;
        let kind = if self.assessment.is_defended(node) { "past the facility at" } else { "to" };
        let (place, needed) = (self.place(node), self.length(needed));
        let left = self.length(self.assessment.route.last()?.power);
        Some(format!(
            "Getting {kind} {place} would take {needed}, and the attacker has {left} left."
        ))
    }

    fn is_target(&self, node: NodeId) -> bool {
        self.assessment.problem.instance().is_target(node)
    }

    fn place(&self, node: NodeId) -> String {
        phrase::node(self.assessment.problem.description(), node)
    }

    fn length(&self, length: Length) -> String {
        phrase::length(self.assessment.problem, length)
    }
}

impl fmt::Display for Answer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let assessment = self.assessment;
        writeln!(f, "{}\n", wrapped(&phrase::heading(assessment.problem)))?;
        writeln!(f, "{}\n{}", wrapped(&self.headline()), wrapped(&self.consequence()))?;
        if let Some(advice) = self.search.and_then(|summary| self.advice(summary)) {
            writeln!(f, "{}", wrapped(&advice))?;
        }
        if !assessment.is_feasible() {
            writeln!(f, "\nThis plan is not feasible.\n{}", wrapped(&self.faults().join("\n")))?;
        }

        let facilities = counted(assessment.plan().len(), "facility");
        if !assessment.plan().is_empty() {
            let verb = if self.search.is_some() { "Build" } else { "The plan has" };
            write!(f, "\n{verb} {facilities}\n{}", tables::facilities(assessment))?;
        }
        if !assessment.problem.description().budgets.is_empty() {
            write!(f, "\nBudgets\n{}", tables::budgets(assessment))?;
        }
        write!(f, "\nThe attacker's best route\n{}", tables::route(assessment))?;
        if let Some(last_step) = self.last_step() {
            writeln!(f, "{}", wrapped(&last_step))?;
        }

        // A long answer scrolls its headline away, so the last line has the result again.
        let Some(Summary { algorithm, seed, progress, seconds, .. }) = self.search else {
            return Ok(());
        };
        writeln!(
            f,
            "\nStandoff {}, bound {}, {facilities}: {algorithm}, seed {seed}, {} in {}.",
            self.length(progress.standoff),
            self.length(progress.upper_bound),
            counted(progress.steps as usize, "step"),
            text::seconds(seconds),
        )
    }
}
