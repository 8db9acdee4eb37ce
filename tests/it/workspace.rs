//! `tuoguan open`, against a server that each test starts. What its pages do is tested in tests/browser.

mod decisions;
mod guards;
mod holdings;
mod papers;
mod versions;
mod views;

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::PathBuf;
use std::process::{Child, Stdio};

use serde_json::{Value, json};

use crate::support::{Run, command, root, run};

/// The example agreement, as that of another fund.
fn agreement(fund: &str) -> String {
    fs::read_to_string(root().join("docs/examples/review/fund.txt"))
        .unwrap()
        .replace("青禾股票", &format!("{fund}股票"))
}

/// A scratch folder, in which `funds` is served.
struct Workspace {
    folder: tempfile::TempDir,
    server: Server,
}

struct Server {
    process: Child,
    /// With its port.
    host: String,
    token: String,
}

struct Reply {
    status: u16,
    head: String,
    body: Vec<u8>,
}

impl Reply {
    fn text(&self) -> String {
        String::from_utf8_lossy(&self.body).into_owned()
    }

    #[track_caller]
    fn ok(&self) -> Value {
        assert_eq!(self.status, 200, "{}", self.text());
        serde_json::from_slice(&self.body).unwrap()
    }

    #[track_caller]
    fn assert_refused(&self, words: &str) {
        assert!(self.status >= 400 && self.text().contains(words), "{} {}", self.status, self.text());
    }
}

impl Server {
    fn start(folder: &std::path::Path) -> Server {
        let mut open = command();
        open.current_dir(folder).args(["open", "funds", "--no-browser"]).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut process = open.spawn().unwrap();
        let mut address = String::new();
        BufReader::new(process.stdout.take().unwrap()).read_line(&mut address).unwrap();
        let (host, token) =
            address.trim_end().trim_start_matches("http://").trim_end_matches('/').split_once('/').unwrap_or_default();
        Server { process, host: host.to_owned(), token: token.to_owned() }
    }

    /// Gives it no chance to save anything.
    fn kill(&mut self) {
        let _ = self.process.kill();
        self.process.wait().unwrap();
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.kill();
    }
}

fn encoded(text: &str) -> String {
    text.bytes().map(|byte| format!("%{byte:02X}")).collect()
}

impl Workspace {
    fn of(documents: &[(&str, String)]) -> Workspace {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join("funds")).unwrap();
        documents.iter().for_each(|(name, text)| fs::write(folder.path().join("funds").join(name), text).unwrap());
        let workspace = Workspace { server: Server::start(folder.path()), folder };
        workspace.built();
        workspace
    }

    fn path(&self, file: &str) -> PathBuf {
        self.folder.path().join("funds").join(file)
    }

    fn stored(&self, file: &str) -> Value {
        serde_json::from_slice(&fs::read(self.path(file)).unwrap()).unwrap()
    }

    fn run(&self, args: &[&str]) -> Run {
        run(self.folder.path(), args)
    }

    fn restart(&mut self) {
        self.server.kill();
        self.server = Server::start(self.folder.path());
    }

    /// `line` is the method and the path, and `headers` are whole lines.
    fn raw(&self, line: &str, headers: &str, body: &[u8]) -> Reply {
        let mut stream = TcpStream::connect(&self.server.host).unwrap();
        let head = format!("{line} HTTP/1.1\r\n{headers}Content-Length: {}\r\nConnection: close\r\n\r\n", body.len());
        // A server that refuses need not read to the end.
        let _ = stream.write_all(&[head.as_bytes(), body].concat());
        let mut answer = Vec::new();
        let _ = stream.read_to_end(&mut answer);
        let end = answer.windows(4).position(|four| four == b"\r\n\r\n").unwrap();
        let head = String::from_utf8_lossy(&answer[..end]).into_owned();
        Reply { status: head[9..12].parse().unwrap(), head, body: answer[end + 4..].to_vec() }
    }

    fn send(&self, method: &str, path: &str, body: &[u8]) -> Reply {
        let Server { host, token, .. } = &self.server;
        self.raw(&format!("{method} /{token}/{path}"), &format!("Host: {host}\r\n"), body)
    }

    fn get(&self, path: &str) -> Reply {
        self.send("GET", path, b"")
    }

    fn post(&self, path: &str, body: &Value) -> Reply {
        self.send("POST", path, body.to_string().as_bytes())
    }

    fn upload(&self, kind: &str, name: &str, bytes: impl AsRef<[u8]>) -> Reply {
        self.send("POST", &format!("api/{kind}?name={}", encoded(name)), bytes.as_ref())
    }

    /// The totals, once nothing is left to build.
    fn built(&self) -> Value {
        loop {
            let totals = self.get("api/totals").ok();
            if totals["building"] == 0 {
                return totals;
            }
            std::thread::sleep(std::time::Duration::from_millis(20));
        }
    }

    /// A document's review page, as someone has it open.
    fn page(&self, file: &str) -> Page<'_> {
        let page = self.get(&format!("review?file={}", encoded(file))).text();
        let data =
            page.split_once(r#"id="data">"#).unwrap_or_else(|| panic!("{page}")).1.split_once("</script>").unwrap().0;
        Page { workspace: self, data: serde_json::from_str(data).unwrap() }
    }
}

struct Page<'a> {
    workspace: &'a Workspace,
    data: Value,
}

impl Page<'_> {
    fn item(&self, words: &str) -> &Value {
        let mut items = self.data["items"].as_array().unwrap().iter();
        items.find(|item| item["subject"]["quote"].as_str().unwrap().contains(words)).unwrap()
    }

    fn decision(&self, words: &str, state: &str, by: &str) -> Value {
        json!({"subject": self.item(words)["subject"], "state": state, "by": by, "at": "2026-07-01T09:00:00+08:00", "note": "已核对"})
    }

    fn send(&self, journal: Value, share: bool) -> Reply {
        let (file, sha256) = (&self.data["hosting"]["file"], &self.data["hosting"]["sha256"]);
        self.workspace.post("api/decide", &json!({"file": file, "sha256": sha256, "journal": journal, "share": share}))
    }

    fn decide(&self, decision: &Value) -> Reply {
        self.send(json!({"decisions": [decision]}), false)
    }
}
