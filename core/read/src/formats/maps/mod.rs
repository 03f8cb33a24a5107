//! Layers of shapes with attributes, which hold either a network or places on one.

#[cfg_attr(
    not(all(feature = "geopackage", feature = "shapefile")),
    allow(unused, reason = "a format is off")
)]
pub mod feature;
pub mod geojson;
#[cfg(feature = "geopackage")]
pub mod geopackage;
#[cfg(feature = "osm")]
pub mod osm;
#[cfg(feature = "shapefile")]
pub mod shapefile;
