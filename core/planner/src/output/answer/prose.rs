//! The sentences of an answer.

use super::{Answer, Ending};
use crate::analysis::Halt;
use standoff_core::{Length, Measure, NodeId, Objective, Prefer, Site};
use standoff_model::phrase::{self, Gazetteer, Vocabulary, every_target};
use standoff_model::text::{counted, grouped};
use standoff_model::{Decimal, Threat};

impl Ending {
    /// For a search that ended so with no proof.
    pub(crate) fn advice(self) -> &'static str {
        match self {
            Self::Finished => "This algorithm proves nothing; --algorithm exact does.",
            Self::TimeLimit => {
                "The time ran out. Allow more with --time-limit SECONDS, or 0 for no limit."
            }
            Self::StepLimit => "The steps ran out. Allow more with --steps.",
            Self::Interrupted => "The search was interrupted, and this is its best plan so far.",
        }
    }
}

impl Answer<'_> {
    /// The result in one sentence.
    pub fn headline(&self) -> String {
        if let Some(required) = self.assessment.problem.required() {
            return self.headline_for(required);
        }
        let (score, title) = (self.assessment.score(), self.assessment.score().title());
        let target = every_target(self.assessment.problem.description());
        let attacker = self.words().attacker;
        match self.score().bound_in_words() {
            None if score.is_defeat() => {
                format!("Standoff 0: this plan does not keep the {attacker} from {target}.")
            }
            None => format!("{title} {score} with this plan."),
            Some(_) if self.is_optimal() && score.is_defeat() => {
                format!(
                    "Standoff 0, proven: no affordable plan keeps the {attacker} from {target}."
                )
            }
            Some(_) if self.is_optimal() => format!("{title} {score}, proven optimal."),
            Some(bound) => {
                format!("{title} {score}, not proven optimal: the best plan gives {bound}.")
            }
        }
    }

    /// What the attacker achieves, with this plan and with none.
    pub fn consequence(&self) -> String {
        [self.outcome()].into_iter().chain(self.baseline()).collect::<Vec<_>>().join(" ")
    }

    /// The same with this plan alone.
    pub(super) fn outcome(&self) -> String {
        let problem = self.assessment.problem;
        match (self.assessment.score().objective(), self.storm()) {
            (_, Some(storm)) => self.storm_sentences(storm),
            (Objective::Standoff, _) => self.nearest_point(),
            (Objective::Exposure, _) => self.exposure_sentence(),
            _ if problem.description().has_valued_edges() => self.edge_losses(),
            _ => self.losses(),
        }
    }

    /// What building nothing would give, if that says anything more.
    pub(super) fn baseline(&self) -> Option<String> {
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        let score = assessment.score();
        if assessment.plan().is_empty() || score.is_defeat() {
            return None;
        }
        let undefended = assessment.undefended();
        let without = match undefended.standoff {
            _ if score.is_damage() => problem.score(&undefended).to_string(),
            Length(0) if self.is_target(undefended.stopped_at) => {
                format!("0: it reaches {}", self.reached(undefended.stopped_at))
            }
            standoff => self.length(standoff),
        };
        let new = if self.is_fortified() { "new " } else { "" };
        let defences = match problem.description().threat() {
            Some(_) => self.words().facilities(),
            None => "defences".into(),
        };
        Some(format!("Without {new}{defences} the {} is {without}.", score.noun()))
    }

    /// Whether there are facilities beside the plan's.
    pub(super) fn is_fortified(&self) -> bool {
        let instance = self.assessment.problem.instance();
        instance.nodes().any(|node| instance.site(node) == Site::Installed)
    }

    /// A target, or the protected place that it stands for.
    fn reached(&self, target: NodeId) -> String {
        let description = self.assessment.problem.description();
        let protected = description.scenario.protected_in_force();
        let place = protected.into_iter().find(|place| place.nodes.contains(&target));
        place.map_or_else(|| self.place(target), |it| Gazetteer::new(description).protected(it))
    }

    pub(super) fn nearest_point(&self) -> String {
        let (problem, standoff) = (self.assessment.problem, self.assessment.outcome.standoff);
        let nearest =
            if phrase::has_several_aims(problem.description()) { "the nearest" } else { "the" };
        let gap = format!("{} from {nearest} target", self.length(standoff));
        let Vocabulary { attacker, facility, .. } = self.words();
        match self.assessment.halt() {
            Halt::At(end) if standoff == Length(0) && self.is_target(end) => {
                format!("The {attacker} reaches {}.", self.reached(end))
            }
            Halt::At(end) if problem.instance().measure() == Measure::Straight => format!(
                "The {attacker} gets no closer than {gap} in a straight line, by way of {}.",
                self.place(end)
            ),
            Halt::At(end) => {
                format!("The {attacker} gets no closer than {}, {gap}.", self.place(end))
            }
            Halt::Blocked(site) => {
                format!(
                    "The {attacker} gets as far as the {facility} at {}, {gap}.",
                    self.place(site)
                )
            }
            Halt::Spent { beyond, by } => format!(
                "The {attacker}'s power ends {} beyond {}, {gap}.",
                self.length(by),
                self.place(beyond)
            ),
        }
    }

    /// `3 places worth 45`.
    pub(super) fn tally(&self, places: &[NodeId]) -> String {
        let worth: Decimal = places.iter().map(|&it| self.assessment.problem.value_of(it)).sum();
        format!("{} worth {worth:#}", counted(places.len(), "place"))
    }

    fn edge_losses(&self) -> String {
        let (problem, lost) = (self.assessment.problem, self.assessment.lost());
        let of_places: Decimal = lost.iter().map(|&place| problem.value_of(place)).sum();
        let reached = self.assessment.score().value().saturating_sub(of_places);
        let places = (!lost.is_empty()).then(|| format!(", and reaches {}", self.tally(&lost)));
        format!(
            "The {} can set out along edges worth {reached:#}{}.",
            self.words().attacker,
            places.unwrap_or_default()
        )
    }

    /// Whose damage it is, where there could be a doubt.
    pub(super) fn starts_sentence(&self) -> Option<String> {
        let scenario = &self.assessment.problem.description().scenario;
        let is_shared = scenario.objective == Objective::Damage && scenario.starts.len() > 1;
        is_shared.then(|| {
            let starts = grouped(scenario.starts.len());
            format!(
                "The damage is of the {starts} starts together: all that any one of them reaches."
            )
        })
    }

    fn losses(&self) -> String {
        let (tally, attacker) = (|places| self.tally(places), self.words().attacker);
        match (&self.assessment.saved()[..], &self.assessment.lost()[..]) {
            ([], []) => format!("The {attacker} reaches nothing of value."),
            ([], lost) => format!("The {attacker} reaches {}.", tally(lost)),
            (saved, []) => format!("The plan saves {}, and nothing is lost.", tally(saved)),
            (saved, lost) => format!("The plan saves {}, and loses {}.", tally(saved), tally(lost)),
        }
    }

    /// How much stronger the attacker would have to be. Absent if it wins as it is, or if there was no
    /// time to find out.
    pub fn margin_sentence(&self) -> Option<String> {
        if self.storm().is_some() {
            return self.room_sentence();
        }
        let (score, description) = (self.assessment.score(), self.assessment.problem.description());
        if description.scenario.spare > 0 {
            return self.spare_sentence();
        }
        let harm = match score.exposure() {
            Some(_) => "get to a target from more starts",
            None => score.either("reach a target", "do more damage"),
        };
        match self.assessment.known_margin()? {
            Some(Length(0)) => None,
            Some(margin) => Some(format!(
                "The margin is {}: {} with that much more power would {harm}.",
                self.length(margin),
                self.words().an_attacker()
            )),
            None if score.is_damage() && self.assessment.plan().is_empty() => None,
            // That would claim too much: a real barrier has a crash rating, and an export lacks rights.
            None if matches!(description.threat(), Some(Threat::Vehicle | Threat::Insider)) => None,
            None if super::bypass::route(self.assessment).is_some() => None,
            None => Some(format!("No {}, however strong, would {harm}.", self.words().attacker)),
        }
    }

    pub(super) fn spare_sentence(&self) -> Option<String> {
        let any = match self.assessment.problem.description().scenario.spare {
            0 => return None,
            1 => format!("one {} fails", self.words().facility),
            spare => format!("{} fail", self.words().count(spare.into())),
        };
        (!self.assessment.score().is_defeat()).then(|| format!("That holds when any {any}."))
    }

    /// Whether the plan is proven to be the one that the user prefers.
    pub fn preference(&self) -> Option<String> {
        let progress = self.search.map(|summary| summary.progress).filter(|at| at.is_optimal())?;
        if self.assessment.problem.required().is_some() {
            return None;
        }
        let better = match self.assessment.problem.instance().prefer()? {
            Prefer::Margin => "has a larger margin",
            _ => "takes a smaller share of the budget",
        };
        match progress.is_preferred {
            true if self.assessment.plan().is_empty() => None,
            true => Some(format!("No other optimal plan {better}.")),
            false => Some(format!("It is not proven that no other optimal plan {better}.")),
        }
    }

    /// What more time or money would do.
    pub fn advice(&self) -> Option<&'static str> {
        let (assessment, summary) = (self.assessment, self.search?);
        if assessment.problem.required().is_some() && self.is_optimal() {
            return None;
        }
        let has_preference = assessment.problem.instance().prefer().is_some();
        if summary.progress.is_optimal() && (summary.progress.is_preferred || !has_preference) {
            let score = assessment.score();
            let has_budget = assessment.problem.required().is_none();
            return (has_budget && score == assessment.problem.utmost() && !score.is_defeat())
                .then_some("No larger budget would do better.");
        }
        Some(summary.ending.advice())
    }

    /// Why the user's plan is not allowed.
    pub fn faults(&self) -> Vec<String> {
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        let instance = problem.instance();
        let closed =
            assessment.plan().iter().filter(|&site| !instance.can_build(site)).map(|site| {
                let reason = match instance.site(site) {
                    Site::Installed => "it is defended already",
                    _ if problem.as_given().is_start(site) => "it is a start",
                    _ if problem.description().lacks_strength(site) => "it has no strength",
                    Site::Open if instance.control(site).is_some() => {
                        "it comes only with its control"
                    }
                    Site::Open if instance.recharges().len() == 1 => "it is the recharge node",
                    Site::Open => "it is a recharge node",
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
                format!(
                    "It overspends \"{}\" by {excess:#}.",
                    phrase::budget(problem.description(), budget)
                )
            });
        closed.chain(overspent).collect()
    }

    /// The same in a paragraph. A requirement's plan may overspend, and its headline says so.
    pub(super) fn infeasibility(&self, separator: &str) -> Option<String> {
        let is_meant = self.search.is_some() && self.assessment.problem.required().is_some();
        (!self.assessment.is_feasible() && !is_meant).then(|| {
            format!("This plan is not feasible.{separator}{}", self.faults().join(separator))
        })
    }

    /// Why the route ends at the node where it does.
    pub(super) fn last_step(&self) -> Option<String> {
        let (node, needed) = self.assessment.next_step()?;
        let (place, Vocabulary { attacker, facility, .. }) = (self.place(node), self.words());
        if self.assessment.problem.length(needed).is_infinite() {
            return Some(format!("The {facility} at {place} stops every {attacker}."));
        }
        let kind = if self.assessment.is_defended(node) {
            &format!("past the {facility} at")
        } else {
            "to"
        };
        let (needed, left) =
            (self.length(needed), self.length(self.assessment.route.last()?.power));
        Some(format!(
            "Getting {kind} {place} would take {needed}, and the {attacker} has {left} left."
        ))
    }

    pub(super) fn is_target(&self, node: NodeId) -> bool {
        self.assessment.problem.as_given().is_target(node)
    }

    /// What introduces the plan.
    pub(super) fn verb(&self) -> &'static str {
        match self.search {
            None => "The plan has",
            Some(_) if self.assessment.problem.description().speaks_of_rights() => "Make",
            Some(_) => "Build",
        }
    }

    pub(super) fn place(&self, node: NodeId) -> String {
        phrase::node(self.assessment.problem.description(), node)
    }

    pub(super) fn length(&self, length: Length) -> String {
        phrase::length(self.assessment.problem, length)
    }
}
