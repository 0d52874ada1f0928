use std::any::Any;
use std::cell::{Cell, LazyCell, OnceCell, Ref, RefCell, RefMut};
use std::fmt::Debug;
use std::rc::{Rc, Weak};

macro_rules! show {
    ($($value:expr),* $(,)?) => { $(println!("{}: {:?}", line!(), $value);)* };
}

#[derive(Debug)]
struct Node {
    name: &'static str,
    parent: RefCell<Weak<Node>>,
    children: RefCell<Vec<Rc<Node>>>,
}

impl Drop for Node {
    fn drop(&mut self) { println!("drop {}, parent alive: {}", self.name, self.parent.borrow().upgrade().is_some()); }
}

fn node(name: &'static str) -> Rc<Node> { Rc::new(Node { name, parent: Default::default(), children: Default::default() }) }

fn main() {
    let leaf = node("leaf");
    {
        let branch = node("branch");
        branch.children.borrow_mut().extend([Rc::clone(&leaf), node("twig")]);
        *leaf.parent.borrow_mut() = Rc::downgrade(&branch);
        show!(Rc::strong_count(&leaf), Rc::weak_count(&branch), branch);
    }
    show!(leaf.parent.borrow().upgrade(), leaf.parent.borrow().weak_count());

    let mut first = Rc::new(vec![1]);
    let second = first.clone();
    Rc::make_mut(&mut first).push(2);
    let weak = Rc::downgrade(&first);
    show!(Rc::get_mut(&mut first), Rc::make_mut(&mut first), weak.upgrade(), Rc::try_unwrap(second));
    let cyclic = Rc::new_cyclic(|me| Node { name: "cyclic", parent: RefCell::new(me.clone()), children: Default::default() });
    show!(Rc::weak_count(&cyclic), Rc::<str>::from("text"), (1..4).map(|n| n.to_string()).collect::<Rc<[String]>>());

    let erased: Rc<RefCell<dyn Debug>> = Rc::new(RefCell::new((1, String::from("two"))));
    let boxed: Box<dyn Debug> = Box::new(String::from("boxed"));
    let any: Rc<dyn Any> = Rc::new(5u8);
    show!(erased, Rc::downgrade(&erased).upgrade(), Rc::<dyn Debug>::from(boxed), any.downcast::<u8>());

    let cell = RefCell::new((1, vec![2]));
    {
        let part = Ref::map(cell.borrow(), |pair| &pair.1);
        show!(part, cell.try_borrow().is_ok(), cell.try_borrow_mut().err().map(|error| error.to_string()));
    }
    {
        let (mut number, list) = RefMut::map_split(cell.borrow_mut(), |pair| (&mut pair.0, &mut pair.1));
        *number += 1;
        drop(list);
        show!(cell, cell.try_borrow());
    }
    show!(cell.replace((0, vec![])), cell.into_inner());

    let two = RefCell::new(2);
    let view: Ref<dyn Debug> = two.borrow();
    show!(view, drop(view), two.try_borrow_mut().is_ok());
    show!(size_of_val(&1u32 as &dyn Debug), size_of_val(&[1u16; 3][..]), size_of_val("é"), align_of_val(&1u64));

    let (a, b) = (Cell::new(1), Cell::new(2));
    a.swap(&b);
    a.update(|n| n * 10);
    show!(a, b.take(), b);
    let once = OnceCell::new();
    show!(once, once.get_or_init(|| 1), once.set(2), once);
    let lazy = LazyCell::new(|| println!("made"));
    show!(lazy, *lazy, *lazy);
}
