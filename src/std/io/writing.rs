pub trait Write {
    fn write(&mut self, bytes: &[u8]) -> Result<usize>;
    fn flush(&mut self) -> Result<()>;

    fn write_all(&mut self, mut bytes: &[u8]) -> Result<()> {
        while !bytes.is_empty() {
            match Self::write(self, bytes) {
                Ok(0) => return Err(Error::saying(ErrorKind::WriteZero, "failed to write whole buffer")),
                Ok(count) => bytes = &bytes[count..],
                Err(error) if error.kind == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    fn write_fmt(&mut self, args: fmt::Arguments<'_>) -> Result<()> {
        let mut sink = TextSink { writer: self, result: Ok(()) };
        let has_failed = fmt::write(&mut sink, args).is_err();
        assert!(!has_failed || sink.result.is_err(), "{}", fmt::BROKEN_IMPL);
        sink.result
    }

    fn by_ref(&mut self) -> &mut Self
    where Self: Sized {
        self
    }
}

/// Passes text on as bytes, and keeps the error that `fmt::Error` cannot carry.
struct TextSink<'a, W: ?Sized> {
    writer: &'a mut W,
    result: Result<()>,
}

impl<'a, W: Write + ?Sized> fmt::Write for TextSink<'a, W> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.result = W::write_all(self.writer, text.as_bytes());
        if self.result.is_ok() {
            Ok(())
        } else {
            Err(fmt::Error)
        }
    }
}

pub fn copy<R: Read + ?Sized, W: Write + ?Sized>(reader: &mut R, writer: &mut W) -> Result<u64> {
    let mut copied: u64 = 0;
    let mut chunk: Vec<u8> = vec![0; CHUNK];
    while let count @ 1.. = read_patiently(reader, &mut chunk)? {
        W::write_all(writer, &chunk[..count])?;
        copied += count as u64;
    }
    Ok(copied)
}

impl Write for Vec<u8> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize> {
        self.extend_from_slice(bytes);
        Ok(bytes.len())
    }
    fn flush(&mut self) -> Result<()> { Ok(()) }
}

impl Write for VecDeque<u8> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize> {
        self.extend(bytes);
        Ok(bytes.len())
    }
    fn flush(&mut self) -> Result<()> { Ok(()) }
}

impl Write for &mut [u8] {
    fn write(&mut self, bytes: &[u8]) -> Result<usize> {
        let count = Ord::min(self.len(), bytes.len());
        self[..count].copy_from_slice(&bytes[..count]);
        *self = self.part_mut(count, self.len());
        Ok(count)
    }
    fn flush(&mut self) -> Result<()> { Ok(()) }
}

macro_rules! write_through {
    ($($Pointer:ty,)*) => {$(
        impl<W: Write + ?Sized> Write for $Pointer {
            fn write(&mut self, bytes: &[u8]) -> Result<usize> { W::write(&mut **self, bytes) }
            fn flush(&mut self) -> Result<()> { W::flush(&mut **self) }
            fn write_all(&mut self, bytes: &[u8]) -> Result<()> { W::write_all(&mut **self, bytes) }
            fn write_fmt(&mut self, args: fmt::Arguments<'_>) -> Result<()> { W::write_fmt(&mut **self, args) }
        }
    )*};
}

write_through!(&mut W, Box<W>,);

#[derive(Debug)]
pub struct BufWriter<W: Write> {
    /// Absent only after `into_inner`.
    inner: Option<W>,
    buffer: Vec<u8>,
    capacity: usize,
}

impl<W: Write> BufWriter<W> {
    pub fn new(inner: W) -> BufWriter<W> { BufWriter::with_capacity(8 * CHUNK, inner) }
    pub fn with_capacity(capacity: usize, inner: W) -> BufWriter<W> {
        BufWriter { inner: Some(inner), buffer: Vec::new(), capacity }
    }
    pub fn get_ref(&self) -> &W { self.inner.as_ref().unwrap() }
    pub fn get_mut(&mut self) -> &mut W { self.inner.as_mut().unwrap() }
    pub fn buffer(&self) -> &[u8] { &self.buffer }
    pub fn capacity(&self) -> usize { self.capacity }
    pub fn into_inner(mut self) -> crate::result::Result<W, IntoInnerError<BufWriter<W>>> {
        match self.pass_on() {
            Ok(()) => Ok(self.inner.take().unwrap()),
            Err(error) => Err(IntoInnerError(self, error)),
        }
    }

    fn pass_on(&mut self) -> Result<()> {
        if let Some(inner) = &mut self.inner {
            W::write_all(inner, &self.buffer)?;
        }
        self.buffer.clear();
        Ok(())
    }
}

impl<W: Write> Write for BufWriter<W> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize> {
        if self.buffer.len() + bytes.len() > self.capacity {
            self.pass_on()?;
        }
        if bytes.len() >= self.capacity {
            W::write(self.get_mut(), bytes)
        } else {
            self.buffer.write(bytes)
        }
    }
    fn flush(&mut self) -> Result<()> {
        self.pass_on()?;
        W::flush(self.get_mut())
    }
}

impl<W: Write> Drop for BufWriter<W> {
    fn drop(&mut self) { let _ = self.pass_on(); }
}

#[derive(Debug)]
pub struct IntoInnerError<W>(W, Error);

impl<W> IntoInnerError<W> {
    pub fn error(&self) -> &Error { &self.1 }
    pub fn into_inner(self) -> W { self.0 }
    pub fn into_error(self) -> Error { self.1 }
    pub fn into_parts(self) -> (Error, W) { (self.1, self.0) }
}

impl<W> From<IntoInnerError<W>> for Error {
    fn from(error: IntoInnerError<W>) -> Error { error.1 }
}

impl<W: Send + fmt::Debug> error::Error for IntoInnerError<W> {}

impl<W> fmt::Display for IntoInnerError<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { fmt::Display::fmt(&self.1, f) }
}
