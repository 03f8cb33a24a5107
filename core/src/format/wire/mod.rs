//! The fields of the file, for the `standoff` program, which writes them. Not a stable interface.

mod goal;
mod sections;

pub use goal::Goal;
pub use sections::Sections;

use super::FormatError;
use super::envelope::Envelope;
pub use super::envelope::{HEAD, TAIL};
use crate::Site;
use core::marker::PhantomData;
use serde::{Deserialize, Serialize};

pub(super) const ENVELOPE: Envelope = Envelope { magic: *b"\x89STOFF\r\n", latest: 2 };

/// The sections that the core reads. Odd tags from 33 on are the planner's.
pub mod tag {
    /// A list of `(site, from, to)`: the nodes that stand for the middle of an edge.
    pub const EDGE_SITES: u32 = 1;
    /// A [`Goal`](super::Goal).
    pub const GOAL: u32 = 2;
    /// A list of `(node, power)`.
    pub const START_POWERS: u32 = 4;
    /// A list of the [`Recharge`](super::Recharge)s after the header's.
    pub const RECHARGES: u32 = 6;
    /// An exponent, and a list of `(node, value)`.
    pub const VALUES: u32 = 8;
    /// A list with each node's distance in a straight line.
    pub const STRAIGHT: u32 = 10;
    /// The number of controls, which are the last nodes, and a list of `(site, control)`.
    pub const CONTROLS: u32 = 12;
}

/// The node, the amount, and the digits and exponent of the cost.
pub type Recharge = (u32, u64, u64, i16);

/// The first field. Quantities are counts of ten to the `exponent`.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Header<'f> {
    pub name: &'f str,
    pub directed: bool,
    pub geographic: bool,
    pub exponent: i16,
    pub power: u64,
    pub capacity: Option<u64>,
    pub strength: Option<u64>,
    pub recharge: Option<Recharge>,
}

/// The fields in the order in which they are stored.
#[derive(Clone, Debug)]
pub struct Fields<'f> {
    pub header: Header<'f>,
    pub ids: List<'f, &'f str>,
    pub starts: List<'f, u32>,
    pub targets: List<'f, u32>,
    /// From, to, length.
    pub edges: List<'f, (u32, u32, u64)>,
    /// The sites that are not open: node, and [`site_code`].
    pub sites: List<'f, (u32, u8)>,
    /// The sites with a strength of their own.
    pub strengths: List<'f, (u32, u64)>,
    /// Name, exponent, limit, and whether it has costs.
    pub budgets: List<'f, (&'f str, i16, u64, bool)>,
    /// A cost for each node, for one budget with costs after another.
    pub costs: List<'f, u64>,
    pub labels: List<'f, (u32, &'f str)>,
    pub positions: List<'f, (u32, f64, f64)>,
    /// The quantities that scaling changed: place among all quantities, digits, exponent.
    pub originals: List<'f, (u64, u64, i16)>,
    pub sections: Sections<'f>,
}

impl<'f> Fields<'f> {
    /// Goes through all of `bytes`, so that the lists cannot fail later.
    pub(super) fn parse(version: u16, mut bytes: &'f [u8]) -> Result<Self, FormatError> {
        let rest = &mut bytes;
        let known = &[
            tag::GOAL,
            tag::START_POWERS,
            tag::RECHARGES,
            tag::VALUES,
            tag::STRAIGHT,
            tag::CONTROLS,
        ];
        Ok(Self {
            header: take(rest)?,
            ids: List::take(rest)?,
            starts: List::take(rest)?,
            targets: List::take(rest)?,
            edges: List::take(rest)?,
            sites: List::take(rest)?,
            strengths: List::take(rest)?,
            budgets: List::take(rest)?,
            costs: List::take(rest)?,
            labels: List::take(rest)?,
            positions: List::take(rest)?,
            originals: List::take(rest)?,
            sections: Sections::parse(version, rest, known)?,
        })
    }

