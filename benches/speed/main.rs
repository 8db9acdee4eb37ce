//! Measures each speed that docs/speed.md promises, both sides of every ratio in one run, and prints the table.

mod agreements;
mod filings;
mod formats;
mod holdings;
mod measure;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use clap::Parser;

type Result<T, E = Box<dyn std::error::Error>> = std::result::Result<T, E>;

/// Some rows of the table. An error is why they could not be measured.
type Group = fn(&Bench) -> Result<Vec<Row>>;

const GROUPS: &[(&str, Group)] = &[
    ("pdf", filings::against_pdftotext),
    ("peer", filings::against_peer),
    ("doc", formats::against_libreoffice),
    ("scan", formats::against_engine),
    ("start-up", agreements::start_up),
    ("verify", agreements::verify),
    ("cores", agreements::two_cores),
    ("scale", agreements::scale),
    ("memory", agreements::memory),
    ("holdings", holdings::evaluate),
];

#[derive(Parser)]
#[command(about = "Measures tuoguan's speed", bin_name = "cargo bench --")]
struct Args {
    /// Run only these groups
    #[arg(value_parser = GROUPS.iter().map(|(name, _)| *name).collect::<Vec<_>>())]
    groups: Vec<String>,
    /// A tuoguan that is already built
    #[arg(long, default_value = env!("CARGO_BIN_EXE_tuoguan"))]
    binary: PathBuf,
    /// The folder of .txt and .pdf documents [default: ../shared/agreements if it exists, else corpus]
    #[arg(long)]
    documents: Option<PathBuf>,
    /// A folder whose PDFs, at any depth, are measured with those of the documents
    #[arg(long, default_value = "../shared/archive")]
    archive: PathBuf,
    /// Leave out the documents whose names start with this
    #[arg(long)]
    skip: Vec<String>,
    /// The folder of .doc files
    #[arg(long, default_value = "../shared/cases/doc")]
    old_word: PathBuf,
    /// A scanned PDF
    #[arg(long, default_value = "../shared/cases/scans/copier.pdf")]
    scan: PathBuf,
    /// The script that runs the peers
    #[arg(long, default_value = "../shared/peer_baseline.py")]
    peer: PathBuf,
    /// A Python that has the peers' packages
    #[arg(long, default_value = "python3")]
    python: PathBuf,
    /// How often each side is run; the median counts
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,
    /// Given by `cargo bench`, and not by `cargo test`
    #[arg(long, hide = true)]
    bench: bool,
}

struct Bench {
    args: Args,
    texts: Vec<PathBuf>,
    pdfs: Vec<PathBuf>,
    scratch: tempfile::TempDir,
}

impl Bench {
    fn new(args: Args) -> Result<Bench> {
        let shared = Path::new("../shared/agreements");
        let folder = args.documents.as_deref().unwrap_or(if shared.is_dir() { shared } else { Path::new("corpus") });
        let mut files = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
        let archived = walkdir::WalkDir::new(&args.archive).into_iter().flatten().map(walkdir::DirEntry::into_path);
        files.extend(archived.filter(|file| name_of(file).ends_with(".pdf")));
        files.retain(|file| !args.skip.iter().any(|start| name_of(file).starts_with(start)));
        // A raw dump of a PDF takes the peers eight times as long as clean text, which would flatter us.
        files.retain(|file| !name_of(file).ends_with(".pdf-dump.txt"));
        files.sort();
        let ending_in =
            |ending| files.iter().filter(|file| name_of(file).ends_with(ending)).cloned().collect::<Vec<_>>();
        let (texts, pdfs) = (ending_in(".txt"), ending_in(".pdf"));
        if texts.is_empty() {
            return Err(format!("{} holds no .txt agreement", folder.display()).into());
        }
        let bytes = texts.iter().map(|text| Ok(text.metadata()?.len())).sum::<Result<u64>>()?;
        let (mean, cores) = (bytes / texts.len() as u64 / 1000, std::thread::available_parallelism()?);
        println!(
            "{} text agreements of {mean} KB on average and {} PDFs, on {cores} cores.\n",
            texts.len(),
            pdfs.len()
        );
        Ok(Bench { args, texts, pdfs, scratch: tempfile::tempdir()? })
    }

    fn tuoguan(&self, subcommand: &str) -> Command {
        let mut command = Command::new(&self.args.binary);
        command.arg(subcommand);
        command
    }

    fn scratch(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }
}

fn name_of(file: &Path) -> String {
    file.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

#[derive(Clone, Copy)]
enum Target {
    AtLeast(f64),
    AtMost(f64),
    /// The row is only for information.
    None,
}

/// Two figures in one unit, whose ratio is held to a target.
struct Row {
    what: String,
    figures: [f64; 2],
    unit: &'static str,
    target: Target,
}

impl Row {
    fn times(what: impl Into<String>, milliseconds: [f64; 2], target: Target) -> Row {
        Row { what: what.into(), figures: milliseconds, unit: "ms", target }
    }

    fn sizes(what: impl Into<String>, megabytes: [f64; 2], target: Target) -> Row {
        Row { unit: "MB", ..Row::times(what, megabytes, target) }
    }

    /// Returns whether the target is met.
    fn print(&self) -> bool {
        let Row { what, figures: [first, second], unit, target } = self;
        let ratio = first / second;
        let (target, is_met) = match *target {
            Target::AtLeast(least) => (format!("≥ {least}"), ratio >= least),
            Target::AtMost(most) => (format!("≤ {most}"), ratio <= most),
            Target::None => (String::new(), true),
        };
        let [first, second, ratio] = [*first, *second, ratio].map(three_digits);
        println!(
            "| {what} | {first} {unit} | {second} {unit} | {ratio} | {target}{} |",
            if is_met { "" } else { ", missed" }
        );
        is_met
    }
}

fn three_digits(figure: f64) -> String {
    let places = [100.0, 10.0, 0.1, 0.01].iter().filter(|size| figure < **size).count();
    format!("{figure:.places$}")
}

fn main() -> Result<ExitCode> {
    if !std::env::args().any(|arg| arg == "--bench") {
        return Ok(ExitCode::SUCCESS);
    }
    let bench = Bench::new(Args::parse())?;
    println!("| A against B | A | B | A ÷ B | target |\n|---|--:|--:|--:|---|");
    let mut all_met = true;
    let chosen = &bench.args.groups;
    for (name, group) in GROUPS.iter().filter(|(name, _)| chosen.is_empty() || chosen.iter().any(|one| one == name)) {
        match group(&bench) {
            Ok(rows) => rows.iter().for_each(|row| all_met &= row.print()),
            Err(cause) => println!("| {name}: not measured, as {cause} | | | | |"),
        }
    }
    Ok(if all_met { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
