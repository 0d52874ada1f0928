use std::cell::RefCell;
use std::rc::{Rc, Weak};
#[derive(Debug)]
struct Node {
    value: i32,
    parent: Weak<RefCell<Node>>,
    children: Vec<Rc<RefCell<Node>>>,
}
fn node(value: i32) -> Rc<RefCell<Node>> {
    Rc::new(RefCell::new(Node { value, parent: Weak::new(), children: vec![] }))
}
fn main() {
    let leaf = node(3);
    let other = node(4);
    {
        let root = node(5);
        root.borrow_mut().children.push(Rc::clone(&leaf));
        root.borrow_mut().children.push(Rc::clone(&other));
        leaf.borrow_mut().parent = Rc::downgrade(&root);
        other.borrow_mut().parent = Rc::downgrade(&root);
        let mut g = leaf.borrow_mut();
        g.value += 1;
        drop(g);
        println!("{} {}", Rc::strong_count(&root), Rc::weak_count(&root));
    }
    println!("{}", leaf.borrow().parent.upgrade().is_none());
    println!("{}", Rc::strong_count(&leaf));
}

