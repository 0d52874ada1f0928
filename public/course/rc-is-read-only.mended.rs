use std::cell::RefCell;
use std::rc::Rc;

fn main() {
    let list = Rc::new(RefCell::new(vec![1]));
    let alias = Rc::clone(&list);
    list.borrow_mut().push(2);
    println!("{:?}", alias.borrow());
}
