fn label(number: u32) -> String {
    let text = format!("item {number}");
    text
}

fn main() {
    println!("{}", label(7));
}
