//! How to read a file, and the scenario to set on it.

pub(crate) mod rain;
mod units;
mod values;

pub use standoff_model::Threat;
pub use values::{
    Coordinates, DecimalMark, Defend, Limit, Preference, Ways, encoding, quantity, spare, stops,
    unbounded,
};

use encoding_rs::Encoding;
use standoff_model::choice::Choice;
use standoff_model::named::{parsed, switch};
use standoff_model::{Crs, Decimal, Measure, Objective, Runoff, Scenario, Suffix, Unit, by_name};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// Each field is the flag of the same name. On a bare network they supply the scenario; on an
/// instance they override it.
#[derive(Clone, Debug, Default)]
#[expect(clippy::exhaustive_structs, reason = "it grows by its `Default`")]
pub struct Options {
    /// The kind of attacker: defaults for the flags below, which any of them overrides
    pub threat: Option<Threat>,
    /// Where the attacker may set out: an id, a unique label or @LON,LAT (repeatable)
    pub start: Vec<String>,
    /// The attacker may set out from anywhere at least this far from the targets, and where the map ends
    pub start_beyond: Option<Decimal>,
    /// The attacker may set out from any source: a headwater, or a model's reservoir or inflow
    pub start_at_sources: bool,
    /// The attacker may set out from the nodes with this attribute, such as labels=User (repeatable)
    pub start_where: Vec<String>,
    /// What to protect: an id, a unique label or @LON,LAT (repeatable)
    pub target: Vec<String>,
    /// Protect the nodes with this attribute, such as highvalue or tier=0 (repeatable)
    pub target_where: Vec<String>,
    /// A point, or a file's points and polygons, that need not lie on the network (repeatable)
    pub protect: Vec<String>,
    /// How far the attacker can go, in the unit of the lengths or as in 20km; or `inf`
    pub power: Option<Decimal>,
    /// The most power that the attacker can hold [default: the greatest power]
    pub capacity: Option<Decimal>,
    /// The power that it takes to pass a facility, at sites with no strength of their own; `inf`
    /// for a wall
    pub strength: Option<Decimal>,
    /// Where the attacker may recharge
    pub recharge_at: Option<String>,
    /// Further such places. The flag, which is repeatable, adds to these
    pub also_recharge_at: Vec<String>,
    /// The power that recharging adds
    pub recharge: Option<Decimal>,
    /// The most times that the attacker recharges [default: 1]
    pub stops: Option<u8>,
    /// The budget: with no costs given, a number of facilities. NAME is a budget of the instance
    /// or a cost column of --sites (repeatable)
    pub budget: Vec<Limit>,
    /// Find the cheapest plan with at least this standoff, or at most this damage or exposure. It needs no --budget
    pub require: Option<Decimal>,
    /// The standoff must hold when any so many barriers fail; for walls against unlimited power
    pub spare: Option<u8>,
    /// Where facilities may stand [default: nodes]
    pub defend: Option<Defend>,
    /// No facility on an edge with this attribute, such as tunnel or highway=primary (repeatable)
    pub forbid: Vec<String>,
    /// The attribute of edges that is the cost of a facility there, such as width or lanes
    pub cost: Option<String>,
    /// The attribute of nodes or edges that is their value, such as demand or length
    pub value: Option<String>,
    /// A table, sheet or layer with a row for each node or edge: id or from and to, cost columns,
    /// strength, site, control, value, start, target, recharge, inflow, threshold, x, y, label
    pub sites: Option<PathBuf>,
    /// How the standoff is measured [default: nodes; edges if facilities stand on them]
    pub measure: Option<Measure>,
    /// What the plan is for [default: standoff]
    pub objective: Option<Objective>,
    /// Which of the optimal plans to give [default: any]
    pub prefer: Option<Preference>,

