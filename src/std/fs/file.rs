use crate::io::{Read, Seek, SeekFrom, Write};

pub struct File {
    entry: usize,
    position: Global<u64>,
    options: OpenOptions,
}

#[derive(Clone, Debug)]
pub struct OpenOptions {
    read: bool,
    write: bool,
    append: bool,
    truncate: bool,
    create: bool,
    create_new: bool,
}

macro_rules! option_setters {
    ($($option:ident)*) => {
        pub fn new() -> OpenOptions { OpenOptions { $($option: false),* } }
        $(pub fn $option(&mut self, is_on: bool) -> &mut OpenOptions {
            self.$option = is_on;
            self
        })*
    };
}

impl OpenOptions {
    option_setters!(read write append truncate create create_new);

    fn writes(&self) -> bool { self.write || self.append }

    pub fn open<P: AsRef<Path>>(&self, path: P) -> io::Result<File> {
        let path: &Path = P::as_ref(&path);
        let changes = self.truncate || self.create || self.create_new;
        if (changes && !self.writes()) || (self.append && self.truncate && !self.create_new) {
            return Err(Error::new(ErrorKind::InvalidInput, "creating or truncating a file requires write or append access"));
        }
        if !self.read && !self.writes() {
            return Err(Error::new(ErrorKind::InvalidInput, "must specify at least one of read, write, or append access"));
        }
        call_system(if changes { Action::Store } else { Action::Load });
        let entry: usize = if self.create_new || (self.create && find(path).is_err()) {
            create(path, Some(Cow::Borrowed(&[])))?
        } else if self.writes() {
            find_file(path)?
        } else {
            find(path)?
        };
        let file = File { entry, position: Global::new(0), options: self.clone() };
        if self.truncate {
            file.bytes_if(true)?.to_mut().clear();
        }
        Ok(file)
    }
}

impl File {
    pub fn options() -> OpenOptions { OpenOptions::new() }
    pub fn open<P: AsRef<Path>>(path: P) -> io::Result<File> { File::options().read(true).open(path) }
    pub fn create<P: AsRef<Path>>(path: P) -> io::Result<File> {
        File::options().write(true).create(true).truncate(true).open(path)
    }
    pub fn create_new<P: AsRef<Path>>(path: P) -> io::Result<File> {
        File::options().read(true).write(true).create_new(true).open(path)
    }
    pub fn metadata(&self) -> io::Result<Metadata> {
        call_system(Action::Load);
        Ok(Metadata::of(self.entry))
    }
    pub fn sync_all(&self) -> io::Result<()> { Ok(()) }
    pub fn sync_data(&self) -> io::Result<()> { Ok(()) }
    pub fn set_len(&self, size: u64) -> io::Result<()> {
        call_system(Action::Store);
        Ok(self.bytes_if(self.options.writes())?.to_mut().resize(size as usize, 0))
    }

    fn bytes_if(&self, is_allowed: bool) -> io::Result<&'static mut Cow<'static, [u8]>> {
        if !is_allowed {
            return fail(ErrorKind::Uncategorized);
        }
        entries()[self.entry].bytes.as_mut().map_or(fail(ErrorKind::IsADirectory), Ok)
    }

    /// Lets a cursor over the file's bytes do the work.
    fn through<T, R>(&self, bytes: T, work: impl FnOnce(&mut io::Cursor<T>) -> io::Result<R>) -> io::Result<R> {
        let mut cursor: io::Cursor<T> = io::Cursor::new(bytes);
        cursor.set_position(*self.position.get());
        let result = work(&mut cursor);
        *self.position.get() = cursor.position();
        result
    }
}

// Even a read moves the position, which threads may share.
macro_rules! file_streams {
    ($($File:ty),*) => {$(
        impl Read for $File {
            fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
                call_system(Action::Store);
                let bytes: &[u8] = self.bytes_if(self.options.read)?;
                self.through(bytes, |cursor| cursor.read(buffer))
            }
        }

        impl Write for $File {
            fn write(&mut self, more: &[u8]) -> io::Result<usize> {
                call_system(Action::Store);
                let bytes: &mut Vec<u8> = self.bytes_if(self.options.writes())?.to_mut();
                if self.options.append {
                    *self.position.get() = bytes.len() as u64;
                }
                self.through(bytes, |cursor| cursor.write(more))
            }
            fn flush(&mut self) -> io::Result<()> { Ok(()) }
        }

        impl Seek for $File {
            fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
                call_system(Action::Store);
                let bytes: &[u8] = self.bytes_if(true)?;
                self.through(bytes, |cursor| cursor.seek(to)).or(fail(ErrorKind::InvalidInput))
            }
        }
    )*};
}

file_streams!(File, &File, crate::sync::Arc<File>);

impl fmt::Debug for File {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let path = absolute(Path::of(entries()[self.entry].path.as_deref().unwrap_or_default()));
        let mut shown = f.debug_struct("File");
        shown.field("fd", &3).field("path", &path);
        shown.field("read", &self.options.read).field("write", &self.options.writes()).finish()
    }
}
