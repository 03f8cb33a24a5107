//! What each format can say, and what is refused in it.

mod attack_tables;
#[cfg(all(feature = "geopackage", feature = "osm", feature = "shapefile", feature = "workbook"))]
mod damage;
mod downloads;
mod edge_list;
mod esri;
#[cfg(feature = "geopackage")]
mod geopackage;
mod gpx;
mod graphs;
mod instance;
mod kml;
mod line_formats;
mod matrix;
mod node_link;
#[cfg(feature = "osm")]
mod osm;
mod property_graphs;
mod recognition;
mod saved_text;
#[cfg(feature = "shapefile")]
mod shapefile;
mod stored;
mod swmm;
mod water_flow;
#[cfg(feature = "workbook")]
mod workbook;
#[cfg(feature = "workbook")]
mod xls;
