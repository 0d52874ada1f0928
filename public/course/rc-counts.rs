use std::rc::Rc;

fn main() {
    let first = Rc::new(String::from("map"));
    let second = Rc::clone(&first);
    println!("{}", Rc::strong_count(&first));
    drop(first);
    println!("{} {second}", Rc::strong_count(&second));
}
