//! Copies of what each algorithm works with.

use standoff_core::exact::{self, Insight};
use standoff_core::heuristic::{FoodSources, Move, Mts, Phase, Pheromone, Population};
use standoff_core::search::Search;
use standoff_core::{Instance, Length, NodeId, Solver};
use std::collections::{BTreeMap, VecDeque};

/// The most samples, thresholds and moves that a [`Trail`] keeps.
const KEPT: usize = 256;

/// The algorithm's state between two steps.
pub enum Insides {
    Exact(Insight),
    Population(Vec<Member>),
    /// The likeliest sites come first.
    Pheromone(Vec<Pheromone>),
    Hive {
        sources: Vec<Member>,
        trials: Vec<u64>,
        limit: u64,
        abandoned: u64,
    },
    /// `moves` counts those of each phase, and `tabu` has the newest first.
    Tabu {
        present: Member,
        moves: [u32; 4],
        tabu: Vec<Move>,
    },
    Unknown,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Member {
    pub standoff: Length,
    pub facilities: Vec<NodeId>,
}

impl From<standoff_core::heuristic::Member<'_>> for Member {
    fn from(member: standoff_core::heuristic::Member<'_>) -> Self {
        Self { standoff: member.standoff, facilities: member.plan.iter().collect() }
    }
}

impl Insides {
    pub(super) fn of(search: &Search<'_>) -> Self {
        let members = |population: Population<'_>| population.iter().map(Member::from).collect();
        let hive = |food: FoodSources<'_>| Self::Hive {
            sources: members(food.population),
            trials: food.trials.into(),
            limit: food.limit,
            abandoned: food.abandoned,
        };
        match search {
            Search::Exact(exact) => Self::Exact(exact.insight()),
            Search::Ga(ga) => Self::Population(members(ga.population())),
            Search::Aco(aco) => {
                let mut sites: Vec<_> = aco.pheromone().collect();
                sites.sort_by(|a, b| b.chance.total_cmp(&a.chance));
                Self::Pheromone(sites)
            }
            Search::Abc(abc) => hive(abc.food_sources()),
            Search::BabcDe(babc) => hive(babc.food_sources()),
            Search::Mts(mts) => Self::Tabu {
                present: mts.present().into(),
                moves: [Phase::Add, Phase::Restore, Phase::Fill, Phase::Drop].map(|p| mts.moves(p)),
                tabu: mts.tabu().rev().collect(),
            },
            _ => Self::Unknown,
        }
    }

    /// The sites that the algorithm leans towards, each with a weight of up to 1, the highest first.
    pub fn leanings(&self) -> Vec<(NodeId, f64)> {
        match self {
            Self::Population(members) | Self::Hive { sources: members, .. } => {
                let mut shares = BTreeMap::new();
                for &site in members.iter().flat_map(|member| &member.facilities) {
                    *shares.entry(site).or_default() += 1.0 / members.len() as f64;
                }
                let mut shares: Vec<(NodeId, f64)> = shares.into_iter().collect();
                shares.sort_by(|a, b| b.1.total_cmp(&a.1));
                shares
            }
            Self::Pheromone(sites) => sites.iter().map(|site| (site.node, site.chance)).collect(),
            Self::Tabu { present, .. } => present.facilities.iter().map(|&n| (n, 1.0)).collect(),
            Self::Exact(_) | Self::Unknown => Vec::new(),
        }
    }
}

/// How the algorithm's state came about, in bounded memory.
#[derive(Clone)]
pub struct Trail {
    /// By step: the exact solver's cuts, or the mean standoff of a population. When there are too
    /// many, every other one is dropped.
    pub samples: Vec<(u64, f64)>,
    stride: u64,
    /// The latest thresholds of the exact solver, each with the step at which it was taken up.
    pub thresholds: VecDeque<(u64, Length)>,
    /// The share of the tightest budget that tabu search used after each of its latest moves.
    pub swings: VecDeque<f64>,
}

impl Trail {
    pub(super) fn new(search: &Search<'_>) -> Self {
        let (samples, thresholds, swings) = Default::default();
        let mut trail = Self { samples, stride: 1, thresholds, swings };
        trail.observe(search);
        trail
    }

    /// Takes one step of `search`, and notes what happened.
    pub(super) fn step(&mut self, search: &mut Search<'_>, instance: &Instance<'_>) {
        match search {
            Search::Mts(mts) => self.swing(mts, instance),
            _ => search.step(),
        }
        self.observe(search);
    }

    /// Tabu search overspends only within a step, so it is watched move by move.
    fn swing(&mut self, mts: &mut Mts<'_>, instance: &Instance<'_>) {
        let steps = mts.progress().steps;
        while mts.progress().steps == steps && !mts.progress().finished {
            let phase = mts.phase();
            mts.advance();
            if mts.phase() == phase {
                let shares = (0..instance.shape().budgets()).map(|budget| {
                    let used = instance.used(mts.present().plan, budget);
                    used.0 as f64 / instance.limit(budget).0.max(1) as f64
                });
                push(&mut self.swings, shares.fold(0.0, f64::max));
            }
        }
    }

    fn observe(&mut self, search: &Search<'_>) {
        let step = search.progress().steps;
        if let Search::Exact(exact) = search {
            let Insight { phase, threshold, .. } = exact.insight();
            let is_new = self.thresholds.back().is_none_or(|last| last.1 != threshold);
            if is_new && step > 0 && phase != exact::Phase::Done {
                push(&mut self.thresholds, (step, threshold));
            }
        }
        if step.is_multiple_of(self.stride) {
            self.samples.extend(measure(search).map(|value| (step, value)));
        }
        if self.samples.len() > KEPT {
            self.stride *= 2;
            self.samples.retain(|sample| sample.0.is_multiple_of(self.stride));
        }
    }
}

fn push<T>(latest: &mut VecDeque<T>, item: T) {
    if latest.len() == KEPT {
        latest.pop_front();
    }
    latest.push_back(item);
}

fn measure(search: &Search<'_>) -> Option<f64> {
    let population = match search {
        Search::Exact(exact) => return Some(exact.insight().cuts.into()),
        Search::Ga(ga) => ga.population(),
        Search::Aco(aco) => aco.ants(),
        Search::Abc(abc) => abc.food_sources().population,
        Search::BabcDe(babc) => babc.food_sources().population,
        _ => return None,
    };
    let (size, standoffs) = (population.iter().len(), population.iter().map(|m| m.standoff.0));
    (size > 0).then(|| standoffs.map(|standoff| standoff as f64).sum::<f64>() / size as f64)
}
