#[derive(Debug)]
struct Pet {
    name: String,
    age: u8,
}

fn main() {
    let pet = Pet { name: String::from("Rex"), age: 3 };
    let name = pet.name;
    println!("{name} is {}", pet.age);
    println!("{pet:?}");
}
