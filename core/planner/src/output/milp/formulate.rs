//! The rows and columns.

use super::{Column, Milp, Row, Signed};
use crate::analysis::Assessment;
use crate::model::{Decimal, Problem};
use crate::output::text::for_terminal;
use standoff_core::{Instance, Length, NodeId, Site};

/// A node's potential on one leg, and the least that it can be.
#[derive(Clone, Copy)]
struct Potential {
    column: usize,
    floor: i128,
}

struct Formulation<'p> {
    problem: &'p Problem,
    milp: Milp,
    /// The least by which the attacker can fall short.
    margin: i128,
    /// The column of each site that some row uses.
    build: Vec<Option<usize>>,
    /// Each standoff above the undefended one, and the column that says it is achieved.
    levels: Vec<(Length, usize)>,
}

pub(super) fn formulate(problem: &Problem) -> Milp {
    let instance = problem.instance();
    let undefended = Assessment::new(problem, []);
    let mut legs = [(); 2].map(|()| vec![None; instance.shape().nodes()]);
    undefended.visit_reach(|stop| {
        if instance.distance(stop.node).is_some() {
            legs[usize::from(stop.recharged)][stop.node.index()] = Some(stop.power);
        }
    });
    let comments = [
        &format!("Standoff: {}", short(&problem.description().name)),
        "The objective is the standoff. The plan is the build_ columns that are 1:",
    ];
    let mut model = Formulation {
        problem,
        milp: Milp {
            comments: comments.map(String::from).into(),
            columns: Vec::new(),
            rows: Vec::new(),
        },
        margin: resolution(instance).into(),
        build: vec![None; instance.shape().nodes()],
        levels: Vec::new(),
    };
    let reached =
        instance.nodes().filter(|node| legs.iter().any(|leg| leg[node.index()].is_some()));
    model.objective(reached, undefended.outcome.standoff, undefended.ceiling());
    let first = model.leg("spent", &legs[0], instance.power());
    let second = model.leg("respent", &legs[1], instance.capacity());
    for start in instance.starts().filter_map(|start| first[start.index()]) {
        model.milp.columns[start.column].range = Some([Decimal::ZERO; 2]);
    }
    if let Some(recharge) = instance.recharge()
        && let [Some(arrival), Some(departure)] =
            [first, second].map(|leg| leg[recharge.node.index()])
    {
        model.recharge(arrival.column, departure.column, recharge.amount);
    }
    model.budgets();
    model.milp
}

/// The greatest common divisor of every length, strength and power.
pub(super) fn resolution(instance: &Instance<'_>) -> u64 {
    let lengths = instance.nodes().flat_map(|node| {
        instance.arcs_from(node).map(|(_, length)| length).chain([instance.strength(node)])
    });
    let powers = [instance.power(), instance.capacity()].into_iter();
    let quantities =
        powers.chain(instance.recharge().map(|recharge| recharge.amount)).chain(lengths);
    let divisor = |mut a: u64, Length(mut b)| {
        while b != 0 {
            (a, b) = (b, a % b);
        }
        a
    };
    quantities.fold(0, divisor).max(1)
}

const PLUS: Signed = Signed { negative: false, size: Decimal::ONE };
const MINUS: Signed = Signed { negative: true, size: Decimal::ONE };

