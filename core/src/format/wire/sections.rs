//! The tagged sections that follow a file's fixed fields, from version 2 on.

use super::{List, take};
use crate::format::FormatError;
use serde::Deserialize;

/// Pairs of a tag and its bytes, in rising order of tags.
///
/// A section with an even tag changes the meaning of the file, so a reader that does not know it
/// must refuse the file. One with an odd tag may be skipped.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sections<'f>(&'f [u8]);

impl<'f> Sections<'f> {
    /// Checks all that follows the fixed fields. `known` are the even tags that the reader heeds.
    pub(crate) fn parse(version: u16, bytes: &'f [u8], known: &[u32]) -> Result<Self, FormatError> {
        let (mut rest, mut previous) = (bytes, None);
        while !rest.is_empty() {
            let (tag, _) = take::<(u32, &[u8])>(&mut rest)?;
            if version < 2 || previous.replace(tag) >= Some(tag) {
                return Err(FormatError::Damaged);
            }
            if tag % 2 == 0 && !known.contains(&tag) {
                return Err(FormatError::UnknownSection(tag));
            }
        }
        Ok(Self(bytes))
    }

    /// The bytes of a section, if the file has it.
    pub fn get(self, tag: u32) -> Option<&'f [u8]> {
        let mut rest = self.0;
        let mut sections = core::iter::from_fn(|| take::<(u32, &[u8])>(&mut rest).ok());
        sections.find(|section| section.0 == tag).map(|section| section.1)
    }

    /// The section that `read` uses up, if the file has it.
    pub fn read<T>(
        self,
        tag: u32,
        read: impl FnOnce(&mut &'f [u8]) -> Result<T, FormatError>,
    ) -> Result<Option<T>, FormatError> {
        let Some(mut rest) = self.get(tag) else { return Ok(None) };
        let value = read(&mut rest)?;
        if rest.is_empty() { Ok(Some(value)) } else { Err(FormatError::Damaged) }
    }

    /// A section that is one list. Without the section, the list is empty.
    pub fn list<T: Deserialize<'f>>(self, tag: u32) -> Result<List<'f, T>, FormatError> {
        Ok(self.read(tag, List::take)?.unwrap_or_default())
    }
}
