fn main() {
    let note = String::from("call home");
    let peek = &note;
    drop(note);
    println!("{peek}");
}
