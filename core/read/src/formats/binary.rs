//! The formats that are not text. Each is known by its first bytes, and is a feature of the crate.

use super::layer_choice::LayerChoice;
use super::maps::{self, feature::FeatureSink};
use crate::context::Context;
use crate::draft::NetworkDraft;
#[cfg(feature = "shapefile")]
use crate::file::archive::Archive;
use crate::topology::LineLayer;
use standoff_model::error::BadInput;
use std::path::Path;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BinaryFormat {
    OsmPbf,
    Shapefile,
    ZippedShapefile,
    GeoPackage,
    Workbook,
}

impl BinaryFormat {
    pub fn of(bytes: &[u8]) -> Option<Self> {
        // An archive lists the names of its members unpacked.
        let lists = |name: &&str| memchr::memmem::find(bytes, name.as_bytes()).is_some();
        let workbook = ["[Content_Types].xml", "META-INF/manifest.xml"];
        Some(match bytes {
            [0, 0, _, _, 0x0a, 9, rest @ ..] if rest.starts_with(b"OSMHeader") => Self::OsmPbf,
            [0, 0, 0x27, 0x0a, ..] => Self::Shapefile,
            [b'P', b'K', 3, 4, ..] if workbook.iter().any(lists) && !has_shapefile(bytes) => {
                Self::Workbook
            }
            [b'P', b'K', 3, 4, ..] => Self::ZippedShapefile,
            [0xd0, 0xcf, 0x11, 0xe0, ..] => Self::Workbook,
            _ if bytes.starts_with(b"SQLite format 3\0") => Self::GeoPackage,
            _ => return None,
        })
    }

    /// The format's name, and the feature that reads it.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::OsmPbf => ("OpenStreetMap PBF", "osm"),
            Self::Shapefile | Self::ZippedShapefile => ("Shapefile", "shapefile"),
            Self::GeoPackage => ("GeoPackage", "geopackage"),
            Self::Workbook => ("workbook", "workbook"),
        }
    }

    pub fn read_network(
        self,
        bytes: &[u8],
        context: &mut Context<'_>,
    ) -> Result<(&'static str, NetworkDraft), BadInput> {
        let draft = match self {
            #[cfg(feature = "osm")]
            Self::OsmPbf => maps::osm::read_pbf(bytes, context)?,
            #[cfg(feature = "workbook")]
            Self::Workbook => super::tables::workbook::read_network(bytes, context)?,
            _ => {
                let mut layer = LineLayer::new(context.options);
                let wanted = LayerChoice::Network(context.options.layer.as_deref());
                let path = context.on_disk.then_some(context.path);
                self.read_layer(bytes, path, wanted, context, &mut layer)?;
                NetworkDraft {
                    chose_layer: self != Self::Shapefile,
                    ..layer.finish(&mut context.notes)?
                }
            }
        };
        Ok((self.names().0, draft))
    }

    /// Reads `bytes`, which are the file at `path` if they have one.
    pub fn read_layer(
        self,
        bytes: &[u8],
        path: Option<&Path>,
        wanted: LayerChoice<'_>,
        context: &mut Context<'_>,
        sink: &mut dyn FeatureSink,
    ) -> Result<(), BadInput> {
        match self {
            #[cfg(feature = "shapefile")]
            Self::Shapefile => maps::shapefile::read(bytes, path, context, sink),
            #[cfg(feature = "shapefile")]
            Self::ZippedShapefile => {
                maps::shapefile::read_zipped(Archive::open(bytes)?, wanted, context, sink)
            }
            #[cfg(feature = "geopackage")]
            Self::GeoPackage => {
                maps::geopackage::read(bytes, path, wanted, &mut context.notes, sink)
            }
            _ => Err(BadInput::not_built(self.names().0, self.names().1)),
        }
    }
}

/// An archive of Shapefiles may hold a workbook that describes them.
fn has_shapefile(bytes: &[u8]) -> bool {
    #[cfg(feature = "shapefile")]
    if let Ok(archive) = Archive::open(bytes) {
        return archive.names.iter().any(|name| name.to_ascii_lowercase().ends_with(".shp"));
    }
    false
}
