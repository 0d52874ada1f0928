// What can be searched for in text. A match is its start and its end.

pub trait Pattern: Sized {
    fn first_in(pattern: &mut Self, text: &str) -> Option<(usize, usize)>;
    fn last_in(pattern: &mut Self, text: &str) -> Option<(usize, usize)>;
    /// The length of the match at the very start.
    fn prefix_of(pattern: &mut Self, text: &str) -> Option<usize>;
    /// The length of the match at the very end.
    fn suffix_of(pattern: &mut Self, text: &str) -> Option<usize>;
}

/// A pattern that matches single characters, and so finds the same matches from either end.
pub trait CharPattern: Pattern {
    fn accepts(pattern: &mut Self, c: char) -> bool;
}

#[derive(Clone, Copy, Debug)]
enum Whitespace {
    Unicode,
    Ascii,
}

#[native = "str_find_char"]
fn first_char_in<P: CharPattern>(pattern: &mut P, text: &str) -> Option<(usize, usize)> {
    let mut chars = Chars(text);
    loop {
        let start = text.len() - chars.0.len();
        if P::accepts(pattern, chars.next()?) {
            return Some((start, text.len() - chars.0.len()));
        }
    }
}

fn last_char_in<P: CharPattern>(pattern: &mut P, text: &str) -> Option<(usize, usize)> {
    let mut chars = Chars(text);
    loop {
        let end = chars.0.len();
        if P::accepts(pattern, chars.next_back()?) {
            return Some((chars.0.len(), end));
        }
    }
}

fn accepted_len<P: CharPattern>(pattern: &mut P, c: Option<char>) -> Option<usize> {
    match c {
        Some(c) if P::accepts(pattern, c) => Some(c.len_utf8()),
        _ => None,
    }
}

macro_rules! char_patterns {
    ($([$($generics:tt)*] $Type:ty, |$pattern:ident, $c:ident| $test:expr;)*) => {$(
        impl<$($generics)*> CharPattern for $Type {
            fn accepts($pattern: &mut Self, $c: char) -> bool { $test }
        }
        impl<$($generics)*> Pattern for $Type {
            fn first_in(pattern: &mut Self, text: &str) -> Option<(usize, usize)> { first_char_in(pattern, text) }
            fn last_in(pattern: &mut Self, text: &str) -> Option<(usize, usize)> { last_char_in(pattern, text) }
            fn prefix_of(pattern: &mut Self, text: &str) -> Option<usize> { accepted_len(pattern, Chars(text).next()) }
            fn suffix_of(pattern: &mut Self, text: &str) -> Option<usize> {
                accepted_len(pattern, Chars(text).next_back())
            }
        }
    )*};
}

char_patterns! {
    [] char, |wanted, c| *wanted == c;
    [] Whitespace, |space, c| c.is_whitespace() && (matches!(space, Whitespace::Unicode) || c.is_ascii_whitespace());
    [] &[char], |set, c| set.contains(&c);
    [const N: usize] [char; N], |set, c| set.contains(&c);
    [const N: usize] &[char; N], |set, c| set.contains(&c);
    [F: FnMut(char) -> bool] F, |test, c| test(c);
}

#[native = "str_find"]
fn find_text(text: &str, needle: &str) -> Option<usize>;

#[native = "str_rfind"]
fn rfind_text(text: &str, needle: &str) -> Option<usize>;

macro_rules! text_patterns {
    ($($Type:ty,)*) => {$(
        impl Pattern for $Type {
            fn first_in(needle: &mut Self, text: &str) -> Option<(usize, usize)> {
                let start = find_text(text, needle)?;
                Some((start, start + needle.len()))
            }
            fn last_in(needle: &mut Self, text: &str) -> Option<(usize, usize)> {
                let start = rfind_text(text, needle)?;
                Some((start, start + needle.len()))
            }
            fn prefix_of(needle: &mut Self, text: &str) -> Option<usize> {
                text.as_bytes().starts_with(needle.as_bytes()).then_some(needle.len())
            }
            fn suffix_of(needle: &mut Self, text: &str) -> Option<usize> {
                text.as_bytes().ends_with(needle.as_bytes()).then_some(needle.len())
            }
        }
    )*};
}

text_patterns!(&str, &&str, &String,);

/// Finds one match after another between `front` and `back`.
#[derive(Clone)]
struct Searcher<'a, P> {
    text: &'a str,
    pattern: P,
    front: usize,
    back: usize,
    is_done: bool,
}

impl<'a, P: Pattern> Searcher<'a, P> {
    fn new(text: &'a str, pattern: P) -> Self { Searcher { text, pattern, front: 0, back: text.len(), is_done: false } }

    fn next_match(&mut self) -> Option<(usize, usize)> {
        if self.is_done {
            return None;
        }
        let (start, end) = P::first_in(&mut self.pattern, self.text.part(self.front, self.back))?;
        let found = (self.front + start, self.front + end);
        self.front = found.1;
        // An empty pattern would match at the same place for ever.
        if start == end {
            self.is_done = self.front == self.back;
            self.front = self.text.ceil_char_boundary(self.front + 1);
        }
        Some(found)
    }

    fn next_match_back(&mut self) -> Option<(usize, usize)> {
        if self.is_done {
            return None;
        }
        let (start, end) = P::last_in(&mut self.pattern, self.text.part(self.front, self.back))?;
        self.back = self.front + start;
        if start == end {
            self.is_done = self.front == self.back;
            self.back = self.text.floor_char_boundary(self.back.saturating_sub(1));
        }
        Some((self.front + start, self.front + end))
    }
}
