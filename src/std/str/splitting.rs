// The iterators over pieces of a text.

#[derive(Clone)]
pub struct Split<'a, P> {
    searcher: Searcher<'a, P>,
    /// What is not given out yet lies from `start` up to `end`.
    start: usize,
    end: usize,
    /// How many more pieces there may be.
    limit: usize,
    skips_empty_end: bool,
}

pub type SplitN<'a, P> = crate::iter::Forward<Split<'a, P>>;
pub type SplitTerminator<'a, P> = Split<'a, P>;

/// More pieces than any text has.
const NO_LIMIT: usize = 1 << 30;

impl<'a, P: Pattern> Split<'a, P> {
    fn new(text: &'a str, separator: P) -> Self {
        let searcher = Searcher::new(text, separator);
        Split { searcher, start: 0, end: text.len(), limit: NO_LIMIT, skips_empty_end: false }
    }

    fn last_piece(&mut self) -> Option<&'a str> {
        self.limit = 0;
        if self.skips_empty_end && self.start == self.end {
            None
        } else {
            Some(self.searcher.text.part(self.start, self.end))
        }
    }

    fn piece_from_back(&mut self) -> Option<&'a str> {
        if self.limit == 0 {
            return None;
        }
        let found = if self.limit == 1 { None } else { self.searcher.next_match_back() };
        let Some((start, end)) = found else { return self.last_piece() };
        let piece = self.searcher.text.part(end, self.end);
        self.end = start;
        self.limit -= 1;
        if crate::mem::replace(&mut self.skips_empty_end, false) && piece.is_empty() {
            return self.piece_from_back();
        }
        Some(piece)
    }
}

impl<'a, P: Pattern> Iterator for Split<'a, P> {
    type Item = &'a str;
    fn next(&mut self) -> Option<&'a str> {
        if self.limit == 0 {
            return None;
        }
        let found = if self.limit == 1 { None } else { self.searcher.next_match() };
        let Some((start, end)) = found else { return self.last_piece() };
        let piece = self.searcher.text.part(self.start, start);
        self.start = end;
        self.limit -= 1;
        Some(piece)
    }
}

impl<'a, P: CharPattern> DoubleEndedIterator for Split<'a, P> {
    fn next_back(&mut self) -> Option<&'a str> { self.piece_from_back() }
}

#[derive(Clone)]
pub struct RSplit<'a, P>(Split<'a, P>);

pub type RSplitN<'a, P> = crate::iter::Forward<RSplit<'a, P>>;
pub type RSplitTerminator<'a, P> = RSplit<'a, P>;

impl<'a, P: Pattern> Iterator for RSplit<'a, P> {
    type Item = &'a str;
    fn next(&mut self) -> Option<&'a str> { self.0.piece_from_back() }
}

impl<'a, P: CharPattern> DoubleEndedIterator for RSplit<'a, P> {
    fn next_back(&mut self) -> Option<&'a str> { self.0.next() }
}

#[derive(Clone)]
pub struct SplitInclusive<'a, P> {
    pieces: Split<'a, P>,
    /// Where the last piece that is not given out yet ends, with its terminator.
    end: usize,
}

impl<'a, P: Pattern> Iterator for SplitInclusive<'a, P> {
    type Item = &'a str;
    fn next(&mut self) -> Option<&'a str> {
        let start = self.pieces.start;
        self.pieces.next()?;
        let end = if self.pieces.limit == 0 { self.end } else { self.pieces.start };
        Some(self.pieces.searcher.text.part(start, end))
    }
}

impl<'a, P: CharPattern> DoubleEndedIterator for SplitInclusive<'a, P> {
    fn next_back(&mut self) -> Option<&'a str> {
        self.pieces.piece_from_back()?;
        let text = self.pieces.searcher.text;
        let is_first = self.pieces.limit == 0;
        let start = if is_first { self.pieces.start } else { text.ceil_char_boundary(self.pieces.end + 1) };
        Some(text.part(start, crate::mem::replace(&mut self.end, start)))
    }
}

#[derive(Clone)]
pub struct Lines<'a>(SplitInclusive<'a, char>);

pub(crate) fn without_line_ending(line: &str) -> &str {
    match line.strip_suffix('\n') {
        Some(line) => line.strip_suffix('\r').unwrap_or(line),
        None => line,
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = &'a str;
    fn next(&mut self) -> Option<&'a str> { Some(without_line_ending(self.0.next()?)) }
}

impl<'a> DoubleEndedIterator for Lines<'a> {
    fn next_back(&mut self) -> Option<&'a str> { Some(without_line_ending(self.0.next_back()?)) }
}

#[derive(Clone, Debug)]
pub struct SplitWhitespace<'a> {
    rest: &'a str,
    space: Whitespace,
}

pub type SplitAsciiWhitespace<'a> = SplitWhitespace<'a>;

impl<'a> Iterator for SplitWhitespace<'a> {
    type Item = &'a str;
    fn next(&mut self) -> Option<&'a str> {
        let text: &'a str = self.rest.trim_start_matches(self.space);
        let (word, rest) = text.split_once(self.space).unwrap_or((text, ""));
        self.rest = rest;
        (word.len() > 0).then_some(word)
    }
}

impl<'a> DoubleEndedIterator for SplitWhitespace<'a> {
    fn next_back(&mut self) -> Option<&'a str> {
        let text: &'a str = self.rest.trim_end_matches(self.space);
        let (rest, word) = text.rsplit_once(self.space).unwrap_or(("", text));
        self.rest = rest;
        (word.len() > 0).then_some(word)
    }
}

#[derive(Clone)]
pub struct MatchIndices<'a, P> {
    searcher: Searcher<'a, P>,
    is_reversed: bool,
}

pub type RMatchIndices<'a, P> = MatchIndices<'a, P>;

impl<'a, P: Pattern> MatchIndices<'a, P> {
    fn advance(&mut self, from_back: bool) -> Option<(usize, &'a str)> {
        let (start, end) = if from_back { self.searcher.next_match_back()? } else { self.searcher.next_match()? };
        Some((start, self.searcher.text.part(start, end)))
    }
}

impl<'a, P: Pattern> Iterator for MatchIndices<'a, P> {
    type Item = (usize, &'a str);
    fn next(&mut self) -> Option<(usize, &'a str)> { self.advance(self.is_reversed) }
}

impl<'a, P: CharPattern> DoubleEndedIterator for MatchIndices<'a, P> {
    fn next_back(&mut self) -> Option<(usize, &'a str)> { self.advance(!self.is_reversed) }
}

#[derive(Clone)]
pub struct Matches<'a, P>(MatchIndices<'a, P>);

pub type RMatches<'a, P> = Matches<'a, P>;

impl<'a, P: Pattern> Iterator for Matches<'a, P> {
    type Item = &'a str;
    fn next(&mut self) -> Option<&'a str> { Some(self.0.next()?.1) }
}

impl<'a, P: CharPattern> DoubleEndedIterator for Matches<'a, P> {
    fn next_back(&mut self) -> Option<&'a str> { Some(self.0.next_back()?.1) }
}

macro_rules! shown_by_name {
    ($($Name:ident $(<$P:ident>)?,)*) => {$(
        impl<'a, $($P)?> fmt::Debug for $Name<'a, $($P)?> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($Name)).finish_non_exhaustive()
            }
        }
    )*};
}

shown_by_name!(Split<P>, RSplit<P>, SplitInclusive<P>, Matches<P>, MatchIndices<P>, Lines, EncodeUtf16, Escape,);
