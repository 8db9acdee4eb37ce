//! `tuoguan open`.

use std::ffi::OsString;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use super::context::{Context, Exit, Format};
use super::template::blank_workbook;
use crate::Result;
use crate::common::lang::Lang;
use crate::workspace::{Server, Workspace};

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
    let workspace = Workspace::open(&args.folder, context.grammar()?, |pack| blank_workbook(pack, Lang::Zh))?;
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
