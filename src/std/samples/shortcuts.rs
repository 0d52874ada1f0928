// Where a native takes a shortcut, and just beyond.
use std::fmt;
struct Options;
impl fmt::Display for Options {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result { write!(f, "{} {:?} {}", f.fill(), f.align(), f.sign_aware_zero_pad()) }
}
#[derive(Clone, Copy, Debug)]
enum Tile { Empty, Wall(u8) }
#[derive(Debug)]
struct Loud(u8);
impl Clone for Loud { fn clone(&self) -> Loud { Loud(self.0 + 1) } }
#[derive(Clone, Debug)]
struct Holder(Loud);
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Card { rank: u8, suit: String }
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Hand<'a>(Card, &'a str);
#[derive(Debug, PartialEq, Eq, Hash)]
struct Backwards(u8);
impl Ord for Backwards { fn cmp(&self, other: &Self) -> std::cmp::Ordering { other.0.cmp(&self.0) } }
impl PartialOrd for Backwards { fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> { Some(self.cmp(other)) } }
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Ranked(Backwards);
#[derive(PartialEq, Eq, Hash)]
struct Ring<'a>(&'a Ring<'a>);
fn records() {
    let card = |rank, suit: &str| Card { rank, suit: suit.to_string() };
    let mut hands = [Hand(card(2, "b"), "x"), Hand(card(2, "a"), "y"), Hand(card(1, "z"), "z"), Hand(card(2, "a"), "w")];
    hands.sort();
    let mut ranks = [Ranked(Backwards(1)), Ranked(Backwards(3)), Ranked(Backwards(2))];
    ranks.sort();
    println!("{hands:?} {ranks:?} {}", hands.contains(&Hand(card(2, "a"), "w")));
    let boxed: std::collections::HashSet<Box<Card>> = (0..20).map(|rank| Box::new(card(rank % 9, "a"))).collect();
    let plain: std::collections::HashSet<Card> = boxed.iter().map(|card| (**card).clone()).collect();
    println!("{} {} {}", boxed.contains(&card(4, "a")), plain.contains(&card(4, "b")), plain.len());
    static RING: Ring = Ring(&RING);
    println!("{}", Vec::<Ring>::new().contains(&RING));
}
fn main() {
    records();
    println!("{:*<} | {:0} | {}", Options, Options, Options);
    println!("{:.0} {:.0} {:.1} {:.2} {:.2} {:.3} {:.1}", 0.5, 1.5, 0.25, 0.125, 1.005, 1e21, 0.35f32);
    println!("{:?} {:?} {:?}", vec![Tile::Wall(1); 2], [Tile::Empty].to_vec(), vec![Holder(Loud(1)); 2]);
    let ascii = || (0..128u8).map(char::from);
    let tests = [char::is_alphabetic, char::is_numeric, char::is_alphanumeric, char::is_lowercase, char::is_uppercase];
    for test in tests.into_iter().chain([char::is_whitespace, char::is_control]) {
        println!("{:?}", ascii().filter(|c| test(*c)).collect::<String>());
    }
    let text = "a\u{b}b\u{a0}c \u{c}é";
    println!("{:?} {:?}", text.split_whitespace().collect::<Vec<_>>(), text.split_ascii_whitespace().collect::<Vec<_>>());
    println!("{:?} {} {}", text.find('é'), "@AZ[`az{".to_uppercase(), "@AZ[`az{".to_lowercase());
    let mut numbers = [3, -1, i64::MAX, 0, 1 << 40, -7, 2, 2, 9, 1 << 53];
    numbers[3..].sort();
    numbers[..9].sort();
    println!("{numbers:?}");
}
