//! The flags that every command with a FILE takes.

use super::ground::Ground;
use super::reading::Reading;
use super::scenario::Scenario;
use super::storm::Storm;
use clap::{ArgMatches, Args, Command, FromArgMatches};
use standoff_planner::input::{self};
use standoff_planner::{BadInput, Loaded};
use std::path::PathBuf;

/// A file, and how to read it.
#[derive(Clone, Debug)]
pub struct Input {
    pub file: PathBuf,
    pub options: input::Options,
}

#[derive(Args)]
#[group(skip)]
struct InputFlags {
    /// An instance or a network: .standoff, JSON, CSV, TNTP, GraphML, GML, DIMACS, EPANET, SWMM,
    /// node-link JSON, Neo4j's APOC JSON, BloodHound's graph or OpenGraph, GeoJSON, Esri JSON,
    /// OpenStreetMap, Shapefile, GeoPackage, KML, KMZ, GPX or a workbook, gzipped or not
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: PathBuf,
    #[command(flatten)]
    options: Options,
}

impl Input {
    pub fn read(&self) -> Result<Loaded, BadInput> {
        input::read(&self.file, &self.options)
    }
}

impl FromArgMatches for Input {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let InputFlags { file, options } = InputFlags::from_arg_matches(matches)?;
        Ok(Self { file, options: options.0 })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|input| *self = input)
    }
}

impl Args for Input {
    fn augment_args(command: Command) -> Command {
        InputFlags::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

/// The planner's options, as the flags of the scenario and of reading give them.
#[derive(Clone, Debug, Default)]
pub struct Options(input::Options);

impl std::ops::Deref for Options {
    type Target = input::Options;

    fn deref(&self) -> &input::Options {
        &self.0
    }
}

impl FromArgMatches for Options {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut options = input::Options::default();
        Scenario::from_arg_matches(matches)?.apply(&mut options);
        Storm::from_arg_matches(matches)?.apply(&mut options);
        Ground::from_arg_matches(matches)?.apply(&mut options);
        Reading::from_arg_matches(matches)?.apply(&mut options);
        Ok(Self(options))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|options| *self = options)
    }
}

impl Args for Options {
    fn augment_args(command: Command) -> Command {
        Reading::augment_args(Ground::augment_args(Storm::augment_args(Scenario::augment_args(
            command,
        ))))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    #[test]
    fn every_flag_can_be_set_by_name_in_the_planner() {
        let command = Options::augment_args(Command::new("standoff"));
        let flags = command.get_arguments().filter_map(clap::Arg::get_long);
        let flags: BTreeSet<_> = flags.map(|flag| flag.replace('-', "_")).collect();
        assert_eq!(flags, input::Options::NAMES.iter().map(|&name| name.into()).collect());
    }
}
