//! A diagram of rights: the starts on the left, the targets on the right, and a column for each step.

use super::colour;
use super::font::{BOLDNESS, flowed, shortened, text_width};
use super::marker::{arrow, badge, badge_size, rectangle};
use super::page::{MARGIN, WIDTH, sheet};
use super::shapes::{At, PathData, fitted, tenths};
use crate::diagram::{Arrow, Cluster, Diagram, Fate};
use standoff_model::text::{counted, for_terminal, grouped};
use svg::node::element::{Group, Title};

/// Between two columns, and from one box's top to the next.
const GAP: f64 = 34.0;
const PITCH: f64 = 58.0;
const BOX_HEIGHT: f64 = 46.0;
const BOX_WIDTHS: [f64; 2] = [110.0, 200.0];
const LEGEND_HEIGHT: f64 = 34.0;
const ROOM: f64 = WIDTH - 2.0 * MARGIN;

/// A diagram, and where each of its boxes is.
pub struct Drawing<'d> {
    diagram: &'d Diagram,
    centres: Vec<At>,
    box_width: f64,
    /// It is at least as wide as a page has room for, and is shrunk to that.
    size: At,
}

impl<'d> Drawing<'d> {
    pub fn new(diagram: &'d Diagram) -> Self {
        let layers: Vec<_> = diagram.clusters.chunk_by(|a, b| a.layer == b.layer).collect();
        let columns = layers.len().max(1) as f64;
        let box_width = ((ROOM + GAP - 8.0) / columns - GAP).clamp(BOX_WIDTHS[0], BOX_WIDTHS[1]);
        let drawn = columns * (box_width + GAP) - GAP;
        let (width, rows) = ((drawn + 8.0).max(ROOM), layers.iter().map(|it| it.len()).max());
        let rows = rows.unwrap_or(0) as f64;
        let mut centres = Vec::new();
        for (column, layer) in layers.iter().enumerate() {
            let x = (width + drawn - box_width) / 2.0 - column as f64 * (box_width + GAP);
            let pitch = rows * PITCH / layer.len() as f64;
            centres.extend((0..layer.len()).map(|row| [x, 8.0 + (row as f64 + 0.5) * pitch]));
        }
        Self { diagram, centres, box_width, size: [width, rows * PITCH + 16.0 + LEGEND_HEIGHT] }
    }

    /// As a figure of its own.
    pub fn bare(&self) -> String {
        sheet(self.size).add(self.draw()).to_string()
    }

    /// For a page, with its top at `top`; and its height there.
    pub fn placed(&self, top: f64) -> (Group, f64) {
        let scale = (1000.0 * ROOM / self.size[0]).floor() / 1000.0;
        let transform = format!("translate({MARGIN},{top}) scale({scale})");
        (self.draw().set("transform", transform), (self.size[1] * scale).ceil())
    }

    /// What a reader must know of what is left out.
    pub fn footnote(&self, nodes: usize) -> String {
        format!(
            "The drawing shows {} of {}: for each start, the shortest path that is left, or else the \
             one that it had. Like nodes share a box, which names the right that leads on from it.",
            grouped(self.diagram.nodes),
            counted(nodes, "node")
        )
    }

    fn draw(&self) -> Group {
        let (mut lines, mut badges, mut taken) = (Group::new(), Group::new(), Vec::<At>::new());
        let mut arrows: Vec<_> = self.diagram.arrows.iter().collect();
        arrows.sort_by_key(|it| (it.number.is_some(), it.is_open));
        for it in arrows {
            let (line, mut middle) = self.line(it);
            lines = lines.add(line);
            if let Some(number) = it.number.map(|number| number.to_string()) {
                let [wide, tall] = badge_size(&number);
                let covers =
                    |a: At, b: At| (a[0] - b[0]).abs() < wide && (a[1] - b[1]).abs() < tall;
                while taken.iter().any(|&other| covers(other, middle)) {
                    middle[1] += tall;
                }
                taken.push(middle);
                badges = badges.add(badge(&number, middle));
            }
        }
        let clusters = self.diagram.clusters.iter().zip(&self.centres);
        let boxes = clusters.fold(Group::new(), |all, (it, &at)| all.add(self.cluster(it, at)));
        Group::new().add(lines).add(boxes).add(badges).add(self.legend())
    }

