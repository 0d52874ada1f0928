use std::cmp::Ordering::*;
use std::collections::HashSet; // warning unused_imports
use std::collections::{
    BTreeMap,
    HashMap,
    VecDeque, // warning unused_imports
};
use std::fmt::Debug;
use std::fmt::Write as _;
use std::io::{self, Read}; // warning unused_imports
use std::ops::Add; // warning unused_imports
use std::rc::*; // warning unused_imports
use std::str;
use std::str::FromStr;

mod shapes {
    pub use self::round::Circle;
    pub use self::round::Oval; // warning unused_imports
    pub mod round {
        pub struct Circle;
        #[allow(dead_code)]
        pub struct Oval;
    }
}

mod user {
    use super::*;
    pub fn make() -> BTreeMap<u8, u8> { BTreeMap::new() }
}

#[derive(Debug)]
struct Derived;

fn main() -> io::Result<()> {
    use std::mem::swap; // warning unused_imports
    use std::mem::take;
    let swap = 1;
    let mut text = String::new();
    write!(text, "{:?} {swap}", Derived).unwrap();
    let _: HashMap<u8, u8> = HashMap::new();
    let _ = (shapes::Circle, user::make(), take(&mut text), u8::from_str("1"), str::from_utf8(&[]));
    let _ = std::time::Duration::ZERO + std::time::Duration::ZERO;
    if let Less = 1.cmp(&2) {}
    Ok(())
}
