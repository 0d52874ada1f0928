struct Quote<'a> {
    words: &'a str,
}

fn main() {
    let mut speech = String::from("Be brief.");
    let quote = Quote { words: &speech };
    println!("{}", quote.words);
    speech.push_str(" Or not.");
}
