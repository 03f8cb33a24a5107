//! The inside of a map's frame.

use crate::scene::Scene;
use crate::scene::overlay::Overlay;
use crate::svg::axis::round_size;
use crate::svg::colour;
use crate::svg::labels::Labels;
use crate::svg::marker::rectangle;
use crate::svg::shapes::{PathData, text};
use crate::svg::viewport::Viewport;
use standoff_model::Unit;
use standoff_model::geometry::interpolate;
use standoff_model::text::grouped;
use svg::Node;
use svg::node::element::{ClipPath, Group};

/// With no more nodes than this in view, all are named.
pub const FEW_NODES: usize = 70;

pub struct Canvas<'a> {
    pub scene: &'a Scene<'a>,
    pub overlay: &'a Overlay,
    pub frame: &'a Viewport,
    /// How many nodes the frame holds.
    pub in_view: usize,
    pub labels: Labels,
    drawing: Group,
}

impl<'a> Canvas<'a> {
    pub fn new(scene: &'a Scene<'a>, overlay: &'a Overlay, frame: &'a Viewport) -> Self {
        let in_view = scene.junctions().filter(|&(_, at)| frame.visible(at).is_some()).count();
        let drawing = Group::new();
        Self { scene, overlay, frame, in_view, labels: Labels::new(frame.corners), drawing }
    }

    /// All that was drawn, cut to the frame, under its labels.
    pub fn finish(self) -> Group {
        let [near, far] = self.frame.corners;
        let outline =
            rectangle(interpolate(near, far, 0.5), [far[0] - near[0], far[1] - near[1]], 0.0);
        // A notebook puts many maps in one page, where only equal frames may share an id.
        let id = format!("frame-{:.0}-{:.0}", near[1], far[1]);
        Group::new()
            .add(ClipPath::new().set("id", id.as_str()).add(outline.clone()))
            .add(outline.set("fill", colour::GROUND).set("stroke", colour::RULE))
            .add(self.drawing.set("clip-path", format!("url(#{id})")))
            .add(self.labels.written)
    }

    pub fn add(&mut self, element: impl Node) {
        self.drawing.append(element);
    }

    /// Lines thin out as the map fills up. On open ground the streets only say where one is.
    pub fn weight(&self) -> f64 {
        if self.scene.site.is_some() {
            return 0.8;
        }
        (11.0 / (self.in_view as f64).powf(0.32)).clamp(0.5, 2.2)
    }

    pub fn draw_scale(&mut self) {
        let Some(metres) = self.scene.layout.metres else { return };
        let room = 140.0 / self.frame.scale * metres;
        let units = match self.scene.is_imperial() {
            true => [Unit::Foot, Unit::Mile],
            false => [Unit::Metre, Unit::Kilometre],
        };
        let unit = units[usize::from(room >= units[1].metres())];
        let size = round_size(room / unit.metres());
        let length = 140.0 * size * unit.metres() / room;
        if !length.is_normal() {
            return;
        }
        let [x, y] = [self.frame.corners[0][0] + 14.0, self.frame.corners[1][1] - 12.0];
        let area = [[x + length / 2.0, y - 6.0], [length + 12.0, 22.0]];
        self.add(rectangle(area[0], area[1], 3.0).set("fill", colour::PAPER).set("opacity", 0.85));
        let bar = [[x, y - 5.0], [x, y], [x + length, y], [x + length, y - 5.0]];
        self.add(PathData::of(bar).stroked(colour::INK, 1.2));
        let words = format!("{} {}", grouped(size as f32), unit.symbol());
        self.add(
            text(&words, [area[0][0], y - 4.0], 11.0, colour::INK).set("text-anchor", "middle"),
        );
        self.labels.keep_clear(area);
    }
}
