//! The speed of compiling agreements.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::measure::{mean, milliseconds};
use crate::{Bench, Result, Row, Target};

pub const UNVERIFIED: &[&str] = &["--no-verify", "--jobs=1"];
pub const VERIFIED: &[&str] = &["--jobs=1"];

/// Enough documents that starting the process is lost among them.
const MANY: usize = 120;

impl Bench {
    /// A folder of `count` documents, taken from the text agreements in turn, each said `repeats` times over.
    pub fn archive(&self, count: usize, repeats: usize) -> Result<PathBuf> {
        let folder = self.scratch(&format!("{count}x{repeats}"));
        if folder.exists() {
            return Ok(folder);
        }
        fs::create_dir(&folder)?;
        let file = |index: usize| folder.join(format!("{index:05}.txt"));
        for index in 0..count {
            match self.texts.get(index) {
                Some(text) => fs::write(file(index), fs::read(text)?.repeat(repeats))?,
                None => fs::hard_link(file(index % self.texts.len()), file(index))?,
            }
        }
        Ok(folder)
    }

    /// A build into an empty folder, so that nothing is skipped.
    fn build(&self, input: &Path, flags: &[&str]) -> Result<Command> {
        let out = self.scratch("out");
        if out.exists() {
            fs::remove_dir_all(&out)?;
        }
        let mut build = self.tuoguan("build");
        // With no Python in reach, a chart in a prospectus is not sent to an OCR engine.
        build.arg(input).arg("--out").arg(out).args(flags).env("PATH", "").env_remove("TUOGUAN_PYTHON");
        Ok(build)
    }

    pub fn time_build(&self, input: &Path, flags: &[&str]) -> Result<f64> {
        milliseconds(&mut self.build(input, flags)?)
    }

    /// The time of one document among many, in which each text agreement counts alike.
    pub fn time_each(&self, flags: &[&str]) -> Result<f64> {
        let count = MANY.next_multiple_of(self.texts.len());
        Ok(self.time_build(&self.archive(count, 1)?, flags)? / count as f64)
    }

    /// The time of a process that builds one document.
    fn time_alone(&self) -> Result<f64> {
        mean(&self.texts, |text| self.time_build(text, UNVERIFIED))
    }
}

pub fn start_up(bench: &Bench) -> Result<Vec<Row>> {
    let any_process = || mean(&bench.texts, |_| milliseconds(&mut Command::new("true")));
    let [alone, each, floor] =
        bench.medians([&|| bench.time_alone(), &|| bench.time_each(UNVERIFIED), &any_process])?;
    Ok(vec![Row::times("Start-up against one agreement", [alone - each - floor, each], Target::None)])
}

pub fn verify(bench: &Bench) -> Result<Vec<Row>> {
    let [with, without] = bench.medians([&|| bench.time_each(VERIFIED), &|| bench.time_each(UNVERIFIED)])?;
    Ok(vec![Row::times("Verifying against extracting", [with - without, without], Target::AtMost(10.0))])
}

pub fn two_cores(bench: &Bench) -> Result<Vec<Row>> {
    if std::thread::available_parallelism()?.get() < 2 {
        return Err("this machine has one core".into());
    }
    let row = |what: &str, count, flags: &[&str]| {
        let archive = bench.archive(count, 1)?;
        let with = |jobs| bench.time_build(&archive, &[flags, &[jobs]].concat());
        Ok(Row::times(what, bench.medians([&|| with("--jobs=1"), &|| with("--jobs=2")])?, Target::AtLeast(1.7)))
    };
    [
        row("One job against two, for 100 agreements", 100, &[]),
        row("The same for 1,000, with `--no-verify`", 1000, &["--no-verify"]),
    ]
    .into_iter()
    .collect()
}

pub fn scale(bench: &Bench) -> Result<Vec<Row>> {
    let row = |what: &str, large: PathBuf, small: PathBuf| {
        let times =
            bench.medians([&|| bench.time_build(&large, UNVERIFIED), &|| bench.time_build(&small, UNVERIFIED)])?;
        Ok(Row::times(what, times, Target::AtMost(12.0)))
    };
    [
        row("1,000 agreements against 100", bench.archive(1000, 1)?, bench.archive(100, 1)?),
        // One copy alone would be another kind of document: it has no chapters that come twice, and so no doubts.
        row("Files of 30 copies of an agreement against 3 copies", bench.archive(30, 30)?, bench.archive(30, 3)?),
    ]
    .into_iter()
    .collect()
}

pub fn memory(bench: &Bench) -> Result<Vec<Row>> {
    let peak = bench.peak_megabytes(&bench.build(&bench.archive(10_000, 1)?, &[])?)?;
    Ok(vec![Row::sizes(
        "Peak memory for 10,000 verified agreements against the allowance",
        [peak, 200.0],
        Target::AtMost(1.0),
    )])
}
