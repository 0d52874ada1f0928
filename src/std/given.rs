// What a run is given from outside, as lists of text. Programs cannot name it.

#[native = "given_count"]
pub(crate) fn count(list: &str) -> usize;

#[native = "given_text"]
pub(crate) fn text(list: &str, index: usize) -> &'static str;

pub(crate) fn texts(list: &'static str) -> impl Iterator<Item = &'static str> {
    (0..count(list)).map(move |index: usize| text(list, index))
}

/// For a list in which each name is followed by its value.
pub(crate) fn pairs(list: &'static str) -> impl Iterator<Item = (&'static str, &'static str)> {
    (0..count(list) / 2).map(move |index: usize| (text(list, 2 * index), text(list, 2 * index + 1)))
}

fn number(list: &str) -> Option<u64> { if count(list) == 0 { None } else { text(list, 0).parse::<u64>().ok() } }

/// The running thread's state among `states`. Each has its own, so that what it draws does not depend on the schedule.
pub(crate) fn state_of_thread<'a>(states: &'a mut Vec<u64>, seed: &str) -> &'a mut u64 {
    let thread = crate::sharing::current_number();
    while states.len() <= thread {
        states.push(number(seed).unwrap_or(0) ^ (states.len() as u64).wrapping_mul(0xd6e8_feb8_6659_fd93));
    }
    &mut states[thread]
}

/// The next number that follows from a seed. It is SplitMix64: a counter that is scrambled on the way out.
pub(crate) fn next_of(state: &mut u64) -> u64 {
    *state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let mut mixed: u64 = *state;
    mixed = (mixed ^ (mixed >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    mixed ^ (mixed >> 31)
}
