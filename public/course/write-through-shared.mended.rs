fn sign(letter: &mut String) {
    letter.push_str(", Ada");
}

fn main() {
    let mut letter = String::from("Yours");
    sign(&mut letter);
    println!("{letter}");
}
