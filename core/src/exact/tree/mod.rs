//! Branch and cut, depth first: finds a plan that solves the subproblem, or proves that there is none.

mod branch;
mod branching;
mod cuts;
mod damage_bound;
mod path;
mod pseudocosts;
mod route_branching;
mod safe_bound;
mod shelf;
mod splits;
mod work_stealing;

use super::capacities::Capacities;
use super::flag::Flag;
use super::lp::matrix::Matrix;
use super::lp::{CUTOFF, Lp, Snapshots};
use super::pool::Scope;
use super::proof::{Inference, ProofLog};
use super::separation::Separator;
use super::separation::corridor::{Corridor, Endpoint};
use super::sites::SiteColumns;
use super::tuning::TUNING;
use crate::memory::Arena;
use crate::{Length, NodeId};
use branch::Branch;
use branching::Choice;
use cuts::Cuts;
use path::{Decision, Path};
use pseudocosts::Pseudocosts;
use safe_bound::SafeBound;
use splits::Splits;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TreeStatus {
    Pending,
    /// The separator's point is a plan that solves the subproblem.
    Feasible,
    Infeasible,
}

/// What is being done in the present branch.
#[derive(Clone, Copy)]
enum NodeStage {
    Enter,
    Solve(Branch),
    Choose,
    /// The programme is of no help here.
    BranchOnRoute,
    /// The branch holds no plan.
    Closed,
}

pub struct Tree<'a> {
    pub lp: Lp<'a>,
    pub cuts: Cuts<'a>,
    pub path: Path<'a>,
    snapshots: Snapshots<'a>,
    bound: SafeBound<'a>,
    pseudocosts: Pseudocosts<'a>,
    splits: Splits<'a>,
    stage: NodeStage,
    /// What `NodeStage::Choose` has found so far. Inside the stage, it would be copied all over the stack.
    choice: Choice,
    /// The part of the budgets that the programme needs at the root, once that is known.
    pub root_load: Option<f32>,
    pub nodes: u64,
    earlier_nodes: u64,
    /// That of the limits which the programme's rows stand for.
    edition: u64,
}

