use crate::collections::VecDeque;

pub mod prelude {
    pub use super::{BufRead, Read, Seek, Write};
}

/// How many bytes are read at a time.
const CHUNK: usize = 1024;

pub trait Read {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize>;

    fn read_to_end(&mut self, bytes: &mut Vec<u8>) -> Result<usize> {
        let before = bytes.len();
        let mut chunk: Vec<u8> = vec![0; CHUNK];
        while let count @ 1.. = read_patiently(self, &mut chunk)? {
            bytes.extend_from_slice(&chunk[..count]);
        }
        Ok(bytes.len() - before)
    }

    fn read_to_string(&mut self, text: &mut String) -> Result<usize> {
        let mut bytes: Vec<u8> = Vec::new();
        Self::read_to_end(self, &mut bytes)?;
        append_text(text, &bytes)
    }

    fn read_exact(&mut self, buffer: &mut [u8]) -> Result<()> {
        let mut filled: usize = 0;
        while filled < buffer.len() {
            match read_patiently(self, &mut buffer[filled..])? {
                0 => return Err(Error::saying(ErrorKind::UnexpectedEof, "failed to fill whole buffer")),
                count => filled += count,
            }
        }
        Ok(())
    }

    fn by_ref(&mut self) -> &mut Self
    where Self: Sized {
        self
    }
    fn bytes(self) -> Bytes<Self>
    where Self: Sized {
        Bytes(self)
    }
    fn take(self, limit: u64) -> Take<Self>
    where Self: Sized {
        Take { inner: self, limit }
    }
    fn chain<R: Read>(self, next: R) -> Chain<Self, R>
    where Self: Sized {
        Chain { first: self, second: next, is_first_done: false }
    }
}

/// Tries again after an interruption.
fn read_patiently<R: Read + ?Sized>(reader: &mut R, buffer: &mut [u8]) -> Result<usize> {
    loop {
        match R::read(reader, buffer) {
            Err(error) if error.kind == ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

pub(crate) fn append_text(text: &mut String, bytes: &[u8]) -> Result<usize> {
    let Ok(addition) = crate::str::from_utf8(bytes) else {
        return Err(Error::saying(ErrorKind::InvalidData, "stream did not contain valid UTF-8"));
    };
    text.push_str(addition);
    Ok(bytes.len())
}

fn read_buffered<R: BufRead>(reader: &mut R, buffer: &mut [u8]) -> Result<usize> {
    let available = R::fill_buf(reader)?;
    let count = Ord::min(available.len(), buffer.len());
    buffer[..count].copy_from_slice(&available[..count]);
    R::consume(reader, count);
    Ok(count)
}

pub fn read_to_string<R: Read>(mut reader: R) -> Result<String> {
    let mut text = String::new();
    R::read_to_string(&mut reader, &mut text)?;
    Ok(text)
}

pub trait BufRead: Read {
    fn fill_buf(&mut self) -> Result<&[u8]>;
    fn consume(&mut self, amount: usize);

    fn read_until(&mut self, delimiter: u8, bytes: &mut Vec<u8>) -> Result<usize> {
        let before = bytes.len();
        loop {
            let available = Self::fill_buf(self)?;
            let end = available.iter().position(|byte: &u8| *byte == delimiter);
            let count = end.map_or(available.len(), |index: usize| index + 1);
            bytes.extend_from_slice(&available[..count]);
            Self::consume(self, count);
            if end.is_some() || count == 0 {
                return Ok(bytes.len() - before);
            }
        }
    }

    fn skip_until(&mut self, delimiter: u8) -> Result<usize> { Self::read_until(self, delimiter, &mut Vec::new()) }

    fn read_line(&mut self, text: &mut String) -> Result<usize> {
        let mut bytes: Vec<u8> = Vec::new();
        Self::read_until(self, b'\n', &mut bytes)?;
        append_text(text, &bytes)
    }

    fn lines(self) -> Lines<Self>
    where Self: Sized {
        Lines(self)
    }
    fn split(self, delimiter: u8) -> Split<Self>
    where Self: Sized {
        Split { reader: self, delimiter }
    }
}

pub struct Bytes<R>(R);

impl<R: Read> Iterator for Bytes<R> {
    type Item = Result<u8>;
    fn next(&mut self) -> Option<Result<u8>> {
        let mut byte: [u8; 1] = [0];
        match read_patiently(&mut self.0, &mut byte) {
            Ok(0) => None,
            result => Some(result.map(|_: usize| byte[0])),
        }
    }
}

pub struct Lines<B>(B);

impl<B: BufRead> Iterator for Lines<B> {
    type Item = Result<String>;
    fn next(&mut self) -> Option<Result<String>> {
        let mut line = String::new();
        match B::read_line(&mut self.0, &mut line) {
            Ok(0) => None,
            Ok(_) => {
                line.truncate(crate::str::without_line_ending(&line).len());
                Some(Ok(line))
            }
            Err(error) => Some(Err(error)),
        }
    }
}

pub struct Split<B> {
    reader: B,
    delimiter: u8,
}

impl<B: BufRead> Iterator for Split<B> {
    type Item = Result<Vec<u8>>;
    fn next(&mut self) -> Option<Result<Vec<u8>>> {
        let mut piece: Vec<u8> = Vec::new();
        match B::read_until(&mut self.reader, self.delimiter, &mut piece) {
            Ok(0) => None,
            Ok(_) => {
                piece.pop_if(|last: &mut u8| *last == self.delimiter);
                Some(Ok(piece))
            }
            Err(error) => Some(Err(error)),
        }
    }
}

pub struct Take<R> {
    inner: R,
    limit: u64,
}

impl<R: Read> Read for Take<R> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
        let allowed = Ord::min(buffer.len(), self.limit as usize);
        let count: usize = if allowed == 0 { 0 } else { R::read(&mut self.inner, &mut buffer[..allowed])? };
        self.limit -= count as u64;
        Ok(count)
    }
}

impl<R: BufRead> BufRead for Take<R> {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        let available = R::fill_buf(&mut self.inner)?;
        Ok(&available[..Ord::min(available.len(), self.limit as usize)])
    }
    fn consume(&mut self, amount: usize) {
        self.limit -= amount as u64;
        R::consume(&mut self.inner, amount);
    }
}

