use std::cmp::Ordering;
use std::fmt::Debug;

struct Node<T> {
    value: T,
    left: Option<Box<Node<T>>>,
    right: Option<Box<Node<T>>>,
}

struct Tree<T> {
    root: Option<Box<Node<T>>>,
    size: usize,
}

impl<T: Ord> Tree<T> {
    fn new() -> Self {
        Tree { root: None, size: 0 }
    }

    fn insert(&mut self, value: T) -> bool {
        let mut link = &mut self.root;
        while let Some(node) = link {
            link = match value.cmp(&node.value) {
                Ordering::Less => &mut node.left,
                Ordering::Greater => &mut node.right,
                Ordering::Equal => return false,
            };
        }
        *link = Some(Box::new(Node { value, left: None, right: None }));
        self.size += 1;
        true
    }

    fn contains(&self, value: &T) -> bool {
        let mut link = &self.root;
        while let Some(node) = link {
            if *value == node.value {
                return true;
            }
            link = if *value < node.value { &node.left } else { &node.right };
        }
        false
    }

    fn iter(&self) -> InOrder<'_, T> {
        let mut walk = InOrder { stack: Vec::new() };
        walk.descend(self.root.as_deref());
        walk
    }
}

fn height<T>(link: &Option<Box<Node<T>>>) -> usize {
    link.as_ref().map_or(0, |node| 1 + height(&node.left).max(height(&node.right)))
}

struct InOrder<'a, T> {
    stack: Vec<&'a Node<T>>,
}

impl<'a, T> InOrder<'a, T> {
    fn descend(&mut self, mut next: Option<&'a Node<T>>) {
        while let Some(node) = next {
            self.stack.push(node);
            next = node.left.as_deref();
        }
    }
}

impl<'a, T> Iterator for InOrder<'a, T> {
    type Item = &'a T;

    fn next(&mut self) -> Option<Self::Item> {
        let node = self.stack.pop()?;
        self.descend(node.right.as_deref());
        Some(&node.value)
    }
}

fn show<T: Ord + Debug>(tree: &Tree<T>) {
    println!("{:?}, size {}, height {}", tree.iter().collect::<Vec<_>>(), tree.size, height(&tree.root));
}

fn main() {
    let mut numbers = Tree::new();
    for n in [5, 2, 8, 2, 9, 1] {
        numbers.insert(n);
    }
    show(&numbers);
    assert!(numbers.contains(&8));

    let mut names = Tree::new();
    for name in "pear fig apple".split(' ') {
        names.insert(name.to_string());
    }
    show(&names);
}
