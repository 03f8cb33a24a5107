//! Writing files so that a failure never costs the old contents.

use crate::error::Usage;
use anyhow::Context;
use std::collections::HashSet;
use std::fs::{self, File, Permissions};
use std::io::{self, BufWriter, Write};
use std::os::fd::AsFd;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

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
        let (draft, destination) = draft_for(path)?;
        let value = fill_file(draft.as_file())?;
        draft.as_file().sync_all()?;
        draft.persist(destination).map_err(|failure| failure.error)?;
        Ok(value)
    };
    attempt().with_context(|| cannot_write(path))
}

/// Fails now, rather than after a long search, if `path` cannot be written or is one of `inputs`.
pub fn check(path: &Path, inputs: &[&Path]) -> anyhow::Result<()> {
    if is_stream(path) {
        return Ok(());
    }
    let identity = |path: &Path| identity(fs::metadata(path));
    if identity(path).is_some_and(|file| inputs.iter().any(|input| identity(input) == Some(file))) {
        let path = path.display();
        return Err(
            Usage(format!("{path} is an input, and would be lost: choose another name")).into()
        );
    }
    draft_for(path).map(drop).with_context(|| cannot_write(path))
}

/// Fails if one output would overwrite another.
pub fn check_distinct<'p>(outputs: impl IntoIterator<Item = &'p Path>) -> anyhow::Result<()> {
    let mut seen = HashSet::new();
    for path in outputs.into_iter().filter(|path| !is_stream(path)) {
        if !seen.insert(resolved(path)?) {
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

fn resolved(path: &Path) -> io::Result<PathBuf> {
    fs::canonicalize(path).or_else(|_| std::path::absolute(path))
}

fn identity(file: io::Result<fs::Metadata>) -> Option<(u64, u64)> {
    file.ok().map(|file| (file.dev(), file.ino()))
}

/// A device or a pipe takes writes, but must not be replaced.
fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|file| !file.is_file() && !file.is_dir())
        || own_output(path).is_some()
}

/// The standard output or error that a name such as `/dev/stdout` leads to. Redirected to a file, it
/// is written from where it stands, so that nothing else in that file is lost.
fn own_output(path: &Path) -> Option<File> {
    let wanted = identity(fs::metadata(path)).filter(|_| path.starts_with("/dev"))?;
    [io::stdout().as_fd(), io::stderr().as_fd()]
        .into_iter()
        .filter_map(|stream| stream.try_clone_to_owned().ok().map(File::from))
        .find(|stream| identity(stream.metadata()) == Some(wanted))
}

/// An empty file beside the one that `path` leads to, with its permissions, and that file's path.
fn draft_for(path: &Path) -> io::Result<(NamedTempFile, PathBuf)> {
    let destination = resolved(path)?;
    let old = fs::metadata(&destination).ok();
    if old.as_ref().is_some_and(fs::Metadata::is_dir) {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::other("the file is read-only"));
    }
    let folder = destination.parent().unwrap_or(Path::new("."));
    let draft = tempfile::Builder::new()
        .prefix(".standoff-")
        .permissions(Permissions::from_mode(0o666))
        .tempfile_in(folder)
        .map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => io::Error::other("its folder does not exist"),
            kind => kind.into(),
        })?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    Ok((draft, destination))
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
    fn a_link_and_the_permissions_survive() {
        let folder = tempfile::tempdir().unwrap();
        let [real, link] = ["real", "link"].map(|name| folder.path().join(name));
        write(&real, "old").unwrap();
        fs::set_permissions(&real, Permissions::from_mode(0o600)).unwrap();
        std::os::unix::fs::symlink(&real, &link).unwrap();
        write(&link, "new").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read_to_string(&real).unwrap(), "new");
        assert_eq!(fs::metadata(&real).unwrap().mode() & 0o777, 0o600);
    }
}
