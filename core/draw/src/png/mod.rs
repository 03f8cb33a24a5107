//! Figures as pixels, which a build may leave out.

#[cfg(feature = "png")]
mod render;

use std::io::{self, Write};

const LEFT_OUT: &str = "this build has no PNG: write .svg, or build with the feature `png`";

/// `format` if this build can write PNG, and else why not.
pub fn if_built<T>(format: T) -> Result<T, &'static str> {
    if cfg!(feature = "png") { Ok(format) } else { Err(LEFT_OUT) }
}

/// Writes as PNG what `draw` writes as SVG.
pub fn write(
    draw: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    out: &mut dyn Write,
) -> anyhow::Result<()> {
    #[cfg(feature = "png")]
    use render::render;
    #[cfg(not(feature = "png"))]
    let render = |_: &str| Err::<Vec<u8>, _>(anyhow::anyhow!(LEFT_OUT));

    let mut svg = Vec::new();
    draw(&mut svg)?;
    Ok(out.write_all(&render(str::from_utf8(&svg)?)?)?)
}
