//! `tuoguan open`.

use std::ffi::OsString;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::context::{Context, Exit, Format};
use crate::workspace::{Server, Workspace};
use crate::{Error, Pack, Result, files, read};

/// In the user's home folder: where a double click keeps the documents.
const DEFAULT_FOLDER: &str = "托管协议工作台";

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  tuoguan open agreements                 review and supervise the documents of a folder, in the browser
  tuoguan open agreements --no-browser    only print the address")]
pub(crate) struct Args {
    /// The folder of documents and their reviews, which is created if need be
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Print the address, and do not open a browser
    #[arg(long)]
    no_browser: bool,
    /// The port on this machine's loopback address [default: any that is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// How to print the address
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Exit> {
    let workspace = Workspace::open(&args.folder, context.grammar()?, blank_workbook)?;
    let server = Server::bind(workspace, args.port.unwrap_or(0))?;
    let (address, folder, lang) = (server.address(), args.folder.display(), context.lang());
    context.print(&match args.format {
        Format::Text => format!("{address}\n"),
        Format::Json => format!("{}\n", serde_json::json!({"address": address})),
    })?;
    context.note(&lang.pick(
        format!("The workspace on {folder} is open. Every decision is saved as it is made; press Ctrl+C to stop."),
        format!("工作台已启动，文件保存在 {folder}。每项决定都即时保存；用完后关闭本窗口，或按 Ctrl+C。"),
    ));
    if !args.no_browser && open::that_detached(address).is_err() {
        context.note(lang.pick(
            "No browser could be started; open the address above in one.",
            "未能启动浏览器，请把上面的地址复制到浏览器中打开。",
        ));
    }
    server.run().map(|()| Exit::Clean)
}

/// The command that Windows means by a double click, which gives no argument, or by dropping a folder on the program.
pub(super) fn implied_by_explorer() -> Option<Vec<OsString>> {
    let has_own_window = cfg!(windows) && std::io::stdout().is_terminal();
    implied(std::env::args_os().collect(), std::env::home_dir()).filter(|_| has_own_window)
}

fn implied(given: Vec<OsString>, home: Option<PathBuf>) -> Option<Vec<OsString>> {
    let folder = match given.as_slice() {
        [_] => home?.join(DEFAULT_FOLDER),
        // Explorer gives a whole path, so a command is never taken for a folder of the same name.
        [_, folder] if Path::new(folder).is_absolute() && Path::new(folder).is_dir() => folder.into(),
        _ => return None,
    };
    Some(vec![given[0].clone(), "open".into(), folder.into()])
}

/// What `tuoguan template` writes in Chinese. Its guide names rules by their ids, so each is given its clause for one.
fn blank_workbook(pack: &Pack, scratch: &Path) -> Result<Vec<u8>> {
    let mut pack = pack.clone();
    let limits = pack.limits.iter_mut().chain(&mut pack.thresholds).map(|rule| (&mut rule.id, &rule.sources));
    let mut seen: Vec<String> = Vec::new();
    for (id, sources) in limits.chain(pack.prohibitions.iter_mut().map(|ban| (&mut ban.id, &ban.sources))) {
        let clause = format!("条款 {}", sources.first().map_or("", |source| &source.clause));
        let earlier = seen.iter().filter(|other| **other == clause).count();
        *id = if earlier == 0 { clause.clone() } else { format!("{clause} 之{}", earlier + 1) };
        seen.push(clause);
    }
    let failed = |error| Error::io(scratch, &error);
    let folder = std::fs::create_dir_all(scratch).and_then(|()| tempfile::tempdir_in(scratch)).map_err(failed)?;
    let (stored, workbook) = (folder.path().join("pack.json"), folder.path().join("blank.xlsx"));
    files::write_atomically(&stored, pack.to_json().as_bytes())?;
    let mut template = Command::new(std::env::current_exe().map_err(failed)?);
    let output =
        template.args(["template", "--lang", "zh", "--out"]).args([&workbook, &stored]).output().map_err(failed)?;
    if !output.status.success() {
        return Err(Error::new(String::from_utf8_lossy(&output.stderr).trim()));
    }
    read::load(&workbook)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_double_click_or_a_dropped_folder_opens_a_workspace_and_nothing_else_does() {
        let home = std::env::temp_dir();
        let meant = |arguments: &[&Path]| {
            let given =
                [Path::new("tuoguan.exe")].iter().chain(arguments).map(|one| one.as_os_str().to_owned()).collect();
            implied(given, Some(home.clone())).map(|command| (command[1].clone(), PathBuf::from(&command[2])))
        };
        assert_eq!(meant(&[]), Some(("open".into(), home.join("托管协议工作台"))));
        assert_eq!(meant(&[&home]), Some(("open".into(), home.clone())));
        assert_eq!(meant(&[Path::new("src")]), None);
        assert_eq!(meant(&[Path::new("build"), &home]), None);
    }
}
