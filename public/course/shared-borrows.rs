fn main() {
    let book = String::from("Emma");
    let mine = &book;
    let yours = &book;
    println!("{mine} {yours} {book}");
}
