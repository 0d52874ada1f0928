fn main() {
    let nickname = Some(String::from("Sam"));
    if let Some(name) = &nickname {
        println!("Hi, {name}");
    }
    println!("{nickname:?}");
}
