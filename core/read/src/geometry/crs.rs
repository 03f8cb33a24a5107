//! The coordinate system that a file's positions are in, and whether they are degrees.

use super::doubts::{self, StatedLengths};
use crate::draft::NetworkDraft;
use crate::notes::{Notes, counted};
use crate::options::{Coordinates, Options};
use standoff_model::error::{BadInput, quoted};
use standoff_model::geometry::BoundingBox;
use standoff_model::{Crs, Description, Point};

/// How a file's positions are to be kept.
pub struct ReferenceFrame {
    crs: Option<Crs>,
    geographic: bool,
}

impl ReferenceFrame {
    /// By the flags, the system that the file states, and else the look of the `points`.
    pub fn choose(
        stated: Option<Crs>,
        points: impl Iterator<Item = Point> + Clone,
        options: &Options,
        notes: &mut Notes,
    ) -> Result<Self, BadInput> {
        let crs = options.crs.clone().or(stated);
        let in_degrees = crs.as_ref().map(Crs::is_geographic);
        doubts::check_vertices(points.clone(), in_degrees, notes);
        let stretches = |crs: &Crs| points.clone().next().is_some_and(|first| crs.stretches(first));
        let frame = match (options.coordinates, crs) {
            (Some(Coordinates::Degrees), crs) => {
                Self { crs: crs.filter(Crs::is_geographic), geographic: true }
            }
            (Some(Coordinates::Plane), crs) => {
                let crs = crs.filter(|crs| !crs.is_geographic() && !stretches(crs));
                Self { crs, geographic: false }
            }
            (None, Some(crs)) if crs.has_unusual_angles() => {
                let name = quoted(crs.name());
                notes.add(format!("the angles of {name} are turned into degrees from Greenwich"));
                Self { crs: Some(crs), geographic: true }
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
        // Their system is forgotten, so its doubts cannot wait.
        if let Some((crs, first)) = frame.source().zip(points.clone().next()) {
            crs.doubt(first).into_iter().for_each(|doubt| notes.warn(doubt));
        }
        let are_degrees = frame.geographic && frame.source().is_none();
        match points.clone().find(|at| are_degrees && !at.is_on_earth()) {
            Some(at) => Err(not_degrees(&format!("{}, {}", at.x, at.y), at)),
            None => Ok(frame),
        }
    }

    /// Records the frame, and turns `points` into degrees if their projection stretches lengths.
    pub fn apply<'p>(
        &self,
        points: impl Iterator<Item = &'p mut Point>,
        draft: &mut NetworkDraft,
    ) -> Result<(), BadInput> {
        draft.description.crs = self.crs.clone().map(|crs| match crs.has_unusual_angles() {
            true => Crs::wgs84(),
            false => crs,
        });
        draft.has_final_positions = true;
        (draft.geographic, draft.description.geographic) = (Some(self.geographic), self.geographic);
        self.convert(points)
    }

    /// The system of the file's positions, if they are to become degrees and are none.
    fn source(&self) -> Option<&Crs> {
        let differs = |crs: &&Crs| !crs.is_geographic() || crs.has_unusual_angles();
        self.crs.as_ref().filter(|crs| self.geographic && differs(crs))
    }

    fn convert<'p>(&self, points: impl Iterator<Item = &'p mut Point>) -> Result<(), BadInput> {
        let Some(crs) = self.source() else { return Ok(()) };
        for at in points {
            *at = crs.to_lon_lat(*at).ok_or_else(|| {
                BadInput::new(format!("{}, {} is no place in {}", at.x, at.y, quoted(crs.name())))
                    .hint("name the right system with --crs, or give --coordinates plane")
            })?;
        }
        Ok(())
    }
}

/// `position` is how the file writes `at`.
pub fn not_degrees(position: &str, at: Point) -> BadInput {
    BadInput::new(format!("{position} is not a longitude and a latitude")).hint(
        match (Point { x: at.y, y: at.x }).is_on_earth() && at.y.fract() != 0.0 {
            true => "the two seem to be exchanged: the longitude comes first; for a plane, give --coordinates plane",
            false => "if the layer is projected, name its system, as in --crs EPSG:27700, or give --coordinates plane",
        },
    )
}

/// The system that a file names, with a note if it is not known.
pub fn stated_crs(text: &str, notes: &mut Notes) -> Option<Crs> {
    let crs = Crs::parse(text);
    if crs.is_none() {
        notes.warn(format!("the coordinate system {} is not known; --crs names one", quoted(text)));
    }
    crs
}

