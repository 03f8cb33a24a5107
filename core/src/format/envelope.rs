//! What surrounds every stored file: magic, version, size, contents, checksum.
//!
//! This layout never changes, so any release can tell a newer file from a damaged one.

use super::FormatError;
use crc::{CRC_32_ISO_HDLC, Crc};

/// The bytes before the contents: 8 of magic, 2 of version, 4 of size.
pub const HEAD: usize = 14;
/// The bytes after the contents.
pub const TAIL: usize = 4;

/// A microcontroller reads one small file, and needs its flash more than a table. Others can spare 16 KB.
const LANES: usize = if cfg!(target_os = "none") { 0 } else { 16 };
static CRC: Crc<u32, crc::Table<LANES>> = Crc::<u32, crc::Table<LANES>>::new(&CRC_32_ISO_HDLC);

/// A kind of file. The magics of two kinds must differ in at least three bytes.
pub(crate) struct Envelope {
    pub magic: [u8; 8],
    /// The latest version that is read.
    pub latest: u16,
}

impl Envelope {
    /// Fills in the first [`HEAD`] and the last [`TAIL`] bytes of `file`, around its contents.
    /// Fails if it is too short to have them, or 4 GiB or longer.
    pub fn seal(&self, version: u16, file: &mut [u8]) -> Option<()> {
        let size = u32::try_from(file.len()).ok()?;
        let (sealed, checksum) = file.split_last_chunk_mut::<TAIL>()?;
        let head = sealed.first_chunk_mut::<HEAD>()?;
        head[..8].copy_from_slice(&self.magic);
        head[8..10].copy_from_slice(&version.to_le_bytes());
        head[10..].copy_from_slice(&size.to_le_bytes());
        *checksum = CRC.checksum(sealed).to_le_bytes();
        Some(())
    }

    /// Whether `bytes` begin with the magic, allowing for one damaged byte or an early end.
    pub fn claims(&self, bytes: &[u8]) -> bool {
        let differing = bytes.iter().zip(&self.magic).filter(|(a, b)| a != b).count();
        differing <= usize::from(bytes.len() >= self.magic.len())
    }

    /// The version and the contents.
    pub fn open<'f>(&self, file: &'f [u8]) -> Result<(u16, &'f [u8]), FormatError> {
        if !self.claims(file) {
            return Err(FormatError::Foreign);
        }
        let (sealed, checksum) = file.split_last_chunk::<TAIL>().ok_or(FormatError::Damaged)?;
        let (head, contents) = sealed.split_first_chunk::<HEAD>().ok_or(FormatError::Damaged)?;
        let whole = head[..8] == self.magic
            && declared_size(file) == Some(file.len())
            && CRC.checksum(sealed).to_le_bytes() == *checksum;
        match u16::from_le_bytes([head[8], head[9]]) {
            version if !whole || version == 0 => Err(FormatError::Damaged),
            version if version > self.latest => Err(FormatError::Newer(version)),
            version => Ok((version, contents)),
        }
    }
}

/// The size that the head gives for the whole file.
pub(super) fn declared_size(bytes: &[u8]) -> Option<usize> {
    let &[.., a, b, c, d] = bytes.first_chunk::<HEAD>()?;
    usize::try_from(u32::from_le_bytes([a, b, c, d])).ok()
}