    /// The attribute with each reach's own drainage area, in km² or as in AREA:ha. Water is then in m³
    pub catchment: Option<String>,
    /// A storm: the depth that runs off, and perhaps its chance, as in 50mm or 50mm:0.1 (repeatable)
    pub runoff: Vec<Runoff>,
    /// A place with no threshold of its own takes the water of this runoff, such as 25mm
    pub threshold: Option<Decimal>,
    /// The water that a reach soaks up: an attribute, or a number for each km [default: none]
    pub loss: Option<String>,

    /// The vehicle may cross any open ground, and barriers are lines between buildings. --budget is
    /// their metres
    pub ground: bool,
    /// A layer of buildings or water as polygons, or of walls as lines (repeatable)
    pub obstacles: Vec<PathBuf>,
    /// A layer of polygons in which nothing may be built (repeatable)
    pub keep_clear: Vec<PathBuf>,
    /// The narrowest gap that the vehicle passes, in metres [default: 1.2]
    pub gap: Option<Decimal>,
    /// Count OpenStreetMap's barriers of this kind, such as city_wall or bollard (repeatable)
    pub trust: Vec<String>,

    /// The column where edges begin, by name or by number from 1
    pub from: Option<String>,
    /// The column where edges end
    pub to: Option<String>,
    /// The column or attribute with the lengths; or `hops`, or `coordinates`
    pub length: Option<String>,
    /// Edges lead one way only
    pub directed: bool,
    /// Edges lead both ways
    pub undirected: bool,
    /// Every edge leads the other way, as for a fish that swims upstream
    pub reverse: bool,
    /// Keep closed pipes and lines out of service, and let check valves lead both ways
    pub keep_closed: bool,
    /// How near a line's loose end must be to another line to join it, and a barrier to its edge
    pub snap: Option<Decimal>,
    /// The layer of a GeoPackage, or the sheet of a workbook
    pub layer: Option<String>,
    /// Which of OpenStreetMap's ways
    pub ways: Option<Ways>,
    /// The unit of flags and answers, where the file's own is known
    pub unit: Option<Unit>,
    /// The coordinate system, where the file states none or the wrong one
    pub crs: Option<Crs>,
    /// The decimal mark, where the file's numbers leave it open
    pub decimal: Option<DecimalMark>,
    /// What x and y are, where the file does not say
    pub coordinates: Option<Coordinates>,
    /// The text encoding, such as windows-1251 or shift_jis, where the file does not mark it
    pub encoding: Option<&'static Encoding>,
    /// The unit of each flag that was given with one, as in `20km`. [`Self::set`] fills it
    pub units: BTreeMap<&'static str, Suffix>,
}

by_name!(Options, after Options::take_unit, {
    start: parsed::<String>,
    target: parsed::<String>,
    threat: Threat::named,
    start_beyond: quantity,
    start_at_sources: switch,
    start_where: parsed::<String>,
    target_where: parsed::<String>,
    protect: parsed::<String>,
    power: unbounded,
    capacity: unbounded,
    strength: unbounded,
    stops: stops,
    require: quantity,
    spare: spare,
    defend: Defend::named,
    forbid: parsed::<String>,
    cost: parsed::<String>,
    value: parsed::<String>,
    catchment: parsed::<String>,
    runoff: rain::runoff,
    threshold: rain::depth,
    loss: parsed::<String>,
    reverse: switch,
    measure: Measure::named,
    objective: Objective::named,
    prefer: Preference::named,
    recharge_at in also_recharge_at: parsed::<String>,
    recharge: quantity,
    budget: parsed::<Limit>,
    sites: parsed::<PathBuf>,
    ground: switch,
    obstacles: parsed::<PathBuf>,
    keep_clear: parsed::<PathBuf>,
    gap: quantity,
    trust: parsed::<String>,
    from: parsed::<String>,
    to: parsed::<String>,
    length: parsed::<String>,
    directed: switch,
    undirected: switch,
    keep_closed: switch,
    snap: quantity,
    layer: parsed::<String>,
    ways: Ways::named,
    unit: parsed::<Unit>,
    crs: values::crs,
    decimal: DecimalMark::named,
    coordinates: Coordinates::named,
    encoding: |label| encoding(label).map_err(String::from),
});

