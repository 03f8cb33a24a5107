//! Drawing with resvg. The font is part of the program, so a machine needs none of its own.

use anyhow::Context;
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{FontdbResolver, Options, Resolvers, Tree, fontdb};
use std::sync::Arc;

/// Pixels in one unit of the page, which makes a figure sharp on a slide or across a sheet of A4.
const DENSITY: f32 = 2.0;
const FONTS: [&[u8]; 2] = [include_bytes!("Arimo-Regular.ttf"), include_bytes!("Arimo-Bold.ttf")];

pub fn render(svg: &str) -> anyhow::Result<Vec<u8>> {
    let tree = parse(svg)?;
    let size = tree.size().to_int_size().scale_by(DENSITY);
    let mut pixels = (size.and_then(|size| Pixmap::new(size.width(), size.height())))
        .context("the figure is too large for PNG")?;
    resvg::render(&tree, Transform::from_scale(DENSITY, DENSITY), &mut pixels.as_mut());
    Ok(pixels.encode_png()?)
}

fn parse(svg: &str) -> anyhow::Result<Tree> {
    let needs_more = !svg.chars().all(is_built_in);
    let fonts = FontdbResolver::new(move || {
        let mut fonts = fontdb::Database::new();
        for font in FONTS {
            fonts.load_font_source(fontdb::Source::Binary(Arc::new(font)));
        }
        if needs_more {
            fonts.load_system_fonts();
        }
        fonts.set_sans_serif_family("Arimo");
        fonts
    });
    let resolvers = Resolvers { font: &fonts, ..Resolvers::default() };
    Ok(Tree::from_str(svg, &Options::default(), &resolvers)?)
}

/// Latin, Greek, Cyrillic and Hebrew letters, and the usual punctuation.
fn is_built_in(c: char) -> bool {
    matches!(c, '\0'..='\u{24f}' | '\u{300}'..='\u{52f}' | 'א'..='ת' | 'Ḁ'..='ỿ' | '‐'..='…')
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::svg::{Page, text, text_width};
    use resvg::usvg::{Group, Node};

    fn width_of_text(group: &Group) -> Option<f64> {
        group.children().iter().find_map(|node| match node {
            Node::Text(text) => Some(text.flattened().bounding_box()?.width().into()),
            Node::Group(group) => width_of_text(group),
            _ => None,
        })
    }

    #[test]
    fn the_built_in_font_draws_text_as_wide_as_labels_expect() {
        for (name, tolerance) in [
            ("Mill Lane, between High Street and Quay Road", 0.03),
            ("Łódź, Straße, Київ, Αθήνα", 0.2),
        ] {
            assert!(name.chars().all(is_built_in), "no font of the machine's may help");
            let mut svg = Vec::new();
            let mut page = Page::new("", &[]);
            page.add(text(name, [0.0, 20.0], 12.0, "black"));
            page.finish("", &mut svg).unwrap();
            let drawn =
                width_of_text(parse(str::from_utf8(&svg).unwrap()).unwrap().root()).unwrap();
            let share = drawn / text_width(name, 12.0);
            assert!((1.0 - tolerance..=1.0).contains(&share), "{name}: {share}");
        }
    }
}
