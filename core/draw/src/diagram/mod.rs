//! A network of rights as layers of boxes: only what leads to the targets, with like nodes gathered.

mod tree;

use crate::play::Play;
use foldhash::HashSet;
use foldhash::fast::RandomState;
use indexmap::{IndexMap, IndexSet};
use standoff_core::NodeId;
use standoff_model::Description;
use standoff_model::phrase::{self, Gazetteer};
use standoff_model::text::{as_name, counted};
use std::cmp::Reverse;
use tree::{Branch, Tree};

/// What lies further from the targets is drawn in the last layer.
const MOST_LAYERS: usize = 10;
/// Of a layer. The lightest beyond these are gathered, whatever they lead to.
const MOST_BOXES: usize = 14;

/// What the plan means for a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Fate {
    Target,
    /// A start that keeps a path.
    Exposed,
    /// Any other node that does.
    Open,
    Freed,
    CutOff,
}

/// One box: nodes of one kind and fate, with the same right on the same box.
pub struct Cluster {
    pub layer: usize,
    pub fate: Fate,
    /// The name of its only node, or how many it has.
    pub caption: String,
    /// The right that leads on from it.
    pub right: String,
    /// Some of its nodes' names in full.
    pub members: String,
    /// That of the plan's item which stands on its nodes.
    pub number: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Arrow {
    /// The clusters where it begins and ends.
    pub ends: [usize; 2],
    /// Whether it is on a path that the plan leaves.
    pub is_open: bool,
    /// That of the plan's item which stands on it.
    pub number: Option<usize>,
}

pub struct Diagram {
    /// Layer by layer, from the targets outwards, and each layer from the top.
    pub clusters: Vec<Cluster>,
    pub arrows: IndexSet<Arrow, RandomState>,
    /// How many nodes the clusters hold.
    pub nodes: usize,
}

/// What the nodes of a cluster share.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Likeness<'d> {
    below: Option<usize>,
    fate: Fate,
    /// On the edge that leads on, and on the node.
    numbers: [Option<usize>; 2],
    kind: Option<&'d str>,
    right: Option<&'d str>,
    /// A target is like no other.
    target: Option<NodeId>,
}

impl Diagram {
    /// Whether a network is better drawn so than as a map. One path for each start says all of an
    /// exposure, but would hide the most of a damage.
    pub fn suits(description: &Description) -> bool {
        description.counts_exposure()
            && description.speaks_of_rights()
            && !description.nodes.has_positions()
    }

    pub fn new(play: &Play<'_>) -> Self {
        let mut gathering = Gathering::new(play);
        let shown = play.problem.description().junctions().zip(gathering.tree.branches.clone());
        let mut shown: Vec<_> = shown.filter_map(|(node, it)| Some((node, it?))).collect();
        shown.sort_by_key(|(_, branch)| branch.depth);
        gathering.weigh(&shown);
        let layer = |(_, branch): &(NodeId, Branch)| branch.depth.min(MOST_LAYERS - 1);
        for nodes in shown.chunk_by(|a, b| layer(a) == layer(b)) {
            gathering.add_layer(layer(&nodes[0]), nodes);
        }
        gathering.add_other_arrows();
        Self { nodes: shown.len(), ..gathering.diagram }
    }
}

struct Gathering<'d> {
    description: &'d Description,
    names: Gazetteer<'d>,
    tree: Tree,
    starts: HashSet<NodeId>,
    /// By node: how many starts' paths pass it, and its cluster.
    weights: Vec<usize>,
    cluster_of: Vec<Option<usize>>,
    diagram: Diagram,
}

impl<'d> Gathering<'d> {
    fn new(play: &Play<'d>) -> Self {
        let description = play.problem.description();
        let count = description.junctions().len();
        Self {
            description,
            names: Gazetteer::new(description),
            tree: Tree::new(play),
            starts: description.scenario.starts.iter().copied().collect(),
            weights: vec![0; count],
            cluster_of: vec![None; count],
            diagram: Diagram { clusters: Vec::new(), arrows: IndexSet::default(), nodes: 0 },
        }
    }

    fn weigh(&mut self, shown: &[(NodeId, Branch)]) {
        for (node, branch) in shown.iter().rev() {
            self.weights[node.index()] += usize::from(self.starts.contains(node));
            let own = self.weights[node.index()];
            branch.hop.into_iter().for_each(|hop| self.weights[hop.to.index()] += own);
        }
    }

    fn number_on(&self, edge: usize) -> Option<usize> {
        self.tree.numbers.get(&self.description.edges.site(edge)?).copied()
    }