impl Options {
    /// These options, with the threat's for each that is not given.
    #[must_use]
    pub fn with_threat(&self) -> Self {
        let mut options = self.clone();
        let is_direction_open = !self.directed && !self.undirected;
        let implied = self.ground.then_some(Threat::Vehicle);
        options.threat = self.threat.or(implied).or(self.storm_flag().map(|_| Threat::Storm));
        options.directed |= self.reverse && is_direction_open;
        let is_direction_open = is_direction_open && !self.reverse;
        match options.threat {
            Some(Threat::Vehicle) => {
                options.measure.get_or_insert(Measure::Straight);
                options.undirected |= is_direction_open;
                options.default_to_cheapest_cut();
            }
            Some(Threat::Flood) => {
                options.measure.get_or_insert(Measure::Edges);
                options.directed |= is_direction_open;
                options.stops.get_or_insert(Scenario::MAX_STOPS);
                options.prefer.get_or_insert(Preference::Margin);
            }
            Some(Threat::Storm) => {
                options.objective.get_or_insert(Objective::Damage);
                options.directed |= is_direction_open;
                options.prefer.get_or_insert(Preference::Cost);
            }
            Some(Threat::Intruder) => {
                options.objective.get_or_insert(Objective::Damage);
                options.defend.get_or_insert(Defend::Both);
                options.prefer.get_or_insert(Preference::Margin);
            }
            Some(Threat::Insider) => {
                options.objective.get_or_insert(Objective::Exposure);
                options.directed |= is_direction_open;
                options.default_to_cheapest_cut();
            }
            _ => {}
        }
        options.objective = options.objective.or(self.value.as_ref().map(|_| Objective::Damage));
        options
    }

    /// The first flag that only a storm has a use for, if any is given.
    pub(crate) fn storm_flag(&self) -> Option<&'static str> {
        let flags = [
            ("--catchment", self.catchment.is_some()),
            ("--runoff", !self.runoff.is_empty()),
            ("--threshold", self.threshold.is_some()),
            ("--loss", self.loss.is_some()),
        ];
        flags.into_iter().find_map(|(flag, is_given)| is_given.then_some(flag))
    }

    /// Walls on edges against an attacker that never tires, and the cheapest of the best plans.
    fn default_to_cheapest_cut(&mut self) {
        self.defend.get_or_insert(Defend::Edges);
        self.power.get_or_insert(Decimal::INFINITE);
        self.strength.get_or_insert(Decimal::INFINITE);
        self.prefer.get_or_insert(Preference::Cost);
    }

    /// Whether the edges are rights that one node has on another, and no streets.
    pub(crate) fn is_for_rights(&self) -> bool {
        self.threat == Some(Threat::Insider)
    }

    /// The attributes of edges that the options name.
    pub(crate) fn attribute_names(&self) -> impl Iterator<Item = &str> {
        let keys = self.forbid.iter().filter_map(|rule| rule.split('=').next());
        keys.chain(self.cost.as_deref()).map(str::trim).chain(self.amount_names())
    }

    /// Those of them that add up along a network.
    pub(crate) fn amount_names(&self) -> impl Iterator<Item = &str> {
        let area = self.catchment.as_deref().map(|flag| rain::catchment(flag).0);
        let loss = self.loss.as_deref().filter(|flag| quantity(flag).is_err());
        area.into_iter().chain(loss).chain(self.value.as_deref()).map(str::trim)
    }

    /// The attributes of nodes that the options name.
    pub(crate) fn node_attribute_names(&self) -> impl Iterator<Item = &str> {
        let rules = self.start_where.iter().chain(&self.target_where);
        rules.filter_map(|rule| rule.split('=').next()).chain(self.value.as_deref()).map(str::trim)
    }

    /// The files that the options name, which no output may replace.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        let layers = self.protect.iter().filter(|place| !place.starts_with('@')).map(Path::new);
        let others = self.sites.iter().chain(&self.obstacles).chain(&self.keep_clear);
        others.map(PathBuf::as_path).chain(layers)
    }
}
