fn main() {
    let name = String::from("Ferris");
    let greeting = name;
    println!("{greeting}");
    println!("{name}");
}