    fn add_layer(&mut self, layer: usize, nodes: &[(NodeId, Branch)]) {
        let mut alike = IndexMap::<_, Vec<_>, RandomState>::default();
        let mut below_of = foldhash::HashMap::<NodeId, Option<usize>>::default();
        for &(node, branch) in nodes {
            // In the last layer, a node may lead to another of that layer.
            let next = branch.hop.map(|hop| hop.to);
            let below = next.and_then(|to| self.cluster_of[to.index()].or_else(|| below_of[&to]));
            below_of.insert(node, below);
            let likeness = self.likeness(node, branch, below);
            alike.entry(likeness).or_default().push((node, likeness));
        }
        let weight = |members: &[(NodeId, _)]| -> usize {
            members.iter().map(|(node, _)| self.weights[node.index()]).sum()
        };
        let mut clusters: Vec<_> = alike.into_values().collect();
        clusters.sort_by_key(|it| (it[0].1.numbers == [None; 2], Reverse(weight(it))));
        if clusters.len() > MOST_BOXES + 1 {
            let mut rest = clusters.split_off(MOST_BOXES - 2).concat();
            rest.sort_by_key(|(_, likeness)| likeness.fate);
            clusters.extend(rest.chunk_by(|a, b| a.1.fate == b.1.fate).map(<[_]>::to_vec));
        }
        clusters.sort_by_key(|it| (it[0].1.below, it[0].1.fate));
        clusters.iter().for_each(|members| self.add_cluster(layer, members));
    }

    fn likeness(&self, node: NodeId, branch: Branch, below: Option<usize>) -> Likeness<'d> {
        let edge = branch.hop.map(|hop| hop.edge);
        let right = edge.and_then(|edge| self.description.edges.name(edge));
        Likeness {
            below,
            fate: match (self.starts.contains(&node), branch.is_open) {
                _ if edge.is_none() => Fate::Target,
                (true, true) => Fate::Exposed,
                (true, false) => Fate::Freed,
                (false, true) => Fate::Open,
                (false, false) => Fate::CutOff,
            },
            numbers: [
                edge.and_then(|it| self.number_on(it)),
                self.tree.numbers.get(&node).copied(),
            ],
            kind: self.description.remarks.kind_of(node),
            right: if branch.depth < MOST_LAYERS { right } else { Some("by further steps") },
            target: edge.is_none().then_some(node),
        }
    }

    fn add_cluster(&mut self, layer: usize, members: &[(NodeId, Likeness<'d>)]) {
        let (index, first) = (self.diagram.clusters.len(), members[0].1);
        for &(node, Likeness { below, fate, numbers: [number, _], .. }) in members {
            self.cluster_of[node.index()] = Some(index);
            let is_open = matches!(fate, Fate::Exposed | Fate::Open);
            let arrow = below.map(|below| Arrow { ends: [index, below], is_open, number });
            self.diagram.arrows.extend(arrow);
        }
        let share = |same: &dyn Fn(&Likeness<'d>) -> bool| members.iter().all(|it| same(&it.1));
        let nodes: Vec<_> = members.iter().map(|&(node, _)| node).collect();
        let kind = first.kind.filter(|_| share(&|it| it.kind == first.kind));
        self.diagram.clusters.push(Cluster {
            layer,
            fate: first.fate,
            caption: match nodes[..] {
                [only] => self.names.short_name(only),
                _ => counted(nodes.len(), &kind.map_or_else(|| plain_noun(first.fate), noun)),
            },
            right: match share(&|it| it.right == first.right) {
                true => as_name(first.right.unwrap_or_default()).into(),
                false => "various rights".into(),
            },
            members: phrase::some_of(nodes.len(), |at| self.names.in_sentence(nodes[at]), "and"),
            number: first.numbers[1].filter(|_| share(&|it| it.numbers[1] == first.numbers[1])),
        });
    }

    fn add_other_arrows(&mut self) {
        for &edge in &self.tree.others {
            let (ends, number) = (self.description.edges.get(edge), self.number_on(edge));
            let [from, to] = [ends.from, ends.to].map(|end| self.cluster_of[end.index()]);
            let Some((from, to)) = from.zip(to) else { continue };
            let is_drawn = self.diagram.arrows.iter().any(|arrow| arrow.ends == [from, to]);
            if number.is_some() || from != to && !is_drawn {
                self.diagram.arrows.insert(Arrow { ends: [from, to], is_open: false, number });
            }
        }
    }
}

/// `user` for `User`. An abbreviation keeps its capitals.
fn noun(kind: &str) -> String {
    let is_word = kind.chars().skip(1).all(char::is_lowercase);
    as_name(&if is_word { kind.to_lowercase() } else { kind.into() }).into()
}

fn plain_noun(fate: Fate) -> String {
    match fate {
        Fate::Target => "target",
        Fate::Exposed | Fate::Freed => "start",
        Fate::Open | Fate::CutOff => "node",
    }
    .into()
}
