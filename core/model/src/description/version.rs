//! Which version of the formats a description needs. Each file takes the least that holds it, so that
//! older programs read all they can.

use super::Description;
use crate::quantity::Decimal;

/// The least version that holds each view of a description. They are in rising order, since each view
/// takes in the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Version {
    /// The game as the core plays it, for proofs and curves. It is 1 exactly if the problem's
    /// [`Instance::is_classic`](standoff_core::Instance::is_classic).
    pub of_game: u8,
    /// The scenario as it is stated, with what changes no play, for results, records and journals.
    pub of_scenario: u8,
    /// That, the map, the question and the controls, for an instance's own JSON. A `.standoff` file needs no more than 2.
    pub of_instance: u8,
}

impl Description {
    /// What a file's `version` must be. It takes time in proportion to the nodes.
    pub fn version(&self) -> Version {
        let Self { scenario, nodes, edges, crs, .. } = self;
        let is_infinite = |quantity: Option<Decimal>| quantity.is_some_and(Decimal::is_infinite);
        let mut depots = scenario.recharges().map(|recharge| recharge.node);
        // All that version 1 lacks, each under the first view that shows it.
        let in_game = [
            (scenario.measure, scenario.objective) != Default::default(),
            scenario.prefer.is_some(),
            self.controlled().next().is_some(),
            scenario.stops_that_matter() != 1,
            depots.next().is_some_and(|first| depots.any(|other| other != first)),
            scenario.distinct_powers().next().is_some(),
            is_infinite(scenario.capacity.or_else(|| scenario.greatest_power())),
            nodes.iter().any(|node| is_infinite(self.strength(node))),
        ];
        let has_question = scenario.require.is_some()
            || scenario.spare > 0
            || scenario.anywhere
            || self.budgets.iter().any(|budget| budget.limit.is_infinite());
        let has_details = !edges.losses().is_empty() || !edges.values().is_empty();
        let is_third = has_question
            || self.counts_exposure()
            || self.controls().len() > 0
            || scenario.storm.is_some()
            || has_details;
        let in_scenario = [
            is_third,
            scenario.stops.is_some_and(|stops| stops != 1),
            scenario.recharges().count() > 1,
            scenario.starts_with_power().next().is_some(),
            [scenario.power, scenario.strength].into_iter().any(is_infinite),
            !scenario.protected_in_force().is_empty(),
            edges.site_count() > 0,
            !nodes.values().is_empty(),
        ];
        // The names of edges and of the unit are no reason by themselves.
        let in_instance = [
            edges.has_bends(),
            crs.as_ref().is_some_and(|crs| !crs.is_geographic()),
            self.ground_scale() != 1.0,
        ];
        let after = |before, uses: &[bool]| if uses.contains(&true) { 2 } else { before };
        let of_game = after(1, &in_game);
        let of_scenario = after(of_game, &in_scenario);
        let of_instance = if is_third { 3 } else { after(of_scenario, &in_instance) };
        Version { of_game, of_scenario, of_instance }
    }

    #[doc(hidden)]
    pub fn is_classic(&self) -> bool {
        self.version().of_scenario == 1
    }
}

#[cfg(test)]
mod tests {
    use crate::{
        Crs, Decimal, Description, EdgeSite, EdgeSites, Measure, Objective, Outline, Point, Prefer,
        Problem, Protected, Recharge, Unit,
    };
    use rand_core::{Rng, SeedableRng};
    use standoff_core::NodeId;

    const INFINITE: Decimal = Decimal::INFINITE;
    const START: NodeId = NodeId(0);
    const TARGET: NodeId = NodeId(4);

