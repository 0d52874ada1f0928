fn main() {
    let owner = String::from("  Grace ");
    let name = owner.as_str();
    println!("{}", name.trim());
}
