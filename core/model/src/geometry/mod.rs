//! Points, boxes, lines and outlines, in the plane and on the earth. Nothing here knows of networks.
//!
//! The `geo` crate (0.34) has much of this, but stored runs replay only while every length and every
//! target stays the same. It measures with the platform's `hypot`, takes the whole border of a polygon
//! as inside or as outside, and clips on a grid of integers. A long zigzag takes its Douglas-Peucker
//! quadratic time, and overflows the stack. Boxes alone are not worth its dependencies.

pub mod polyline;

mod angle;
mod bounding_box;
mod crs;
mod index;
mod outline;
mod plane;
mod point;
mod ruler;
mod space;

pub use angle::Angle;
pub use bounding_box::BoundingBox;
pub use crs::Crs;
pub use outline::{Outline, is_inside};
pub use plane::LocalPlane;
pub use point::{Planar, Point, distance, interpolate, nearest_share};
pub use ruler::Ruler;

pub(crate) use index::SegmentIndex;
pub(crate) use outline::IndexedOutline;
pub(crate) use space::{Space, chord};
