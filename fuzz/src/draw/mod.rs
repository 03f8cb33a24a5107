//! Problems from a fuzzer's bytes. A small change in the bytes makes a small change in the problem.

mod games;

pub use games::game;

use crate::support::{Node, Problem};
use libfuzzer_sys::arbitrary::{Result, Unstructured};
use standoff_core::{NodeId, PlanBuf, Shape, Site, Word};

/// Draws quantities of one kind: mostly a few units, so that ties are common.
struct Ruler {
    unit: u64,
    most: u64,
}

impl Ruler {
    fn new(bytes: &mut Unstructured<'_>, most: u64) -> Result<Self> {
        Ok(Self { unit: *bytes.choose(&[1, 1, 1, 1000, 1 << 32, most / 64, most / 8])?, most })
    }

    fn draw(&self, bytes: &mut Unstructured<'_>, units: u64) -> Result<u64> {
        let quantity = match bytes.arbitrary::<u8>()? {
            255 => self.most,
            254 => bytes.int_in_range(0..=self.most)?,
            // Low digits that a float would lose beside a large unit.
            byte => {
                (u64::from(byte) % (units + 1)).saturating_mul(self.unit) | u64::from(byte / 120)
            }
        };
        Ok(quantity.min(self.most))
    }
}

/// The plan with these nodes, one for each bit.
pub fn plan_of(nodes: Word) -> PlanBuf<[Word; 1]> {
    let mut plan = PlanBuf::new([0]);
    (0..64).for_each(|node| plan.set(NodeId(node), nodes >> node & 1 == 1));
    plan
}

pub fn site(bytes: &mut Unstructured<'_>) -> Result<Site> {
    Ok(match bytes.int_in_range(0..=11)? {
        10 => Site::Forbidden,
        11 => Site::Installed,
        _ => Site::Open,
    })
}

pub fn nodes(bytes: &mut Unstructured<'_>, count: usize, usual: usize) -> Result<Vec<usize>> {
    let mut nodes = vec![(usual + bytes.choose_index(8)? / 7 * bytes.choose_index(count)?) % count];
    while bytes.choose_index(5)? == 4 {
        nodes.push(bytes.choose_index(count)?);
    }
    Ok(nodes)
}

/// A problem of up to `most_nodes` nodes, at most 64. It may break the rules: see [`is_legal`].
pub fn problem(bytes: &mut Unstructured<'_>, most_nodes: usize) -> Result<Problem> {
    if bytes.choose_index(8)? == 7 {
        return Ok(Problem::random(bytes.arbitrary()?, most_nodes));
    }
    let (count, budgets) = (bytes.int_in_range(1..=most_nodes)?, bytes.int_in_range(0..=3)?);
    let most = Shape::new(count, 0, 0).expect("the shape is small").max_quantity();
    let (length, cost) = (Ruler::new(bytes, most)?, Ruler::new(bytes, most)?);
    let power = length.draw(bytes, 60)?;
    let mut problem = Problem {
        directed: bytes.arbitrary()?,
        starts: nodes(bytes, count, 0)?,
        targets: nodes(bytes, count, count - 1)?,
        power,
        capacity: (power + length.draw(bytes, 15)?).min(most),
        recharge: Some((bytes.choose_index(count)?, length.draw(bytes, 30)?)),
        ..Problem::default()
    };
    if bytes.choose_index(4)? == 3 {
        problem.recharge = None;
    }
    for _ in 0..budgets {
        let limit = Ruler { most: u64::MAX, ..cost }.draw(bytes, 40)?;
        problem.limits.push(limit);
    }
    for node in 0..count {
        let costs = (0..budgets).map(|_| cost.draw(bytes, 9)).collect::<Result<_>>()?;
        problem.nodes.push(Node { site: site(bytes)?, strength: length.draw(bytes, 20)?, costs });
        // Links to the next few nodes give long routes with alternatives.
        let links: u8 = bytes.arbitrary()?;
        for hop in (1..=4).filter(|hop| node + hop < count && links >> hop & 1 == 0) {
            problem.edges.push((node, node + hop, length.draw(bytes, 7)?));
        }
    }
    for _ in 0..bytes.int_in_range(0..=2 * count)? {
        let (from, to) = (bytes.choose_index(count)?, bytes.choose_index(count)?);
        problem.edges.push((from, to, length.draw(bytes, 15)?));
    }
    Ok(problem)
}

/// Whether the model allows a drawn problem.
pub fn is_legal(problem: &Problem) -> bool {
    let distances = problem.distances();
    let mut attackers =
        problem.starts.iter().copied().chain(problem.recharge.map(|(node, _)| node));
    problem.power <= problem.capacity
        && problem.starts.iter().any(|&start| distances[start].is_some())
        && attackers.all(|node| problem.nodes[node].site != Site::Installed)
}
