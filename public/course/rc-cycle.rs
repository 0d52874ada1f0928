use std::cell::RefCell;
use std::rc::Rc;

struct Friend(RefCell<Option<Rc<Friend>>>);

impl Drop for Friend {
    fn drop(&mut self) {
        println!("goodbye");
    }
}

fn main() {
    let ann = Rc::new(Friend(RefCell::new(None)));
    let bob = Rc::new(Friend(RefCell::new(Some(Rc::clone(&ann)))));
    *ann.0.borrow_mut() = Some(Rc::clone(&bob));
    println!("end of main");
}
