//! The dear figures of a plan, which take many evaluations, worked out while there is time.

use super::Assessment;
use super::curve::{LeastBudget, least_budget};
use super::outlay::raise_bound;
use super::worth::{Weight, WorthSearch};
use crate::relay::{Channel, Work, relay};
use standoff_core::{Length, NodeId, Plan};
use standoff_model::{Decimal, Problem, Rounding, Score};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

/// Each figure is worked out when it is first wanted, unless an appraisal has been cut short.
#[derive(Default)]
pub(super) struct Figures {
    margin: OnceLock<Option<Length>>,
    two_way: OnceLock<Option<Decimal>>,
    help: OnceLock<Option<LeastBudget>>,
    /// The highest so far, once one has been looked for.
    outlay_bound: Mutex<Option<Decimal>>,
    /// Of the plan's first facilities.
    weights: Mutex<Vec<Weight>>,
    pub bypass: OnceLock<Option<super::Bypass>>,
    pub together: OnceLock<bool>,
    is_cut_short: AtomicBool,
}

enum Figure {
    Margin(Option<Length>),
    TwoWay(Option<Decimal>),
    LeastBudget(Option<LeastBudget>),
    OutlayBound(Decimal),
    Weight(Weight),
}

/// What an appraisal is to work out besides the margin and the caution about one-way edges.
#[derive(Clone, Copy)]
pub(crate) struct Scope {
    pub worth: bool,
    /// The least budget that helps.
    pub help: bool,
    /// A bound on what the requirement costs.
    pub outlay: bool,
}

