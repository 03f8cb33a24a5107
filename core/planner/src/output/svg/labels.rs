//! Placing names so that they cover neither each other nor a symbol.

use super::{At, Page, colour, text, text_width};
use crate::output::text::for_terminal;

const LONGEST: usize = 32;

/// The top left and bottom right corners.
type Area = [At; 2];

pub struct Labels {
    bounds: Area,
    taken: Vec<Area>,
    /// Points along lines, which a label covers only if it must.
    lines: Vec<At>,
}

pub struct Style {
    pub size: f64,
    pub colour: &'static str,
    pub bold: bool,
    /// The distance from the node.
    pub gap: f64,
}

impl Labels {
    pub fn new(bounds: Area) -> Self {
        Self { bounds, taken: Vec::new(), lines: Vec::new() }
    }

    pub fn keep_clear(&mut self, [x, y]: At, [wide, tall]: At) {
        self.taken.push([[x - wide, y - tall], [x + wide, y + tall]]);
    }

    pub fn avoid(&mut self, [from, to]: [At; 2]) {
        let points = ((to[0] - from[0]).hypot(to[1] - from[1]) / 4.0).ceil().max(1.0);
        let along = |step: u32| {
            [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * f64::from(step) / points)
        };
        self.lines.extend((0..points as u32).map(along));
    }

    /// Writes `name` at the freest place around `at`, if any is free, and says whether it did.
    pub fn write(&mut self, page: &mut Page, name: &str, [x, y]: At, style: &Style) -> bool {
        let name = shortened(&for_terminal(name));
        let wide = text_width(&name, style.size) * if style.bold { 1.04 } else { 0.94 };
        let (tall, gap) = (style.size, style.gap);
        let sides: [At; 8] = [
            [0.0, -1.0],
            [0.0, 1.0],
            [1.0, 0.0],
            [-1.0, 0.0],
            [1.0, -1.0],
            [1.0, 1.0],
            [-1.0, -1.0],
            [-1.0, 1.0],
        ];
        let areas = sides.into_iter().map(|[across, down]| {
            let sideways = if down == 0.0 { gap } else { gap / 4.0 };
            let centre = [x + across * (sideways + wide / 2.0), y + down * (gap + tall / 2.0)];
            (across, [-0.5, 0.5].map(|half| [centre[0] + half * wide, centre[1] + half * tall]))
        });
        let free = areas.filter(|(_, area)| {
            area.iter().all(|&corner| overlap([corner; 2], self.bounds))
                && !self.taken.iter().any(|&taken| overlap(*area, taken))
        });
        let crossed =
            |area: Area| self.lines.iter().filter(|&&point| overlap([point; 2], area)).count();
        let Some((across, area)) = free.min_by_key(|&(_, area)| crossed(area)) else {
            return false;
        };
        self.taken
            .push([[area[0][0] - 2.0, area[0][1] - 1.0], [area[1][0] + 2.0, area[1][1] + 1.0]]);

        let (anchor, x) = match across {
            0.0 => ("middle", x),
            1.0 => ("start", area[0][0]),
            _ => ("end", area[1][0]),
        };
        let label = text(&name, [x, area[1][1] - 0.17 * tall], style.size, style.colour)
            .set("text-anchor", anchor)
            .set("font-weight", if style.bold { "bold" } else { "normal" });
        page.add(
            label
                .clone()
                .set("stroke", colour::GROUND)
                .set("stroke-width", 3.5)
                .set("aria-hidden", "true"),
        );
        page.add(label);
        true
    }
}

fn overlap(a: Area, b: Area) -> bool {
    (0..2).all(|axis| a[0][axis] < b[1][axis] && b[0][axis] < a[1][axis])
}

fn shortened(name: &str) -> String {
    match name.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &name[..end]),
        None => name.into(),
    }
}
