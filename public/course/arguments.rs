use std::env;

fn main() {
    let words: Vec<String> = env::args().collect();
    println!("{}", words.len());
    println!("{}", words[1]);
}
