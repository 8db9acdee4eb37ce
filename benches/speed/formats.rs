//! The speed of reading old Word files and scans, against the programs that would otherwise do it.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use crate::measure::{mean, milliseconds, output};
use crate::{Bench, Result, Row, Target};

/// The engine as its own manual runs it, on the pictures that are its arguments.
const ENGINE_ALONE: &str = "import sys, rapidocr\nengine = rapidocr.RapidOCR()\nfor page in sys.argv[1:]: engine(page)";

fn files_in(folder: &std::path::Path, ending: &str) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder).map_err(|_| format!("there is no {}", folder.display()))?;
    let mut files = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    files.retain(|file| file.extension().is_some_and(|own| own == ending));
    if files.is_empty() { Err(format!("{} holds no .{ending} file", folder.display()).into()) } else { Ok(files) }
}

pub fn against_libreoffice(bench: &Bench) -> Result<Vec<Row>> {
    let files = files_in(&bench.args.old_word, "doc")?;
    let ours = || mean(&files, |file| milliseconds(bench.tuoguan("outline").arg(file)));
    // As tuoguan runs it: with a fresh profile for each file.
    let convert = |file: &PathBuf| {
        let folder = tempfile::tempdir()?;
        let profile = format!("-env:UserInstallation=file://{}", folder.path().join("profile").display());
        milliseconds(
            Command::new("soffice")
                .args([&profile, "--headless", "--convert-to", "docx", "--outdir"])
                .arg(folder.path())
                .arg(file),
        )
    };
    let times = bench.medians([&ours, &|| mean(&files, convert)])?;
    Ok(vec![Row::times("Reading a `.doc` against LibreOffice's conversion", times, Target::AtMost(0.05))])
}

/// One round only, since it takes minutes.
pub fn against_engine(bench: &Bench) -> Result<Vec<Row>> {
    let folder = bench.scratch("pages");
    fs::create_dir(&folder)?;
    output(
        Command::new("pdftoppm")
            .args(["-gray", "-png", "-scale-to", "2000"])
            .arg(&bench.args.scan)
            .arg(folder.join("page")),
    )?;
    let pages = files_in(&folder, "png")?;
    let python = std::env::var_os("TUOGUAN_PYTHON").unwrap_or("python3".into());
    let alone =
        milliseconds(Command::new(python).env("ORT_DISABLE_TELEMETRY", "1").args(["-c", ENGINE_ALONE]).args(&pages))?;
    let ours =
        || milliseconds(bench.tuoguan("outline").arg(&bench.args.scan).env("TUOGUAN_CACHE", bench.scratch("cache")));
    let [first, again, alone] = [ours()?, ours()?, alone].map(|time| time / pages.len() as f64);
    Ok(vec![
        Row::times("Reading a scan against the OCR engine alone, for one page", [first, alone], Target::AtMost(1.25)),
        Row::times("Reading it again against the first time", [again, first], Target::AtMost(0.05)),
    ])
}
