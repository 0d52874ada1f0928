fn shout(text: &str) {
    println!("{text}!");
}

fn main() {
    let word = String::from("hey");
    shout(&word);
    shout(&word);
}
