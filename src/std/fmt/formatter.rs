// `Arguments` and `Formatter`. The natives in `formatting.ts` know the order of the fields and variants here.

pub type Result = crate::result::Result<(), Error>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Error;

impl Display for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result { f.pad("an error occurred when formatting an argument") }
}

impl crate::error::Error for Error {}

pub(crate) const BROKEN_IMPL: &str =
    "a formatting trait implementation returned an error when the underlying stream did not";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alignment {
    Left,
    Right,
    Center,
}

pub(crate) enum Style {
    Display,
    Debug,
    LowerHex,
    UpperHex,
    Binary,
    Octal,
    LowerExp,
    UpperExp,
}

/// What follows the colon in a placeholder.
#[derive(Clone, Copy)]
struct Options {
    fill: char,
    align: Option<Alignment>,
    plus: bool,
    alternate: bool,
    zero: bool,
    debug_hex: Option<char>,
    width: Option<usize>,
    precision: Option<usize>,
}

/// A part of a format string. An argument's type is forgotten, as only the function beside it needs to know.
enum Piece {
    End,
    Text(&'static str),
    Value(&'static (), fn(&(), &mut Formatter<'_>) -> Result, Options),
}

#[lang = "arguments"]
pub struct Arguments<'a>(&'a ());

impl<'a> Copy for Arguments<'a> {}
impl<'a> !Send for Arguments<'a> {}
impl<'a> !Sync for Arguments<'a> {}

impl<'a> Clone for Arguments<'a> {
    fn clone(&self) -> Self { *self }
}

impl<'a> Arguments<'a> {
    pub const fn as_str(&self) -> Option<&'static str> { literal_text(*self) }

    /// The whole text, unless an argument needs Rust code to show it.
    #[native = "format_plain"]
    pub(crate) fn plain_text(self) -> Option<&'static str>;
}

#[native = "format_literal"]
const fn literal_text(args: Arguments<'_>) -> Option<&'static str>;

#[native = "format_piece"]
fn piece(args: Arguments<'_>, index: usize) -> Piece;

#[native = "render"]
fn render<T: ?Sized>(value: &T, style: Style, options: &Options) -> &'static str;

#[native = "pad_text"]
fn pad_text(text: &str, options: &Options) -> &'static str;

#[native = "pad_number"]
fn pad_number(is_negative: bool, prefix: &str, digits: &str, options: &Options) -> &'static str;

pub fn write(out: &mut dyn Write, args: Arguments<'_>) -> Result {
    let mut index: usize = 0;
    loop {
        let result = match piece(args, index) {
            Piece::End => return Ok(()),
            Piece::Text(text) => out.write_str(text),
            Piece::Value(value, show, options) => show(value, &mut Formatter { out: &mut *out, options }),
        };
        if let Err(_) = result {
            return result;
        }
        index += 1;
    }
}

/// Nothing if an argument needs Rust code to show it.
#[native = "format_to_string"]
fn plain_string(args: Arguments<'_>) -> Option<String>;

pub fn format(args: Arguments<'_>) -> String {
    if let Some(text) = plain_string(args) {
        return text;
    }
    let mut text = String::new();
    write(&mut text, args).expect(BROKEN_IMPL);
    text
}

pub trait Write {
    fn write_str(&mut self, text: &str) -> Result;
    fn write_char(&mut self, c: char) -> Result { Self::write_str(self, c.as_text()) }
    fn write_fmt(&mut self, args: Arguments<'_>) -> Result {
        let mut sized: &mut Self = self;
        write(&mut sized, args)
    }
}

impl<W: Write + ?Sized> Write for &mut W {
    fn write_str(&mut self, text: &str) -> Result { W::write_str(&mut **self, text) }
    fn write_char(&mut self, c: char) -> Result { W::write_char(&mut **self, c) }
    fn write_fmt(&mut self, args: Arguments<'_>) -> Result { W::write_fmt(&mut **self, args) }
}

pub struct Formatter<'a> {
    out: &'a mut (dyn Write + 'a),
    options: Options,
}

impl<'a> Formatter<'a> {
    pub fn write_str(&mut self, text: &str) -> Result { self.out.write_str(text) }
    pub fn write_fmt(&mut self, args: Arguments<'_>) -> Result { write(&mut *self.out, args) }
    pub fn pad(&mut self, text: &str) -> Result { self.out.write_str(pad_text(text, &self.options)) }
    pub fn pad_integral(&mut self, is_nonnegative: bool, prefix: &str, digits: &str) -> Result {
        self.out.write_str(pad_number(!is_nonnegative, prefix, digits, &self.options))
    }
    pub fn fill(&self) -> char { self.options.fill }
    pub fn align(&self) -> Option<Alignment> { self.options.align }
    pub fn width(&self) -> Option<usize> { self.options.width }
    pub fn precision(&self) -> Option<usize> { self.options.precision }
    pub fn sign_plus(&self) -> bool { self.options.plus }
    pub fn alternate(&self) -> bool { self.options.alternate }
    pub fn sign_aware_zero_pad(&self) -> bool { self.options.zero }

    /// Pads the text, which the precision does not cut short.
    pub(crate) fn pad_whole(&mut self, text: &str) -> Result {
        self.out.write_str(pad_text(text, &Options { precision: None, ..self.options }))
    }

    /// Shows a number, a `bool`, a `char` or a `str`.
    fn write_primitive<T: ?Sized>(&mut self, value: &T, style: Style) -> Result {
        self.out.write_str(render(value, style, &self.options))
    }

    pub(crate) fn write_address<T: ?Sized>(&mut self, pointer: *const T) -> Result {
        let mut options = self.options;
        options.alternate = true;
        self.out.write_str(render(&crate::raw::address(pointer), Style::LowerHex, &options))
    }
}

impl<'a> Write for Formatter<'a> {
    fn write_str(&mut self, text: &str) -> Result { self.out.write_str(text) }
}
