//! The files that a name on the command line stands for, so that no output replaces one of them.

use super::{bytes, formats};
use std::path::{Path, PathBuf};

/// `path`, the standard input if that is what it means, and the companions that are read with it.
pub fn files_behind(path: &Path) -> Vec<PathBuf> {
    if path == Path::new("-") {
        return vec!["/dev/stdin".into()];
    }
    // `FILE:NAME` is a layer or a sheet of a file.
    let whole =
        path.to_str().and_then(|text| text.rsplit_once(':')).map(|(file, _)| Path::new(file));
    let files = [path].into_iter().chain(whole.filter(|_| !path.exists()));
    let with_companions = |file: &Path| {
        let (stem, extension) = bytes::stem_and_extension(file);
        let names = formats::companion_names(&stem, &extension);
        [file.into()].into_iter().chain(bytes::all_beside(file, &names))
    };
    files.flat_map(with_companions).collect()
}
