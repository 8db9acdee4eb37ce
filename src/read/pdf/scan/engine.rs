//! The OCR engine: `engine.py`, run by the user's Python, once for the whole process.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};
use std::{env, fs, io, thread};

use serde::{Deserialize, Serialize};

use super::bitmap::Bitmap;
use crate::{Error, Result};

pub(super) const SCRIPT: &str = include_str!("engine.py");

/// How long the engine may take to start, or to read one page.
const PATIENCE: Duration = Duration::from_secs(300);

/// How long an engine that was not found is taken to be absent. Looking for it starts every Python on the path.
const ABSENCE: Duration = Duration::from_secs(30);

/// What the engine makes of a page.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Recognised {
    /// The quarter turns anticlockwise that set the page upright.
    pub turns: usize,
    pub lines: Vec<Piece>,
}

/// A line, or a part of one that stands alone.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Piece {
    /// Clockwise from the top left, in pixels of the upright page.
    pub corners: [[f32; 2]; 4],
    pub text: String,
    /// Of each character, in percent.
    pub confidence: Vec<u8>,
}

pub(super) struct Engine {
    child: Child,
    requests: Sender<Vec<u8>>,
    answers: Receiver<String>,
    /// What it writes to standard error.
    log: fs::File,
}

/// Lends the engine, and gives `None` where none is installed. It uses every core, so files take turns.
///
/// An engine that fails is dropped, and one that is absent is looked for again, since the workspace runs for hours.
pub(super) fn with<T>(work: impl FnOnce(&mut Engine) -> Result<T>) -> Result<Option<T>> {
    static RUNNING: Mutex<Option<Engine>> = Mutex::new(None);
    let mut running = RUNNING.lock().unwrap_or_else(PoisonError::into_inner);
    let Some(mut engine) = running.take().map_or_else(Engine::find_unless_just_missed, |engine| Ok(Some(engine)))?
    else {
        return Ok(None);
    };
    let done = work(&mut engine)?;
    *running = Some(engine);
    Ok(Some(done))
}

impl Engine {
    fn find_unless_just_missed() -> Result<Option<Engine>> {
        static MISSED: Mutex<Option<Instant>> = Mutex::new(None);
        let mut missed = MISSED.lock().unwrap_or_else(PoisonError::into_inner);
        if missed.is_some_and(|at| at.elapsed() < ABSENCE) {
            return Ok(None);
        }
        let engine = Engine::find()?;
        *missed = engine.is_none().then(Instant::now);
        Ok(engine)
    }

    fn find() -> Result<Option<Engine>> {
        if let Some(python) = env::var_os("TUOGUAN_PYTHON").filter(|python| !python.is_empty()) {
            let python = std::path::absolute(&python).unwrap_or(python.into());
            return Engine::start(&python).map(Some).map_err(|cause| {
                let ([english, chinese], python) = (super::SETUP, python.display());
                Error::of(
                    crate::ErrorKind::Io,
                    format!("TUOGUAN_PYTHON is {python}, which cannot run the OCR engine ({cause}); {english}"),
                )
                .in_chinese(format!("TUOGUAN_PYTHON 指定的 {python} 无法运行文字识别引擎（{cause}）；{chinese}"))
            });
        }
        // An empty entry of the path is the current folder, which may be the archive that is being read.
        let folders: Vec<PathBuf> =
            env::split_paths(&env::var_os("PATH").unwrap_or_default()).filter(|folder| folder.is_absolute()).collect();
        let first = |name: &str| {
            folders
                .iter()
                .map(|folder| folder.join(name).with_extension(env::consts::EXE_EXTENSION))
                .find(|program| program.symlink_metadata().is_ok())
        };
        Ok(["python", "python3", "py"].into_iter().filter_map(first).find_map(|python| Engine::start(&python).ok()))
    }

    fn start(python: &Path) -> io::Result<Engine> {
        let log = tempfile::tempfile()?;
        // Python imports from its current folder too, which must not be the archive.
        let mut child = Command::new(python)
            .args(["-c", SCRIPT])
            .current_dir(python.parent().unwrap_or(python))
            // ONNX Runtime would otherwise report its use to its maker.
            .env("ORT_DISABLE_TELEMETRY", "1")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(log.try_clone()?)
            .spawn()?;
        let (mut input, output) = child.stdin.take().zip(child.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
        let ((requests, to_write), (read, answers)) = (channel::<Vec<u8>>(), channel());
        // With a thread on each pipe, an engine that hangs cannot hang us.
        thread::spawn(move || to_write.iter().try_for_each(|request| input.write_all(&request)));
        thread::spawn(move || {
            BufReader::new(output).lines().map_while(io::Result::ok).try_for_each(|line| read.send(line))
        });
        let mut engine = Engine { child, requests, answers, log };
        while engine.answer()?.trim() != "ready" {}
        Ok(engine)
    }

    pub fn recognise(&mut self, page: &Bitmap) -> Result<Recognised> {
        // An engine that has stopped shows in its answer.
        _ = self.requests.send([format!("{} {}\n", page.width, page.height).as_bytes(), &page.pixels].concat());
        self.answer().and_then(|json| Ok(serde_json::from_str(&json)?)).map_err(|cause| {
            Error::of(crate::ErrorKind::Io, format!("the OCR engine failed ({cause})"))
                .in_chinese(format!("文字识别引擎出错（{cause}）"))
        })
    }

    fn answer(&mut self) -> io::Result<String> {
        self.answers.recv_timeout(PATIENCE).map_err(|silence| {
            let mut log = Vec::new();
            _ = io::Seek::rewind(&mut self.log).and_then(|()| self.log.read_to_end(&mut log));
            let log = String::from_utf8_lossy(&log);
            let is_late = silence == std::sync::mpsc::RecvTimeoutError::Timeout;
            io::Error::other(if is_late {
                "no answer in five minutes"
            } else {
                log.trim().lines().last().unwrap_or("it stopped")
            })
        })
    }
}

/// The one that is still running when the process ends sees its input close, and ends too.
impl Drop for Engine {
    fn drop(&mut self) {
        _ = self.child.kill().and_then(|()| self.child.wait());
    }
}
