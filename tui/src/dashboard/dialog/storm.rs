//! The fields that forms have for a storm.

use super::Field;
use super::form::or_empty;
use standoff_planner::{Decimal, Options, Runoff};

/// `runoff` and `threshold`, as their flags take them.
pub fn rain(runoffs: &[Runoff], threshold: Option<Decimal>) -> [(&'static str, Field); 2] {
    let size = |it: &Runoff| match it.chance {
        Decimal::ONE => format!("{}mm", it.depth),
        chance => format!("{}mm:{chance}", it.depth),
    };
    let runoffs = runoffs.iter().map(size).collect::<Vec<_>>().join("; ");
    let threshold = or_empty(threshold.map(|depth| format!("{depth}mm")));
    [
        ("runoff", runoffs, "the depth and chance of each storm, as in 35mm:0.1; 70mm:0.01"),
        (
            "threshold",
            threshold,
            "the runoff that a place takes unharmed, as in 25mm, unless it has its own",
        ),
    ]
    .map(|(name, text, help)| (name, Field::text(name, text, help)))
}

/// Those, and what must be read from the file.
pub fn reading(options: &Options) -> impl Iterator<Item = Field> {
    let of_file = [
        (
            "catchment",
            &options.catchment,
            "the attribute with each reach's own drainage area, such as AreaSqKM",
        ),
        (
            "loss",
            &options.loss,
            "the water that a reach soaks up: an attribute, or a number for each km",
        ),
    ];
    let [catchment, loss] =
        of_file.map(|(name, text, help)| Field::text(name, or_empty(text.as_ref()), help));
    let [(_, runoff), (_, threshold)] = rain(&options.runoff, options.threshold);
    [catchment, runoff, threshold, loss].into_iter()
}

/// The same options with none of a storm's.
pub fn without_rain(options: Options) -> Options {
    Options { catchment: None, runoff: Vec::new(), threshold: None, loss: None, ..options }
}
