fn label<'a>(number: u32) -> &'a String {
    let text = format!("item {number}");
    &text
}

fn main() {
    println!("{}", label(7));
}
