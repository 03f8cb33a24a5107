//! A complete description, together with the core's instance of it.

mod build;
mod edge_values;
mod exposure;
mod extremes;
mod hidden;
pub(crate) mod incomplete;
pub(crate) mod paths;
mod question;
pub(crate) mod scale;

use crate::description::Description;
use crate::description::links::Link;
use crate::description::paths::shortest;
use crate::error::{BadInput, quoted};
use crate::geometry::Point;
use crate::ground::{Findings, Stations};
use crate::phrase::SharedIndex;
use crate::quantity::{Decimal, Rounding};
use crate::storm::StormGame;
use scale::Scales;
use self_cell::{MutBorrow, self_cell};
use standoff_core::search::Units;
use standoff_core::{Cost, Instance, Length, Measure, NodeId, Outcome, Plan, Shape, Word};
use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

self_cell!(
    struct OwnedInstance {
        owner: MutBorrow<Vec<Word>>,
        #[covariant]
        dependent: Instance,
    }
);

/// What solvers work on. To change one, edit a clone of its description and make another.
pub struct Problem {
    description: Description,
    scales: Scales,
    instance: OwnedInstance,
    /// The user's network, where the core plays another for its exposure or the values of its edges.
    as_given: Option<OwnedInstance>,
    storm: Option<StormGame>,
    /// By their ends, and then by length. Made when first needed.
    links: OnceLock<Vec<Link>>,
    extremes: Extremes,
    /// Where facilities may fail: no length is as long as this, and no power is less.
    horizon: Option<Decimal>,
    /// Where barriers may stand anywhere.
    stations: Option<Stations>,
    /// The problem with those stations, if this one has the barriers that were chosen among them.
    searched: Option<Arc<Problem>>,
}

/// What the attacker achieves with nothing built, and with everything. Each is worked out once.
#[derive(Default)]
struct Extremes {
    undefended: OnceLock<Outcome>,
    fortified: OnceLock<Outcome>,
    at_risk: OnceLock<Vec<NodeId>>,
}

impl Problem {
    /// Scales the quantities, builds the core's instance and checks the rules of the model. Where
    /// barriers may stand anywhere, the network gains a node at each point that is worth trying.
    pub fn new(mut description: Description) -> Result<Self, BadInput> {
        description.drop_idle_sites();
        description.settle_storm()?;
        build::check(&description)?;
        description.settle_question()?;
        if description.scenario.anywhere {
            let (stations, stationed) = Stations::new(description)?;
            return Ok(Self { stations: Some(stations), ..Self::new(stationed)? });
        }
        let mut straight = match description.scenario.measure {
            Measure::Straight if description.scenario.storm.is_none() => {
                description.straight_reaches()?
            }
            _ => Vec::new(),
        };
        let horizon =
            (description.scenario.spare > 0).then(|| question::horizon(&description, &straight));
        let explain = |error| build::explain(&description, error);
        let (storm, played) = match description.scenario.storm {
            Some(_) => {
                let scales =
                    |game: &_| Ok(Scales::choose(game, build::shape(game).map_err(explain)?, &[]));
                StormGame::new(&description, scales)
                    .map(|(it, game)| (Some(it), Cow::Owned(game)))?
            }
            None => (None, as_played(&description, horizon)),
        };
        let shape = build::shape(&played).map_err(explain)?;
        let is_turned = description.counts_exposure();
        if let Some(&farthest) = straight.iter().max().filter(|_| description.has_valued_edges()) {
            straight.resize(played.nodes.len(), farthest);
        }
        let scales =
            Scales::choose(if is_turned { &description } else { &played }, shape, &straight);
        let limits = question::limits(&played, &scales, &build::totals(&played, &scales, shape))?;
        let build = |game: &Description, shape: Shape| {
            OwnedInstance::try_new(MutBorrow::new(vec![0; shape.words()]), |memory| {
                build::instance(game, (&scales, &straight, &limits), shape, memory.borrow_mut())
            })
        };
        let as_given = (is_turned || description.has_valued_edges())
            .then(|| build(&description, build::shape(&description)?));
        let as_given = as_given.transpose().map_err(explain)?;
        let instance = build(&played, shape).map_err(explain)?;
        drop(played);
        let (links, extremes, stations, searched) = Default::default();
        description.remarks.index = SharedIndex::begin();
        Ok(Self {
            description,
            scales,
            instance,
            as_given,
            storm,
            links,
            extremes,
            horizon,
            stations,
            searched,
        })
    }

