// The iterators over the characters and bytes of a text.

#[derive(Clone)]
pub struct Chars<'a>(&'a str);

impl<'a> Chars<'a> {
    pub fn as_str(&self) -> &'a str { self.0 }
}

impl<'a> Iterator for Chars<'a> {
    type Item = char;
    #[native = "chars_next"]
    fn next(&mut self) -> Option<char>;
    fn size_hint(&self) -> (usize, Option<usize>) { ((self.0.len() + 3) / 4, Some(self.0.len())) }
}

impl<'a> DoubleEndedIterator for Chars<'a> {
    #[native = "chars_next_back"]
    fn next_back(&mut self) -> Option<char>;
}

impl<'a> crate::iter::FusedIterator for Chars<'a> {}

impl<'a> fmt::Debug for Chars<'a> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Chars(")?;
        f.debug_list().entries(Chars(self.0)).finish()?;
        f.write_str(")")
    }
}

#[derive(Clone, Debug)]
pub struct CharIndices<'a> {
    front_offset: usize,
    iter: Chars<'a>,
}

impl<'a> CharIndices<'a> {
    pub fn as_str(&self) -> &'a str { self.iter.0 }
    pub fn offset(&self) -> usize { self.front_offset }
}

impl<'a> Iterator for CharIndices<'a> {
    type Item = (usize, char);
    fn next(&mut self) -> Option<(usize, char)> {
        let c = self.iter.next()?;
        let index = self.front_offset;
        self.front_offset += c.len_utf8();
        Some((index, c))
    }
    fn size_hint(&self) -> (usize, Option<usize>) { self.iter.size_hint() }
}

impl<'a> DoubleEndedIterator for CharIndices<'a> {
    fn next_back(&mut self) -> Option<(usize, char)> {
        let c = self.iter.next_back()?;
        Some((self.front_offset + self.iter.0.len(), c))
    }
}

#[derive(Clone, Debug)]
pub struct Bytes<'a>(crate::iter::Copied<crate::slice::Iter<'a, u8>>);

impl<'a> Iterator for Bytes<'a> {
    type Item = u8;
    fn next(&mut self) -> Option<u8> { self.0.next() }
    fn size_hint(&self) -> (usize, Option<usize>) { self.0.size_hint() }
}

impl<'a> DoubleEndedIterator for Bytes<'a> {
    fn next_back(&mut self) -> Option<u8> { self.0.next_back() }
}

impl<'a> ExactSizeIterator for Bytes<'a> {}

#[derive(Clone)]
pub struct EncodeUtf16<'a> {
    chars: Chars<'a>,
    pending: Option<u16>,
}

impl<'a> Iterator for EncodeUtf16<'a> {
    type Item = u16;
    fn next(&mut self) -> Option<u16> {
        if self.pending.is_some() {
            return self.pending.take();
        }
        let code = self.chars.next()? as u32;
        if code < 0x10000 {
            return Some(code as u16);
        }
        self.pending = Some(0xDC00 | (code & 0x3FF) as u16);
        Some(0xD800 | ((code - 0x10000) >> 10) as u16)
    }
}

#[derive(Clone)]
pub(crate) struct Escape<'a> {
    rest: Chars<'a>,
    current: Option<crate::char::Spelling>,
    spell: fn(char) -> crate::char::Spelling,
}

pub type EscapeDebug<'a> = Escape<'a>;
pub type EscapeDefault<'a> = Escape<'a>;
pub type EscapeUnicode<'a> = Escape<'a>;

impl<'a> Escape<'a> {
    fn new(text: &'a str, spell: fn(char) -> crate::char::Spelling) -> Self {
        Escape { rest: Chars(text), current: None, spell }
    }
}

impl<'a> Iterator for Escape<'a> {
    type Item = char;
    fn next(&mut self) -> Option<char> {
        if let Some(c) = self.current.as_mut().and_then(Iterator::next) {
            return Some(c);
        }
        self.current.insert((self.spell)(self.rest.next()?)).next()
    }
}

impl<'a> fmt::Display for Escape<'a> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str(&String::from_iter(self.clone())) }
}
