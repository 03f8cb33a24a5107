//! The formats that are not text. Each is known by its first bytes, or a zip by its members.

use super::layer_choice::LayerChoice;
use super::maps::{self, feature::FeatureSink};
use crate::context::Context;
use crate::draft::NetworkDraft;
use crate::file::archive::Archive;
use crate::file::foreign;
use standoff_model::error::{BadInput, listed};
use std::path::Path;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BinaryFormat {
    OsmPbf,
    Shapefile,
    ZippedShapefile,
    Kmz,
    GeoPackage,
    Workbook,
}

impl BinaryFormat {
    /// `None` for what may be text. Fails if it is a well-known format that is not read.
    pub fn of(bytes: &[u8], path: &Path) -> Result<Option<Self>, BadInput> {
        Ok(Some(match bytes {
            [0, 0, _, _, 0x0a, 9, rest @ ..] if rest.starts_with(b"OSMHeader") => Self::OsmPbf,
            [0, 0, 0x27, 0x0a, ..] => Self::Shapefile,
            [b'P', b'K', 3, 4, ..] => Self::of_archive(&Archive::open(bytes)?.names, path)?,
            [0xd0, 0xcf, 0x11, 0xe0, ..] => {
                foreign::refuse_extension(path).map(|()| Self::Workbook)?
            }
            _ if bytes.starts_with(b"SQLite format 3\0") => Self::GeoPackage,
            _ => return foreign::refuse_bytes(path, bytes).map(|()| None),
        }))
    }

    /// An archive of layers may also hold a workbook that describes them, or a KML that shows them.
    fn of_archive(members: &[String], path: &Path) -> Result<Self, BadInput> {
        let holds =
            |test: fn(&str) -> bool| members.iter().any(|it| test(&it.to_ascii_lowercase()));
        if holds(|name| name.ends_with(".shp")) {
            return Ok(Self::ZippedShapefile);
        }
        foreign::refuse_members(path, members)?;
        if holds(|name| ["[content_types].xml", "meta-inf/manifest.xml"].contains(&name)) {
            return Ok(Self::Workbook);
        }
        if holds(maps::kml::is_document) {
            return Ok(Self::Kmz);
        }
        foreign::refuse_extension(path)?;
        Err(BadInput::new("the archive is no workbook, and holds no Shapefile or KML")
            .hint(format!("unpack it first; it holds {}", listed(members))))
    }

    /// The format's name, and the feature that reads it, if it needs one.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::OsmPbf => ("OpenStreetMap PBF", "osm"),
            Self::Shapefile | Self::ZippedShapefile => ("Shapefile", "shapefile"),
            Self::Kmz => ("KMZ", ""),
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
                let path = context.on_disk.then_some(context.path);
                let draft = maps::network(context, |wanted, context, sink| {
                    self.read_layer(bytes, path, wanted, context, sink)
                })?;
                NetworkDraft { chose_layer: self != Self::Shapefile, ..draft }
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
            Self::Kmz => maps::kml::read_zipped(Archive::open(bytes)?, wanted, context, sink),
            Self::OsmPbf if !matches!(wanted, LayerChoice::Network(_)) => {
                Err(maps::no_places_in_osm())
            }
            #[cfg(feature = "geopackage")]
            Self::GeoPackage => {
                maps::geopackage::read(bytes, path, wanted, &mut context.notes, sink)
            }
            _ => Err(BadInput::not_built(self.names().0, self.names().1)),
        }
    }
}