    /// The description as it was given: where barriers may stand anywhere, without the nodes for them.
    pub fn stated(&self) -> &Description {
        self.stations.as_ref().map_or(&self.description, |stations| &stations.stated)
    }

    /// Whether barriers may stand anywhere, so that a search's plan is yet to be [set down](Self::set_down).
    pub fn has_stations(&self) -> bool {
        self.stations.is_some()
    }

    /// The problem that has a node only where `plan` has a barrier, and the plan in that. Given the
    /// standoff to keep and the attacker's reach, each barrier is moved in as far as that allows.
    #[doc(hidden)]
    pub fn set_down(
        self: &Arc<Self>,
        plan: Plan<'_>,
        keeping: Option<(Length, &[Option<Length>])>,
    ) -> Option<(Self, Vec<NodeId>)> {
        let (standoff, reach) = keeping.unwrap_or_default();
        let distance = |node| self.instance().distance(node).unwrap_or(Length::INFINITE);
        let findings = Findings {
            standoff: self.length(standoff).to_f64(),
            distance: &|node| self.length(distance(node)).to_f64(),
            is_stronger: &|a, b| reach[a.index()] > reach[b.index()],
        };
        let stations = self.stations.as_ref()?;
        let (description, plan) =
            stations.set_down(plan.iter(), keeping.and(Some(&findings))).ok()?;
        Some((Self::new(description).ok()?.chosen_in(Arc::clone(self)), plan))
    }

    /// Says that this problem has the barriers that a search chose in another.
    #[doc(hidden)]
    #[must_use]
    pub fn chosen_in(self, searched: Arc<Self>) -> Self {
        Self { searched: Some(searched), ..self }
    }

    /// The problem that has every site which a search could choose. It is this one, unless this was
    /// [set down](Self::set_down).
    #[doc(hidden)]
    pub fn searched(&self) -> &Self {
        self.searched.as_deref().unwrap_or(self)
    }

    /// Whether that is another.
    #[doc(hidden)]
    pub fn is_set_down(&self) -> bool {
        self.searched.is_some()
    }

