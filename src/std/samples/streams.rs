use std::error::Error;
use std::io::{self, BufRead, BufReader, BufWriter, Cursor, ErrorKind, Read, Seek, SeekFrom, Write};

macro_rules! show {
    ($($value:expr),* $(,)?) => { $(println!("{}: {:?}", line!(), $value);)* };
}

fn main() -> Result<(), Box<dyn Error>> {
    show!(io::stdin().lines().count());
    let mut out = BufWriter::new(io::stdout().lock());
    writeln!(out, "buffered {}", 1)?;
    println!("direct");
    out.flush()?;
    for byte in "é\n".bytes() {
        io::stdout().write_all(&[byte])?;
    }

    let mut cursor = Cursor::new(Vec::new());
    write!(cursor, "one\r\ntwo\nthree")?;
    cursor.seek(SeekFrom::Start(1))?;
    cursor.write_all(b"N")?;
    cursor.rewind()?;
    show!(BufReader::with_capacity(2, cursor).lines().collect::<io::Result<Vec<_>>>()?);

    let mut text = String::new();
    "abc".as_bytes().chain(&b"def"[..]).take(5).read_to_string(&mut text)?;
    show!(text, (&b"a"[..]).read_exact(&mut [0; 2]), io::read_to_string(&[0xFF][..]));
    let custom = io::Error::new(ErrorKind::NotFound, "no such thing");
    show!(custom, custom.to_string(), io::Error::from(ErrorKind::TimedOut), io::Error::other("x").kind().to_string());
    Ok(())
}
