//! Which of a network's nodes and edges a diagram shows.
//!
//! Each node has one edge towards the targets: that of the path which the plan leaves it, or else that
//! of the path which it had. Those edges are a tree, and a directory's is small enough to read.

use crate::play::Play;
use foldhash::HashMap;
use standoff_core::{NodeId, Plan};
use standoff_model::{Description, Edge, Hop, Paths};
use std::cell::LazyCell;
use std::collections::VecDeque;

/// A node that is shown.
#[derive(Clone, Copy)]
pub struct Branch {
    /// Absent for a target.
    pub hop: Option<Hop>,
    pub depth: usize,
    /// Whether the plan leaves it a path.
    pub is_open: bool,
}

pub struct Tree {
    /// By node.
    pub branches: Vec<Option<Branch>>,
    /// Edges beside the tree: those that the plan changes, and those that lead to them from a start.
    pub others: Vec<usize>,
    /// The number of the plan's item that stands on each site.
    pub numbers: HashMap<NodeId, usize>,
}

impl Tree {
    pub fn new(play: &Play<'_>) -> Self {
        let (problem, description) = (play.problem, play.problem.description());
        let sites = play.facilities.iter().map(|facility| facility.site);
        let paths =
            [problem.plan_of(sites.clone()).as_plan(), Plan::EMPTY].map(|it| problem.paths(it));
        let branches = vec![None; description.junctions().len()];
        let mut tree =
            Self { branches, others: Vec::new(), numbers: play.numbered_sites().collect() };
        let scenario = &description.scenario;
        scenario.targets.iter().chain(&scenario.starts).for_each(|&node| tree.show(node, &paths));

        // A control may stand in thousands of places, of which the tree has those that matter most.
        let entering = LazyCell::new(|| approaches_from_starts(description));
        for site in sites.filter(|&site| !description.is_control(site)) {
            let way_in = |tree: &Self, node: NodeId| {
                tree.branches[node.index()].is_none().then(|| entering[node.index()]).flatten()
            };
            let mut edge = description.edge_of_site(site).or_else(|| way_in(&tree, site));
            let mut trail = Vec::new();
            while let Some(index) = edge {
                trail.push(index);
                edge = way_in(&tree, description.edges.get(index).from);
            }
            for index in trail {
                let Edge { from, to, .. } = description.edges.get(index);
                [from, to].into_iter().for_each(|end| tree.show(end, &paths));
                let own = tree.branches[from.index()].and_then(|branch| branch.hop);
                tree.others.extend(own.is_none_or(|hop| hop.edge != index).then_some(index));
            }
        }
        tree
    }

    /// Adds a node that has a path, or had one, and all of that path.
    fn show(&mut self, node: NodeId, [after, before]: &[Paths<'_>; 2]) {
        let (mut trail, mut at) = (Vec::new(), Some(node).filter(|&it| before.leads(it)));
        while let Some(node) = at.filter(|it| self.branches[it.index()].is_none()) {
            let hop = if after.leads(node) { after.hop(node) } else { before.hop(node) };
            trail.push((node, hop));
            at = hop.map(|hop| hop.to);
        }
        for (node, hop) in trail.into_iter().rev() {
            let below = hop.and_then(|hop| self.branches[hop.to.index()]);
            let depth = below.map_or(0, |below| below.depth + 1);
            self.branches[node.index()] = Some(Branch { hop, depth, is_open: after.leads(node) });
        }
    }
}

/// For each node, the last edge of a path of fewest edges from a start.
fn approaches_from_starts(description: &Description) -> Vec<Option<usize>> {
    let edges = &description.edges;
    let mut leaving: Vec<_> =
        edges.iter().enumerate().map(|(index, it)| (it.from, index)).collect();
    leaving.sort_unstable();
    let mut entering = vec![None; description.junctions().len()];
    let mut is_seen = vec![false; entering.len()];
    let mut queue: VecDeque<_> = description.scenario.starts.iter().copied().collect();
    queue.iter().for_each(|start| is_seen[start.index()] = true);
    while let Some(node) = queue.pop_front() {
        let first = leaving.partition_point(|&(tail, _)| tail < node);
        for &(_, edge) in leaving[first..].iter().take_while(|arc| arc.0 == node) {
            let head = edges.get(edge).to;
            if !std::mem::replace(&mut is_seen[head.index()], true) {
                entering[head.index()] = Some(edge);
                queue.push_back(head);
            }
        }
    }
    entering
}
