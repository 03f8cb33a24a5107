//! A file that is being written, and takes another's output only when it is whole.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use tempfile::{Builder, NamedTempFile};

const PREFIX: &str = ".standoff-";
/// That of any new file, before the umask.
#[cfg(unix)]
const MODE: u32 = 0o666;

pub struct PendingFile {
    storage: Storage,
    destination: PathBuf,
}

enum Storage {
    /// It has no name yet, so nothing is left of it however the process ends.
    Unnamed(File),
    /// Where the system or the disk has no such files.
    Named(NamedTempFile),
}

impl PendingFile {
    /// An empty file on the disk of `destination`, with that one's permissions.
    pub fn new(destination: PathBuf) -> io::Result<Self> {
        let old = fs::metadata(&destination).ok();
        if old.as_ref().is_some_and(fs::Metadata::is_dir) {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
            return Err(io::Error::other("the file is read-only"));
        }
        let storage = match unnamed::create(folder(&destination)) {
            Some(file) => Storage::Unnamed(file),
            None => Storage::Named(named(folder(&destination))?),
        };
        let pending = Self { storage, destination };
        if let Some(old) = old {
            pending.file().set_permissions(old.permissions())?;
        }
        Ok(pending)
    }

    pub fn file(&self) -> &File {
        match &self.storage {
            Storage::Unnamed(file) => file,
            Storage::Named(file) => file.as_file(),
        }
    }

    pub fn commit(self) -> io::Result<()> {
        self.file().sync_all()?;
        let destination = &self.destination;
        let named = match self.storage {
            Storage::Named(file) => file.into_temp_path(),
            Storage::Unnamed(file) => match unnamed::link(&file, destination) {
                // A link cannot replace a file, so it has another name for the length of one call.
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => Builder::new()
                    .prefix(PREFIX)
                    .make_in(folder(destination), |name| unnamed::link(&file, name))?
                    .into_temp_path(),
                outcome => return outcome,
            },
        };
        named.persist(destination).map_err(|failure| failure.error)
    }
}

fn folder(destination: &Path) -> &Path {
    destination.parent().unwrap_or(Path::new("."))
}

fn named(folder: &Path) -> io::Result<NamedTempFile> {
    let mut builder = Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(MODE));
    builder.prefix(PREFIX).tempfile_in(folder).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => io::Error::other("its folder does not exist"),
        kind => kind.into(),
    })
}

#[cfg(target_os = "linux")]
mod unnamed {
    use rustix::fs::{AtFlags, CWD, Mode, OFlags};
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::path::{Path, PathBuf};

    pub fn create(folder: &Path) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = File::from(rustix::fs::open(folder, flags, Mode::from(super::MODE)).ok()?);
        handle(&file).exists().then_some(file)
    }

    pub fn link(file: &File, name: &Path) -> io::Result<()> {
        Ok(rustix::fs::linkat(CWD, handle(file), CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }

    fn handle(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }
}

#[cfg(not(target_os = "linux"))]
mod unnamed {
    use std::fs::File;
    use std::io;
    use std::path::Path;

    pub fn create(_: &Path) -> Option<File> {
        None
    }

    pub fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
