/// The first word of `text`, or "" if it has none.
fn first_word(text: &str) -> &str {
    text
}

fn main() {
    println!("{}", first_word("borrow checker"));
}
