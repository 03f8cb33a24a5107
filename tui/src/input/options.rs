//! The flags that every command with a FILE takes.

use crate::model::Decimal;
use encoding_rs::Encoding;
use std::path::PathBuf;
use std::str::FromStr;

/// A file, and how to read it.
#[derive(Clone, Debug, clap::Args)]
#[group(skip)]
pub struct Args {
    /// An instance or a network: .standoff, JSON, CSV, TNTP, GraphML, GML, DIMACS, EPANET or
    /// GeoJSON, gzipped or not
    #[arg(value_hint = clap::ValueHint::FilePath)]
    pub file: PathBuf,
    #[command(flatten)]
    pub options: Options,
}

// On a bare network these supply the scenario; on an instance they override it.
#[derive(Clone, Debug, Default, clap::Args)]
#[group(skip)]
pub struct Options {
    /// Where the attacker may set out: an id, a unique label or @LON,LAT (repeatable)
    #[arg(long, value_name = "ID", allow_negative_numbers = true, help_heading = SCENARIO)]
    pub start: Vec<String>,
    /// What to protect: an id, a unique label or @LON,LAT (repeatable)
    #[arg(long, value_name = "ID", allow_negative_numbers = true, help_heading = SCENARIO)]
    pub target: Vec<String>,
    /// How far the attacker can go, in the units of the lengths
    #[arg(long, value_name = "P", value_parser = quantity, allow_negative_numbers = true, help_heading = SCENARIO)]
    pub power: Option<Decimal>,
    /// The most power that the attacker can hold [default: the power]
    #[arg(long, value_name = "C", value_parser = quantity, allow_negative_numbers = true, help_heading = SCENARIO)]
    pub capacity: Option<Decimal>,
    /// The power that it takes to pass a facility, at sites with no strength of their own
    #[arg(long, value_name = "S", value_parser = quantity, allow_negative_numbers = true, help_heading = SCENARIO)]
    pub strength: Option<Decimal>,
    /// Where the attacker may recharge, once
    #[arg(long, value_name = "ID", allow_negative_numbers = true, help_heading = SCENARIO)]
    pub recharge_at: Option<String>,
    /// The power that recharging adds
    #[arg(long, value_name = "AMOUNT", value_parser = quantity, allow_negative_numbers = true, help_heading = SCENARIO)]
    pub recharge: Option<Decimal>,
    /// The budget: with no costs given, a number of facilities. NAME is a budget of the instance
    /// or a cost column of --sites (repeatable)
    #[arg(long, value_name = "[NAME=]LIMIT", allow_negative_numbers = true, help_heading = SCENARIO)]
    pub budget: Vec<Limit>,
    /// A table with a row for each node: id, cost columns, strength, site, x, y, label
    #[arg(long, value_name = "FILE.csv", help_heading = SCENARIO)]
    pub sites: Option<PathBuf>,

    /// The column where edges begin, by name or by number from 1
    #[arg(long, value_name = "COLUMN", help_heading = READING)]
    pub from: Option<String>,
    /// The column where edges end
    #[arg(long, value_name = "COLUMN", help_heading = READING)]
    pub to: Option<String>,
    /// The column or attribute with the lengths; or `hops`, or `coordinates`
    #[arg(long, value_name = "COLUMN", help_heading = READING)]
    pub length: Option<String>,
    /// Edges lead one way only
    #[arg(long, conflicts_with = "undirected", help_heading = READING)]
    pub directed: bool,
    /// Edges lead both ways
    #[arg(long, help_heading = READING)]
    pub undirected: bool,
    /// The decimal mark, where the file's numbers leave it open
    #[arg(long, value_name = "MARK", help_heading = READING)]
    pub decimal: Option<DecimalMark>,
    /// What x and y are, where the file does not say
    #[arg(long, value_name = "KIND", help_heading = READING)]
    pub coordinates: Option<Coordinates>,
    /// The text encoding, such as windows-1251 or shift_jis, where the file does not mark it
    #[arg(long, value_name = "NAME", value_parser = encoding, help_heading = READING)]
    pub encoding: Option<&'static Encoding>,
}

const SCENARIO: &str = "Scenario";
const READING: &str = "Reading the network";

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum DecimalMark {
    Point,
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Coordinates {
    Degrees,
    Plane,
}

/// The value of one `--budget`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Limit {
    pub name: Option<String>,
    pub limit: Decimal,
}

impl FromStr for Limit {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (name, limit) = text.rsplit_once('=').unwrap_or(("", text));
        let name = Some(name.trim()).filter(|name| !name.is_empty()).map(String::from);
        Ok(Self { name, limit: quantity(limit)? })
    }
}

fn quantity(text: &str) -> Result<Decimal, String> {
    text.trim().parse().map_err(|error| {
        format!("{} {error}; give 0 or more, as in 12000 or 0.5", crate::error::quoted(text))
    })
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("not a known encoding; examples are utf-8, windows-1250, macintosh and gbk")
}
