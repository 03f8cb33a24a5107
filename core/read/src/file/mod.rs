//! From a file's name to its bytes, and from those to text.

#[cfg(any(feature = "shapefile", feature = "workbook"))]
pub mod archive;
pub mod bytes;
pub mod names;
pub mod text;
