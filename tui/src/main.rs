//! The `standoff` program.

fn main() -> std::process::ExitCode {
    standoff::commands::main()
}
