//! Descriptions made from a seed.

use rand_core::{Rng, SeedableRng};
use standoff_core::{NodeId, Site};
use standoff_model::{
    Budget, Decimal, Description, EdgeSite, EdgeSites, Measure, Objective, Outline, Point, Prefer,
    Protected, Recharge,
};

/// One that version 1 can hold. Odd seeds give numbers of wildly different sizes, which have to be rounded.
pub fn classic(seed: u64) -> Description {
    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut other = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(!seed);
    let mut quantity = || match seed % 2 {
        0 => Decimal::new(other.next_u64() % 1000, -((other.next_u32() % 3) as i16)),
        _ => Decimal::new(
            other.next_u64() >> (other.next_u32() % 64),
            (other.next_u32() % 40) as i16 - 25,
        ),
    };
    let mut below = |bound: u32| random.next_u32() % bound;
    let mut made =
        Description { name: "\"a\"\n".into(), directed: below(2) == 0, ..Description::default() };
    made.budgets =
        (0..below(3)).map(|index| Budget::new(format!("b{index}"), quantity())).collect();
    made.unlimited = made.budgets.is_empty();
    let count = 3 + below(6);
    for index in 0..count {
        let node = made.nodes.push(&format!("{index}.0 ü\\"));
        made.edges.push(NodeId(below(index + 1).min(index.saturating_sub(1))), node, quantity());
        match below(6) {
            0 => made.nodes.set_label(node, "a\tlabel"),
            1 => made.nodes.set_strength(node, quantity()),
            2 => made.nodes.set_position(node, Point { x: quantity().to_f64(), y: -1.0 / 3.0 }),
            3 if index > 1 => {
                made.nodes.set_site(node, [Site::Forbidden, Site::Installed][below(2) as usize])
            }
            _ => made.budgets.iter_mut().for_each(|budget| budget.set_cost(node, quantity())),
        }
    }
    let scenario = &mut made.scenario;
    (scenario.starts, scenario.targets) = (
        vec![NodeId(0)],
        vec![NodeId(count - 1), NodeId(2)][..1 + usize::from(count > 3)].to_vec(),
    );
    (scenario.power, scenario.strength) = (Some(quantity()), Some(quantity()));
    scenario.capacity = Some(quantity()).filter(|&capacity| Some(capacity) >= scenario.power);
    scenario.recharge =
        (below(2) == 0).then(|| Recharge { node: NodeId(1), amount: quantity(), cost: quantity() });
    made
}

/// A chain of six nodes, with other edges, and any mix of features.
pub fn with_any_features(seed: u64) -> Description {
    let mut dice = Dice(SeedableRng::seed_from_u64(seed));
    let mut made = Description { directed: dice.below(2) == 0, ..Description::default() };
    made.budgets = vec![Budget::new("money", dice.quantity())];
    for number in 0..6 {
        let node = made.nodes.push(&format!("n{number}"));
        made.nodes.set_position(node, dice.point());
        match dice.below(5) {
            0 => made.nodes.set_value(node, dice.quantity()),
            1 => made.nodes.set_strength(node, dice.power()),
            _ => {}
        }
    }
    let mut sites = EdgeSites::default();
    for edge in 0..8 {
        let [from, to] = if edge < 5 { [edge, edge + 1] } else { [dice.below(6), dice.below(6)] };
        made.edges.push(NodeId(from), NodeId(to), dice.quantity());
        let edge = edge as usize;
        let bends: Vec<_> = (0..dice.below(3)).map(|_| dice.point()).collect();
        made.edges.set_bends(edge, &bends);
        made.edges.set_name(edge, dice.pick(&["", "a \"lane\""]));
        if dice.below(2) == 0 {
            let (costs, strength) = (vec![Some(dice.quantity())], dice.power());
            let state = dice.pick(&[Site::Open, Site::Forbidden, Site::Installed]);
            let site = sites.add(EdgeSite {
                costs,
                strength: Some(strength),
                state,
                ..EdgeSite::default()
            });
            sites.assign(edge, site);
        }
    }
    made.put_edge_sites(sites);

    let scenario = &mut made.scenario;
    (scenario.starts, scenario.targets) = (vec![NodeId(1), NodeId(0)], vec![NodeId(5), NodeId(4)]);
    (scenario.power, scenario.strength) = (Some(dice.power()), Some(dice.power()));
    for start in 0..dice.below(3) {
        let own = [scenario.power.unwrap(), dice.power()];
        scenario.own_powers.insert(NodeId(start), dice.pick(&own));
    }
    scenario.power = scenario.power.filter(|_| scenario.own_powers.len() < 2 || dice.below(2) == 0);
    scenario.capacity = Some(dice.power()).filter(|&most| Some(most) >= scenario.greatest_power());
    let depots = (1..=dice.below(4)).map(NodeId);
    scenario.set_recharges(depots.map(|node| Recharge {
        node,
        amount: dice.quantity(),
        cost: 1.into(),
    }));
    scenario.set_stops(dice.pick(&[0, 1, 2, 64]));
    scenario.measure = dice.pick(&[Measure::Edges, Measure::Straight]);
    scenario.objective = dice.pick(&[Objective::Standoff, Objective::Damage]);
    scenario.prefer = dice.pick(&[None, Some(Prefer::Margin), Some(Prefer::Cost)]);
    let area = Outline::Polygon(vec![(0..4).map(|_| dice.point()).collect()]);
    let outlines = [Outline::Point(dice.point()), area].into_iter().take(dice.below(3) as usize);
    let place = |outline| Protected { name: "hall".into(), outline, nodes: vec![NodeId(5)] };
    scenario.protected = outlines.map(place).collect();
    made
}

struct Dice(rand_xoshiro::Xoshiro256PlusPlus);

impl Dice {
    fn below(&mut self, bound: u32) -> u32 {
        self.0.next_u32() % bound
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u32) as usize]
    }

    /// Now and then one of a wild size, which has to be rounded.
    fn quantity(&mut self) -> Decimal {
        match self.below(40) {
            0 => Decimal::new(self.0.next_u64(), self.below(40) as i16 - 25),
            _ => Decimal::new(self.below(1000).into(), -(self.below(3) as i16)),
        }
    }

    fn power(&mut self) -> Decimal {
        if self.below(6) == 0 { Decimal::INFINITE } else { self.quantity() }
    }

    fn point(&mut self) -> Point {
        Point { x: f64::from(self.below(900)) / 7.0, y: -f64::from(self.below(90)) }
    }
}
