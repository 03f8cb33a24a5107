//! The coordinate system that a file's positions are in, and the unit of its lengths.

use super::draft::Draft;
use super::geometry::look_like_degrees;
use super::notes::Notes;
use super::options::{Coordinates, Options};
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Crs, Decimal, Description, Measure, Point, Ruler, Unit, rough};

/// How a file's positions are to be kept.
pub struct Frame {
    crs: Option<Crs>,
    geographic: bool,
}

impl Frame {
    /// By the flags, the system that the file states, and else the look of the `points`.
    pub fn choose(
        stated: Option<Crs>,
        points: impl Iterator<Item = Point> + Clone,
        options: &Options,
        notes: &mut Notes,
    ) -> Result<Self, BadInput> {
        let crs = options.crs.clone().or(stated);
        let stretches = |crs: &Crs| points.clone().next().is_some_and(|first| crs.stretches(first));
        let frame = match (options.coordinates, crs) {
            (Some(Coordinates::Degrees), crs) => {
                Self { crs: crs.filter(Crs::is_geographic), geographic: true }
            }
            (Some(Coordinates::Plane), crs) => {
                let crs = crs.filter(|crs| !crs.is_geographic() && !stretches(crs));
                Self { crs, geographic: false }
            }
            (None, Some(crs)) if crs.is_geographic() => Self { crs: Some(crs), geographic: true },
            (None, Some(crs)) => {
                let (geographic, name) = (stretches(&crs), quoted(crs.name()));
                if look_like_degrees(points.clone()) {
                    notes.warn(format!(
                        "the file says {name}, but its positions look like longitude and latitude; \
                         --coordinates degrees makes them so"
                    ));
                }
                notes.add(match geographic {
                    true => format!("{name} stretches lengths, so positions are turned into longitude and latitude"),
                    false if crs.name().eq_ignore_ascii_case("unknown") => "the coordinate system is the file's own".into(),
                    false => format!("the coordinate system is {name}"),
                });
                return Ok(Self { crs: Some(crs), geographic });
            }
            (None, None) => {
                let geographic = look_like_degrees(points.clone());
                notes.warn(format!(
                    "no coordinate system is known, and the positions look like {}; --crs names one",
                    if geographic { "longitude and latitude" } else { "x and y in a plane" }
                ));
                Self { crs: None, geographic }
            }
        };
        match { points }.find(|at| frame.geographic && !at.is_on_earth()) {
            Some(at) => Err(not_degrees(&format!("{}, {}", at.x, at.y))),
            None => Ok(frame),
        }
    }

    /// Records the frame, and turns `points` into degrees if their projection stretches lengths.
    pub fn apply<'p>(
        &self,
        points: impl Iterator<Item = &'p mut Point>,
        draft: &mut Draft,
    ) -> Result<(), BadInput> {
        draft.description.crs.clone_from(&self.crs);
        (draft.geographic, draft.description.geographic) = (Some(self.geographic), self.geographic);
        self.convert(points)
    }

    pub fn convert<'p>(&self, points: impl Iterator<Item = &'p mut Point>) -> Result<(), BadInput> {
        let projection = self.crs.as_ref().filter(|crs| self.geographic && !crs.is_geographic());
        let Some(crs) = projection else { return Ok(()) };
        for at in points {
            *at = crs.to_lon_lat(*at).ok_or_else(|| {
                BadInput::new(format!("{}, {} is no place in {}", at.x, at.y, quoted(crs.name())))
                    .hint("name the right system with --crs, or give --coordinates plane")
            })?;
        }
        Ok(())
    }
}

pub fn not_degrees(position: &str) -> BadInput {
    BadInput::new(format!("{position} is not a longitude and a latitude")).hint(
        "if the layer is projected, name its system, as in --crs EPSG:27700, or give --coordinates plane",
    )
}

/// The system that a file names, with a note if it is not known.
pub fn stated(text: &str, notes: &mut Notes) -> Option<Crs> {
    let crs = Crs::parse(text);
    if crs.is_none() {
        notes.warn(format!("the coordinate system {} is not known; --crs names one", quoted(text)));
    }
    crs
}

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
