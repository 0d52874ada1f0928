// A disk in memory. It starts with the package's files, and nothing that is written to it outlives the run.

use crate::borrow::Cow;
use crate::io::{self, Error, ErrorKind};
use crate::path::{Component, Path, PathBuf};
use crate::raw::Global;
use crate::sharing::{self, Action};
use crate::{fmt, given};

/// The package's folder.
const HOME: &str = "/package";

pub(crate) fn current_folder() -> &'static str { if given::count("folder") == 0 { HOME } else { given::text("folder", 0) } }

/// A file or a folder. A file that is removed loses its path, and stays for those who have it open.
struct Entry {
    /// Relative to `HOME` if it is in there, and otherwise absolute.
    path: Option<Cow<'static, str>>,
    bytes: Option<Cow<'static, [u8]>>,
}

static ENTRIES: Global<Vec<Entry>> = Global::new(Vec::new());

/// A choice point. Each of the system's calls has one, and nothing comes between its parts.
fn call_system(action: Action) { sharing::touch(action, &ENTRIES) }

fn entries() -> &'static mut Vec<Entry> {
    let entries: &'static mut Vec<Entry> = ENTRIES.get();
    if entries.is_empty() {
        let folder = |path: &'static str| Entry { path: Some(Cow::Borrowed(path)), bytes: None };
        entries.extend(["/", "/tmp", ""].map(folder));
        for (path, text) in given::pairs("files") {
            for (end, _) in path.match_indices('/') {
                if entry_at(&path[..end]).is_none() {
                    entries.push(folder(&path[..end]));
                }
            }
            entries.push(Entry { path: Some(Cow::Borrowed(path)), bytes: Some(Cow::Borrowed(text.as_bytes())) });
        }
    }
    entries
}

fn entry_at(key: &str) -> Option<usize> { entries().iter().position(|entry: &Entry| entry.path.as_deref() == Some(key)) }

fn absolute(path: &Path) -> PathBuf {
    let mut whole = PathBuf::from(current_folder());
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir => drop(whole.pop()),
            _ => whole.push(component),
        }
    }
    whole
}

fn key_of(path: &Path) -> String {
    let whole = absolute(path);
    String::from(whole.strip_prefix(HOME).unwrap_or(&whole).text())
}

fn fail<T>(kind: ErrorKind) -> io::Result<T> { Err(Error::of_system(kind)) }

fn is_folder(entry: usize) -> bool { entries()[entry].bytes.is_none() }

fn find(path: &Path) -> io::Result<usize> {
    match entry_at(&key_of(path)) {
        _ if path.text().is_empty() => fail(ErrorKind::NotFound),
        Some(entry) => Ok(entry),
        None => check_parent(path).and(fail(ErrorKind::NotFound)),
    }
}

fn find_folder(path: &Path) -> io::Result<usize> {
    let entry = find(path)?;
    if is_folder(entry) { Ok(entry) } else { fail(ErrorKind::NotADirectory) }
}

fn find_file(path: &Path) -> io::Result<usize> {
    let entry = find(path)?;
    if is_folder(entry) { fail(ErrorKind::IsADirectory) } else { Ok(entry) }
}

fn check_parent(path: &Path) -> io::Result<()> { absolute(path).parent().map_or(Ok(0), find_folder).map(drop) }

fn create(path: &Path, bytes: Option<Cow<'static, [u8]>>) -> io::Result<usize> {
    if path.text().is_empty() {
        return fail(ErrorKind::NotFound);
    }
    if find(path).is_ok() {
        return fail(ErrorKind::AlreadyExists);
    }
    check_parent(path)?;
    entries().push(Entry { path: Some(Cow::Owned(key_of(path))), bytes });
    Ok(entries().len() - 1)
}

/// The entries in a folder at any depth, each with its path from that folder. The folder itself is among them.
fn entries_below(folder: &Path) -> Vec<(usize, PathBuf)> {
    let folder = absolute(folder);
    let below = |(index, entry): (usize, &Entry)| -> Option<(usize, PathBuf)> {
        let path = absolute(Path::of(entry.path.as_deref()?));
        Some((index, path.strip_prefix(&folder).ok()?.to_path_buf()))
    };
    entries().iter().enumerate().filter_map(below).collect::<Vec<(usize, PathBuf)>>()
}
