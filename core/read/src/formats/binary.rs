//! The formats that are not text. Each is known by its first bytes, and is a feature of the crate.

#[cfg(feature = "shapefile")]
use super::archive::Archive;
use super::gis::{self, Sink};
use super::wanted::Wanted;
use crate::Context;
use crate::draft::Draft;
use crate::layer::Layer;
use standoff_model::error::BadInput;
use std::path::Path;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binary {
    OsmPbf,
    Shapefile,
    ZippedShapefile,
    GeoPackage,
    Workbook,
}

impl Binary {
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

    pub fn left_out(self) -> BadInput {
        let (format, feature) = self.names();
        BadInput::not_built(format, feature)
    }

    pub fn read_network(
        self,
        bytes: &[u8],
        context: &mut Context<'_>,
    ) -> Result<(&'static str, Draft), BadInput> {
        let draft = match self {
            #[cfg(feature = "osm")]
            Self::OsmPbf => super::osm::read_pbf(bytes, context)?,
            #[cfg(feature = "workbook")]
            Self::Workbook => super::workbook::read_network(bytes, context)?,
            _ => {
                let mut layer = Layer::new(context.options);
                let wanted = Wanted::Network(context.options.layer.as_deref());
                let path = context.on_disk.then_some(context.path);
                self.read_layer(bytes, path, wanted, context, &mut layer)?;
                Draft { chose_layer: self != Self::Shapefile, ..layer.finish(&mut context.notes)? }
            }
        };
        Ok((self.names().0, draft))
    }

    /// Reads `bytes`, which are the file at `path` if they have one.
    pub fn read_layer(
        self,
        bytes: &[u8],
        path: Option<&Path>,
        wanted: Wanted<'_>,
        context: &mut Context<'_>,
        sink: &mut dyn Sink,
    ) -> Result<(), BadInput> {
        match self {
            #[cfg(feature = "shapefile")]
            Self::Shapefile => gis::shapefile::read(bytes, path, context, sink),
            #[cfg(feature = "shapefile")]
            Self::ZippedShapefile => {
                gis::shapefile::read_zipped(Archive::open(bytes)?, wanted, context, sink)
            }
            #[cfg(feature = "geopackage")]
            Self::GeoPackage => {
                gis::geopackage::read(bytes, path, wanted, &mut context.notes, sink)
            }
            _ => Err(self.left_out()),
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
