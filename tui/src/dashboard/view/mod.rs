//! What the state and the drawing both go by: the views, their layout, the keys and the styles.

pub mod camera;
pub mod keys;
pub mod layout;
pub mod names;
pub mod text;
pub mod theme;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Map,
    Search,
    Race,
    Curve,
}

impl View {
    pub const ALL: [Self; 4] = [Self::Map, Self::Search, Self::Race, Self::Curve];

    /// As it stands in the header.
    pub fn tab(self) -> &'static str {
        [" 1 Map ", " 2 Search ", " 3 Race ", " 4 Curve "][self as usize]
    }
}
