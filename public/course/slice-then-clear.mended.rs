fn main() {
    let mut line = String::from("hello world");
    let word = line[..5].to_string();
    line.clear();
    println!("{word}");
}
