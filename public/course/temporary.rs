fn main() {
    let name = String::from("  Grace ").as_str();
    println!("{}", name.trim());
}
