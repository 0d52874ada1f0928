fn main() {
    let names = vec![String::from("Ada"), String::from("Alan")];
    let first = names[0];
    println!("{first} of {}", names.len());
}
