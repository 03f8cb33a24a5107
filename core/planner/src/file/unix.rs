//! How Unix tells files apart, and a stream from a file.

use std::ffi::{OsStr, OsString};
use std::fs::{self, File, Metadata};
use std::io;
use std::os::fd::AsFd;
use std::os::unix::fs::MetadataExt;
use std::path::Path;

/// The device and the inode.
pub type FileId = (u64, u64);

pub fn file_id(path: &Path) -> Option<FileId> {
    fs::metadata(path).ok().map(id)
}

fn id(file: Metadata) -> FileId {
    (file.dev(), file.ino())
}

/// What is equal for the names that one folder takes for the same.
pub fn folded(name: &OsStr) -> OsString {
    name.into()
}

/// A device or a pipe takes writes, but must not be replaced.
pub fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|file| !file.is_file() && !file.is_dir())
        || own_output(path).is_some()
}

/// The standard output or error that a name such as `/dev/stdout` leads to. Redirected to a file, it
/// is written from where it stands, so that nothing else in that file is lost.
pub fn own_output(path: &Path) -> Option<File> {
    let wanted = file_id(path).filter(|_| path.starts_with("/dev"))?;
    [io::stdout().as_fd(), io::stderr().as_fd()]
        .into_iter()
        .filter_map(|stream| stream.try_clone_to_owned().ok().map(File::from))
        .find(|stream| stream.metadata().is_ok_and(|file| id(file) == wanted))
}
