//! Where the figure could mislead, and what would cure it. Every front end shows this one list.

use super::Answer;
use crate::analysis::curve::LeastBudget;
use foldhash::HashSet;
use serde::Serialize;
use standoff_core::{Length, Measure, NodeId};
use standoff_model::Decimal;
use standoff_model::error::quoted;
use standoff_model::phrase::{self, every_target};
use standoff_model::text::{counted, sentence};
use std::collections::BTreeSet;

/// Something that whoever relies on a plan must know.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Caution {
    /// What it is about.
    pub kind: CautionKind,
    /// A few words, for a narrow panel.
    #[serde(skip)]
    pub short: String,
    /// A sentence or two, with the cure.
    pub text: String,
    /// The sites that it concerns, if any.
    #[serde(skip)]
    pub nodes: Vec<NodeId>,
}

/// What a [`Caution`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum CautionKind {
    /// The attacker gets nearer along an edge than the standoff says.
    Approach,
    /// The plan does worse if the attacker goes against one-way edges.
    OneWay,
    /// A facility stands on a target.
    BuildsOnTarget,
    /// The standoff is 0, and saving what can be saved may be the better question.
    TryDamage,
    /// No plan within the budgets does better than building nothing, and a larger budget would.
    BudgetTooSmall,
    /// There was no time for the margin, the worths, or the check of one-way edges.
    Undone,
    /// The network that was read may differ from the real place, or something lies off it.
    Input,
    /// A facility of the user's plan stands outside the starts, so the attacker sets out behind it.
    BeyondStarts,
    /// A barrier is in a tunnel.
    Underground,
    /// A barrier is on a secondary road, or a greater one.
    MainRoad,
    /// A barrier is on a street that buses use.
    BusRoute,
    /// The vehicle gets nearer once it leaves the streets.
    OpenGround,
    /// The plan takes from a start a right that it has on a target itself, as an administrator does.
    OwnRight,
    /// Floods that are each played alone would do more harm together.
    Together,
    /// A storm's water can go round a site, which therefore holds little of it.
    Braid,
    /// The plan leaves customers with no way to a tank or a reservoir.
    CutOff,
}

impl Caution {
    pub(crate) fn new(kind: CautionKind, short: impl Into<String>, text: String) -> Self {
        Self { kind, short: short.into(), text, nodes: Vec::new() }
    }

