//! The unit of the lengths, and `--unit`.

use crate::notes::Notes;
use crate::options::Options;
use standoff_model::error::BadInput;
use standoff_model::{Decimal, Description, Measure, Ruler, Unit, rough};

/// Turns what the file has in its own unit, if that is known yet, into `--unit`.
pub fn convert_stated(description: &mut Description, options: &Options, notes: &mut Notes) {
    if let Some(convert) = conversion(description, options, notes) {
        description.map_lengths(convert);
    }
}

/// Does the same for lengths that were measured later. The rest is in `--unit` by then.
pub fn convert_measured(
    description: &mut Description,
    options: &Options,
    notes: &mut Notes,
) -> Result<(), BadInput> {
    if options.unit.is_some() && description.unit.is_none() {
        return Err(BadInput::new("--unit converts lengths, but the unit of this file's is not known")
            .hint("leave the flag out, put the unit in the lengths' name, as in length_m, or give a map's --crs"));
    }
    if let Some(convert) = conversion(description, options, notes) {
        let lengths = description.edges.iter().map(|edge| convert(edge.length)).collect();
        description.edges.set_lengths(lengths);
    }
    Ok(())
}

/// Changes the description's unit, and returns what must be done to its lengths.
fn conversion(
    description: &mut Description,
    options: &Options,
    notes: &mut Notes,
) -> Option<impl Fn(Decimal) -> Decimal + use<>> {
    let (own, wanted) =
        description.unit.zip(options.unit).filter(|(a, b)| a.symbol() != b.symbol())?;
    description.unit = Some(wanted);
    notes.add(format!("lengths are converted from {} to {}", own.plural(), wanted.plural()));
    let factor = own.metres() / wanted.metres();
    let longest = description.edges.iter().map(|edge| edge.length).max().unwrap_or_default();
    let millimetre = if matches!(wanted, Unit::Kilometre | Unit::Mile) { 6.0 } else { 3.0 };
    let places = (6.0 - libm::log10(longest.to_f64() * factor).floor()).clamp(millimetre, 12.0);
    Some(move |length: Decimal| match length.is_infinite() {
        true => length,
        false => Decimal::from_f64(length.to_f64() * factor, places as usize).unwrap_or(length),
    })
}

/// Straight lines are measured between positions. Where those are a diagram, or in a unit other
/// than the lengths', an answer must not pass for being in the lengths' unit.
pub fn check_straight_scale(description: &mut Description, notes: &mut Notes) {
    const SAMPLE: usize = 1000;
    let is_known = description.unit.is_some() && description.metres_per_step().is_some();
    if description.scenario.measure != Measure::Straight || is_known {
        return;
    }
    let (ruler, edges) = (Ruler::new(description.geographic), &description.edges);
    let ratio = |edge: usize| {
        let drawn: f64 =
            description.line(edge).windows(2).map(|step| ruler.between(step[0], step[1])).sum();
        Some(edges.get(edge).length.to_f64() / drawn).filter(|ratio| ratio.is_normal())
    };
    let sample = (0..edges.len()).step_by(edges.len() / SAMPLE + 1);
    let mut ratios: Vec<_> = sample.filter_map(ratio).collect();
    ratios.sort_by(f64::total_cmp);
    // Roads wind, so a length may well exceed its line by half.
    let Some(&usual) = ratios.get(ratios.len() / 2).filter(|&r| !(0.95..=1.5).contains(r)) else {
        return;
    };
    notes.warn(format!(
        "straight distances are in {}, which is not the unit of the lengths: an edge is usually {} \
         times as long as it is drawn; --length coordinates or --measure edges uses one unit throughout",
        if description.metres_per_step() == Some(1.0) { "metres" } else { "the unit of x and y" },
        rough(usual, None)
    ));
    description.unit = None;
}
