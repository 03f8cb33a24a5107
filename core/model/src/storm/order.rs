//! The order in which water passes the nodes, or the cycle that keeps it from having one.

use crate::description::Description;
use crate::error::BadInput;
use crate::phrase;
use standoff_core::NodeId;

impl Description {
    /// Every node, each after all that flow into it.
    ///
    /// # Errors
    /// If water could flow in a circle.
    #[doc(hidden)]
    pub fn downstream_order(&self) -> Result<Vec<NodeId>, BadInput> {
        let mut arcs: Vec<_> = self.links().map(|link| (link.from, link.to)).collect();
        arcs.sort_unstable();
        let mut waiting = vec![0_u32; self.nodes.len()];
        arcs.iter().for_each(|(_, to)| waiting[to.index()] += 1);
        let mut order: Vec<_> = self.nodes.iter().filter(|it| waiting[it.index()] == 0).collect();
        let mut next = 0;
        while let Some(&node) = order.get(next) {
            next += 1;
            let leaving = arcs[arcs.partition_point(|arc| arc.0 < node)..].iter();
            for &(_, to) in leaving.take_while(|arc| arc.0 == node) {
                waiting[to.index()] -= 1;
                order.extend((waiting[to.index()] == 0).then_some(to));
            }
        }
        arcs.retain(|(from, _)| waiting[from.index()] > 0);
        if arcs.is_empty() { Ok(order) } else { Err(self.circle_among(&arcs)) }
    }

    /// Each tail of the `arcs` is the head of another, so going back along them must come round.
    fn circle_among(&self, arcs: &[(NodeId, NodeId)]) -> BadInput {
        let above: foldhash::HashMap<_, _> = arcs.iter().map(|&(from, to)| (to, from)).collect();
        let (mut seen, mut node) = (foldhash::HashSet::default(), arcs[0].0);
        while seen.insert(node) {
            node = above[&node];
        }
        let back = std::iter::successors(Some(node), |at| Some(above[at]).filter(|&it| it != node));
        let mut circle: Vec<_> = back.filter(|&node| !self.is_edge_site(node)).collect();
        circle.reverse();
        let places = phrase::some_of(circle.len(), |at| phrase::located(self, circle[at]), "and");
        BadInput::new(format!("water would flow in a cycle, through {places}")).hint(
            "a storm needs each reach to lead one way, downstream: reverse the one that is drawn \
             upstream, or give it a flow_direction of backward, or leave it out",
        )
    }
}