    /// A note's first clause says what it is about.
    pub(crate) fn of_input(note: &str) -> Self {
        let clause = [": ", ", ", "; ", " ("].iter().filter_map(|mark| note.find(mark)).min();
        Self::new(CautionKind::Input, &note[..clause.unwrap_or(note.len())], sentence(note))
    }
}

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
        let doubts = doubts.map(|doubt| Caution::of_input(doubt));
        doubts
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
                format!("the worth of {}", counted(unweighed, "facility")),
            ),
        ];
        parts.into_iter().filter(|part| part.0).map(|(_, key, words)| (key, words)).collect()
    }

    fn cut_short(&self, with_worth: bool) -> Option<Caution> {
        let parts: Vec<_> = self.undone(with_worth).into_iter().map(|(_, words)| words).collect();
        let text = format!(
            "There was no time to work out {}. `standoff evaluate` gives all for this plan, with no limit.",
            phrase::list(&parts, "or")
        );
        (!parts.is_empty())
            .then(|| Caution::new(CautionKind::Undone, "some figures are missing", text))
    }

    fn together(&self) -> Option<Caution> {
        const TEXT: &str = "Each flood is counted by itself here. If they come at once, their water adds \
            up and does more harm than this. To plan for that, give --threat storm.";
        let caution =
            || Caution::new(CautionKind::Together, "worse if the floods add up", TEXT.into());
        self.assessment.is_worse_together().then(caution)
    }

    fn cut_off(&self) -> Option<Caution> {
        let description = self.assessment.problem.description();
        let dry = Some(self.assessment.cut_off()).filter(|dry| !dry.is_empty())?;
        let demand =
            dry.iter().filter_map(|node| description.remarks.demands.get(node.index())).sum();
        let text = format!(
            "What the plan closes cuts off {} from every tank and reservoir: {}. Their demand of {} then has no \
             supply, and the figure above does not count it. Give them another feed, or rule out a site \
             with `forbidden` in --sites.",
            counted(dry.len(), "more junction"),
            phrase::places(description, &dry, "and"),
            phrase::quantity(demand),
        );
        Some(Caution::new(
            CautionKind::CutOff,
            format!("cuts off {}", counted(dry.len(), "junction")),
            text,
        ))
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
        let fact = match problem.instance().measure() {
            Measure::Straight if is_off_the_network => format!(
                "The standoff is a straight line to what is protected. Along the network, the \
                 attacker gets within {} of a node that stands for it.",
                self.length(approach)
            ),
            Measure::Straight => format!(
                "Some edges are shorter than the map has them, and along those the attacker {gets}."
            ),
            _ => format!(
                "The standoff counts the attacker at its last node. Going on along an edge, it {gets}."
            ),
        };
        let text = format!("{fact} To plan for that, give --measure edges.");
        Some(Caution::new(CautionKind::Approach, format!("{gets} along edges"), text))
    }

    fn one_way(&self) -> Option<Caution> {
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        let worse = assessment.known_against_one_way_edges()??;
        let value = problem.description().score(worse);
        let name = value.name();
        let text = format!(
            "This holds only if the attacker obeys one-way edges: against them, the {name} is \
             {value}. If it can go both ways, give --undirected."
        );
        Some(Caution::new(
            CautionKind::OneWay,
            format!("{name} {value} against one-way edges"),
            text,
        ))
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
                "--measure edges gives that no credit, and `forbidden` in --sites rules it out"
            }
            _ => "`forbidden` in --sites rules that out",
        };
        let places = phrase::places(problem.description(), &nodes, "and");
        let text = format!(
            "The plan builds on {which}, {places}, so an attacker stopped there is at the door: {cure}."
        );
        Some(Caution {
            nodes,
            ..Caution::new(CautionKind::BuildsOnTarget, format!("builds on {which}"), text)
        })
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
            "The plan takes from {} a right on a target itself. Where that right is meant, as an \
             administrator's is, mark it `forbidden` in --sites.",
            phrase::places(description, &Vec::from_iter(holders), "and")
        );
        let caution = Caution::new(CautionKind::OwnRight, "takes a right on a target", text);
        (!nodes.is_empty()).then_some(Caution { nodes, ..caution })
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
            "The attacker may set out on either side of {}, so nothing is stopped there. Move it in, or \
             give a larger --start-beyond.",
            phrase::places(description, &nodes, "and")
        );
        let caution = Caution::new(CautionKind::BeyondStarts, "builds outside the starts", text);
        (!nodes.is_empty()).then_some(Caution { nodes, ..caution })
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
            "No budget would be enough: the standoff is 0 even with a facility on every open site. \
             It takes stronger facilities, or more sites."
                .into()
        } else if progress.is_optimal() && problem.description().scenario.targets.len() > 1 {
            format!(
                "The standoff is 0 unless {} is kept safe.",
                every_target(problem.description())
            )
        } else {
            return None;
        };
        let text = format!("{why} To save as much as can be saved, give --objective damage.");
        Some(Caution::new(CautionKind::TryDamage, "standoff 0: try the objective damage", text))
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
        let problem = self.assessment.problem;
        let help = self.needs_more_budget().then(|| self.assessment.known_least_budget())?;
        let zero =
            problem.description().budgets.iter().find(|budget| budget.limit == Decimal::ZERO);
        let what = match (help, zero) {
            (Some(LeastBudget { share, facilities, score, is_least }), _) => format!(
                "The least {} is {}{}, for {} of {}.{}",
                if *is_least { "that does" } else { "known to help" },
                share.iter().map(|share| format!("{share} of the budget: ")).collect::<String>(),
                super::bill(problem.searched(), facilities),
                score.indefinite_name(),
                score,
                if share.is_some() { " `standoff curve` shows what more buys." } else { "" },
            ),
            (None, Some(zero)) => {
                format!("The limit of {} is 0: raise it with --budget.", quoted(&zero.name))
            }
            (None, None) => {
                "A larger budget would; `standoff curve` finds the least that does.".into()
            }
        };
        let short = match help.and_then(|help| help.share.as_ref()) {
            Some(share) => format!("it takes {share} of the budget to help"),
            None => "nothing affordable helps".into(),
        };
        Some(Caution::new(
            CautionKind::BudgetTooSmall,
            short,
            format!("Nothing affordable helps. {what}"),
        ))
    }
}
