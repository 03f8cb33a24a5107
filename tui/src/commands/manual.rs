//! `standoff completions` and `standoff man`, made from the same definitions as `--help`.

use super::Cli;
use crate::console;
use anyhow::Context;
use clap::CommandFactory;
use clap_mangen::Man;
use standoff_planner::file;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct CompletionsArgs {
    shell: clap_complete::Shell,
}

#[derive(clap::Args)]
pub struct ManArgs {
    /// Write a page for each command into this folder, instead of printing the main page
    #[arg(short, long, value_name = "FOLDER", value_hint = clap::ValueHint::DirPath)]
    output: Option<PathBuf>,
}

pub fn completions(args: CompletionsArgs) -> anyhow::Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "standoff", &mut script);
    console::print(script)
}

pub fn man(args: ManArgs) -> anyhow::Result<()> {
    let mut program = Cli::command().disable_help_subcommand(true);
    program.build();
    let page = |command: &clap::Command| {
        let man = Man::new(command.clone()).source(concat!("standoff ", env!("CARGO_PKG_VERSION")));
        let mut roff = Vec::new();
        man.render(&mut roff).map(|()| {
            let page = String::from_utf8_lossy(&roff).replace(".SH EXTRA", ".SH NOTES");
            (man.get_filename(), page)
        })
    };
    let Some(folder) = args.output else { return console::print(page(&program)?.1) };
    std::fs::create_dir_all(&folder)
        .with_context(|| format!("cannot make {}", folder.display()))?;
    for command in [&program].into_iter().chain(program.get_subcommands()) {
        let (name, roff) = page(command)?;
        file::write(&folder.join(name), roff)?;
    }
    Ok(())
}
