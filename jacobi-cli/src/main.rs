//! The `jacobi` command.

fn main() -> std::process::ExitCode {
    jacobi_cli::run(std::env::args_os()).into()
}