impl Formulation<'_> {
    /// The standoff is the undefended one, plus a step for each level achieved.
    fn objective(&mut self, reached: impl Iterator<Item = NodeId>, floor: Length, ceiling: Length) {
        let problem = self.problem;
        let mut distances: Vec<_> =
            reached.filter_map(|node| problem.instance().distance(node)).collect();
        distances.retain(|&distance| floor < distance && distance <= ceiling);
        distances.sort_unstable();
        distances.dedup();
        let standoff =
            self.column("standoff".into(), Some([Decimal::ZERO, problem.length(ceiling)]));
        let mut terms = vec![(standoff, PLUS)];
        for distance in distances {
            let column = self.column(format!("level_{}", self.levels.len() + 1), None);
            let below = self.levels.last().copied();
            if let Some((_, below)) = below {
                self.row(vec![(column, PLUS), (below, MINUS)], 0);
            }
            let rise = distance.0 - below.map_or(floor, |(distance, _)| distance).0;
            terms.push((column, self.length(-i128::from(rise))));
            self.levels.push((distance, column));
        }
        self.row(terms, floor.0.into());
    }

    /// Potentials for the nodes that the attacker reaches when nothing is built, measured down from
    /// `full`, and the rows that tie them to the edges and the levels.
    fn leg(
        &mut self,
        name: &str,
        power_left: &[Option<Length>],
        full: Length,
    ) -> Vec<Option<Potential>> {
        let instance = self.problem.instance();
        let beyond = i128::from(full.0) + self.margin;
        let mut potential = |node: NodeId| {
            let floor = i128::from(full.0 - power_left[node.index()]?.0);
            let range = [floor, beyond].map(|end| self.length(end).size);
            Some(Potential {
                column: self.column(format!("{name}_{}", node.0 + 1), Some(range)),
                floor,
            })
        };
        let potentials: Vec<_> = instance.nodes().map(&mut potential).collect();

        for (node, tail) in instance.nodes().zip(&potentials) {
            let Some(tail) = tail else { continue };
            let above =
                self.levels.partition_point(|level| Some(level.0) <= instance.distance(node));
            if let Some(&(_, level)) = self.levels.get(above) {
                self.row(
                    vec![(level, self.length(beyond - tail.floor)), (tail.column, MINUS)],
                    -tail.floor,
                );
            }
            for (next, length) in instance.arcs_from(node).filter(|&(next, _)| next != node) {
                let strength = i128::from(instance.strength(next).0);
                let toll = if instance.site(next) == Site::Installed { strength } else { 0 };
                let effort = i128::from(length.0) + toll;
                let slack = beyond - tail.floor - effort;
                let Some(head) = potentials[next.index()].filter(|_| slack > 0) else { continue };
                let mut terms = vec![(head.column, PLUS), (tail.column, MINUS)];
                if instance.can_build(next) && strength > 0 {
                    terms.push((self.build(next), self.length(-strength.min(slack))));
                }
                self.row(terms, effort);
            }
        }
        potentials
    }

    /// The second leg begins with a full tank, unless the plan puts the recharge node out of reach,
    /// or lets the attacker arrive with too little to fill up.
    fn recharge(&mut self, arrival: usize, departure: usize, amount: Length) {
        let instance = self.problem.instance();
        let [power, capacity, amount] =
            [instance.power(), instance.capacity(), amount].map(|q| i128::from(q.0));
        let beyond = capacity + self.margin;
        let [cut_off, part_filled] =
            ["cut_off", "part_filled"].map(|name| self.column(name.into(), None));
        self.row(vec![(cut_off, self.length(power + self.margin)), (arrival, MINUS)], 0);
        let lift = self.length(-beyond);
        self.row(vec![(departure, PLUS), (cut_off, lift), (part_filled, lift)], 0);
        let shortfall = capacity - power - amount;
        let terms = vec![
            (departure, PLUS),
            (arrival, MINUS),
            (part_filled, self.length(beyond - shortfall)),
        ];
        self.row(terms, beyond);
    }

    fn budgets(&mut self) {
        let exactly = |size| Signed { negative: false, size };
        for budget in &self.problem.description().budgets {
            let sites = self.problem.instance().nodes().zip(&self.build);
            let costs =
                sites.filter_map(|(site, &column)| Some((column?, exactly(budget.cost(site)))));
            let terms: Vec<_> = costs.filter(|(_, cost)| cost.size > Decimal::ZERO).collect();
            if !terms.is_empty() {
                self.milp.rows.push(Row { terms, bound: exactly(budget.limit) });
            }
        }
    }

    /// Ids may hold anything, so a column is named by the node's place in the file.
    fn build(&mut self, site: NodeId) -> usize {
        self.build[site.index()].unwrap_or_else(|| {
            let name = format!("build_{}", site.0 + 1);
            self.milp.comments.push(format!("  {name} is \"{}\"", short(self.problem.id(site))));
            let column = self.column(name, None);
            *self.build[site.index()].insert(column)
        })
    }

    fn column(&mut self, name: String, range: Option<[Decimal; 2]>) -> usize {
        self.milp.columns.push(Column { name, range });
        self.milp.columns.len() - 1
    }

    fn row(&mut self, terms: Vec<(usize, Signed)>, bound: i128) {
        self.milp.rows.push(Row { terms, bound: self.length(bound) });
    }

    /// The core keeps its quantities small enough for a sum of a few to fit a word.
    fn length(&self, length: i128) -> Signed {
        Signed {
            negative: length < 0,
            size: self.problem.length(Length(length.unsigned_abs() as u64)),
        }
    }
}

/// Users' text for a comment: one line, and within the 255 bytes that some readers allow.
fn short(text: &str) -> String {
    let text = for_terminal(text);
    text[..text.floor_char_boundary(200)].into()
}