    /// A name, the versions of the game, the scenario and the instance after it alone, and the edit.
    type Edit = (&'static str, [u8; 3], fn(&mut Description));

    /// Those with `[1, 2, 2]` are the cases in which the core rightly sees version 1 and a result does
    /// not: it is never told of them.
    const EDITS: &[Edit] = &[
        ("another measure", [2, 2, 2], |it| it.scenario.measure = Measure::Edges),
        ("damage", [2, 2, 2], |it| it.scenario.objective = Objective::Damage),
        ("a preference", [2, 2, 2], |it| it.scenario.prefer = Some(Prefer::Cost)),
        ("a control", [2, 2, 3], |it| {
            let control = it.add_control(&it.nodes.unused_id("patch"));
            it.set_control(NodeId(3), control);
        }),
        ("two places to recharge", [2, 2, 2], |it| recharge(it, &[1, 2])),
        ("a recharge that may not be used", [2, 2, 2], |it| {
            recharge(it, &[1]);
            it.scenario.set_stops(0);
        }),
        ("a start with another power", [2, 2, 2], |it| own_power(it, 3)),
        ("unlimited power", [2, 2, 2], |it| it.scenario.power = Some(INFINITE)),
        ("unlimited capacity", [2, 2, 2], |it| it.scenario.capacity = Some(INFINITE)),
        ("walls", [2, 2, 2], |it| it.scenario.strength = Some(INFINITE)),
        ("a wall where none can stand", [2, 2, 2], |it| it.nodes.set_strength(START, INFINITE)),
        ("stops with nowhere to stop", [1, 2, 2], |it| it.scenario.set_stops(0)),
        ("more stops than the one recharge", [1, 2, 2], |it| {
            recharge(it, &[1]);
            it.scenario.set_stops(3);
        }),
        ("one recharge given twice", [1, 2, 2], |it| recharge(it, &[1, 1])),
        ("a start with the common power as its own", [1, 2, 2], |it| own_power(it, 5)),
        ("walls that every node overrides", [1, 2, 2], |it| {
            it.scenario.strength = Some(INFINITE);
            it.nodes.iter().for_each(|node| it.nodes.set_strength(node, Decimal::ONE));
        }),
        ("a protected point, measured along the network", [1, 2, 2], |it| {
            let outline = Outline::Point(Point { x: 5.0, y: 1.0 });
            it.scenario.protected =
                vec![Protected { name: "Mill".into(), outline, nodes: vec![TARGET] }];
        }),
        ("values, with the standoff as the objective", [1, 2, 2], |it| {
            it.nodes.set_value(TARGET, 7.into());
        }),
        ("bends", [1, 1, 2], |it| it.edges.set_bends(0, &[Point { x: 0.5, y: 1.0 }])),
        ("a projection", [1, 1, 2], |it| it.crs = Crs::from_epsg(32632)),
        ("degrees, with lengths in miles", [1, 1, 2], |it| {
            (it.geographic, it.unit) = (true, Some(Unit::Mile));
        }),
        ("one recharge", [1, 1, 1], |it| recharge(it, &[2])),
        ("a strength too large to count", [1, 1, 1], |it| {
            it.scenario.strength = Some(Decimal::new(1, 300));
        }),
        ("names", [1, 1, 1], |it| {
            it.edges.set_name(0, "Mill Lane");
            it.unit = Some(Unit::Metre);
        }),
    ];

    fn recharge(description: &mut Description, nodes: &[u32]) {
        let at = |&node| Recharge { node: NodeId(node), amount: Decimal::ONE, cost: Decimal::ZERO };
        description.scenario.set_recharges(nodes.iter().map(at));
    }

    fn own_power(description: &mut Description, power: u64) {
        description.scenario.own_powers.insert(START, power.into());
    }

    /// Five nodes in a row, all of version 1.
    fn street() -> Description {
        let mut street = Description { unlimited: true, ..Description::default() };
        for number in 0..5 {
            let node = street.nodes.push(&number.to_string());
            street.nodes.set_position(node, Point { x: number.into(), y: 0.0 });
        }
        (1..5).for_each(|end| street.edges.push(NodeId(end - 1), NodeId(end), Decimal::ONE));
        let scenario = &mut street.scenario;
        (scenario.starts, scenario.targets) = (vec![START], vec![TARGET]);
        (scenario.power, scenario.strength) = (Some(5.into()), Some(2.into()));
        street
    }

    /// The three versions, once the core has agreed with the first.
    fn versions(description: Description, case: &str) -> [u8; 3] {
        let version = description.version();
        let problem = Problem::new(description).unwrap_or_else(|error| panic!("{case}: {error}"));
        assert_eq!(problem.instance().is_classic(), version.of_game == 1, "{case}");
        [version.of_game, version.of_scenario, version.of_instance]
    }

    #[test]
    fn each_feature_raises_the_versions_that_show_it() {
        for &(name, expected, edit) in EDITS {
            let mut description = street();
            edit(&mut description);
            assert_eq!(versions(description, name), expected, "{name}");
        }
    }

    /// The core never shows the difference: such a problem needs another measure or objective.
    #[test]
    fn an_edge_site_is_part_of_the_scenario() {
        let (mut description, mut sites) = (street(), EdgeSites::default());
        let site = sites.add(EdgeSite::default());
        sites.assign(1, site);
        description.put_edge_sites(sites);
        assert_eq!((description.version().of_game, description.version().of_scenario), (1, 2));
        assert!(Problem::new(description).is_err());
    }

    #[test]
    fn the_core_agrees_on_the_game_whatever_features_are_mixed() {
        let mut seen = std::collections::BTreeSet::new();
        for seed in 0..2000 {
            let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(seed);
            let mut description = street();
            for _ in 0..random.next_u32() % 6 {
                EDITS[random.next_u32() as usize % EDITS.len()].2(&mut description);
            }
            seen.insert(versions(description, &format!("seed {seed}")));
        }
        assert_eq!(Vec::from_iter(seen), [[1, 1, 1], [1, 1, 2], [1, 2, 2], [2, 2, 2], [2, 2, 3]]);
    }
}
