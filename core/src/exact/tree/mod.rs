//! Branch and cut, depth first: finds a plan that answers the question, or proves that there is none.

mod bound;
mod branch;
mod choice;
mod cuts;
mod gains;
mod path;
mod plain;
mod splits;

use super::STEP_WORK;
use super::lp::matrix::Matrix;
use super::lp::{Lp, Snapshots};
use super::proof::{Inference, Scribe};
use super::question::Question;
use super::room::Room;
use super::routes::Routes;
use super::routes::corridor::{Corridor, Gate};
use super::sites::Sites;
use crate::memory::Arena;
use crate::{Length, NodeId, Shape};
use bound::Bound;
use branch::Branch;
use choice::Choice;
use cuts::Cuts;
use gains::Gains;
use path::{Fork, Path};
use splits::Splits;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Answer {
    Pending,
    /// The routes' point is a plan that answers the question.
    Yes,
    No,
}

/// What is being done in the present branch.
#[derive(Clone, Copy)]
enum Stage {
    Enter,
    Solve(Branch),
    Choose,
    /// The programme is of no help here.
    Plain,
    /// The branch holds no plan.
    Closed,
}

pub struct Tree<'a> {
    pub lp: Lp<'a>,
    pub cuts: Cuts<'a>,
    pub path: Path<'a>,
    snapshots: Snapshots<'a>,
    bound: Bound<'a>,
    gains: Gains<'a>,
    splits: Splits<'a>,
    stage: Stage,
    /// What `Stage::Choose` has found so far. Inside the stage, it would be copied all over the stack.
    choice: Choice,
    /// The part of the budgets that the programme needs at the root, once that is known.
    pub root_load: Option<f64>,
    pub nodes: u64,
    earlier_nodes: u64,
}

