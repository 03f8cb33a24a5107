//! From files and options to descriptions. `--all-features` adds the optional formats.

mod angles;
mod controls;
mod doubts;
mod drawn_tables;
mod duplicates;
mod formats;
mod geometry;
mod joins;
mod levels;
mod limits;
mod passage;
#[cfg(all(feature = "geopackage", feature = "shapefile"))]
mod place_layers;
mod places;
mod river_tables;
mod rivers;
mod scenario;
mod selection;
mod sites;
mod storms;
mod straight;
mod support;
mod systems;
mod threats;
