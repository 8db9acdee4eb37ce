//! The one error type.

use std::fmt;
use std::path::Path;

use crate::common::diagnostic::Diagnostic;
use crate::common::lang::Lang;

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an input could not be used: the kind of fault, the file, the place in it and the cause.
///
/// It is displayed in English, and [`Error::chinese`] gives the same in Chinese.
///
/// ```
/// use tuoguan::{Agreement, ErrorKind, Grammar};
///
/// let error = Agreement::from_bytes("scan.png", b"\x89PNG", &Grammar::builtin()).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Unsupported);
/// assert!(error.to_string().starts_with("scan.png: this is a picture"));
/// assert!(error.chinese().starts_with("scan.png：这是图片"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

/// What went wrong, for a program to act on. A later release may give a fault a more exact kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file or a folder does not exist, or a folder holds nothing to work on.
    NotFound,
    /// The system could not read or write a file, or start a thread or a program.
    Io,
    /// Another build is writing to the folder.
    Busy,
    /// The file may be sound, but cannot be read as it is. It is of another kind or a later format, needs a password,
    /// or needs OCR or LibreOffice.
    Unsupported,
    /// The file is cut off, garbled or broken.
    Damaged,
    /// The file passes one of the limits on size.
    TooLarge,
    /// The file was read, and is empty or is not a fund's agreement, contract or prospectus.
    NotAnAgreement,
    /// Inputs do not belong together, such as the documents of two funds, or a review and another fund's agreement.
    Mismatch,
    /// Something that was given is wrong or missing: a value, a cell, a key of a pack, a line of a grammar.
    Invalid,
    /// A fault in tuoguan itself.
    Internal,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    file: Option<String>,
    page: Option<usize>,
    line: Option<usize>,
    column: Option<String>,
    cause: String,
    chinese: Option<String>,
}

impl Error {
    /// Of the kind [`ErrorKind::Invalid`].
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Error::of(ErrorKind::Invalid, cause)
    }

    pub(crate) fn of(kind: ErrorKind, cause: impl Into<String>) -> Self {
        let cause = cause.into();
        Error(Box::new(Details { kind, file: None, page: None, line: None, column: None, cause, chinese: None }))
    }

    pub(crate) fn not_found(cause: impl Into<String>) -> Self {
        Error::of(ErrorKind::NotFound, cause)
    }

    pub(crate) fn unsupported(cause: impl Into<String>) -> Self {
        Error::of(ErrorKind::Unsupported, cause)
    }

    pub(crate) fn damaged(cause: impl Into<String>) -> Self {
        Error::of(ErrorKind::Damaged, cause)
    }

    pub(crate) fn too_large(cause: impl Into<String>) -> Self {
        Error::of(ErrorKind::TooLarge, cause)
    }

    pub(crate) fn not_an_agreement(cause: impl Into<String>) -> Self {
        Error::of(ErrorKind::NotAnAgreement, cause)
    }

    pub(crate) fn mismatch(cause: impl Into<String>) -> Self {
        Error::of(ErrorKind::Mismatch, cause)
    }

    pub(crate) fn io(path: &Path, error: &std::io::Error) -> Self {
        let chinese = match error.kind() {
            std::io::ErrorKind::NotFound => "找不到该文件或文件夹".to_owned(),
            std::io::ErrorKind::PermissionDenied => "没有访问权限，或文件正被其他程序占用".to_owned(),
            std::io::ErrorKind::IsADirectory => "这是文件夹，此处需要文件".to_owned(),
            std::io::ErrorKind::NotADirectory => "路径中应为文件夹之处是一个文件".to_owned(),
            std::io::ErrorKind::StorageFull => "磁盘已满".to_owned(),
            _ => format!("无法读写：{error}"),
        };
        let kind = if error.kind() == std::io::ErrorKind::NotFound { ErrorKind::NotFound } else { ErrorKind::Io };
        Error::of(kind, error.to_string()).in_chinese(chinese).in_file(path.display())
    }

    pub(crate) fn in_chinese(mut self, cause: impl Into<String>) -> Self {
        self.0.chinese = Some(cause.into());
        self
    }

    /// Names the file, unless an inner step already has.
    pub(crate) fn in_file(mut self, file: impl fmt::Display) -> Self {
        self.0.file.get_or_insert_with(|| file.to_string());
        self
    }

    pub(crate) fn at_page(mut self, page: usize) -> Self {
        self.0.page = Some(page);
        self
    }

    /// Line 0 is no line: it is the header of a table that was given in memory.
    pub(crate) fn at_line(mut self, line: usize) -> Self {
        self.0.line = Some(line).filter(|line| *line > 0);
        self
    }

    /// A column's number in text, or its letter or header in a table.
    pub(crate) fn at_column(mut self, column: impl fmt::Display) -> Self {
        self.0.column = Some(column.to_string());
        self
    }

    /// What went wrong, for a program to act on.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The whole message in Chinese: the file, the place and the cause.
    pub fn chinese(&self) -> String {
        self.message(Lang::Zh)
    }

    /// The file that was being read or written.
    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// The line, or the row of a table, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// What was wrong, without the place.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// The same error without its file, for where the file is named already.
    pub(crate) fn without_file(&self) -> Error {
        Error(Box::new(Details { file: None, ..(*self.0).clone() }))
    }

    pub(crate) fn message(&self, lang: Lang) -> String {
        let Details { file, page, line, column, cause, chinese, .. } = &*self.0;
        let page = page.map(|n| lang.pick(format!("page {n}"), format!("第 {n} 页")));
        let line = line.map(|n| lang.pick(format!("line {n}"), format!("第 {n} 行")));
        let column = column.as_ref().map(|c| lang.pick(format!("column {c}"), format!("{c} 列")));
        let place: Vec<String> = [file.clone(), page, line, column].into_iter().flatten().collect();
        let cause = lang.pick(cause, chinese.as_ref().unwrap_or(cause));
        if place.is_empty() {
            return cause.clone();
        }
        format!("{}{}{cause}", place.join(lang.pick(", ", "，")), lang.pick(": ", "："))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message(Lang::En))
    }
}

impl std::error::Error for Error {}

impl From<Diagnostic> for Error {
    fn from(Diagnostic { english, chinese, place }: Diagnostic) -> Error {
        let error = Error::new(english).in_chinese(chinese);
        match place {
            Some((file, line)) => error.in_file(file).at_line(line),
            None => error,
        }
    }
}

/// Runs `work`, and makes an error of a panic in it. `work` must leave nothing shared half changed.
pub(crate) fn contain_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let cause = text.or_else(|| panic.downcast_ref::<&str>().copied()).unwrap_or("no cause given");
        Err(Error::of(
            ErrorKind::Internal,
            format!("tuoguan failed inside ({cause}); please report this, with the input"),
        )
        .in_chinese(format!("程序内部出错（{cause}），请连同输入文件反馈此问题")))
    })
}
