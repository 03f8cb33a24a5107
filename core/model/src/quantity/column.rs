//! A quantity for each node or edge, in little memory.

use super::decimal::Decimal;

/// Numbered quantities, any of which may be absent. They take four bytes each until one needs more.
#[derive(Clone, Debug)]
pub struct Column(Cells);

#[derive(Clone, Debug)]
enum Cells {
    /// `digits << 4 | decimal places`, or [`ABSENT`].
    Narrow(Vec<u32>),
    Wide(Vec<Option<Decimal>>),
}

const ABSENT: u32 = u32::MAX;

impl Column {
    /// One in which every quantity is absent. It takes no memory.
    pub const fn new() -> Self {
        Self(Cells::Narrow(Vec::new()))
    }

    /// The quantity with this number. All beyond the last that was set are absent.
    #[inline]
    pub fn get(&self, index: usize) -> Option<Decimal> {
        match &self.0 {
            Cells::Narrow(cells) => unpack(*cells.get(index)?),
            Cells::Wide(cells) => *cells.get(index)?,
        }
    }

    /// Sets a quantity, and grows the column to hold it.
    #[inline]
    pub fn set(&mut self, index: usize, value: Decimal) {
        match (&mut self.0, pack(value)) {
            (Cells::Narrow(cells), Some(cell)) => put(cells, index, cell, ABSENT),
            (Cells::Wide(cells), _) => put(cells, index, Some(value), None),
            (Cells::Narrow(cells), None) => {
                let mut cells = cells.iter().map(|&cell| unpack(cell)).collect();
                put(&mut cells, index, Some(value), None);
                self.0 = Cells::Wide(cells);
            }
        }
    }

    /// Adds to a quantity, which counts as 0 if it is absent.
    #[doc(hidden)]
    pub fn add(&mut self, index: usize, more: Decimal) {
        self.set(index, self.get(index).unwrap_or_default() + more);
    }

    /// The quantities that are present, with their numbers.
    pub fn iter(&self) -> impl Iterator<Item = (usize, Decimal)> + Clone {
        let len = match &self.0 {
            Cells::Narrow(cells) => cells.len(),
            Cells::Wide(cells) => cells.len(),
        };
        (0..len).filter_map(|index| Some((index, self.get(index)?)))
    }

    /// Keeps only the first `len` quantities.
    pub(crate) fn truncate(&mut self, len: usize) {
        match &mut self.0 {
            Cells::Narrow(cells) => cells.truncate(len),
            Cells::Wide(cells) => cells.truncate(len),
        }
    }

    /// Whether every quantity is absent.
    pub fn is_empty(&self) -> bool {
        self.iter().next().is_none()
    }
}

/// Sets a cell, and makes any that are lacking before it `absent`.
#[inline]
pub(crate) fn put<T: Clone>(cells: &mut Vec<T>, index: usize, value: T, absent: T) {
    if index < cells.len() {
        cells[index] = value;
    } else {
        cells.resize(index, absent);
        cells.push(value);
    }
}

#[inline]
fn pack(value: Decimal) -> Option<u32> {
    let places = u32::try_from(-i32::from(value.exponent())).ok().filter(|&places| places < 15)?;
    (value.digits() < 1 << 28).then(|| (value.digits() as u32) << 4 | places)
}

#[inline]
fn unpack(cell: u32) -> Option<Decimal> {
    (cell != ABSENT).then(|| Decimal::from_parts(u64::from(cell >> 4), -((cell & 15) as i16)))
}

impl Default for Column {
    fn default() -> Self {
        Self::new()
    }
}

impl PartialEq for Column {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl FromIterator<Decimal> for Column {
    fn from_iter<I: IntoIterator<Item = Decimal>>(values: I) -> Self {
        let mut column = Self::new();
        values.into_iter().enumerate().for_each(|(index, value)| column.set(index, value));
        column
    }
}
