//! Perimeters on open ground: the same questions as of a network, with lines for answers.

mod curve;
mod doubts;
mod evaluate;
mod info;
mod output;
mod perimeter;
mod solve;

pub use curve::{PerimeterCurve, PerimeterLevel};
pub use info::GroundInfo;
pub use perimeter::{Perimeter, PerimeterLine};

use crate::output::Provenance;
use crate::output::answer::Caution;
use standoff_draw::SiteMap;
use standoff_ground::{Flood, Site};
use standoff_model::error::{BadInput, Error};
use standoff_model::geometry::BoundingBox;
use standoff_model::text::as_name;
use standoff_model::{Decimal, Description, Point, Protected, Rings, Terrain, Threat, phrase};
use standoff_read::{self as input, Loaded, Options};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// A map with something to protect on it, ready for questions. Clones are cheap, and share it.
/// Every distance is in metres.
///
/// ```
/// use standoff_planner::{Ground, Options, SolveOptions};
/// use std::ops::ControlFlow::Continue;
///
/// # let town = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures/walkthroughs/market-town.osm");
/// # if cfg!(feature = "osm") {
/// let mut options = Options::default();
/// options.set("protect", "@5.2200,52.5500")?.set("start-beyond", "200")?.set("require", "60")?;
/// let perimeter = Ground::read(town, &options)?.solve(&SolveOptions::default(), |_| Continue(()))?;
/// assert!(perimeter.standoff() >= 60.into());
/// for line in perimeter.barriers() {
///     println!("{} m across {}", line.length, line.name);
/// }
/// # }
/// # Ok::<(), standoff_planner::Error>(())
/// ```
#[derive(Clone)]
pub struct Ground {
    shared: Arc<Shared>,
    required: Option<Decimal>,
    budget: Option<Decimal>,
    provenance: Arc<Provenance>,
    /// The files that were read, which nothing that is saved may replace.
    inputs: Arc<[PathBuf]>,
}

struct Shared {
    site: Site,
    /// It has the map's name and coordinate system, and no network.
    map: Arc<Description>,
    /// The same with its nodes, by which users' positions are judged.
    source: Description,
    gap: f64,
    cautions: Vec<Caution>,
    /// The standoff with nothing built.
    undefended: OnceLock<f64>,
    picture: OnceLock<SiteMap>,
}

impl Ground {
    /// Reads a map as with `--ground`, whether or not `options` says so.
    pub fn read(path: impl AsRef<Path>, options: &Options) -> Result<Self, Error> {
        let options = Options { ground: true, ..options.clone() };
        let ground = Self::new(input::read(path.as_ref(), &options)?)?;
        Ok(ground.with_inputs([path.as_ref()].into_iter().chain(options.files())))
    }

    /// Has nothing that is saved replace any of these files.
    #[must_use]
    pub fn with_inputs<'p>(self, files: impl IntoIterator<Item = &'p Path>) -> Self {
        let files = files.into_iter().flat_map(std::path::absolute);
        Self { inputs: self.inputs.iter().cloned().chain(files).collect(), ..self }
    }

    /// Takes what was read with the option `ground`. It needs `protect` and `start_beyond`.
    pub fn new(loaded: Loaded) -> Result<Self, Error> {
        let (file, notes) = (&loaded.file, loaded.notes.iter().map(|note| note.text.clone()));
        let mut source = loaded.description;
        let terrain = source.remarks.terrain.take().filter(|terrain| terrain.is_asked);
        let terrain =
            terrain.ok_or_else(|| BadInput::new("it was read without --ground").in_file(file))?;
        let site = site(&source, &terrain).map_err(|error| error.in_file(file))?;

        let mut provenance = Provenance::default();
        provenance.notes = notes.chain(doubts::assumptions(&site)).collect();
        let mut map = Description::default();
        (map.name, map.geographic, map.crs) =
            (source.name.clone(), source.geographic, source.crs.clone());
        map.remarks.threat = Some(Threat::Vehicle);
        let (required, budget) =
            (source.scenario.require, source.budgets.first().map(|it| it.limit));
        let shared = Shared {
            cautions: doubts::of_site(&site, &source),
            site,
            map: map.into(),
            source,
            gap: terrain.gap.unwrap_or(Terrain::GAP),
            undefended: OnceLock::new(),
            picture: OnceLock::new(),
        };
        Ok(Self {
            shared: shared.into(),
            required,
            budget,
            provenance: provenance.into(),
            inputs: [].into(),
        })
    }

    /// Has reports show `command` as the way to repeat them.
    #[must_use]
    pub fn with_command(mut self, command: String) -> Self {
        Arc::make_mut(&mut self.provenance).command = Some(command);
        self
    }

    /// The same ground with another question: the standoff that is required, the metres that may be
    /// built, or both.
    #[must_use]
    pub fn asking(&self, required: Option<Decimal>, budget: Option<Decimal>) -> Self {
        let mut ground = Self { required, budget, ..self.clone() };
        Arc::make_mut(&mut ground.provenance).command = None;
        ground
    }

    /// The standoff that is required, if any.
    pub fn required(&self) -> Option<Decimal> {
        self.required
    }

    /// The metres that may be built, if there is a limit.
    pub fn budget(&self) -> Option<Decimal> {
        self.budget
    }

    /// How far from what is protected the vehicle starts.
    pub fn start_distance(&self) -> f64 {
        self.site().beyond
    }

    /// Every assumption made in reading the map.
    pub fn notes(&self) -> &[String] {
        &self.provenance.notes
    }

    /// Whether positions are given as longitude and latitude.
    pub fn is_on_earth(&self) -> bool {
        self.shared.map.lon_lat(self.site().plane.position(Point { x: 0.0, y: 0.0 })).is_some()
    }

    fn site(&self) -> &Site {
        &self.shared.site
    }

    fn inputs(&self) -> Vec<&Path> {
        self.inputs.iter().map(AsRef::as_ref).collect()
    }

    fn undefended(&self) -> f64 {
        *self.shared.undefended.get_or_init(|| Flood::standoff(self.site(), &[]))
    }

    /// A point of the plane as files have it, to about a millimetre.
    fn written(&self, at: Point) -> [f64; 2] {
        written(self.site(), &self.shared.map, at)
    }

    /// The reverse of [`Self::written`].
    fn on_plane(&self, [x, y]: [f64; 2]) -> Point {
        self.site()
            .plane
            .project(self.shared.map.position_of(Point { x, y }).unwrap_or(Point { x, y }))
    }

    /// As `7.427900, 43.739300`, to about a decimetre.
    fn position_text(&self, [x, y]: [f64; 2]) -> String {
        let places = if self.is_on_earth() { 6 } else { 1 };
        format!("{x:.places$},{y:.places$}")
    }

    /// For files: each protected place's own name, or else its position.
    fn place_names(&self) -> Vec<String> {
        let places = self.shared.source.scenario.protected.iter().zip(&self.site().places);
        let name = |(place, rings): (&Protected, &Rings)| match &*place.name {
            "" => format!("@{}", self.position_text(self.written(rings[0][0]))),
            name => name.into(),
        };
        places.map(name).collect()
    }

    /// For people: each by its name, or by where it is.
    fn protected(&self) -> Vec<String> {
        let places = self.shared.source.scenario.protected.iter().zip(&self.site().places);
        let name = |(place, rings): (&Protected, &Rings)| {
            let at = BoundingBox::of(rings.concat()).map_or(rings[0][0], BoundingBox::centre);
            let name = place
                .has_name()
                .then(|| place.name.clone())
                .or_else(|| self.site().name_of_point(at));
            let name = name
                .unwrap_or_else(|| format!("the site at {}", self.position_text(self.written(at))));
            as_name(&name).into()
        };
        places.map(name).collect()
    }

    fn title(&self) -> String {
        phrase::titled(&self.shared.map, self.protected().first(), self.site().places.len())
            .unwrap_or_else(|| "A perimeter on open ground".into())
    }
}

