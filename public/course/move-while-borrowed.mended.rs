fn main() {
    let note = String::from("call home");
    let peek = &note;
    println!("{peek}");
    drop(note);
}
