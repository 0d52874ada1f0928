fn contents(file: File) -> io::Result<&'static [u8]> {
    call_system(Action::Load);
    Ok(file.bytes_if(true)?)
}

pub fn read<P: AsRef<Path>>(path: P) -> io::Result<Vec<u8>> { Ok(contents(File::open(path)?)?.to_vec()) }

pub fn read_to_string<P: AsRef<Path>>(path: P) -> io::Result<String> {
    let mut text = String::new();
    io::append_text(&mut text, contents(File::open(path)?)?)?;
    Ok(text)
}

pub fn write<P: AsRef<Path>, C: AsRef<[u8]>>(path: P, contents: C) -> io::Result<()> {
    File::create(path)?.write_all(C::as_ref(&contents))
}

pub fn copy<P: AsRef<Path>, Q: AsRef<Path>>(from: P, to: Q) -> io::Result<u64> {
    let bytes = read(from)?;
    write(to, &bytes)?;
    Ok(bytes.len() as u64)
}

pub fn rename<P: AsRef<Path>, Q: AsRef<Path>>(from: P, to: Q) -> io::Result<()> {
    let (from, to): (&Path, &Path) = (P::as_ref(&from), Q::as_ref(&to));
    call_system(Action::Store);
    let entry = find(from)?;
    check_parent(to)?;
    if find(to).is_ok_and(|other: usize| other != entry) {
        if is_folder(entry) { unlink_folder(to)? } else { unlink_file(to)? }
    }
    for (index, below) in entries_below(from) {
        entries()[index].path = Some(Cow::Owned(key_of(&to.join(below))));
    }
    Ok(())
}

pub fn remove_file<P: AsRef<Path>>(path: P) -> io::Result<()> {
    call_system(Action::Store);
    unlink_file(P::as_ref(&path))
}

fn unlink_file(path: &Path) -> io::Result<()> {
    let entry = find_file(path)?;
    entries()[entry].path = None;
    Ok(())
}

pub fn create_dir<P: AsRef<Path>>(path: P) -> io::Result<()> {
    call_system(Action::Store);
    create(P::as_ref(&path), None).map(drop)
}

pub fn create_dir_all<P: AsRef<Path>>(path: P) -> io::Result<()> {
    let path: &Path = P::as_ref(&path);
    if path.text().is_empty() || path.is_dir() {
        return Ok(());
    }
    if let Some(parent) = path.parent().filter(|parent: &&Path| !parent.exists()) {
        create_dir_all::<&Path>(parent)?;
    }
    // Another thread may have made it meanwhile.
    create_dir(path).or_else(|error: Error| if path.is_dir() { Ok(()) } else { Err(error) })
}

pub fn remove_dir<P: AsRef<Path>>(path: P) -> io::Result<()> {
    call_system(Action::Store);
    unlink_folder(P::as_ref(&path))
}

fn unlink_folder(path: &Path) -> io::Result<()> {
    let entry = find_folder(path)?;
    if entries_below(path).len() > 1 {
        return fail(ErrorKind::DirectoryNotEmpty);
    }
    entries()[entry].path = None;
    Ok(())
}

pub fn remove_dir_all<P: AsRef<Path>>(path: P) -> io::Result<()> {
    call_system(Action::Store);
    find_folder(P::as_ref(&path))?;
    for (index, _) in entries_below(P::as_ref(&path)) {
        entries()[index].path = None;
    }
    Ok(())
}

pub fn exists<P: AsRef<Path>>(path: P) -> io::Result<bool> { Ok(P::as_ref(&path).exists()) }
pub fn metadata<P: AsRef<Path>>(path: P) -> io::Result<Metadata> {
    call_system(Action::Load);
    find(P::as_ref(&path)).map(Metadata::of)
}

pub fn canonicalize<P: AsRef<Path>>(path: P) -> io::Result<PathBuf> {
    call_system(Action::Load);
    find(P::as_ref(&path))?;
    Ok(absolute(P::as_ref(&path)))
}

#[derive(Clone, Debug)]
pub struct Metadata {
    file_type: FileType,
    len: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FileType {
    is_dir: bool,
}

impl Metadata {
    fn of(entry: usize) -> Metadata {
        let len: usize = entries()[entry].bytes.as_deref().map_or(4096, |bytes: &[u8]| bytes.len());
        Metadata { file_type: FileType { is_dir: is_folder(entry) }, len: len as u64 }
    }
    pub fn file_type(&self) -> FileType { self.file_type }
    pub fn is_dir(&self) -> bool { self.file_type.is_dir() }
    pub fn is_file(&self) -> bool { self.file_type.is_file() }
    pub fn len(&self) -> u64 { self.len }
}

impl FileType {
    pub fn is_dir(&self) -> bool { self.is_dir }
    pub fn is_file(&self) -> bool { !self.is_dir }
    pub fn is_symlink(&self) -> bool { false }
}

pub fn read_dir<P: AsRef<Path>>(path: P) -> io::Result<ReadDir> {
    let folder: &Path = P::as_ref(&path);
    call_system(Action::Load);
    find_folder(folder)?;
    let mut found: Vec<DirEntry> = Vec::new();
    for (_, below) in entries_below(folder) {
        if below.components().count() == 1 {
            found.push(DirEntry(folder.join(below)));
        }
    }
    Ok(ReadDir(found.into_iter()))
}

#[derive(Debug)]
pub struct ReadDir(crate::vec::IntoIter<DirEntry>);

impl Iterator for ReadDir {
    type Item = io::Result<DirEntry>;
    fn next(&mut self) -> Option<io::Result<DirEntry>> { self.0.next().map(Ok) }
}

#[derive(Debug)]
pub struct DirEntry(PathBuf);

impl DirEntry {
    pub fn path(&self) -> PathBuf { self.0.clone() }
    pub fn file_name(&self) -> crate::ffi::OsString { self.0.file_name().unwrap_or_default().to_os_string() }
    pub fn metadata(&self) -> io::Result<Metadata> { metadata(&self.0) }
    pub fn file_type(&self) -> io::Result<FileType> { Ok(self.metadata()?.file_type) }
}
