use crate::raw;

impl str {
    #[native = "slice_len"]
    pub const fn len(&self) -> usize;
    #[native = "transmute"]
    pub const fn as_bytes(&self) -> &[u8];
    #[native = "thin"]
    pub const fn as_ptr(&self) -> *const u8;
    #[native = "str_is_char_boundary"]
    pub const fn is_char_boundary(&self, index: usize) -> bool;
    #[native = "str_to_lowercase"]
    pub fn to_lowercase(&self) -> String;
    #[native = "str_to_uppercase"]
    pub fn to_uppercase(&self) -> String;

    /// The text from `start` up to `end`, which the caller has checked.
    #[native = "slice_part"]
    pub(crate) const fn part<'a>(&self, start: usize, end: usize) -> &'a str;
    #[native = "transmute"]
    const fn bytes_mut(&mut self) -> &mut [u8];

    pub const fn is_empty(&self) -> bool { self.len() == 0 }
    pub fn get<I: SliceIndex<str>>(&self, index: I) -> Option<&I::Output> { I::locate(index, self) }
    pub fn get_mut<I: SliceIndex<str>>(&mut self, index: I) -> Option<&mut I::Output> {
        Some(raw::unlock(I::locate(index, self)?))
    }
    pub const fn split_at(&self, mid: usize) -> (&str, &str) {
        (self.between_or_panic((0, mid)), self.part(mid, self.len()))
    }
    pub const fn split_at_mut(&mut self, mid: usize) -> (&mut str, &mut str) {
        let (before, after) = self.split_at(mid);
        (raw::unlock(before), raw::unlock(after))
    }
    pub const fn split_at_checked(&self, mid: usize) -> Option<(&str, &str)> {
        Some((self.between((0, mid))?, self.part(mid, self.len())))
    }

    pub const fn floor_char_boundary(&self, index: usize) -> usize {
        let mut boundary = Ord::min(index, self.len());
        while !self.is_char_boundary(boundary) {
            boundary -= 1;
        }
        boundary
    }
    pub const fn ceil_char_boundary(&self, index: usize) -> usize {
        let mut boundary = Ord::min(index, self.len());
        while !self.is_char_boundary(boundary) {
            boundary += 1;
        }
        boundary
    }

