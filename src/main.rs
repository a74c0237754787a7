//! The `aetherpass` binary.

fn main() -> std::process::ExitCode {
    aetherpass::cli::main(std::env::args_os())
}
