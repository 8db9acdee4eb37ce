//! The `tuoguan` command.

fn main() -> std::process::ExitCode {
    tuoguan::cli::main()
}
