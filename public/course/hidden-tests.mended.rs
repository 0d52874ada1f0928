/// The first word of `text`, or "" if it has none.
fn first_word(text: &str) -> &str {
    text.split_whitespace().next().unwrap_or("")
}

fn main() {
    println!("{}", first_word("borrow checker"));
}
