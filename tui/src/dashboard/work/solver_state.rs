//! Copies of what each algorithm works with.

use standoff_planner::NodeId;
use standoff_planner::step::Search;
use standoff_planner::step::exact::Insight;
use standoff_planner::step::heuristic::{self, FoodSources, Move, Phase, Pheromone, Population};

use std::collections::BTreeMap;

/// No window has room for the pheromone of more sites.
const LIKELIEST: usize = 512;

/// The algorithm's state between two steps.
pub enum SolverState {
    Exact(Insight),
    Population(Vec<Individual>),
    /// The likeliest sites come first.
    Pheromone(Vec<Pheromone>),
    Hive {
        sources: Vec<Individual>,
        trials: Vec<u64>,
        limit: u64,
        abandoned: u64,
    },
    /// `moves` counts those of each phase, and `tabu` has the newest first.
    Tabu {
        present: Individual,
        moves: [u32; 4],
        tabu: Vec<Move>,
    },
    Unknown,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Individual {
    /// Its standoff, or the value that it saves.
    pub fitness: u64,
    pub facilities: Vec<NodeId>,
}

impl From<heuristic::Member<'_>> for Individual {
    fn from(member: heuristic::Member<'_>) -> Self {
        Self { fitness: member.fitness, facilities: member.plan.iter().collect() }
    }
}

impl SolverState {
    pub(super) fn of(search: &Search<'_>) -> Self {
        let members =
            |population: Population<'_>| population.iter().map(Individual::from).collect();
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
                sites.truncate(LIKELIEST);
                sites.shrink_to_fit();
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

    /// The memory that it holds on the heap.
    pub(super) fn bytes(&self) -> usize {
        let member = |one: &Individual| {
            size_of::<Individual>() + one.facilities.capacity() * size_of::<NodeId>()
        };
        match self {
            Self::Population(members) => members.iter().map(member).sum(),
            Self::Hive { sources, trials, .. } => {
                sources.iter().map(member).sum::<usize>() + size_of_val(&trials[..])
            }
            Self::Pheromone(sites) => size_of_val(&sites[..]),
            Self::Tabu { present, tabu, .. } => member(present) + size_of_val(&tabu[..]),
            Self::Exact(_) | Self::Unknown => 0,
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
