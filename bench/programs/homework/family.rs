use std::cell::RefCell;
use std::rc::{Rc, Weak};

struct Person {
    name: String,
    parent: RefCell<Weak<Person>>,
    children: RefCell<Vec<Rc<Person>>>,
}

impl Person {
    fn new(name: &str) -> Rc<Self> {
        Rc::new(Person { name: String::from(name), parent: RefCell::new(Weak::new()), children: RefCell::new(vec![]) })
    }

    fn descendants(&self) -> usize {
        self.children.borrow().iter().map(|child| 1 + child.descendants()).sum()
    }

    fn print(&self, depth: usize) {
        println!("{}{}", "  ".repeat(depth), self.name);
        for child in self.children.borrow().iter() {
            child.print(depth + 1);
        }
    }
}

impl Drop for Person {
    fn drop(&mut self) {
        println!("dropping {}", self.name);
    }
}

fn adopt(parent: &Rc<Person>, child: &Rc<Person>) {
    *child.parent.borrow_mut() = Rc::downgrade(parent);
    parent.children.borrow_mut().push(Rc::clone(child));
}

fn ancestors(person: &Rc<Person>) -> Vec<String> {
    let mut names = Vec::new();
    let mut current = person.parent.borrow().upgrade();
    while let Some(next) = current {
        names.push(next.name.clone());
        current = next.parent.borrow().upgrade();
    }
    names
}

fn main() {
    let root = Person::new("Edith");
    let middle = Person::new("Frank");
    let leaf = Person::new("Gita");
    adopt(&root, &middle);
    adopt(&middle, &leaf);
    adopt(&root, &Person::new("Hugo"));
    root.print(0);
    println!("{} descendants", root.descendants());
    println!("above Gita: {}", ancestors(&leaf).join(", "));
    println!("strong {}, weak {}", Rc::strong_count(&middle), Rc::weak_count(&middle));
}
