//! Older formats, converted by LibreOffice where it is installed.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, io, thread};

use super::input::load;
use crate::{Error, Result};

const PATIENCE: Duration = Duration::from_secs(120);
const POLL: Duration = Duration::from_millis(50);

/// Settings under which a document can neither run a macro nor fetch what it links to.
const SETTINGS: &str = r#"<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Common/Security/Scripting">
<prop oor:name="DisableMacrosExecution" oor:op="fuse"><value>true</value></prop>
<prop oor:name="BlockUntrustedRefererLinks" oor:op="fuse"><value>true</value></prop>
</item></oor:items>"#;

#[derive(Clone, Copy)]
pub(super) enum Legacy {
    /// One that our own reader cannot follow.
    Doc,
    Rtf,
    Odt,
    WordXml,
}

impl Legacy {
    /// The extension for LibreOffice, and the name for the user.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Legacy::Doc => ("doc", ".doc/.wps"),
            Legacy::Rtf => ("rtf", "RTF"),
            Legacy::Odt => ("odt", "OpenDocument"),
            Legacy::WordXml => ("xml", "Word XML"),
        }
    }
}

pub(super) fn to_docx(bytes: &[u8], format: Legacy) -> Result<Vec<u8>> {
    let (extension, name) = format.names();
    let Some(program) = find_program() else {
        let advice = "save it as .docx or PDF in Word or WPS, or install LibreOffice";
        let (english, chinese) = match format {
            Legacy::Doc => (" that is damaged, or older than Word 97", "，已损坏或早于 Word 97"),
            _ => ("", ""),
        };
        return Err(Error::unsupported(format!("this is a legacy {name} file{english}; {advice}")).in_chinese(
            format!("这是旧式 {name} 文件{chinese}；请用 Word 或 WPS 另存为 .docx 或 PDF，或安装 LibreOffice"),
        ));
    };
    let failed = |error: io::Error| {
        Error::unsupported(format!("LibreOffice could not convert this {name} file ({error}); save it as .docx or PDF"))
            .in_chinese(format!("LibreOffice 无法转换此 {name} 文件，它可能已损坏或设有密码；请另存为 .docx 或 PDF"))
    };
    let folder = tempfile::tempdir().map_err(failed)?;
    let input = folder.path().join("agreement").with_extension(extension);
    fs::write(&input, bytes).and_then(|()| convert(&program, &input, folder.path())).map_err(failed)?;
    load(&input.with_extension("docx")).map_err(|_| failed(io::Error::other("it may be damaged or need a password")))
}

fn find_program() -> Option<PathBuf> {
    let on_path: Vec<PathBuf> = env::var_os("PATH").map(|path| env::split_paths(&path).collect()).unwrap_or_default();
    let on_windows = env::var_os("ProgramFiles").map(|folder| Path::new(&folder).join("LibreOffice").join("program"));
    let on_macos = PathBuf::from("/Applications/LibreOffice.app/Contents/MacOS");
    // An empty entry of the path is the current folder, which may be the archive that is being read.
    let folders = on_path.into_iter().chain(on_windows).chain([on_macos]).filter(|folder| folder.is_absolute());
    let mut programs =
        folders.flat_map(|folder| ["soffice.com", "soffice", "libreoffice"].map(|name| folder.join(name)));
    programs.find(|program| program.is_file())
}

fn convert(program: &Path, input: &Path, folder: &Path) -> io::Result<()> {
    // With a profile of its own, a conversion does not wait for others or for an open window.
    let profile = folder.join("profile");
    fs::create_dir_all(profile.join("user"))?;
    fs::write(profile.join("user").join("registrymodifications.xcu"), SETTINGS)?;
    let mut child = Command::new(program)
        .arg(format!("-env:UserInstallation={}", file_url(&profile)))
        .args(["--headless", "--norestore", "--convert-to", "docx", "--outdir"])
        .args([folder, input])
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()?;
    let started = Instant::now();
    while child.try_wait()?.is_none() {
        if started.elapsed() > PATIENCE {
            child.kill()?;
            child.wait()?;
            return Err(io::ErrorKind::TimedOut.into());
        }
        thread::sleep(POLL);
    }
    Ok(())
}

fn file_url(path: &Path) -> String {
    let path = path.to_string_lossy().replace('\\', "/");
    let escape = |byte: u8| match byte {
        b'-'..=b':' | b'A'..=b'Z' | b'_' | b'a'..=b'z' => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    format!("file:///{}", path.trim_start_matches('/').bytes().map(escape).collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_windows_folder_becomes_a_url() {
        assert_eq!(file_url(Path::new(r"C:\Users\甲 b\Temp")), "file:///C:/Users/%E7%94%B2%20b/Temp");
    }
}
