//! Writing files so that a failure never costs the old contents.

mod pending;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(not(unix), path = "windows.rs")]
mod system;

use anyhow::Context;
use pending::PendingFile;
use standoff_model::error::Usage;
use standoff_read::files_behind;
use std::collections::HashSet;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use system::{FileId, file_id, folded, is_stream, own_output};

/// Replaces `path` with `contents`, wholly or not at all.
pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> anyhow::Result<()> {
    write_with(path, |out| Ok(out.write_all(contents.as_ref())?))
}

/// Replaces `path` with what `fill` writes, wholly or not at all. The writer is buffered.
pub fn write_with<T>(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> anyhow::Result<T>,
) -> anyhow::Result<T> {
    let fill_file = |file: &File| {
        let mut out = BufWriter::with_capacity(1 << 16, file);
        let value = fill(&mut out)?;
        out.flush()?;
        anyhow::Ok(value)
    };
    let attempt = || {
        if is_stream(path) {
            let stream =
                own_output(path).map_or_else(|| File::options().write(true).open(path), Ok);
            return fill_file(&stream?);
        }
        let pending = PendingFile::new(resolved(path)?)?;
        let value = fill_file(pending.file())?;
        pending.commit()?;
        Ok(value)
    };
    attempt().with_context(|| cannot_write(path))
}

/// Fails now, rather than after a long search, if `path` cannot be written or is one of `inputs`,
/// under any name, or a file that is read with one of them.
pub fn check(path: &Path, inputs: &[&Path]) -> anyhow::Result<()> {
    if is_stream(path) {
        return Ok(());
    }
    let output = Identity::of(path).with_context(|| cannot_write(path))?;
    let mut read = inputs.iter().flat_map(|input| files_behind(input));
    if read.any(|input| Identity::of(&input).is_ok_and(|input| input == output)) {
        let path = path.display();
        return Err(
            Usage(format!("{path} is an input, and would be lost: choose another name")).into()
        );
    }
    resolved(path).and_then(PendingFile::new).map(drop).with_context(|| cannot_write(path))
}

/// Fails if one output would overwrite another.
pub fn check_distinct<'p>(outputs: impl IntoIterator<Item = &'p Path>) -> anyhow::Result<()> {
    let mut seen = HashSet::new();
    for path in outputs.into_iter().filter(|path| !is_stream(path)) {
        if !seen.insert(Identity::of(path)?) {
            return Err(Usage(format!(
                "{} is named for two outputs: give each its own file",
                path.display()
            ))
            .into());
        }
    }
    Ok(())
}

/// The extension of `path` in lower case, or nothing.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}

/// What is equal for all the names of one file.
#[derive(PartialEq, Eq, Hash)]
enum Identity {
    File(FileId),
    /// It is yet to be made, under this name in this folder.
    New(FileId, OsString),
    /// Its folder is missing too.
    Nowhere(PathBuf),
}

impl Identity {
    fn of(path: &Path) -> io::Result<Self> {
        if let Some(file) = file_id(path) {
            return Ok(Self::File(file));
        }
        let path = resolved(path)?;
        let folder = path.parent().and_then(file_id);
        Ok(match folder.zip(path.file_name()) {
            Some((folder, name)) => Self::New(folder, folded(name)),
            None => Self::Nowhere(path),
        })
    }
}

/// Where `path` leads through its links, even if nothing is there yet.
fn resolved(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path = path.with_file_name("").join(target);
    }
    Err(io::Error::other("its links go round in a circle"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_keeps_the_old_file_and_leaves_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("plan.json");
        write(&path, "old").unwrap();
        let failed = write_with::<()>(&path, |out| {
            out.write_all(&[b'x'; 1 << 17])?;
            anyhow::bail!("the disk is full")
        });
        assert!(failed.is_err());
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn a_file_has_no_name_until_it_is_whole() {
        let folder = tempfile::tempdir().unwrap();
        let names = || fs::read_dir(folder.path()).unwrap().count();
        let path = folder.path().join("plan.json");
        for before in [0, 1] {
            let during =
                write_with(&path, |out| Ok(out.write_all(&[b'x'; 1 << 17]).map(|()| names())?));
            assert_eq!((during.unwrap(), names()), (before, 1));
        }
    }

    #[test]
    #[cfg(unix)]
    fn a_link_and_the_permissions_survive() {
        use std::os::unix::fs::{MetadataExt, PermissionsExt};
        let folder = tempfile::tempdir().unwrap();
        let [real, link] = ["real", "link"].map(|name| folder.path().join(name));
        write(&real, "old").unwrap();
        fs::set_permissions(&real, fs::Permissions::from_mode(0o600)).unwrap();
        std::os::unix::fs::symlink(&real, &link).unwrap();
        write(&link, "new").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read_to_string(&real).unwrap(), "new");
        assert_eq!(fs::metadata(&real).unwrap().mode() & 0o777, 0o600);
    }
}
