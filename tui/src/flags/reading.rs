//! The flags that settle what a file leaves open.

use super::{Measured, choice, measured};
use encoding_rs::Encoding;
use standoff_planner::input::{encoding, quantity};
use standoff_planner::{Coordinates, Crs, Decimal, DecimalMark, Options, Unit, Ways};

const READING: &str = "Reading the network";

#[derive(clap::Args)]
#[group(skip)]
pub struct Reading {
    /// The column where edges begin, by name or by number from 1
    #[arg(long, value_name = "COLUMN", help_heading = READING)]
    from: Option<String>,
    /// The column where edges end
    #[arg(long, value_name = "COLUMN", help_heading = READING)]
    to: Option<String>,
    /// The column or attribute with the lengths; or `hops`, or `coordinates`
    #[arg(long, value_name = "COLUMN", help_heading = READING)]
    length: Option<String>,
    /// Edges lead one way only
    #[arg(long, conflicts_with = "undirected", help_heading = READING)]
    directed: bool,
    /// Edges lead both ways
    #[arg(long, help_heading = READING)]
    undirected: bool,
    /// Every edge leads the other way, as for a fish that swims upstream
    #[arg(long, conflicts_with = "undirected", help_heading = READING)]
    reverse: bool,
    /// Keep closed pipes and lines out of service, and let check valves lead both ways
    #[arg(long, help_heading = READING)]
    keep_closed: bool,
    /// How near a line's loose end must be to another line to join it [default: 1 m, or 0 in a
    /// plane of unknown unit]. If it is over 5 m, also how near a barrier must be to its edge
    #[arg(long, value_name = "DISTANCE", value_parser = measured(quantity), allow_negative_numbers = true, help_heading = READING)]
    snap: Option<Measured<Decimal>>,
    /// The layer of a GeoPackage, or the sheet of a workbook
    #[arg(long, value_name = "NAME", help_heading = READING)]
    layer: Option<String>,
    /// Which of OpenStreetMap's ways [default: vehicle]
    #[arg(long, value_name = "KIND", value_parser = choice::<Ways>(), help_heading = READING)]
    ways: Option<Ways>,
    /// The unit of flags and answers, where the file's own is known: m, km, ft or mi
    #[arg(long, value_name = "UNIT", help_heading = READING)]
    unit: Option<Unit>,
    /// The coordinate system, as in EPSG:27700, where the file states none or the wrong one
    #[arg(long, value_name = "SYSTEM", conflicts_with = "coordinates", help_heading = READING)]
    crs: Option<Crs>,
    /// The decimal mark, where the file's numbers leave it open
    #[arg(long, value_name = "MARK", value_parser = choice::<DecimalMark>(), help_heading = READING)]
    decimal: Option<DecimalMark>,
    /// What x and y are, where the file does not say
    #[arg(long, value_name = "KIND", value_parser = choice::<Coordinates>(), help_heading = READING)]
    coordinates: Option<Coordinates>,
    /// The text encoding, such as windows-1251 or shift_jis, where the file does not mark it
    #[arg(long, value_name = "NAME", value_parser = encoding, help_heading = READING)]
    encoding: Option<&'static Encoding>,
}

impl Reading {
    pub fn apply(self, options: &mut Options) {
        options.from = self.from;
        options.to = self.to;
        options.length = self.length;
        options.directed = self.directed;
        options.undirected = self.undirected;
        options.reverse = self.reverse;
        options.keep_closed = self.keep_closed;
        options.snap = self.snap.map(|it| it.keep("snap", options));
        options.layer = self.layer;
        options.ways = self.ways;
        options.unit = self.unit;
        options.crs = self.crs;
        options.decimal = self.decimal;
        options.coordinates = self.coordinates;
        options.encoding = self.encoding;
    }
}
