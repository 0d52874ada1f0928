fn main() {
    let mut line = String::from("hello world");
    let word = &line[..5];
    line.clear();
    println!("{word}");
}