/// Bends and outlines must be on the earth, as nodes must.
fn check_lines(Description { edges, scenario, .. }: &Description) -> Result<(), BadInput> {
    let bends = (0..edges.len()).flat_map(|edge| edges.bends(edge)).copied();
    let mut drawn = bends.chain(scenario.protected.iter().flat_map(|place| place.outline.points()));
    drawn.find(|at| !at.is_on_earth()).map_or(Ok(()), |Point { x, y }| {
        Err(BadInput::new(format!(
            "a line goes through {x}, {y}, which is no longitude and latitude"
        ))
        .hint("check the order of the two, or give --coordinates plane"))
    })
}

/// Settles whether the positions are degrees. Returns whether that was a guess.
pub fn settle_positions(
    draft: &mut NetworkDraft,
    options: &Options,
    notes: &mut Notes,
) -> Result<bool, BadInput> {
    let is_final = draft.has_final_positions;
    if !is_final {
        let crs = options.crs.as_ref().or(draft.description.crs.as_ref());
        let asked = options.coordinates.map(|kind| kind == Coordinates::Degrees);
        let in_degrees = asked.or(draft.geographic).or(crs.map(Crs::is_geographic));
        doubts::unplace_nulls(&mut draft.description, in_degrees, notes);
    }
    super::lines::fit(draft, options, notes);
    settle_system(draft, options, notes)?;
    let nodes = &draft.description.nodes;
    let stated = options.coordinates.map(|kind| kind == Coordinates::Degrees).or(draft.geographic);
    let geographic =
        stated.unwrap_or_else(|| look_like_degrees(nodes.positions().map(|(_, at)| at)));
    if let Some((node, at)) = nodes.positions().find(|(_, at)| geographic && !at.is_on_earth()) {
        let id = quoted(nodes.id(node));
        return Err(BadInput::new(format!(
            "node {id} is at {}, {}, which is no longitude and latitude",
            at.x, at.y
        ))
        .hint("check the order of the two, or give --coordinates plane"));
    }
    if geographic {
        check_lines(&draft.description)?;
    }
    let placed = nodes.positions().count();
    if placed > 0 {
        notes.add(match (geographic, stated) {
            (true, Some(_)) => "positions are longitude and latitude",
            (false, Some(_)) => "positions are x and y in a plane",
            (true, None) => "x and y look like longitude and latitude; --coordinates plane says that they are not",
            (false, None) => "x and y are taken to lie in a plane; --coordinates degrees makes them longitude and latitude",
        });
        if let unplaced @ 1.. = nodes.len() - draft.description.controls().len() - placed {
            notes.add(format!("there is no position for {}", counted(unplaced, "node")));
        }
    }
    let description = &mut draft.description;
    description.geographic = geographic;
    doubts::check_system(description, notes);
    if geographic && !is_final && !draft.lacks_lengths {
        StatedLengths::of_edges(description).check_order(description.unit, notes);
    }
    Ok(stated.is_none())
}

/// Acts on the coordinate system that the file or `--crs` names, unless degrees are given beside it.
fn settle_system(
    draft: &mut NetworkDraft,
    options: &Options,
    notes: &mut Notes,
) -> Result<(), BadInput> {
    let description = &mut draft.description;
    let are_degrees = draft.has_final_positions && draft.geographic == Some(true);
    let given = options.crs.clone().filter(|crs| !(are_degrees && crs.has_unusual_angles()));
    let Some(crs) = given.or(description.crs.take()) else { return Ok(()) };
    let in_plane = options.coordinates == Some(Coordinates::Plane);
    if are_degrees || draft.geographic == Some(true) && !crs.has_unusual_angles() {
        description.crs = (!in_plane).then_some(crs);
        return Ok(());
    }
    let mut positions: Vec<_> = description.nodes.positions().collect();
    let frame =
        ReferenceFrame::choose(Some(crs), positions.iter().map(|&(_, at)| at), options, notes)?;
    frame.convert(description.edges.bends_mut().iter_mut())?;
    frame.apply(positions.iter_mut().map(|(_, at)| at), draft)?;
    positions.into_iter().for_each(|(node, at)| draft.description.nodes.set_position(node, at));
    Ok(())
}

/// Drawings and local grids begin near their origin, or use round numbers; real places do neither.
pub(super) fn look_like_degrees(mut points: impl Iterator<Item = Point> + Clone) -> bool {
    let Some(BoundingBox([low, high])) = BoundingBox::of(points.clone()) else { return false };
    let span = (high.x - low.x).max(high.y - low.y);
    let offset = low.x.max(-high.x).max(low.y).max(-high.y);
    points.clone().all(|at| at.x.abs() <= 180.0 && at.y.abs() <= 90.0)
        && points.any(|at| at.x.fract() != 0.0 && (at.y * 2.0).fract() != 0.0)
        && offset > span
}
