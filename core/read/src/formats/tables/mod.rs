//! Tables of edges and matrices, as CSV or on a sheet.

pub mod edge_list;
mod matrix;
#[cfg(feature = "workbook")]
pub mod workbook;
