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
fn main() {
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
