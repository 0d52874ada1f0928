// The messages with which the library panics.
use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap, VecDeque};
use std::hint::black_box;
use std::panic::{self, AssertUnwindSafe};
use std::time::Duration;

macro_rules! fails {
    ($($attempt:expr),* $(,)?) => {$(
        let payload = panic::catch_unwind(AssertUnwindSafe(|| { let _ = $attempt; })).unwrap_err();
        let message = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
        println!("{}: {:?}", line!(), message);
    )*};
}

fn main() {
    let (text, mut string, mut list) = ("añb", String::from("añb"), vec![1, 2, 3]);
    let (two, nine) = black_box((2, 9));
    fails!(&text[..two], &text[two..], &text[..nine], &text[nine..], &text[3..1], &text[..=nine], text.split_at(two));
    fails!(string.remove(4), string.remove(two), string.insert(two, 'x'), string.truncate(two), string.drain(..nine));
    fails!(string.split_off(two), string.replace_range(two.., ""));
    fails!(list[nine], &list[..nine], &list[nine..], &list[two..1], &list[..=3], list.swap(0, nine), list.split_at(nine));
    fails!(list.remove(nine), list.insert(nine, 0), list.swap_remove(nine), list.drain(..nine), list.split_off(nine));
    fails!(list.chunks(0), list.windows(0), list.copy_from_slice(&[1]), list.iter().step_by(0));
    fails!(HashMap::from([(1, 1)])[&2], BTreeMap::from([(1, 1)]).range(two..1), VecDeque::from([1])[nine]);
    fails!(None::<u8>.unwrap(), None::<u8>.expect("why"), Err::<u8, _>("bad").unwrap(), Ok::<_, u8>(1).expect_err("why"));
    fails!(black_box(i32::MAX).pow(2), black_box(i32::MIN).abs(), [255u8, 1].iter().sum::<u8>(), 5.clamp(nine, two));
    fails!(Duration::ZERO - Duration::from_secs(1), 'a'.to_digit(40), black_box(0u8).ilog2());
    let cell = RefCell::new(1);
    fails!((cell.borrow(), cell.borrow_mut()), (cell.borrow_mut(), cell.borrow()));

    panic::set_hook(Box::new(|info| println!("{:?} at line {}", info.payload_as_str(), info.location().unwrap().line())));
    fails!(panic!("hooked {two}"), nine / (two - 2));
    let payload = panic::catch_unwind(|| panic::panic_any(7u8)).unwrap_err();
    let again = panic::catch_unwind(AssertUnwindSafe(|| panic::resume_unwind(payload))).unwrap_err();
    let literal = panic::catch_unwind(|| panic!("plain")).unwrap_err();
    println!("{:?} {} {}", again.downcast_ref::<u8>(), literal.is::<&str>(), std::thread::panicking());
}
