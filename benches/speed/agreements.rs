//! The speed of compiling agreements.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::measure::{mean, milliseconds, output};
use crate::{Bench, Result, Row, Target, name_of};

pub const UNVERIFIED: &[&str] = &["--no-verify", "--jobs=1"];
const VERIFIED: &[&str] = &["--jobs=1"];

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
        build.arg(input).arg("--out").arg(out).args(flags);
        Ok(build)
    }

    pub fn time_build(&self, input: &Path, flags: &[&str]) -> Result<f64> {
        milliseconds(&mut self.build(input, flags)?)
    }

    /// The time of one document among many, in which each text agreement counts alike.
    fn time_each(&self, flags: &[&str]) -> Result<f64> {
        let count = MANY.next_multiple_of(self.texts.len());
        Ok(self.time_build(&self.archive(count, 1)?, flags)? / count as f64)
    }

    /// The time of a process that builds one document.
    fn time_alone(&self) -> Result<f64> {
        mean(&self.texts, |text| self.time_build(text, UNVERIFIED))
    }
}

pub fn against_peer(bench: &Bench) -> Result<Vec<Row>> {
    if !bench.args.peer.exists() {
        return Err(format!("there is no {}", bench.args.peer.display()).into());
    }
    // The script times each file itself, after its own start-up, and prints that last on the file's line.
    let peer = || {
        let table = output(Command::new(&bench.args.python).arg(&bench.args.peer).args(&bench.texts))?;
        let rows: Vec<&str> = table.lines().skip(1).collect();
        mean(&rows, |row| Ok(row.rsplit('\t').next().unwrap_or(row).parse()?))
    };
    let [peer, each, alone] = bench.medians([&peer, &|| bench.time_each(UNVERIFIED), &|| bench.time_alone()])?;
    Ok(vec![
        Row::times(
            "The peers against `build --no-verify`, for one agreement of many",
            [peer, each],
            Target::AtLeast(50.0),
        ),
        Row::times("The same, with a new process of ours for each agreement", [peer, alone], Target::None),
    ])
}

pub fn against_pdftotext(bench: &Bench) -> Result<Vec<Row>> {
    let mut times = Vec::new();
    for pdf in &bench.pdfs {
        let ours = || milliseconds(bench.tuoguan("extract").arg(pdf));
        let theirs = || milliseconds(Command::new("pdftotext").arg("-raw").arg(pdf).arg("-"));
        times.push((name_of(pdf), bench.medians([&ours, &theirs])?));
    }
    let ratio = |[ours, theirs]: &[f64; 2]| ours / theirs;
    let worst = times.iter().max_by(|(_, one), (_, other)| ratio(one).total_cmp(&ratio(other)));
    let (name, worst) = worst.ok_or("the documents include no PDF")?;
    let means = [mean(&times, |(_, pair)| Ok(pair[0]))?, mean(&times, |(_, pair)| Ok(pair[1]))?];
    Ok(vec![
        Row::times("`extract` against `pdftotext -raw`, for the mean PDF", means, Target::AtMost(1.0)),
        Row::times(format!("The same, for the worst ({name})"), *worst, Target::AtMost(1.0)),
    ])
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
        row("30 agreements, ten times as long against as they are", bench.archive(30, 10)?, bench.archive(30, 1)?),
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
