//! Times the evaluator beside petgraph, and a run of each of the paper's algorithms, on instances of
//! the paper's recipe. A missed target is reported, but fails nothing: a busy machine can miss it.

#[path = "../tests/api/heuristics/recipe.rs"]
mod recipe;

use petgraph::algo::dijkstra;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;
use standoff_core::search::{Algorithm, Search, Settings, Units};
use standoff_core::{Evaluator, Instance, Length, NodeId, PlanBuf, Solver, Word};
use std::hint::black_box;
use std::time::Instant;

const LEAST_SPEED_UP: f64 = 10.0;
const MOST_SECONDS: f64 = 0.3;
const INSTANCES: u64 = 5;
const REPEATS: u32 = 7;

type OwnedPlan = PlanBuf<Vec<Word>>;

/// The attacker's best reply by two plain Dijkstra searches. The graph and the distances to the
/// target are made beforehand, as ours are.
struct Peer {
    graph: DiGraph<(), u64>,
    distances: Vec<u64>,
}

impl Peer {
    fn new(instance: &Instance<'_>) -> Self {
        let arcs = |from: NodeId| {
            instance.arcs_from(from).map(move |(to, length)| (from.0, to.0, length.0))
        };
        Self {
            graph: DiGraph::from_edges(instance.nodes().flat_map(arcs)),
            distances: instance.nodes().map(|node| instance.distance(node).unwrap().0).collect(),
        }
    }

    fn evaluate(&self, instance: &Instance<'_>, tolls: &[u64]) -> Length {
        let (start, recharge) = (instance.starts().next().unwrap(), instance.recharge().unwrap());
        let index = |node: NodeId| NodeIndex::new(node.index());
        let [first, second] = [start, recharge.node].map(|source| {
            dijkstra(&self.graph, index(source), None, |arc| {
                arc.weight() + tolls[arc.target().index()]
            })
        });
        let refilled = (instance.power().0.checked_sub(first[&index(recharge.node)]))
            .map(|left| (left + recharge.amount.0).min(instance.capacity().0));
        let legs = [(first, Some(instance.power().0)), (second, refilled)];
        let reached = legs.iter().flat_map(|(spent, power)| {
            spent.iter().filter(move |&(_, &spent)| Some(spent) <= *power)
        });
        Length(reached.map(|(node, _)| self.distances[node.index()]).min().unwrap())
    }
}

/// The time of a piece of work that is done several times, in the same short parts. Each part counts
/// at its quickest, which leaves out the time that other programs took.
#[derive(Default)]
struct Stopwatch {
    quickest: Vec<f64>,
}

impl Stopwatch {
    fn time<T>(&mut self, part: usize, work: impl FnOnce() -> T) -> T {
        self.quickest.resize(self.quickest.len().max(part + 1), f64::MAX);
        let began = Instant::now();
        let result = black_box(work());
        self.quickest[part] = self.quickest[part].min(began.elapsed().as_secs_f64());
        result
    }

    fn seconds(&self) -> f64 {
        self.quickest.iter().sum()
    }
}

/// Plans that searches meet: each algorithm's best after 0 to 19 steps, from four seeds.
fn typical_plans(instance: &Instance<'_>) -> Vec<OwnedPlan> {
    let mut plans = Vec::new();
    for (&algorithm, seed) in Algorithm::PAPER.iter().cycle().zip(0..20) {
        let settings = Settings::new(algorithm);
        let mut memory = vec![0; settings.minimum_words(instance)];
        let mut search =
            Search::new(instance, &settings, &Units::default(), seed, &mut memory).unwrap();
        for _ in 0..20 {
            let mut plan = PlanBuf::new(vec![0; PlanBuf::words(instance.shape().nodes())]);
            plan.copy_from(search.plan());
            plans.push(plan);
            search.step();
        }
    }
    // Equal plans in a row would flatter both sides' branch prediction.
    let mut draws = recipe::Draws::new(0);
    plans.sort_by_cached_key(|_| draws.between(0, 1 << 32));
    plans
}

/// The seconds that one evaluation takes, ours and the peer's.
fn time_evaluators(instance: &Instance<'_>) -> [f64; 2] {
    let (plans, peer) = (typical_plans(instance), Peer::new(instance));
    let tolls = |plan: &OwnedPlan| -> Vec<u64> {
        let toll = |node| instance.strength(node).0 * u64::from(plan.as_plan().contains(node));
        instance.nodes().map(toll).collect()
    };
    let tolls: Vec<_> = plans.iter().map(tolls).collect();
    let mut memory = vec![0; Evaluator::words(instance.shape())];
    let mut evaluator = Evaluator::new(instance, &mut memory).unwrap();
    let [mut ours, mut theirs] = <[Stopwatch; 2]>::default();
    for _ in 0..REPEATS {
        // Short, alternating batches expose both sides to the same load.
        for (batch, (plans, tolls)) in plans.chunks(20).zip(tolls.chunks(20)).enumerate() {
            let found: Vec<_> = ours.time(batch, || {
                plans.iter().map(|plan| evaluator.evaluate(plan.as_plan()).standoff).collect()
            });
            let expected: Vec<_> = theirs
                .time(batch, || tolls.iter().map(|tolls| peer.evaluate(instance, tolls)).collect());
            assert_eq!(found, expected, "the two evaluators disagree");
        }
    }
    [ours, theirs].map(|stopwatch| stopwatch.seconds() / plans.len() as f64)
}

fn time_run(instance: &Instance<'_>, algorithm: Algorithm) -> f64 {
    let (settings, units) = (Settings::new(algorithm), Units::default());
    let mut memory = vec![0; settings.minimum_words(instance)];
    let mut stopwatch = Stopwatch::default();
    for _ in 0..REPEATS {
        let memory = &mut memory[..];
        let mut search =
            stopwatch.time(0, || Search::new(instance, &settings, &units, 0, memory).unwrap());
        while !search.progress().finished {
            stopwatch.time(search.progress().steps as usize + 1, || search.step());
        }
    }
    stopwatch.seconds()
}

fn mean(numbers: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = numbers.len() as f64;
    numbers.sum::<f64>() / count
}

fn main() {
    let instances: Vec<_> = (0..INSTANCES).map(recipe::paper).collect();
    let verdict = |met| if met { "met" } else { "MISSED" };

    let times: Vec<_> = instances.iter().map(time_evaluators).collect();
    let [ours, theirs] = [0, 1].map(|side| mean(times.iter().map(|times| times[side])) * 1e6);
    println!(
        "evaluator {ours:.2} µs, petgraph {theirs:.2} µs: {:.1} times faster (at least {LEAST_SPEED_UP}: {})",
        theirs / ours,
        verdict(theirs / ours >= LEAST_SPEED_UP)
    );

    for &algorithm in Algorithm::PAPER {
        let times: Vec<_> =
            instances.iter().map(|instance| time_run(instance, algorithm)).collect();
        let slowest = times.iter().copied().fold(0.0, f64::max);
        println!(
            "{algorithm:<9} mean {:.4} s, slowest {slowest:.4} s (at most {MOST_SECONDS}: {})",
            mean(times.into_iter()),
            verdict(slowest <= MOST_SECONDS)
        );
    }
}
