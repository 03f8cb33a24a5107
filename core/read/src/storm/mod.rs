//! `--threat storm`: the rain, and the river as the water takes it.

mod catchment;
mod directions;

use crate::notes::{Notes, counted};
use crate::options::{Options, Threat, quantity};
use crate::scenario::amounts;
use standoff_core::NodeId;
use standoff_model::error::BadInput;
use standoff_model::{Decimal, Description, phrase};

/// Settles whether there is a storm, before the sites are read.
pub fn begin(
    description: &mut Description,
    options: &Options,
    notes: &mut Notes,
) -> Result<(), BadInput> {
    let scenario = &mut description.scenario;
    if options.threat != Some(Threat::Storm) {
        if options.threat.is_some() && scenario.storm.take().is_some() {
            notes.warn("--threat takes the place of the instance's storm");
        }
        return match options.storm_flag() {
            Some(flag) => {
                Err(BadInput::new(format!("{flag} speaks of a storm")).hint("give --threat storm"))
            }
            None => Ok(()),
        };
    }
    if !scenario.starts.is_empty() || scenario.power.is_some() {
        notes.warn("a storm takes the place of the instance's starts, power and recharges");
        (scenario.starts, scenario.own_powers, scenario.power, scenario.capacity) =
            Default::default();
        scenario.set_recharges([]);
    }
    let storm = scenario.storm.get_or_insert_default();
    if !options.runoff.is_empty() {
        storm.runoffs.clone_from(&options.runoff);
    }
    storm.threshold = options.threshold.or(storm.threshold);
    Ok(())
}

/// Puts the areas and the losses on the river, before any reach is split.
pub fn lay_out(
    description: &mut Description,
    options: &Options,
    notes: &mut Notes,
) -> Result<(), BadInput> {
    if description.scenario.storm.is_none() || !description.directed {
        return Ok(());
    }
    if options.measure.is_some() || options.stops.is_some() {
        notes.warn("--measure and --stops do nothing in a storm");
    }
    directions::settle(description, notes);
    let areas = options.catchment.as_deref().map(|flag| catchment::areas(description, flag, notes));
    let areas = areas.transpose().map_err(|error| error.about("--catchment"))?;
    if let Some((storm, areas)) = description.scenario.storm.as_mut().zip(areas) {
        storm.areas = areas;
    }
    let losses = options.loss.as_deref().map(|flag| set_losses(description, flag, notes));
    losses.transpose().map(drop).map_err(|error| error.about("--loss"))
}

fn set_losses(
    description: &mut Description,
    flag: &str,
    notes: &mut Notes,
) -> Result<(), BadInput> {
    let losses = match quantity(flag) {
        Ok(per_km) => {
            let kilometres =
                description.unit.and_then(|it| Decimal::from_f64(it.metres() / 1e3, 9));
            if kilometres.is_none() {
                notes.warn(
                    "the unit of the lengths is not known, so --loss takes them for kilometres",
                );
            }
            let rate = per_km * kilometres.unwrap_or(Decimal::ONE);
            description.edges.iter().map(|edge| edge.length * rate).collect()
        }
        Err(_) => {
            let amounts = amounts::of(description, flag, "those soak up nothing", notes)?;
            amounts::by_edge(description, &amounts)
        }
    };
    for (edge, loss) in losses.into_iter().enumerate() {
        description.edges.set_loss(edge, loss);
    }
    Ok(())
}

/// Says what the sites leave open, once they are all placed.
pub fn finish(description: &mut Description, options: &Options, notes: &mut Notes) {
    let Some(storm) = &mut description.scenario.storm else { return };
    let is_fed_by_hand =
        storm.runoffs.is_empty() && storm.threshold.is_none() && !storm.inflows.is_empty();
    if is_fed_by_hand && options.catchment.is_none() && !std::mem::take(&mut storm.areas).is_empty()
    {
        notes.warn(
            "without --runoff no rain falls on the subcatchments, and only the inflows count",
        );
    }
    if !storm.areas.is_empty() {
        let total = phrase::quantity(storm.areas.iter().map(|(_, area)| area).sum());
        notes.add(format!("the catchment has {total} km², and water and strengths are in m³"));
    }
    let mut places = description.junctions().chain(description.middles());
    let is_priced = |site: NodeId| {
        description
            .budgets
            .iter()
            .any(|it| it.costs.get(site.index()).is_some_and(|cost| cost != Decimal::ONE))
    };
    let weak = places.clone().filter(|&it| description.lacks_strength(it) && is_priced(it)).count();
    if !places.any(|site| description.takes_facility(site)) {
        notes.warn("nothing can be built, since no site has a strength: give the water that each would hold, as `strength` in --sites");
    } else if weak > 0 {
        notes.warn(format!(
            "a cost but no strength is given for {}, where nothing can be built",
            counted(weak, "site")
        ));
    }
}
