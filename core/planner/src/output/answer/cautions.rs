//! Where the figure could mislead, and what would cure it. Every front end shows this one list.

use super::{Answer, Caution, CautionKind, counted_budget};
use crate::analysis::curve::LeastBudget;
use foldhash::HashSet;
use standoff_core::{Length, Measure, NodeId};
use standoff_model::Decimal;
use standoff_model::error::quoted;
use standoff_model::phrase;
use standoff_model::text::counted;
use std::collections::BTreeSet;

impl Answer<'_> {
    /// The cautions, gravest first. They take a few evaluations; and, the first time that a search
    /// has proven that nothing affordable helps, a short search for what would.
    pub fn cautions(&self) -> Vec<Caution> {
        self.cautions_for(true)
    }

    /// The same without the one about open ground, which floods the map.
    pub fn cautions_on_the_network(&self) -> Vec<Caution> {
        self.network_cautions(true)
    }

    pub(super) fn cautions_for(&self, with_worth: bool) -> Vec<Caution> {
        self.way_round().into_iter().chain(self.network_cautions(with_worth)).collect()
    }

    fn network_cautions(&self, with_worth: bool) -> Vec<Caution> {
        let cautions = [
            self.together(),
            self.cut_off(),
            with_worth.then(|| self.budget_too_small()).flatten(),
            self.try_damage(),
            self.beyond_starts(),
            self.approach(),
            self.one_way(),
            self.builds_on_target(),
            self.own_right(),
            self.cut_short(with_worth),
        ];
        let doubts = self.assessment.problem.description().remarks.cautions.iter();
        doubts
            .map(Caution::of_input)
            .chain(cautions.into_iter().flatten())
            .chain(self.storm_cautions())
            .chain(self.drawbacks())
            .collect()
    }

    /// What there was no time for: its name for scripts, and for people.
    pub(crate) fn undone(&self, with_worth: bool) -> Vec<(&'static str, String)> {
        let assessment = self.assessment;
        if assessment.has_time() {
            return Vec::new();
        }
        let unweighed =
            assessment.known_worth().iter().filter(|(_, worth)| worth.is_none()).count();
        let one_way = "what going against one-way edges would change";
        let parts = [
            (assessment.known_margin().is_none(), "margin", "the margin".into()),
            (assessment.known_against_one_way_edges().is_none(), "one_way", one_way.into()),
            (
                with_worth && unweighed > 0,
                "worth",
                format!("the worth of {}", self.words().count(unweighed)),
            ),
        ];
        parts.into_iter().filter(|part| part.0).map(|(_, key, words)| (key, words)).collect()
    }

    fn cut_short(&self, with_worth: bool) -> Option<Caution> {
        let parts: Vec<_> = self.undone(with_worth).into_iter().map(|(_, words)| words).collect();
        let text = format!("There was no time to work out {}.", phrase::list(&parts, "or"));
        let caution = Caution::new(CautionKind::Undone, "some figures are missing", text)
            .cure("`standoff evaluate` gives all for this plan, with no limit.");
        (!parts.is_empty()).then_some(caution)
    }

    fn together(&self) -> Option<Caution> {
        const TEXT: &str = "Each flood is counted by itself here. If they come at once, their water adds \
            up, and can do more harm than this.";
        let caution =
            Caution::new(CautionKind::Together, "worse if the floods add up", TEXT.into())
                .cure("To plan for that, give --threat storm.");
        self.assessment.is_worse_together().then_some(caution)
    }

    fn cut_off(&self) -> Option<Caution> {
        let description = self.assessment.problem.description();
        let dry = Some(self.assessment.cut_off()).filter(|dry| !dry.is_empty())?;
        let demand =
            dry.iter().filter_map(|node| description.remarks.demands.get(node.index())).sum();
        let text = format!(
            "What the plan closes cuts off {} from every tank and reservoir: {}. Their demand of {} then has no \
             supply, and the figure above does not count it.",
            counted(dry.len(), "more junction"),
            phrase::places(description, &dry, "and"),
            phrase::quantity(demand),
        );
        let short = format!("cuts off {}", counted(dry.len(), "junction"));
        let cure = "Give them another feed, or rule out a site with `forbidden` in --sites.";
        Some(Caution::new(CautionKind::CutOff, short, text).cure(cure))
    }

    fn approach(&self) -> Option<Caution> {
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        let approach = assessment.approach();
        // A map's lengths are rounded, and its straight distances are not.
        let (standoff, is_straight) =
            (assessment.outcome.standoff.0, problem.instance().measure() == Measure::Straight);
        let rounding = if is_straight { standoff / 1000 } else { 0 };
        if problem.description().counts_damage() || approach.0 >= standoff - rounding {
            return None;
        }
        let gets = match approach {
            Length(0) => "gets right up to a target".into(),
            approach => format!("gets within {}", self.length(approach)),
        };
        let is_off_the_network = !problem.description().scenario.protected_in_force().is_empty();
        let attacker = self.words().attacker;
        let fact = match problem.instance().measure() {
            Measure::Straight if is_off_the_network => format!(
                "The standoff is a straight line to what is protected. Along the network, the \
                 {attacker} gets within {} of a node that stands for it.",
                self.length(approach)
            ),
            Measure::Straight => format!(
                "Some edges are shorter than the map has them, and along those the {attacker} {gets}."
            ),
            _ => format!(
                "The standoff counts the {attacker} at its last node. Going on along an edge, it {gets}."
            ),
        };
        let caution = Caution::new(CautionKind::Approach, format!("{gets} along edges"), fact);
        Some(caution.cure("To plan for that, give --measure edges."))
    }

    fn one_way(&self) -> Option<Caution> {
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        let worse = assessment.known_against_one_way_edges()??;
        let value = problem.description().score(worse);
        let (name, attacker) = (value.noun(), self.words().attacker);
        let text = format!(
            "This holds only if the {attacker} obeys one-way edges: against them, the {name} is {value}."
        );
        let short = format!("{name} {value} against one-way edges");
        let cure = "If it can go both ways, give --undirected.";
        Some(Caution::new(CautionKind::OneWay, short, text).cure(cure))
    }

    fn builds_on_target(&self) -> Option<Caution> {
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        // Where only edges have values, their ends are targets that are worth nothing.
        let is_at_stake = |site| {
            !problem.description().has_valued_edges() || problem.value_of(site) > Decimal::ZERO
        };
        let is_on_target = |&site: &NodeId| {
            self.is_target(site) && assessment.is_defended(site) && is_at_stake(site)
        };
        let nodes: Vec<_> = assessment.sites().filter(is_on_target).collect();
        let which = match nodes.len() {
            0 => return None,
            1 => "a target",
            _ => "targets",
        };
        let cure = match problem.instance().measure() {
            Measure::Nodes if !problem.description().counts_damage() => {
                "--measure edges gives that no credit, and `forbidden` in --sites rules it out."
            }
            _ => "`forbidden` in --sites rules that out.",
        };
        let places = phrase::places(problem.description(), &nodes, "and");
        let text = format!(
            "The plan builds on {which}, {places}, so {} stopped there is at the door.",
            self.words().an_attacker()
        );
        let caution = Caution::new(CautionKind::BuildsOnTarget, format!("builds on {which}"), text);
        Some(caution.cure(cure).about(nodes))
    }

    /// The shortest cut round a group of administrators is to have none.
    fn own_right(&self) -> Option<Caution> {
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        let description = Some(problem.description()).filter(|it| it.speaks_of_rights())?;
        let holder = |site| {
            let edge = description.edges.get(description.edge_of_site(site)?);
            let is_own = problem.as_given().is_start(edge.from) && self.is_target(edge.to);
            (is_own && assessment.is_defended(site)).then_some((site, edge.from))
        };
        let (nodes, holders): (Vec<_>, BTreeSet<_>) = assessment.sites().filter_map(holder).unzip();
        let text = format!(
            "The plan takes from {} a right on a target itself, which may be one that they need.",
            phrase::places(description, &Vec::from_iter(holders), "and")
        );
        let caution = Caution::new(CautionKind::OwnRight, "takes a right on a target", text)
            .cure("Where it is meant, as an administrator's is, mark it `forbidden` in --sites.");
        (!nodes.is_empty()).then_some(caution.about(nodes))
    }

    fn beyond_starts(&self) -> Option<Caution> {
        // A search builds nothing needless.
        if self.search.is_some() {
            return None;
        }
        let description = self.assessment.problem.description();
        let starts: HashSet<_> = description.scenario.starts.iter().collect();
        // A lone start is no ring to be outside of.
        if starts.len() < 2 || description.counts_exposure() || description.speaks_of_rights() {
            return None;
        }
        let mut outside: HashSet<_> = self.assessment.plan().iter().collect();
        for link in description.links() {
            for (end, other) in [(link.from, link.to), (link.to, link.from)] {
                if !starts.contains(&other) {
                    outside.remove(&end);
                }
            }
        }
        let is_outside = |site: &NodeId| {
            outside.contains(site)
                && !description.is_control(*site)
                && !self.is_target(*site)
                && description.value(*site) == Decimal::ZERO
        };
        let nodes: Vec<_> = self.assessment.plan().iter().filter(is_outside).collect();
        let text = format!(
            "The {} may set out on either side of {}, so nothing is stopped there.",
            self.words().attacker,
            phrase::places(description, &nodes, "and")
        );
        let caution = Caution::new(CautionKind::BeyondStarts, "builds outside the starts", text)
            .cure("Move it in, or give a larger --start-beyond.");
        (!nodes.is_empty()).then_some(caution.about(nodes))
    }

    fn try_damage(&self) -> Option<Caution> {
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        let progress = self.search?.progress;
        if !assessment.score().is_defeat() || problem.required().is_some() {
            return None;
        }
        let inside = problem.instance().starts().find(|&start| self.is_target(start));
        let why = if let Some(start) = inside {
            format!("No plan can help, since {} is both a start and a target.", self.place(start))
        } else if assessment.ceiling() == Length(0) {
            let (one, many) = (self.words().facility, self.words().facilities());
            format!(
                "No budget would be enough: the standoff is 0 even with a {one} on every open site. \
                 It takes stronger {many}, or more sites."
            )
        } else if progress.is_optimal() && phrase::has_several_aims(problem.description()) {
            "The standoff is 0 unless every target is kept safe.".into()
        } else {
            return None;
        };
        Some(Caution::try_damage(why))
    }

    /// Whether it is proven that nothing affordable helps, and that a larger budget would.
    pub(crate) fn needs_more_budget(&self) -> bool {
        let (assessment, present) = (self.assessment, self.assessment.score());
        self.is_optimal()
            && assessment.problem.required().is_none()
            && present <= assessment.problem.score(&assessment.undefended())
            && present != assessment.problem.utmost()
    }

    fn budget_too_small(&self) -> Option<Caution> {
        const RAISE: &str = "Raise the limit with --budget.";
        let problem = self.assessment.problem;
        let help = self.needs_more_budget().then(|| self.assessment.known_least_budget())?;
        let zero =
            problem.description().budgets.iter().find(|budget| budget.limit == Decimal::ZERO);
        // A share of a count is only that count again.
        let share =
            help.and_then(|it| it.share.as_ref()).filter(|_| counted_budget(problem).is_none());
        let (what, cure) = match (help, zero) {
            (Some(LeastBudget { facilities, score, is_least, .. }), _) => (
                format!(
                    "The least {} is {}{}, for {} of {score}.",
                    if *is_least { "that does" } else { "known to help" },
                    share.map(|share| format!("{share} of the budget: ")).unwrap_or_default(),
                    super::bill(problem.searched(), facilities),
                    score.indefinite_name(),
                ),
                if zero.is_none() { "`standoff curve` shows what more buys." } else { RAISE },
            ),
            (None, Some(zero)) => (format!("The limit of {} is 0.", quoted(&zero.name)), RAISE),
            (None, None) => {
                ("A larger budget would.".into(), "`standoff curve` finds the least that does.")
            }
        };
        let short = match (share, help) {
            (Some(share), _) => format!("it takes {share} of the budget to help"),
            (_, Some(help)) => {
                format!("it takes {} to help", self.words().count(help.facilities.len()))
            }
            _ => "nothing affordable helps".into(),
        };
        let text = format!("Nothing affordable helps. {what}");
        Some(Caution::new(CautionKind::BudgetTooSmall, short, text).cure(cure))
    }
}