impl Assessment<'_> {
    /// See [`Evaluator::margin`](standoff_core::Evaluator::margin). In a storm it is the least room
    /// under the threshold of a place that is unharmed.
    pub fn margin(&self) -> Option<Length> {
        *self.figures.margin.get_or_init(|| {
            let scale = self.problem.scales().length;
            match self.gauges.is_empty() {
                true if self.is_beaten() => Some(Length(0)),
                true => margin(self.problem, self.plan()),
                false => {
                    self.least_room().map(|(_, room)| Length(scale.to_core(room, Rounding::Down)))
                }
            }
        })
    }

    /// The standoff, or the damage, against an attacker that ignores directions, if that is worse.
    pub fn against_one_way_edges(&self) -> Option<Decimal> {
        *self.figures.two_way.get_or_init(|| two_way(self.problem, self.plan(), self.score()))
    }

    /// The worth of each facility, in the order of the nodes.
    pub fn worth(&self) -> Vec<super::Worth> {
        self.weigh_all().iter().map(|weight| weight.worth).collect()
    }

    /// The nodes of value that would be lost too without the facility on `site`.
    pub fn saved_by(&self, site: NodeId) -> Vec<NodeId> {
        let weights = self.weights();
        match weights.binary_search_by_key(&site, |weight| weight.worth.site) {
            Ok(index) => weights[index].saves.clone(),
            Err(_) => self.weigher().weigh(site).saves,
        }
    }

    /// This and the next three are absent where the time has run out.
    pub(crate) fn known_margin(&self) -> Option<Option<Length>> {
        (self.has_margin() || self.has_time()).then(|| self.margin())
    }

    pub(crate) fn known_against_one_way_edges(&self) -> Option<Option<Decimal>> {
        let is_known = self.figures.two_way.get().is_some() || !self.may_fall_two_way();
        (is_known || self.has_time()).then(|| self.against_one_way_edges())
    }

    pub(crate) fn known_least_budget(&self) -> Option<&LeastBudget> {
        let find = || least_budget(self.problem.searched(), self.score(), &mut || true);
        let help = &self.figures.help;
        if self.has_time() { help.get_or_init(find) } else { help.get()? }.as_ref()
    }

    /// No plan meets the requirement for less. It is 0 until an appraisal has looked for more.
    pub(crate) fn known_outlay_bound(&self) -> Decimal {
        self.outlay_bound().unwrap_or_default()
    }

    /// Each facility, in the order of the nodes.
    pub(crate) fn known_worth(&self) -> Vec<(NodeId, Option<super::Worth>)> {
        let weights = if self.has_time() { self.weigh_all() } else { self.weights() };
        let worth = |index: usize| weights.get(index).map(|weight| weight.worth);
        self.plan().iter().enumerate().map(|(index, site)| (site, worth(index))).collect()
    }

    /// Works out the figures until all are known or `watch` breaks, which leaves the rest undone.
    /// `watch` is told how many facilities have been weighed. `problem` is the assessment's own.
    pub(crate) fn appraise(
        &self,
        problem: &Arc<Problem>,
        scope: Scope,
        watch: &mut dyn FnMut(usize) -> ControlFlow<()>,
    ) {
        let (figures, works) = (&self.figures, self.works(problem, scope));
        if works.is_empty() {
            return;
        }
        let mut listener = |figure| {
            match figure {
                Some(Figure::Margin(margin)) => _ = figures.margin.set(margin),
                Some(Figure::TwoWay(worse)) => _ = figures.two_way.set(worse),
                Some(Figure::LeastBudget(help)) => _ = figures.help.set(help),
                Some(Figure::OutlayBound(bound)) => *self.outlay_bound() = Some(bound),
                Some(Figure::Weight(weight)) => {
                    // Another thread may have weighed it meanwhile.
                    let mut weights = self.weights();
                    if weights.last().is_none_or(|last| last.worth.site < weight.worth.site) {
                        weights.push(weight);
                    }
                }
                None => {}
            }
            let weighed = self.weights().len();
            let flow = watch(weighed);
            figures.is_cut_short.fetch_or(flow.is_break(), Relaxed);
            flow
        };
        if listener(None).is_continue() {
            relay(problem.is_small(), works, &mut listener);
        }
    }

    /// One for each kind of figure, so that a slow one does not keep the others from being known.
    fn works(&self, problem: &Arc<Problem>, scope: Scope) -> Vec<Work<Figure>> {
        type FigureWork = Box<dyn FnOnce(&Problem, Plan<'_>, &mut Channel<'_, Figure>) + Send>;
        let (figures, score, mut tasks) = (&self.figures, self.score(), Vec::<FigureWork>::new());
        if !self.has_margin() {
            tasks.push(Box::new(|problem, plan, channel| {
                channel.tell(Figure::Margin(margin(problem, plan)));
            }));
        }
        if figures.two_way.get().is_none() && self.may_fall_two_way() {
            tasks.push(Box::new(move |problem, plan, channel| {
                channel.tell(Figure::TwoWay(two_way(problem, plan, score)));
            }));
        }
        let weighed = self.weights().len();
        if scope.worth && weighed < self.plan().len() {
            let (outcome, reach) = (self.outcome, Arc::clone(self.played_powers()));
            tasks.push(Box::new(move |problem, plan, channel| {
                let weigher = WorthSearch::new(problem, plan, outcome, &reach);
                plan.iter()
                    .skip(weighed)
                    .all(|site| channel.tell(Figure::Weight(weigher.weigh(site))));
            }));
        }
        if scope.help && figures.help.get().is_none() {
            tasks.push(Box::new(move |problem, _, channel| {
                let help = least_budget(problem.searched(), score, &mut || channel.is_wanted());
                channel.tell(Figure::LeastBudget(help));
            }));
        }
        if scope.outlay && self.outlay_bound().is_none() {
            tasks.push(Box::new(|problem, plan, channel| {
                raise_bound(problem, plan, &mut |bound| channel.tell(Figure::OutlayBound(bound)));
            }));
        }
        let with_own_copies = |task: FigureWork| -> Work<Figure> {
            let (problem, plan) = (Arc::clone(problem), self.plan.clone());
            Box::new(move |channel| task(&problem, plan.as_plan(), channel))
        };
        tasks.into_iter().map(with_own_copies).collect()
    }

    pub(crate) fn has_time(&self) -> bool {
        !self.figures.is_cut_short.load(Relaxed)
    }

    /// Whether the margin takes no further search.
    fn has_margin(&self) -> bool {
        self.figures.margin.get().is_some() || self.is_beaten() || !self.gauges.is_empty()
    }

    fn is_beaten(&self) -> bool {
        !self.problem.description().counts_damage()
            && self.problem.instance().is_target(self.outcome.stopped_at)
    }

    fn may_fall_two_way(&self) -> bool {
        may_fall_two_way(self.problem, self.score())
    }

    fn weights(&self) -> MutexGuard<'_, Vec<Weight>> {
        self.figures.weights.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn outlay_bound(&self) -> MutexGuard<'_, Option<Decimal>> {
        self.figures.outlay_bound.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn weigher(&self) -> WorthSearch<'_> {
        WorthSearch::new(self.problem, self.plan(), self.outcome, self.played_powers())
    }

    fn weigh_all(&self) -> MutexGuard<'_, Vec<Weight>> {
        let mut weights = self.weights();
        if weights.len() < self.plan().len() {
            let (weigher, weighed) = (self.weigher(), weights.len());
            weights.extend(self.plan().iter().skip(weighed).map(|site| weigher.weigh(site)));
        }
        weights
    }
}

fn margin(problem: &Problem, plan: Plan<'_>) -> Option<Length> {
    let margin = problem.with_evaluator(|evaluator| evaluator.margin(plan));
    // Where facilities may fail, the core's power only counts the failures.
    margin.filter(|margin| margin.0 == 0 || problem.description().scenario.spare == 0)
}

fn may_fall_two_way(problem: &Problem, own: Score) -> bool {
    let description = problem.description();
    // Nobody can use a right against its direction, and no rain runs uphill.
    let is_strict = description.speaks_of_rights() || description.scenario.storm.is_some();
    description.directed && !own.is_defeat() && !is_strict
}

fn two_way(problem: &Problem, plan: Plan<'_>, own: Score) -> Option<Decimal> {
    let mut description = may_fall_two_way(problem, own).then(|| problem.description().clone())?;
    description.directed = false;
    let undirected = Problem::new(description).ok()?;
    let other = undirected.score(&undirected.evaluate(plan));
    let is_rounding = !problem.scales().length.rounds_as(undirected.scales().length);
    (other < own && !(is_rounding && other.is_near(own))).then_some(other.value())
}