    /// The arrow, and the place for its number: just after its tail, where no box is.
    fn line(&self, it: &Arrow) -> (Group, At) {
        let ([x, y], [to_x, to_y]) = (self.centres[it.ends[0]], self.centres[it.ends[1]]);
        let (x, to_x) = (x + self.box_width / 2.0, to_x - self.box_width / 2.0);
        let bend = GAP * 0.6;
        let [x0, x1, x2, x3, y0, y1] = [x, x + bend, to_x - bend, to_x, y, to_y].map(tenths);
        let curve = PathData(format!("M{x0} {y0}C{x1} {y0} {x2} {y1} {x3} {y1}"));
        let (ink, width) = match (it.number, it.is_open) {
            (Some(_), _) => (colour::DEFENCE, 1.8),
            (None, true) => (colour::ATTACK, 1.8),
            (None, false) => (colour::NETWORK, 1.2),
        };
        let curve = curve.stroked(ink, width);
        let curve = if it.number.is_some() { curve.set("stroke-dasharray", "4 4") } else { curve };
        let head = PathData::of(arrow([to_x - 6.0, to_y], [to_x - 1.0, to_y])).stroked(ink, width);
        (Group::new().add(curve).add(head), [x + 11.0, y])
    }

    fn cluster(&self, it: &Cluster, at @ [x, y]: At) -> Group {
        let (left, room) = (x - self.box_width / 2.0 + 6.0, self.box_width - 12.0);
        let mut caption = flowed(&it.caption, 11.0, room / BOLDNESS);
        if caption.len() > 2 {
            let rest = shortened(&caption[1..].join(" "), 11.0, room / BOLDNESS);
            caption.splice(1.., [rest]);
        }
        let caption = caption.into_iter().map(|line| (line, 11.0, colour::INK, true));
        let right = Some(shortened(&it.right, 10.0, room)).filter(|right| !right.is_empty());
        let lines: Vec<_> =
            caption.chain(right.map(|it| (it, 10.0, colour::MUTED, false))).collect();
        let mut group = (Group::new().add(Title::new(for_terminal(&it.members)))).add(tile(
            it.fate,
            at,
            [self.box_width, BOX_HEIGHT],
        ));
        for (row, (line, size, ink, is_bold)) in lines.iter().enumerate() {
            let base = y + 4.0 + 13.0 * (row as f64 - (lines.len() - 1) as f64 / 2.0);
            group = group.add(fitted(line, [left, base], *size, ink, *is_bold));
        }
        let corner = [x + self.box_width / 2.0 - 6.0, y - BOX_HEIGHT / 2.0 + 2.0];
        it.number.into_iter().fold(group, |group, it| group.add(badge(&it.to_string(), corner)))
    }

    fn legend(&self) -> Group {
        let (mut group, mut x, y) = (Group::new(), 4.0, self.size[1] - LEGEND_HEIGHT / 2.0);
        let mut add = |key: Group, x: &mut f64, words: &str| {
            let words_at = fitted(words, [*x + 26.0, y + 4.0], 12.0, colour::INK, false);
            group = std::mem::replace(&mut group, Group::new()).add(key).add(words_at);
            *x += 42.0 + text_width(words, 12.0);
        };
        for (fate, meaning) in [
            (Fate::Target, "Target"),
            (Fate::Exposed, "Still exposed"),
            (Fate::Open, "Still has a path"),
            (Fate::Freed, "Freed"),
            (Fate::CutOff, "Cut off"),
        ] {
            if self.diagram.clusters.iter().any(|it| it.fate == fate) {
                add(Group::new().add(tile(fate, [x + 10.0, y], [20.0, 14.0])), &mut x, meaning);
            }
        }
        let on_nodes = self.diagram.clusters.iter().map(|it| it.number);
        if on_nodes.chain(self.diagram.arrows.iter().map(|it| it.number)).any(|it| it.is_some()) {
            add(badge("1", [x + 10.0, y]), &mut x, "A change, by its number");
        }
        group
    }
}

/// A start's box is round, so that colour is not the only sign of it.
fn tile(fate: Fate, at: At, size: At) -> svg::node::element::Rectangle {
    let (fill, ink, width, rounding) = match fate {
        Fate::Target => (colour::ZONE, colour::TARGET, 2.0, 0.0),
        Fate::Exposed => (colour::ATTACK_LIGHT, colour::ATTACK, 1.8, 9.0),
        Fate::Open => (colour::PAPER, colour::ATTACK, 1.2, 0.0),
        Fate::Freed => (colour::DEFENCE_LIGHT, colour::DEFENCE, 1.0, 9.0),
        Fate::CutOff => (colour::GROUND, colour::NETWORK, 1.0, 0.0),
    };
    rectangle(at, size, rounding).set("fill", fill).set("stroke", ink).set("stroke-width", width)
}
