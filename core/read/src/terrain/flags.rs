//! The flags that open ground cannot do without, and those that mean nothing on it.

use crate::options::{Defend, Options, Preference, Threat};
use standoff_model::error::BadInput;
use standoff_model::{Decimal, Measure, Objective, Unit};

/// In metres. No vehicle is narrower or wider.
const GAPS: std::ops::RangeInclusive<f64> = 0.1..=20.0;

/// `options` have the threat's defaults.
pub fn check(options: &Options) -> Result<(), BadInput> {
    if options.gap_in_metres().is_some_and(|gap| !GAPS.contains(&gap)) {
        return Err(BadInput::new("--gap must be from 0.1 to 20 metres"));
    }
    if !options.ground {
        return check_without_ground(options);
    }
    const VEHICLE: &str = "there the vehicle never tires, and no barrier can be passed";
    const ANYWHERE: &str = "there a barrier costs its length; --keep-clear FILE rules places out";
    const STRAIGHT: &str = "there the aim is the standoff in a straight line, for the least length";
    const STARTS: &str = "give --start-beyond METRES";
    const TARGETS: &str = "give --protect @LON,LAT or --protect FILE";
    let is_finite = |value: Option<Decimal>| value.is_some_and(|it| !it.is_infinite());
    let has_depots = options.recharge_at.is_some() || !options.also_recharge_at.is_empty();
    let misfits = [
        ("--threat", options.threat != Some(Threat::Vehicle), "give --threat vehicle"),
        ("--start", !options.start.is_empty(), STARTS),
        ("--start-at-sources", options.start_at_sources, STARTS),
        ("--start-where", !options.start_where.is_empty(), STARTS),
        ("--target", !options.target.is_empty(), TARGETS),
        ("--target-where", !options.target_where.is_empty(), TARGETS),
        ("--power", is_finite(options.power), VEHICLE),
        ("--capacity", is_finite(options.capacity), VEHICLE),
        ("--strength", is_finite(options.strength), VEHICLE),
        ("--recharge", options.recharge.is_some() || has_depots, VEHICLE),
        ("--stops", options.stops.is_some(), VEHICLE),
        ("--spare", options.spare.is_some_and(|spare| spare > 0), VEHICLE),
        (
            if options.reverse { "--reverse" } else { "--directed" },
            options.directed,
            "there the vehicle drives wherever it fits",
        ),
        ("--value", options.value.is_some(), STRAIGHT),
        (
            options.storm_flag().unwrap_or_default(),
            options.storm_flag().is_some(),
            "give --threat storm in its place",
        ),
        ("--ways", options.ways.is_some(), "there the vehicle drives wherever it fits"),
        ("--defend", !matches!(options.defend, Some(Defend::Edges | Defend::Anywhere)), ANYWHERE),
        ("--forbid", !options.forbid.is_empty(), ANYWHERE),
        ("--cost", options.cost.is_some(), ANYWHERE),
        ("--measure", options.measure != Some(Measure::Straight), STRAIGHT),
        ("--objective", options.objective.is_some_and(|it| it != Objective::Standoff), STRAIGHT),
        ("--prefer", options.prefer == Some(Preference::Margin), STRAIGHT),
        ("--unit", options.unit.is_some_and(|it| it != Unit::Metre), "there all is in metres"),
        ("--budget", options.budget.len() > 1, "give it once, in metres of barrier"),
    ];
    match misfits.into_iter().find(|misfit| misfit.1) {
        Some((flag, _, hint)) => {
            Err(BadInput::new(format!("this {flag} does not go with --ground")).hint(hint))
        }
        None => Ok(()),
    }
}

fn check_without_ground(options: &Options) -> Result<(), BadInput> {
    let is_vehicle = options.threat == Some(Threat::Vehicle);
    let idle = [
        ("--keep-clear", !options.keep_clear.is_empty()),
        ("--obstacles", !options.obstacles.is_empty() && !is_vehicle),
        ("--trust", !options.trust.is_empty() && !is_vehicle),
        ("--gap", options.gap.is_some() && !is_vehicle),
    ];
    idle.into_iter().find(|flag| flag.1).map_or(Ok(()), |(flag, _)| {
        Err(BadInput::new(format!("{flag} speaks of open ground"))
            .hint("add --threat vehicle --ground"))
    })
}