impl<'a> Tree<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, capacities: Capacities) -> Self {
        let Capacities { sites, states, .. } = capacities;
        Self {
            path: Path::lay_out(arena, capacities),
            bound: SafeBound::lay_out(arena, capacities),
            pseudocosts: Pseudocosts::lay_out(arena, sites, capacities.kernel),
            splits: Splits::lay_out(arena, states, capacities),
            lp: Lp::lay_out(arena, sites, capacities.kernel, capacities.rows),
            cuts: Cuts::lay_out(arena, capacities),
            snapshots: Snapshots::lay_out(arena, capacities.snapshot_words),
            stage: NodeStage::Enter,
            choice: Choice::default(),
            root_load: None,
            nodes: 0,
            earlier_nodes: 0,
            edition: 0,
        }
    }

    /// Begins a new tree, keeping the cuts whose scope `covers` the subproblem and, if all do, the basis.
    pub fn begin(&mut self, covers: &dyn Fn(&Scope) -> bool, sites: &SiteColumns<'_>) {
        self.reprice(sites);
        self.abandon_choice();
        self.path.unfix(0, &mut self.lp, sites);
        self.path.decisions.clear();
        self.path.root_depth = 0;
        self.snapshots.clear();
        self.lp.widen(sites);
        let matrix = Matrix { sites, pool: &self.cuts.pool };
        let holds =
            |row: u32| matrix.cut_of(row).is_none_or(|cut| covers(&matrix.pool.cut(cut).scope));
        if !self.lp.tight.iter().all(|&row| holds(row)) {
            self.lp.restart();
        }
        self.lp.loose.retain(|loose| holds(loose.row));
        self.cuts.retain(&mut self.lp, &mut self.snapshots, sites.budgets(), &|_, cut| {
            covers(&cut.scope)
        });
        (self.stage, self.root_load) = (NodeStage::Enter, None);
        self.earlier_nodes = self.nodes;
    }

    fn abandon_choice(&mut self) {
        if let NodeStage::Choose = self.stage {
            self.choice.abandon(&mut self.lp);
        }
    }

    /// If the limits have changed, so have the shares, and the programme starts afresh from its cuts.
    fn reprice(&mut self, sites: &SiteColumns<'_>) {
        if core::mem::replace(&mut self.edition, sites.edition) != sites.edition {
            self.abandon_choice();
            self.drop_bases();
            self.lp.reprice(sites);
            if !matches!(self.stage, NodeStage::Closed) {
                self.stage = NodeStage::Enter;
            }
        }
    }

    fn drop_bases(&mut self) {
        self.path.decisions.iter_mut().for_each(|decision| decision.has_snapshot = Flag::NO);
        self.snapshots.clear();
        self.lp.restart();
    }

    /// The root's load, or what the programme has come to if the root is not yet solved.
    pub fn load_so_far(&self) -> f32 {
        self.root_load.unwrap_or((self.lp.objective / CUTOFF) as f32)
    }

    /// The nodes of the present tree.
    pub fn size(&self) -> u64 {
        self.nodes - self.earlier_nodes
    }

    /// Drops every cut and basis, for a new goal or a new case of a proof.
    pub fn forget(&mut self, sites: &SiteColumns<'_>) {
        self.drop_cuts(sites);
        self.cuts.written = 0;
    }

    fn drop_cuts(&mut self, sites: &SiteColumns<'_>) {
        self.drop_bases();
        self.lp.loose.clear();
        self.cuts.retain(&mut self.lp, &mut self.snapshots, sites.budgets(), &|_, _| false);
    }

    /// Does a bounded piece of the search.
    pub fn advance(&mut self, separator: &mut Separator<'_>, log: &mut ProofLog<'_>) -> TreeStatus {
        let pause = self.lp.work + separator.corridor.work + TUNING.step_work;
        // A step never ends on a closed branch: if that was the last, its job may be given up unheard.
        while self.lp.work + separator.corridor.work < pause
            || matches!(self.stage, NodeStage::Closed)
        {
            self.lp.widen(&separator.sites);
            self.lp.work += 100;
            let next = match self.stage {
                NodeStage::Enter => Some(self.enter(&separator.sites, log)),
                NodeStage::Solve(branch) => self.solve(branch, separator, log),
                NodeStage::Choose => Some(self.choose(separator, log)),
                NodeStage::BranchOnRoute => self.branch_on_route(separator, log),
                NodeStage::Closed => match self.backtrack(separator) {
                    true => Some(NodeStage::Enter),
                    false => return TreeStatus::Infeasible,
                },
            };
            let Some(stage) = next else { return TreeStatus::Feasible };
            self.stage = stage;
        }
        TreeStatus::Pending
    }

    /// Divides the present branch, and goes down the decision's side.
    fn divide(
        &mut self,
        decision: Decision,
        separator: &mut Separator<'_>,
        log: &mut ProofLog<'_>,
    ) -> NodeStage {
        log.write(if decision.is_split() {
            let layering = separator.corridor.graph.layering;
            Inference::Split {
                node: NodeId(layering.site(decision.state()) as u32),
                recharged: layering.layer(decision.state()) > 0,
                layer: layering.layer(decision.state()),
                cost: Length(decision.cost),
                dearer: decision.side.is_up(),
            }
        } else {
            Inference::Branch {
                site: separator.sites.node(decision.site()),
                built: decision.side.is_up(),
            }
        });
        self.descend(Decision { trail: self.path.trail.len() as u32, ..decision }, separator);
        NodeStage::Enter
    }

    fn descend(&mut self, decision: Decision, separator: &mut Separator<'_>) {
        self.path.decisions.push(decision);
        if decision.is_split() {
            add_endpoint(&decision, self.path.decisions.len() as u32, &mut separator.corridor);
        } else {
            self.path.fix(decision.site(), decision.side.is_up(), &mut self.lp, &separator.sites);
        }
    }

    /// Goes on after a new presolve of the same case. Its threshold may be higher: what was closed stays so.
    pub fn resume(&mut self, Separator { corridor, sites, .. }: &mut Separator<'_>) {
        self.reprice(sites);
        for (decision, depth) in
            self.path.decisions.iter().zip(1..).filter(|(decision, _)| decision.is_split())
        {
            add_endpoint(decision, depth, corridor);
        }
    }

    /// Goes on to the next open branch, if there is one.
    fn backtrack(&mut self, separator: &mut Separator<'_>) -> bool {
        while let Some(decision) = self.path.decisions.pop() {
            if decision.is_split() {
                if decision.side.is_up() {
                    &mut separator.corridor.exits
                } else {
                    &mut separator.corridor.entries
                }
                .pop();
                self.cuts.pool.retire(self.path.decisions.len() as u32 + 1);
            }
            if !decision.is_second.is_set() {
                self.path.unfix(decision.trail as usize, &mut self.lp, &separator.sites);
                if decision.has_snapshot.is_set() {
                    self.snapshots.restore(&mut self.lp);
                    self.snapshots.pop();
                }
                self.descend(
                    Decision {
                        side: decision.side.opposite(),
                        is_second: Flag::YES,
                        has_snapshot: Flag::NO,
                        is_learned: Flag::NO,
                        ..decision
                    },
                    separator,
                );
                return true;
            }
        }
        false
    }
}

fn add_endpoint(split: &Decision, depth: u32, corridor: &mut Corridor<'_>) {
    let cost =
        if split.side.is_up() { corridor.graph.unscaled_limit() - split.cost } else { split.cost };
    let endpoint = Endpoint { cost: corridor.graph.scaled(cost), state: split.state(), depth };
    if split.side.is_up() { &mut corridor.exits } else { &mut corridor.entries }.push(endpoint);
}