impl std::fmt::Debug for Ground {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Ground({:?})", self.title())
    }
}

fn written(site: &Site, map: &Description, at: Point) -> [f64; 2] {
    let own = site.plane.position(at);
    let (Point { x, y }, steps) = map.lon_lat(own).map_or((own, 1e3), |degrees| (degrees, 1e8));
    [x, y].map(|axis| (axis * steps).round() / steps + 0.0)
}

/// The flags that a site cannot do without.
fn missing(map: &Description, terrain: &Terrain) -> Vec<&'static str> {
    let flags = [
        ("--protect", map.scenario.protected.is_empty()),
        ("--start-beyond", terrain.beyond.is_none()),
    ];
    flags.into_iter().filter_map(|(flag, lacks)| lacks.then_some(flag)).collect()
}

fn site(map: &Description, terrain: &Terrain) -> Result<Site, BadInput> {
    let (missing, places) = (missing(map, terrain), &map.scenario.protected);
    let Some(beyond) = terrain.beyond.filter(|_| missing.is_empty()) else {
        return Err(BadInput::new(format!("open ground needs {}", missing.join(" and "))).hint(
            "as in --protect @LON,LAT --start-beyond 400, which is where the vehicle sets out",
        ));
    };
    if beyond < 1.0 {
        return Err(BadInput::new("--start-beyond lets the vehicle start on what is protected")
            .hint("give the metres within which it cannot appear, such as 400"));
    }
    let outlines: Vec<_> = places.iter().map(|place| place.outline.clone()).collect();
    let site = Site::new(map, terrain, &outlines, beyond)?;
    let is_blank =
        site.survey.buildings + site.survey.waters == 0 && site.streets().next().is_none();
    let is_off = |rings: &&Rings| !rings.iter().flatten().any(|&at| site.is_mapped(at));
    match site.places.iter().find(is_off).filter(|_| is_blank || !terrain.bounds.is_empty()) {
        Some(rings) => {
            let [x, y] = written(&site, map, rings[0][0]);
            Err(BadInput::new(format!("--protect: @{x},{y} is outside the map"))
                .hint("check that the longitude comes first, or give a map that holds the place"))
        }
        None => Ok(site),
    }
}

/// A standoff, rounded down to the centimetre.
fn at_least(metres: f64) -> Decimal {
    Decimal::new((metres * 100.0 + 1e-6) as u64, -2)
}

/// A length, to the nearest centimetre.
fn about(metres: f64) -> Decimal {
    Decimal::new((metres * 100.0).round() as u64, -2)
}

/// To a decimetre, as people are shown it.
fn in_words(metres: Decimal, rounding: standoff_model::Rounding) -> String {
    format!("{:#} m", metres.count(-1, rounding).map_or(metres, |count| Decimal::new(count, -1)))
}

fn standoff_text(standoff: Decimal) -> String {
    in_words(standoff, standoff_model::Rounding::Down)
}

fn length_text(length: Decimal) -> String {
    in_words(length, standoff_model::Rounding::Nearest)
}