pub struct Chain<A, B> {
    first: A,
    second: B,
    is_first_done: bool,
}

impl<A: Read, B: Read> Read for Chain<A, B> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
        if !self.is_first_done {
            match A::read(&mut self.first, buffer)? {
                0 if !buffer.is_empty() => self.is_first_done = true,
                count => return Ok(count),
            }
        }
        B::read(&mut self.second, buffer)
    }
}

impl Read for &[u8] {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize> { read_buffered(self, buffer) }
}

impl BufRead for &[u8] {
    fn fill_buf(&mut self) -> Result<&[u8]> { Ok(*self) }
    fn consume(&mut self, amount: usize) { *self = &self[amount..]; }
}

impl Read for VecDeque<u8> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize> { read_buffered(self, buffer) }
}

impl BufRead for VecDeque<u8> {
    fn fill_buf(&mut self) -> Result<&[u8]> { Ok(self.as_slices().0) }
    fn consume(&mut self, amount: usize) { self.drain(..amount); }
}

macro_rules! read_through {
    ($($Pointer:ty,)*) => {$(
        impl<R: Read + ?Sized> Read for $Pointer {
            fn read(&mut self, buffer: &mut [u8]) -> Result<usize> { R::read(&mut **self, buffer) }
        }
        impl<R: BufRead + ?Sized> BufRead for $Pointer {
            fn fill_buf(&mut self) -> Result<&[u8]> { R::fill_buf(&mut **self) }
            fn consume(&mut self, amount: usize) { R::consume(&mut **self, amount) }
        }
    )*};
}

read_through!(&mut R, Box<R>,);

#[derive(Debug)]
pub struct BufReader<R> {
    inner: R,
    buffer: Vec<u8>,
    start: usize,
    end: usize,
}

impl<R: Read> BufReader<R> {
    pub fn new(inner: R) -> BufReader<R> { BufReader::with_capacity(8 * CHUNK, inner) }
    pub fn with_capacity(capacity: usize, inner: R) -> BufReader<R> {
        BufReader { inner, buffer: vec![0; capacity], start: 0, end: 0 }
    }
}

impl<R> BufReader<R> {
    pub fn get_ref(&self) -> &R { &self.inner }
    pub fn get_mut(&mut self) -> &mut R { &mut self.inner }
    pub fn into_inner(self) -> R { self.inner }
    pub fn buffer(&self) -> &[u8] { &self.buffer[self.start..self.end] }
}

impl<R: Read> Read for BufReader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize> { read_buffered(self, buffer) }
}

impl<R: Read> BufRead for BufReader<R> {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        if self.start == self.end {
            self.end = read_patiently(&mut self.inner, &mut self.buffer)?;
            self.start = 0;
        }
        Ok(self.buffer())
    }
    fn consume(&mut self, amount: usize) { self.start = Ord::min(self.start + amount, self.end); }
}

impl<R: fmt::Debug> fmt::Debug for Bytes<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.debug_struct("Bytes").finish_non_exhaustive() }
}

impl<B: fmt::Debug> fmt::Debug for Lines<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.debug_struct("Lines").finish_non_exhaustive() }
}
