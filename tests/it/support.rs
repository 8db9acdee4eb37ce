//! Running the command.

use std::path::Path;
use std::process::Command;

/// How a run of the command ended.
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {}{}", self.stdout, self.stderr))
    }
}

/// The root of the checkout.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The command, in English and without colour.
pub fn command() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tuoguan"));
    command.env("LC_ALL", "C").env_remove("LANGUAGE").env("NO_COLOR", "1");
    command
}

/// Runs the command in a folder.
pub fn run(folder: &Path, args: &[&str]) -> Run {
    let output = command().current_dir(folder).args(args).output().unwrap();
    Run {
        status: output.status.code().expect("killed by a signal"),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}
