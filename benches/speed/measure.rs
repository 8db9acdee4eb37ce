//! The time and memory of whole processes.

use std::process::{Command, Stdio};
use std::time::Instant;

use crate::{Bench, Result};

/// Runs a command, and returns what it wrote to a piped standard output.
pub fn output(command: &mut Command) -> Result<String> {
    let program = command.get_program().to_string_lossy().into_owned();
    let output = command.output().map_err(|error| format!("{program} could not be run ({error})"))?;
    // Status 1 is a breach or a failed verification, unless the program also complained.
    if output.status.success() || (output.status.code() == Some(1) && output.stderr.is_empty()) {
        return Ok(String::from_utf8(output.stdout)?);
    }
    let complaint = String::from_utf8_lossy(&output.stderr);
    Err(format!("{program} failed ({})", complaint.lines().last().unwrap_or("with no message")).into())
}

/// From start to exit, by the clock.
pub fn milliseconds(command: &mut Command) -> Result<f64> {
    let start = Instant::now();
    output(command.stdout(Stdio::null()))?;
    Ok(start.elapsed().as_secs_f64() * 1000.0)
}

impl Bench {
    /// The median of each side. The sides take turns, so that a change in the machine's load falls on all alike.
    pub fn medians<const N: usize>(&self, sides: [&dyn Fn() -> Result<f64>; N]) -> Result<[f64; N]> {
        let mut samples = [const { Vec::new() }; N];
        for _ in 0..self.args.rounds {
            for (side, samples) in sides.iter().zip(&mut samples) {
                samples.push(side()?);
            }
        }
        Ok(samples.map(|mut samples| {
            samples.sort_by(f64::total_cmp);
            samples[samples.len() / 2]
        }))
    }

    /// The most memory that a command held at once, as GNU time reports it.
    pub fn peak_megabytes(&self, command: &Command) -> Result<f64> {
        let report = self.scratch("peak");
        let mut timed = Command::new("time");
        timed
            .args(["--quiet", "--format=%M", "--output"])
            .arg(&report)
            .arg(command.get_program())
            .args(command.get_args());
        output(timed.stdout(Stdio::null()))?;
        Ok(std::fs::read_to_string(report)?.trim().parse::<f64>()? * 1024.0 / 1e6)
    }
}

/// The mean of a figure over some things.
pub fn mean<T>(things: &[T], figure: impl Fn(&T) -> Result<f64>) -> Result<f64> {
    Ok(things.iter().map(figure).sum::<Result<f64>>()? / things.len() as f64)
}
