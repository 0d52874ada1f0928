// Readers and writers that need no device.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SeekFrom {
    Start(u64),
    End(i64),
    Current(i64),
}

pub trait Seek {
    fn seek(&mut self, to: SeekFrom) -> Result<u64>;
    fn rewind(&mut self) -> Result<()> { Self::seek(self, SeekFrom::Start(0)).map(drop) }
    fn stream_position(&mut self) -> Result<u64> { Self::seek(self, SeekFrom::Current(0)) }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cursor<T> {
    inner: T,
    pos: u64,
}

impl<T> Cursor<T> {
    pub const fn new(inner: T) -> Cursor<T> { Cursor { inner, pos: 0 } }
    pub fn into_inner(self) -> T { self.inner }
    pub const fn get_ref(&self) -> &T { &self.inner }
    pub const fn get_mut(&mut self) -> &mut T { &mut self.inner }
    pub const fn position(&self) -> u64 { self.pos }
    pub const fn set_position(&mut self, position: u64) { self.pos = position; }
}

impl<T: AsRef<[u8]>> Read for Cursor<T> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize> { read_buffered(self, buffer) }
}

impl<T: AsRef<[u8]>> BufRead for Cursor<T> {
    fn fill_buf(&mut self) -> Result<&[u8]> { Ok(T::as_ref(&self.inner).get(self.pos as usize..).unwrap_or_default()) }
    fn consume(&mut self, amount: usize) { self.pos += amount as u64; }
}

impl<T: AsRef<[u8]>> Seek for Cursor<T> {
    fn seek(&mut self, to: SeekFrom) -> Result<u64> {
        let target: Option<u64> = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::End(offset) => (T::as_ref(&self.inner).len() as u64).checked_add_signed(offset),
            SeekFrom::Current(offset) => self.pos.checked_add_signed(offset),
        };
        let failure = Error::saying(ErrorKind::InvalidInput, "invalid seek to a negative or overflowing position");
        self.pos = target.ok_or(failure)?;
        Ok(self.pos)
    }
}

macro_rules! writable_cursors {
    ($($Inner:ty, |$inner:ident, $end:ident| $grow:expr;)*) => {$(
        impl Write for Cursor<$Inner> {
            fn write(&mut self, bytes: &[u8]) -> Result<usize> {
                let ($inner, $end) = (&mut self.inner, self.pos as usize + bytes.len());
                $grow;
                let mut rest: &mut [u8] = self.inner.get_mut(self.pos as usize..).unwrap_or_default();
                let count = rest.write(bytes)?;
                self.pos += count as u64;
                Ok(count)
            }
            fn flush(&mut self) -> Result<()> { Ok(()) }
        }
    )*};
}

writable_cursors! {
    Vec<u8>, |vec, end| vec.resize(Ord::max(vec.len(), end), 0);
    &mut Vec<u8>, |vec, end| vec.resize(Ord::max(vec.len(), end), 0);
    &mut [u8], |_slice, _end| ();
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Empty;

pub const fn empty() -> Empty { Empty }

impl Read for Empty {
    fn read(&mut self, _buffer: &mut [u8]) -> Result<usize> { Ok(0) }
}

impl BufRead for Empty {
    fn fill_buf(&mut self) -> Result<&[u8]> { Ok("".as_bytes()) }
    fn consume(&mut self, _amount: usize) {}
}

impl Write for Empty {
    fn write(&mut self, bytes: &[u8]) -> Result<usize> { Ok(bytes.len()) }
    fn flush(&mut self) -> Result<()> { Ok(()) }
}

#[derive(Debug)]
pub struct Repeat(u8);

pub const fn repeat(byte: u8) -> Repeat { Repeat(byte) }

impl Read for Repeat {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
        buffer.fill(self.0);
        Ok(buffer.len())
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Sink;

pub const fn sink() -> Sink { Sink }

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> Result<usize> { Ok(bytes.len()) }
    fn flush(&mut self) -> Result<()> { Ok(()) }
}