    pub fn chars(&self) -> Chars<'_> { Chars(self) }
    pub fn char_indices(&self) -> CharIndices<'_> { CharIndices { front_offset: 0, iter: Chars(self) } }
    pub fn bytes(&self) -> Bytes<'_> { Bytes(self.as_bytes().iter().copied()) }
    pub fn encode_utf16(&self) -> EncodeUtf16<'_> { EncodeUtf16 { chars: Chars(self), pending: None } }
    pub fn lines(&self) -> Lines<'_> { Lines(self.split_inclusive('\n')) }
    pub fn split_whitespace(&self) -> SplitWhitespace<'_> { SplitWhitespace { rest: self, space: Whitespace::Unicode } }
    pub fn split_ascii_whitespace(&self) -> SplitAsciiWhitespace<'_> {
        SplitWhitespace { rest: self, space: Whitespace::Ascii }
    }
    pub fn escape_debug(&self) -> Escape<'_> { Escape::new(self, char::escape_debug) }
    pub fn escape_default(&self) -> Escape<'_> { Escape::new(self, char::escape_default) }
    pub fn escape_unicode(&self) -> Escape<'_> { Escape::new(self, char::escape_unicode) }

    pub fn contains<P: Pattern>(&self, mut pattern: P) -> bool { P::first_in(&mut pattern, self).is_some() }
    pub fn starts_with<P: Pattern>(&self, mut pattern: P) -> bool { P::prefix_of(&mut pattern, self).is_some() }
    pub fn ends_with<P: Pattern>(&self, mut pattern: P) -> bool { P::suffix_of(&mut pattern, self).is_some() }
    pub fn find<P: Pattern>(&self, mut pattern: P) -> Option<usize> { Some(P::first_in(&mut pattern, self)?.0) }
    pub fn rfind<P: Pattern>(&self, mut pattern: P) -> Option<usize> { Some(P::last_in(&mut pattern, self)?.0) }
    pub fn strip_prefix<P: Pattern>(&self, mut prefix: P) -> Option<&str> {
        Some(self.part(P::prefix_of(&mut prefix, self)?, self.len()))
    }
    pub fn strip_suffix<P: Pattern>(&self, mut suffix: P) -> Option<&str> {
        Some(self.part(0, self.len() - P::suffix_of(&mut suffix, self)?))
    }
    pub fn split_once<P: Pattern>(&self, mut separator: P) -> Option<(&str, &str)> {
        let (start, end) = P::first_in(&mut separator, self)?;
        Some((self.part(0, start), self.part(end, self.len())))
    }
    pub fn rsplit_once<P: Pattern>(&self, mut separator: P) -> Option<(&str, &str)> {
        let (start, end) = P::last_in(&mut separator, self)?;
        Some((self.part(0, start), self.part(end, self.len())))
    }

    pub fn split<P: Pattern>(&self, separator: P) -> Split<'_, P> { Split::new(self, separator) }
    pub fn rsplit<P: Pattern>(&self, separator: P) -> RSplit<'_, P> { RSplit(Split::new(self, separator)) }
    pub fn splitn<P: Pattern>(&self, limit: usize, separator: P) -> SplitN<'_, P> {
        crate::iter::Forward(Split { limit, ..Split::new(self, separator) })
    }
    pub fn rsplitn<P: Pattern>(&self, limit: usize, separator: P) -> RSplitN<'_, P> {
        crate::iter::Forward(RSplit(self.splitn(limit, separator).0))
    }
    pub fn split_terminator<P: Pattern>(&self, terminator: P) -> SplitTerminator<'_, P> {
        Split { skips_empty_end: true, ..Split::new(self, terminator) }
    }
    pub fn rsplit_terminator<P: Pattern>(&self, terminator: P) -> RSplitTerminator<'_, P> {
        RSplit(self.split_terminator(terminator))
    }
    pub fn split_inclusive<P: Pattern>(&self, terminator: P) -> SplitInclusive<'_, P> {
        SplitInclusive { pieces: self.split_terminator(terminator), end: self.len() }
    }
    pub fn matches<P: Pattern>(&self, pattern: P) -> Matches<'_, P> { Matches(self.match_indices(pattern)) }
    pub fn rmatches<P: Pattern>(&self, pattern: P) -> RMatches<'_, P> { Matches(self.rmatch_indices(pattern)) }
    pub fn match_indices<P: Pattern>(&self, pattern: P) -> MatchIndices<'_, P> {
        MatchIndices { searcher: Searcher::new(self, pattern), is_reversed: false }
    }
    pub fn rmatch_indices<P: Pattern>(&self, pattern: P) -> RMatchIndices<'_, P> {
        MatchIndices { searcher: Searcher::new(self, pattern), is_reversed: true }
    }

    pub fn trim(&self) -> &str { self.trim_start().trim_end() }
    pub fn trim_start(&self) -> &str { self.trim_start_matches(Whitespace::Unicode) }
    pub fn trim_end(&self) -> &str { self.trim_end_matches(Whitespace::Unicode) }
    pub fn trim_left(&self) -> &str { self.trim_start() }
    pub fn trim_right(&self) -> &str { self.trim_end() }
    pub const fn trim_ascii(&self) -> &str { self.trim_ascii_start().trim_ascii_end() }
    pub const fn trim_ascii_start(&self) -> &str { self.trim_start_matches(Whitespace::Ascii) }
    pub const fn trim_ascii_end(&self) -> &str { self.trim_end_matches(Whitespace::Ascii) }
    pub fn trim_matches<P: CharPattern>(&self, mut pattern: P) -> &str {
        self.without_prefixes(&mut pattern).trim_end_matches(pattern)
    }
    pub fn trim_start_matches<P: Pattern>(&self, mut pattern: P) -> &str { self.without_prefixes(&mut pattern) }
    pub fn trim_end_matches<P: Pattern>(&self, mut pattern: P) -> &str {
        let mut rest: &str = self;
        while let Some(len @ 1..) = P::suffix_of(&mut pattern, rest) {
            rest = rest.part(0, rest.len() - len);
        }
        rest
    }
    pub fn trim_left_matches<P: Pattern>(&self, pattern: P) -> &str { self.trim_start_matches(pattern) }
    pub fn trim_right_matches<P: Pattern>(&self, pattern: P) -> &str { self.trim_end_matches(pattern) }

    fn without_prefixes<P: Pattern>(&self, pattern: &mut P) -> &str {
        let mut rest: &str = self;
        while let Some(len @ 1..) = P::prefix_of(pattern, rest) {
            rest = rest.part(len, rest.len());
        }
        rest
    }

    pub fn replace<P: Pattern>(&self, from: P, to: &str) -> String { self.replacen(from, to, usize::MAX) }
    pub fn replacen<P: Pattern>(&self, from: P, to: &str, count: usize) -> String {
        let mut replaced = String::new();
        let mut searcher = Searcher::new(self, from);
        let mut copied: usize = 0;
        for _ in 0..count {
            let Some((start, end)) = searcher.next_match() else { break };
            replaced.push_str(self.part(copied, start));
            replaced.push_str(to);
            copied = end;
        }
        replaced.push_str(self.part(copied, self.len()));
        replaced
    }

    pub fn parse<F: FromStr>(&self) -> Result<F, F::Err> { F::from_str(self) }
    pub fn repeat(&self, count: usize) -> String { String { bytes: self.as_bytes().repeat(count) } }
    pub fn into_string(self: Box<str>) -> String { String { bytes: Vec::adopt(Box::leak(self).bytes_mut()) } }
    pub fn into_boxed_bytes(self: Box<str>) -> Box<[u8]> { raw::transmute::<Box<str>, Box<[u8]>>(self) }

    pub const fn is_ascii(&self) -> bool { self.as_bytes().is_ascii() }
    pub const fn eq_ignore_ascii_case(&self, other: &str) -> bool {
        self.as_bytes().eq_ignore_ascii_case(other.as_bytes())
    }
    pub const fn make_ascii_lowercase(&mut self) { self.bytes_mut().make_ascii_lowercase() }
    pub const fn make_ascii_uppercase(&mut self) { self.bytes_mut().make_ascii_uppercase() }
    pub fn to_ascii_lowercase(&self) -> String { String { bytes: self.as_bytes().to_ascii_lowercase() } }
    pub fn to_ascii_uppercase(&self) -> String { String { bytes: self.as_bytes().to_ascii_uppercase() } }
}
