//! Storms and their water in words.

use super::{list, measured, quantity, significant};
use crate::description::Description;
use crate::description::storm::{Runoff, Storm};
use crate::quantity::{Decimal, Rounding};
use crate::text::counted;

/// An amount of a storm's water, without its unit. It is rounded down, so that no margin is overstated.
pub fn water(description: &Description, exact: Decimal) -> String {
    match is_in_cubic_metres(description) {
        true => format!("{:#}", significant(exact, 3, 0, Rounding::Down)),
        false => measured(None, exact, Rounding::Down),
    }
}

/// The same with its unit, if that is known.
pub fn volume(description: &Description, exact: Decimal) -> String {
    water(description, exact) + unit_of_water(description)
}

/// A space and that unit, or nothing.
pub fn unit_of_water(description: &Description) -> &'static str {
    if is_in_cubic_metres(description) { " m³" } else { "" }
}

fn is_in_cubic_metres(description: &Description) -> bool {
    description.scenario.storm.as_ref().is_some_and(|storm| !storm.areas.is_empty())
}

/// Where the water comes from: `a runoff of 35 mm comes off 595 km²`.
pub fn rain(storm: &Storm) -> String {
    let size = |it: &Runoff| match storm.has_chances() {
        true => format!("{:#} mm (chance {})", it.depth, it.chance),
        false => format!("{:#} mm", it.depth),
    };
    let area: Decimal = storm.areas.iter().map(|(_, area)| area).sum();
    let runoff = (!storm.runoffs.is_empty()).then(|| {
        let sizes = list(&storm.runoffs.iter().map(size).collect::<Vec<_>>(), "or");
        format!(
            "a runoff of {sizes} comes off {:#} km²",
            significant(area, 3, 0, Rounding::Nearest)
        )
    });
    let inflows = storm.inflows.iter().map(|(_, inflow)| inflow).filter(|&it| it > Decimal::ZERO);
    let inflow = (runoff.is_none() || inflows.clone().next().is_some()).then(|| {
        let total = quantity(inflows.clone().sum());
        format!("an inflow of {total} enters at {}", counted(inflows.count(), "node"))
    });
    runoff.into_iter().chain(inflow).collect::<Vec<_>>().join(", and ")
}