    /// The description whose numbers the core has.
    pub(crate) fn played(&self) -> Cow<'_, Description> {
        match &self.storm {
            Some(storm) => Cow::Owned(storm.played(&self.description)),
            None => as_played(&self.description, self.horizon),
        }
    }

    pub(crate) fn storm_game(&self) -> Option<&StormGame> {
        self.storm.as_ref()
    }

    /// Whether the [game](Self::instance) is on another network than the user's.
    pub fn is_reduced(&self) -> bool {
        self.as_given.is_some() || self.storm.is_some()
    }

    /// The user's places that these nodes of value in the game stand for, in order.
    pub fn places_of(&self, assets: impl IntoIterator<Item = NodeId>) -> Vec<NodeId> {
        let place = |asset: NodeId| match &self.storm {
            Some(storm) => storm.place_of(asset),
            None => Some(asset).filter(|&node| {
                node.index() < self.description.nodes.len() && self.value_of(node) > Decimal::ZERO
            }),
        };
        let mut places: Vec<_> = assets.into_iter().filter_map(place).collect();
        places.sort_unstable();
        places.dedup();
        places
    }

    /// Where a plan's item `site` puts a facility: on each site of a control, or else on itself.
    pub fn sites_of(&self, site: NodeId) -> impl Iterator<Item = NodeId> + Clone {
        let is_control = self.description.is_control(site);
        let tied = self.instance().sites_of(site).take_while(move |_| is_control);
        // The game's own nodes count as controls.
        tied.filter(|&it| !self.description.is_control(it)).chain((!is_control).then_some(site))
    }

    /// The game in the core's integers, with the same numbers for the nodes. Under exposure it is one of
    /// damage, with every edge turned round. That, a storm and values on edges add nodes after the user's.
    pub fn instance(&self) -> &Instance<'_> {
        self.instance.borrow_dependent()
    }

    /// The same with the user's own starts, targets and directions, for routes and distances. A storm has
    /// none of those.
    pub fn as_given(&self) -> &Instance<'_> {
        self.as_given.as_ref().unwrap_or(&self.instance).borrow_dependent()
    }

    /// What the core's integers stand for.
    pub fn units(&self) -> Units {
        let budgets = self.scales.budgets.iter().map(|scale| scale.exponent().into());
        Units::new(self.scales.length.exponent().into(), budgets)
    }

    /// For searches that vary the scenario. The caller puts back what it changes.
    pub fn with_instance_mut<T>(&mut self, change: impl FnOnce(&mut Instance<'_>) -> T) -> T {
        self.extremes = Extremes::default();
        self.instance.with_dependent_mut(|_, instance| change(instance))
    }

    /// For a search that need not choose among optimal plans. The scales stay, as they would not if
    /// the preference were taken out of the description: every plan keeps its value to the last digit.
    #[doc(hidden)]
    pub fn without_preference(mut self) -> Self {
        self.description.scenario.prefer = None;
        self.with_instance_mut(|instance| instance.drop_preference());
        self
    }

    /// About how many nodes and edges one evaluation goes through, at most.
    #[doc(hidden)]
    pub fn evaluation_size(&self) -> usize {
        let instance = self.instance();
        let (shape, stops) = (instance.shape(), instance.stops());
        let for_stops = if stops > 1 { instance.recharges().len().min(2 * stops) } else { 0 };
        (shape.nodes() + shape.edges()) * (2 + for_stops)
    }

    /// Whether even a step that takes a hundred evaluations is too short for anyone to notice.
    pub fn is_small(&self) -> bool {
        self.evaluation_size() <= 20_000
    }

    /// What it was made from, less the sites of edges that are not in play.
    pub fn description(&self) -> &Description {
        &self.description
    }

    /// What one of the core's units is in the user's.
    pub fn scales(&self) -> &Scales {
        &self.scales
    }

    /// What the user's file calls `node`.
    pub fn id(&self, node: NodeId) -> &str {
        self.description.nodes.id(node)
    }

    /// The line along which a route goes from one node to the next: that of the shortest link
    /// between them. It is empty if either has no position.
    pub fn line_between(&self, from: NodeId, to: NodeId) -> Vec<Point> {
        let description = &self.description;
        let link = description.edges.has_bends().then(|| self.link_between(from, to)).flatten();
        let Some(link) = link else {
            let ends = [from, to].into_iter().map(|end| description.nodes.position(end));
            return ends.collect::<Option<_>>().unwrap_or_default();
        };
        let mut line = description.link_line(link);
        if link.from != from {
            line.reverse();
        }
        line
    }

    /// The shortest link that leads from one node to another.
    pub fn link_between(&self, from: NodeId, to: NodeId) -> Option<Link> {
        let directed = self.description.directed;
        let key =
            |from: NodeId, to: NodeId| if directed || from < to { [from, to] } else { [to, from] };
        let links = self.links.get_or_init(|| {
            let mut links: Vec<_> = self.description.links().collect();
            links.sort_by_key(|link| (key(link.from, link.to), link.length));
            links
        });
        let first = links.partition_point(|link| key(link.from, link.to) < key(from, to));
        links.get(first).copied().filter(|link| key(link.from, link.to) == key(from, to))
    }

    /// A length, power or strength in the user's units.
    pub fn length(&self, length: Length) -> Decimal {
        let own = self.scales.length.to_user(length.0);
        let is_endless = length.is_infinite() || self.horizon.is_some_and(|horizon| own >= horizon);
        if is_endless { Decimal::INFINITE } else { own }
    }

    /// A value or a damage in the user's units.
    pub fn value(&self, value: u64) -> Decimal {
        self.scales.value.to_user(value)
    }

    /// What is lost with `node`. It is [`Description::value`] without the search.
    pub fn value_of(&self, node: NodeId) -> Decimal {
        let game = self.instance();
        let is_at_stake = || {
            self.storm.is_some() && self.description.scenario.targets.contains(&node)
                || game.is_target(node) && game.value(node) > 0
        };
        let default = || u64::from(is_at_stake()).into();
        self.description.nodes.value(node).unwrap_or_else(default)
    }

    /// Each target's standoff, as if it were the only one; none if the attacker has no way to it.
    /// `power_left` gives the most power with which the attacker can stand at a node, if it can.
    pub fn target_standoffs(
        &self,
        power_left: impl Fn(NodeId) -> Option<Length>,
    ) -> Vec<(NodeId, Option<Length>)> {
        let (instance, scenario) = (self.as_given(), &self.description.scenario);
        let targets = scenario.targets.iter().copied();
        if scenario.measure == Measure::Straight {
            let standoffs = self.description.straight_standoffs(|node| power_left(node).is_some());
            let count = |standoff| Length(self.scales.length.to_core(standoff, Rounding::Down));
            return targets
                .zip(standoffs.into_iter().map(|standoff| standoff.map(count)))
                .collect();
        }
        let arcs = |node| instance.arcs_from(node).map(|(head, length)| (head, length.0));
        let stood = instance.nodes().filter_map(|node| Some((node, power_left(node)?)));
        let seeds = stood.flat_map(|(node, power)| {
            let onward = arcs(node).filter(|_| scenario.measure == Measure::Edges);
            onward
                .map(move |(head, length)| (head, length.saturating_sub(power.0)))
                .chain([(node, 0)])
        });
        let standoffs = shortest(instance.shape().nodes(), seeds, arcs);
        targets.map(|target| (target, standoffs[target.index()].map(Length))).collect()
    }

    /// An amount of a budget in the user's units.
    pub fn cost(&self, budget: usize, cost: Cost) -> Decimal {
        self.scales.budgets[budget].to_user(cost.0)
    }

    /// What `plan` takes from a budget, from the costs as the user gave them.
    pub fn used(&self, plan: Plan<'_>, budget: usize) -> Decimal {
        let paid = plan.iter().filter(|&node| self.instance().can_build(node));
        paid.map(|node| self.description.budgets[budget].cost(node)).sum()
    }

    /// Those of [`Self::roundings`] that could change a figure that a person reads. Users must be
    /// told these. Lengths that keep seven digits, as those that were once floats do, cannot.
    pub fn noticeable_roundings(&self) -> Vec<String> {
        let (edges, scale) = (&self.description.edges, self.scales.length);
        let is_slight = || {
            let powers = self.description.scenario.starts.iter();
            let powers = powers.filter_map(|&start| self.description.scenario.power_of(start));
            let visible = scale.to_user(10_000_000);
            edges.iter().filter(|edge| edge.length >= visible).count() * 2 > edges.len()
                && powers.filter(|&power| power > Decimal::ZERO).all(|power| power >= visible)
        };
        let mut roundings = self.roundings();
        if !scale.is_exact() && is_slight() {
            roundings.remove(0);
        }
        roundings
    }

    /// A sentence for each kind of quantity that had to be rounded, lengths first.
    pub fn roundings(&self) -> Vec<String> {
        let length = Some(self.scales.length).filter(|scale| !scale.is_exact()).map(|scale| {
            let unit = scale.to_user(1);
            format!("lengths, power and strengths have too many digits, and are rounded to the nearest {unit}")
        });
        let budgets = self.description.budgets.iter().zip(&self.scales.budgets);
        let costs = budgets.filter(|(_, scale)| !scale.is_exact()).map(|(budget, scale)| {
            let (name, unit) = (quoted(&budget.name), scale.to_user(1));
            format!(
                "costs in {name} have too many digits, and are rounded up to multiples of {unit}"
            )
        });
        let values =
            (self.description.counts_damage() && !self.scales.value.is_exact()).then(|| {
                format!(
                    "values have too many digits, and are rounded up to multiples of {}",
                    self.value(1)
                )
            });
        let water = self.storm.as_ref().and_then(StormGame::rounding).map(|unit| {
            format!("the water has too many digits, and is rounded to multiples of {unit}, against the plan")
        });
        length.into_iter().chain(costs).chain(values).chain(water).collect()
    }
}

fn as_played(description: &Description, horizon: Option<Decimal>) -> Cow<'_, Description> {
    match horizon {
        Some(horizon) => Cow::Owned(description.with_failures_as_power(horizon)),
        None if description.counts_exposure() => Cow::Owned(description.turned_round()),
        None if description.has_valued_edges() => {
            Cow::Owned(description.with_edge_values_on_nodes())
        }
        None => Cow::Borrowed(description),
    }
}

impl std::fmt::Debug for Problem {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Problem({:?}, {:?})", self.description.name, self.instance().shape())
    }
}