impl<'a> Tree<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, shape: Shape, room: Room) -> Self {
        let (sites, budgets) = (shape.nodes(), shape.budgets());
        Self {
            path: Path::lay_out(arena, sites, budgets, room.splits),
            bound: Bound::lay_out(arena, sites, budgets, room.kernel),
            gains: Gains::lay_out(arena, sites, room.kernel),
            splits: Splits::lay_out(arena, 2 * sites, room),
            lp: Lp::lay_out(arena, sites, room.kernel, room.rows),
            cuts: Cuts::lay_out(arena, room),
            snapshots: Snapshots::lay_out(arena, room.snapshot_words),
            stage: Stage::Enter,
            choice: Choice::default(),
            root_load: None,
            nodes: 0,
            earlier_nodes: 0,
        }
    }

    /// Plants a new tree, keeping the cuts that hold for `question` and, if all do, the basis.
    pub fn begin(&mut self, question: Question, sites: &Sites<'_>) {
        if let Stage::Choose = self.stage {
            self.choice.abandon(&mut self.lp);
        }
        self.path.unfix(0, &mut self.lp, sites);
        self.path.forks.clear();
        self.snapshots.clear();
        self.lp.widen(sites);
        let matrix = Matrix { sites, pool: &self.cuts.pool };
        let holds = |row: u32| {
            matrix.cut_of(row).is_none_or(|cut| matrix.pool.cut(cut).scope.covers(question))
        };
        if !self.lp.tight.iter().all(|&row| holds(row)) {
            self.lp.restart();
        }
        self.lp.loose.retain(|loose| holds(loose.row));
        self.cuts.retain(&mut self.lp, &mut self.snapshots, sites.budgets(), &|_, cut| {
            cut.scope.covers(question)
        });
        (self.stage, self.root_load) = (Stage::Enter, None);
        self.earlier_nodes = self.nodes;
    }

    /// The nodes of the present tree.
    pub fn size(&self) -> u64 {
        self.nodes - self.earlier_nodes
    }

    /// Drops every cut and basis, for a new case of a proof.
    pub fn forget(&mut self, sites: &Sites<'_>) {
        self.drop_cuts(sites);
        self.cuts.written = 0;
    }

    fn drop_cuts(&mut self, sites: &Sites<'_>) {
        self.path.forks.iter_mut().for_each(|fork| fork.has_snapshot = 0);
        self.snapshots.clear();
        self.lp.restart();
        self.lp.loose.clear();
        self.cuts.retain(&mut self.lp, &mut self.snapshots, sites.budgets(), &|_, _| false);
    }

    /// Does a bounded piece of the search.
    pub fn advance(&mut self, routes: &mut Routes<'_>, scribe: &mut Scribe<'_>) -> Answer {
        let pause = self.lp.work + routes.corridor.work + STEP_WORK;
        while self.lp.work + routes.corridor.work < pause {
            self.lp.widen(&routes.sites);
            self.lp.work += 100;
            let next = match self.stage {
                Stage::Enter => Some(self.enter(&routes.sites, scribe)),
                Stage::Solve(branch) => self.solve(branch, routes, scribe),
                Stage::Choose => Some(self.choose(routes, scribe)),
                Stage::Plain => self.branch_plainly(routes, scribe),
                Stage::Closed => match self.backtrack(routes) {
                    true => Some(Stage::Enter),
                    false => return Answer::No,
                },
            };
            let Some(stage) = next else { return Answer::Yes };
            self.stage = stage;
        }
        Answer::Pending
    }

    /// Divides the present branch, and goes down the fork's side.
    fn divide(&mut self, fork: Fork, routes: &mut Routes<'_>, scribe: &mut Scribe<'_>) -> Stage {
        scribe.write(if fork.is_split() {
            Inference::Split {
                node: NodeId(fork.subject / 2),
                recharged: fork.subject % 2 == 1,
                cost: Length(fork.cost),
                dearer: fork.side == 1,
            }
        } else {
            Inference::Branch {
                site: routes.sites.node(fork.subject as usize),
                built: fork.side == 1,
            }
        });
        self.descend(Fork { trail: self.path.trail.len() as u32, ..fork }, routes);
        Stage::Enter
    }

    fn descend(&mut self, fork: Fork, routes: &mut Routes<'_>) {
        self.path.forks.push(fork);
        if fork.is_split() {
            open_gate(&fork, self.path.forks.len() as u32, &mut routes.corridor);
        } else {
            self.path.fix(fork.subject as usize, fork.side == 1, &mut self.lp, &routes.sites);
        }
    }

    /// Goes on in a new survey of the same case. Its threshold may be higher: what was closed stays so.
    pub fn resume(&self, corridor: &mut Corridor<'_>) {
        for (fork, depth) in self.path.forks.iter().zip(1..).filter(|(fork, _)| fork.is_split()) {
            open_gate(fork, depth, corridor);
        }
    }

    /// Goes on to the next open branch, if there is one.
    fn backtrack(&mut self, routes: &mut Routes<'_>) -> bool {
        while let Some(fork) = self.path.forks.pop() {
            if fork.is_split() {
                if fork.side == 1 {
                    &mut routes.corridor.exits
                } else {
                    &mut routes.corridor.entries
                }
                .pop();
                self.cuts.pool.retire(self.path.forks.len() as u32 + 1);
            }
            if fork.is_second == 0 {
                self.path.unfix(fork.trail as usize, &mut self.lp, &routes.sites);
                if fork.has_snapshot == 1 {
                    self.snapshots.restore(&mut self.lp);
                    self.snapshots.pop();
                }
                self.descend(
                    Fork {
                        side: 1 - fork.side,
                        is_second: 1,
                        has_snapshot: 0,
                        is_learned: 0,
                        ..fork
                    },
                    routes,
                );
                return true;
            }
        }
        false
    }
}

fn open_gate(split: &Fork, depth: u32, corridor: &mut Corridor<'_>) {
    let cost = if split.side == 1 { corridor.unscaled_limit() - split.cost } else { split.cost };
    let gate = Gate { cost: corridor.scaled(cost), state: split.subject, depth };
    if split.side == 1 { &mut corridor.exits } else { &mut corridor.entries }.push(gate);
}