    pub fn section(&self, tag: u32) -> Option<&'f [u8]> {
        self.sections.get(tag)
    }

    pub fn list<T: Deserialize<'f>>(&self, tag: u32) -> Result<List<'f, T>, FormatError> {
        self.sections.list(tag)
    }

    pub fn goal(&self) -> Result<Goal, FormatError> {
        Ok(self.sections.read(tag::GOAL, take)?.unwrap_or_default())
    }

    /// The number of controls, and the sites that belong to one.
    pub fn controls(&self) -> Result<(u32, List<'f, (u32, u32)>), FormatError> {
        let read = |rest: &mut _| Ok((take(rest)?, List::take(rest)?));
        Ok(self.sections.read(tag::CONTROLS, read)?.unwrap_or_default())
    }

    /// The exponent of the values' unit, and the nodes with a value of their own.
    pub fn values(&self) -> Result<(i16, List<'f, (u32, u64)>), FormatError> {
        let read = |rest: &mut _| Ok((take(rest)?, List::take(rest)?));
        Ok(self.sections.read(tag::VALUES, read)?.unwrap_or_default())
    }
}

/// A postcard sequence, decoded as it is gone through.
#[derive(Clone, Debug)]
pub struct List<'f, T> {
    left: u32,
    bytes: &'f [u8],
    item: PhantomData<T>,
}

impl<'f, T: Deserialize<'f>> List<'f, T> {
    pub fn take(rest: &mut &'f [u8]) -> Result<Self, FormatError> {
        let (left, bytes) =
            pass_over(rest, |rest| take::<T>(rest).is_ok()).ok_or(FormatError::Damaged)?;
        Ok(Self { left, bytes, item: PhantomData })
    }
}

/// Goes through a list, and returns its count and where its items begin. On a microcontroller,
/// one copy serves every type.
#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline(always))]
fn pass_over<'f>(rest: &mut &'f [u8], item: fn(&mut &'f [u8]) -> bool) -> Option<(u32, &'f [u8])> {
    let (count, bytes) = (take(rest).ok()?, *rest);
    (0..count).all(|_| item(rest)).then_some((count, bytes))
}

impl<T> Default for List<'_, T> {
    fn default() -> Self {
        Self { left: 0, bytes: &[], item: PhantomData }
    }
}

impl<'f, T: Deserialize<'f>> Iterator for List<'f, T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.left = self.left.checked_sub(1)?;
        take(&mut self.bytes).ok()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left as usize, Some(self.left as usize))
    }
}

impl<'f, T: Deserialize<'f>> ExactSizeIterator for List<'f, T> {}

#[inline]
pub fn take<'f, T: Deserialize<'f>>(rest: &mut &'f [u8]) -> Result<T, FormatError> {
    let (value, after) = postcard::take_from_bytes(rest).or(Err(FormatError::Damaged))?;
    *rest = after;
    Ok(value)
}

/// Appends the postcard form of `value`.
pub fn put<B: Extend<u8>>(buffer: B, value: &impl Serialize) -> Option<B> {
    postcard::to_extend(value, buffer).ok()
}

/// Completes a file of version 1 that has [`HEAD`] spare bytes before its fields and [`TAIL`] after them.
pub fn seal(file: &mut [u8]) -> Option<()> {
    seal_as(1, file)
}

/// Like [`seal`], for any version.
pub fn seal_as(version: u16, file: &mut [u8]) -> Option<()> {
    ENVELOPE.seal(version, file)
}

pub fn site_code(site: Site) -> u8 {
    match site {
        Site::Open => 0,
        Site::Forbidden => 1,
        Site::Installed => 2,
    }
}

pub fn site_from_code(code: u8) -> Result<Site, FormatError> {
    let sites = [Site::Open, Site::Forbidden, Site::Installed];
    sites.get(usize::from(code)).copied().ok_or(FormatError::Damaged)
}
