//! The one error type.

use std::fmt;
use std::io;
use std::panic::AssertUnwindSafe;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A result with this crate's [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

/// What went wrong, for a program that wants to react to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument or a file's content is not valid.
    Input,
    /// A point lies outside a function's domain.
    Domain,
    /// The job is larger than a [`Limit`](crate::Limit) allows.
    Limit,
    /// Reading or writing failed.
    Io,
    /// The reader of the output went away.
    ClosedPipe,
    /// No value of a key that is being sized meets the allowable stresses.
    Unmet,
}

/// A failure. It displays as `file:line: cause; remedy`, without the parts it lacks.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    cause: String,
    remedy: Option<String>,
    file: Option<PathBuf>,
    line: Option<usize>,
    source: Option<Arc<Source>>,
}

/// The error of another crate. It is never changed, so a panic cannot leave it broken.
type Source = AssertUnwindSafe<Box<dyn std::error::Error + Send + Sync>>;

impl Error {
    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The file in which the fault lies, if it lies in one.
    pub fn file(&self) -> Option<&Path> {
        self.0.file.as_deref()
    }

    /// The line of that file or text, counted from 1.
    ///
    /// ```
    /// let error = "function = 'B'\ntitel = 'B'".parse::<tafeln::sheet::Sheet>().unwrap_err();
    /// assert_eq!((error.file(), error.line()), (None, Some(2)));
    /// assert!(std::error::Error::source(&error).is_some());
    /// ```
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    pub(crate) fn new(kind: ErrorKind, cause: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, cause: cause.into(), remedy: None, file: None, line: None, source: None }))
    }

    pub(crate) fn input(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, cause)
    }

    /// An unknown name, with the nearest of the `valid` ones as the remedy.
    pub(crate) fn unknown<'a>(what: &str, name: &str, valid: impl IntoIterator<Item = &'a str>) -> Self {
        let error = Self::input(format!("unknown {what} `{}`", excerpt(name)));
        match nearest(name, valid) {
            Some(nearest) => error.remedy(format!("did you mean `{nearest}`?")),
            None => error,
        }
    }

    pub(crate) fn remedy(mut self, remedy: impl Into<String>) -> Self {
        self.0.remedy = Some(remedy.into());
        self
    }

    /// Keeps the error of another crate for [`std::error::Error::source`].
    pub(crate) fn caused_by(mut self, source: impl std::error::Error + Send + Sync + 'static) -> Self {
        self.0.source = Some(Arc::new(AssertUnwindSafe(Box::new(source))));
        self
    }

    /// Adds a second remedy.
    pub(crate) fn also(self, remedy: String) -> Self {
        let both = match &self.0.remedy {
            Some(first) => format!("{first}; {remedy}"),
            None => remedy,
        };
        self.remedy(both)
    }

    /// Puts `context: ` before the cause.
    pub(crate) fn about(mut self, context: impl fmt::Display) -> Self {
        self.0.cause = format!("{context}: {}", self.0.cause);
        self
    }

    /// Names the file, unless an inner step has named one.
    pub(crate) fn in_file(mut self, file: impl AsRef<Path>) -> Self {
        self.0.file.get_or_insert_with(|| file.as_ref().to_owned());
        self
    }

    /// Names the line, counted from 1, unless an inner step has named one.
    pub(crate) fn at_line(mut self, line: usize) -> Self {
        self.0.line.get_or_insert(line);
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.0.file, self.0.line) {
            (Some(file), Some(line)) => write!(f, "{}:{line}: ", file.display())?,
            (Some(file), None) => write!(f, "{}: ", file.display())?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        f.write_str(&self.0.cause)?;
        self.0.remedy.as_ref().map_or(Ok(()), |remedy| write!(f, "; {remedy}"))
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.source.as_ref().map(|source| &*source.0 as _)
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        use io::ErrorKind as Io;
        let remedy = match error.kind() {
            Io::BrokenPipe => return Self::new(ErrorKind::ClosedPipe, "the output was closed").caused_by(error),
            Io::NotFound | Io::NotADirectory => "check the path",
            Io::IsADirectory => "name a file, not a folder",
            Io::AlreadyExists => "a file is in the way, so choose another place",
            Io::PermissionDenied | Io::ReadOnlyFilesystem => "check the permissions, or choose another place",
            Io::StorageFull | Io::QuotaExceeded | Io::FileTooLarge => "free some space, or choose another place",
            _ => return Self::new(ErrorKind::Io, error.to_string()).caused_by(error),
        };
        Self::new(ErrorKind::Io, error.to_string()).remedy(remedy).caused_by(error)
    }
}

/// The start of a user's text, short enough to quote in a message. A character that cannot be seen is named.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    let shown = |c: char| match c {
        '\t' | '\n' | '\r' => " ".to_owned(),
        _ if is_invisible(c) => format!("<U+{:04X}>", u32::from(c)),
        _ => c.to_string(),
    };
    let end = if text.chars().nth(LONGEST).is_some() { "…" } else { "" };
    text.chars().take(LONGEST).map(shown).collect::<String>() + end
}

/// A control character, a soft hyphen, or a mark of no width.
pub(crate) fn is_invisible(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{180e}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(c, '\u{2060}'..='\u{206f}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}

/// `name` in lower case, with its Greek letters spelt out as the parameters' names have them.
fn in_small_latin(name: &str) -> String {
    let greek = [("φ", "phi"), ("α", "alpha"), ("ϑ", "theta"), ("θ", "theta"), ("ε", "eps"), ("μ", "mu")];
    greek.into_iter().fold(name.to_lowercase(), |text, (letter, spelt)| text.replace(letter, spelt))
}

/// Whether `name` is `meant` cut short, spelt out, or with a slip in at most one of three letters.
pub(crate) fn is_misspelling(name: &str, meant: &str) -> bool {
    let (name, meant) = (in_small_latin(&excerpt(name)), meant.to_lowercase());
    let is_cut_from = |short: &str, long: &str| short.len() > 2 && long.starts_with(short);
    is_cut_from(&name, &meant) || is_cut_from(&meant, &name) || 3 * strsim::osa_distance(&name, &meant) <= meant.len()
}

/// The candidate that looks most like `name`; case counts only in a tie.
pub(crate) fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name = excerpt(name);
    let lower = in_small_latin(&name);
    candidates.into_iter().min_by_key(|candidate| unlikeness(&name, &lower, candidate))
}

/// The edits from `name` to `candidate`: first without regard to case, from the name in `lower` case, and then with it.
///
/// The start of a candidate, or its last part after a `.` or a `/`, counts as one edit at the most.
fn unlikeness(name: &str, lower: &str, candidate: &str) -> (usize, usize) {
    let candidate_lower = candidate.to_lowercase();
    let is_abbreviated = lower.len() > 1 && candidate_lower.starts_with(lower);
    let is_last_part = candidate.strip_suffix(name).is_some_and(|start| start.ends_with(['.', '/']));
    let distance = strsim::osa_distance(lower, &candidate_lower);
    let distance = if is_abbreviated || is_last_part { distance.min(1) } else { distance };
    (distance, strsim::osa_distance(name, candidate))
}
