//! The files that a name on the command line stands for, so that no output replaces one of them.

use super::{bytes, formats, names};
use std::path::{Path, PathBuf};

/// `path`, or for `FILE:LAYER` that file too, and the companions that are read with it. For `-` it is
/// the file on the standard input on Unix, and nothing elsewhere.
pub fn files_behind(path: &Path) -> Vec<PathBuf> {
    if names::is_stdin(path) {
        return Vec::from_iter(names::stdin_file().map(PathBuf::from));
    }
    let whole = names::layer_splits(path).last().map(|(file, _)| file);
    let files = [path].into_iter().chain(whole);
    let with_companions = |file: &Path| {
        let (stem, extension) = names::stem_and_extension(file);
        let companions = formats::companion_names(&stem, &extension);
        [file.into()].into_iter().chain(bytes::all_beside(file, &companions))
    };
    files.flat_map(with_companions).collect()
}
