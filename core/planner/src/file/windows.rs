//! How Windows tells files apart, and a stream from a file.

use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::path::{self, Path};

/// The final path. Two hard links differ by it, but replacing one leaves the other whole.
pub type FileId = OsString;

pub fn file_id(path: &Path) -> Option<FileId> {
    fs::canonicalize(path).ok().map(|path| folded(path.as_os_str()))
}

/// What is equal for the names that one folder takes for the same.
pub fn folded(name: &OsStr) -> OsString {
    name.to_str().map_or_else(|| name.to_ascii_uppercase(), |name| name.to_uppercase().into())
}

/// A device such as `NUL`, or a named pipe, takes writes, but must not be replaced.
pub fn is_stream(path: &Path) -> bool {
    path::absolute(path).is_ok_and(|path| path.as_os_str().as_encoded_bytes().starts_with(br"\\.\"))
}

/// No name leads to a standard stream that has been redirected.
pub fn own_output(_: &Path) -> Option<File> {
    None
}
