//! The `aetherpass` binary.

fn main() -> std::process::ExitCode {
    aetherpass::main(std::env::args_os())
}
