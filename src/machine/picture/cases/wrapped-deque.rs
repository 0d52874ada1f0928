use std::collections::VecDeque;

fn main() {
    let mut names = VecDeque::new();
    names.push_back(String::from("b"));
    names.push_back(String::from("c"));
    names.push_front(String::from("a"));
    let first = &names[0];
    let last = &names[2];
    for name in &names {
        println!("{first} {name} {last}");
    }
    names.pop_back();
    let mut numbers = vec![1, 2];
    let top = &numbers[1];
    println!("{top}");
    numbers.pop();
}
