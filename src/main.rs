//! The `tuoguan` command.

// An agreement takes tens of thousands of small allocations, on which the system's allocator spends a tenth of the time.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    tuoguan::cli::main()
}
