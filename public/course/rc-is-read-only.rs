use std::rc::Rc;

fn main() {
    let list = Rc::new(vec![1]);
    let alias = Rc::clone(&list);
    list.push(2);
    println!("{alias:?}");
}
