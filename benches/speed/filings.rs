//! The speed of a real archive, in which every filing is another, against other programs.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::agreements::{UNVERIFIED, VERIFIED};
use crate::measure::{mean, milliseconds, output};
use crate::{Bench, Result, Row, Target, name_of};

pub fn against_pdftotext(bench: &Bench) -> Result<Vec<Row>> {
    if bench.pdfs.is_empty() {
        return Err("the documents include no PDF".into());
    }
    let folder = bench.scratch("pdfs");
    fs::create_dir(&folder)?;
    bench.pdfs.iter().try_for_each(|pdf| fs::copy(pdf, folder.join(name_of(pdf))).map(drop))?;
    let ours = || Ok(bench.time_build(&folder, VERIFIED)? / bench.pdfs.len() as f64);
    let alone = || mean(&bench.pdfs, |pdf| bench.time_build(pdf, VERIFIED));
    let theirs = || mean(&bench.pdfs, |pdf| milliseconds(Command::new("pdftotext").arg("-raw").arg(pdf).arg("-")));
    let [ours, alone, theirs] = bench.medians([&ours, &alone, &theirs])?;
    Ok(vec![
        Row::times("`build` against `pdftotext -raw`, for one PDF of the archive", [ours, theirs], Target::AtMost(0.3)),
        Row::times("The same, with a new process of ours for each PDF", [alone, theirs], Target::None),
    ])
}

pub fn against_peer(bench: &Bench) -> Result<Vec<Row>> {
    if !bench.args.peer.exists() {
        return Err(format!("there is no {}", bench.args.peer.display()).into());
    }
    // The script times each file itself, after its own start-up, and prints that last on the file's line.
    let peer = |texts: &[PathBuf]| {
        let table = output(Command::new(&bench.args.python).arg(&bench.args.peer).args(texts))?;
        let rows: Vec<&str> = table.lines().skip(1).collect();
        mean(&rows, |row| Ok(row.rsplit('\t').next().unwrap_or(row).parse()?))
    };
    let folder = bench.scratch("texts");
    let texts = write_as_text(bench, &folder)?;
    let ours = || Ok(bench.time_build(&folder, UNVERIFIED)? / texts.len() as f64);
    let archive = bench.medians([&|| peer(&texts), &ours])?;
    let agreements = bench.medians([&|| peer(&bench.texts), &|| bench.time_each(UNVERIFIED)])?;
    Ok(vec![
        Row::times(
            "The peers against `build --no-verify`, for one text of the archive",
            archive,
            Target::AtLeast(50.0),
        ),
        Row::times("The same, for the custody agreements alone", agreements, Target::None),
    ])
}

/// Each document as a text file, a PDF with one paragraph to a line.
fn write_as_text(bench: &Bench, folder: &Path) -> Result<Vec<PathBuf>> {
    fs::create_dir(folder)?;
    let copies = bench.texts.iter().map(|text| Ok((text, fs::read(text)?)));
    let converted = bench.pdfs.iter().map(|pdf| {
        let outline = output(bench.tuoguan("outline").arg(pdf).arg("--format=json").env("PATH", ""))?;
        Ok((pdf, text_of(&serde_json::from_str::<Value>(&outline)?["sections"]).into_bytes()))
    });
    let write = |document: Result<(&PathBuf, Vec<u8>)>| {
        let (source, text) = document?;
        let file = folder.join(name_of(source)).with_extension("txt");
        fs::write(&file, text)?;
        Ok(file)
    };
    copies.chain(converted).map(write).collect()
}

fn text_of(sections: &Value) -> String {
    let of_section = |section: &Value| {
        let paragraphs = section["paragraphs"].as_array().into_iter().flatten().filter_map(Value::as_str);
        let own: String = paragraphs.flat_map(|paragraph| [paragraph, "\n"]).collect();
        // The outline gives a marker without the mark that follows it.
        let marker = section["marker"].as_str().unwrap_or_default();
        let mark = if marker.ends_with(char::is_alphanumeric) { "、" } else { "" };
        format!("{marker}{mark}{own}{}", text_of(&section["children"]))
    };
    sections.as_array().into_iter().flatten().map(of_section).collect()
}
