fn deliver(letter: String) {
    println!("sent: {letter}");
}

fn main() {
    let letter = String::from("news");
    for _ in 0..2 {
        deliver(letter.clone());
    }
}
