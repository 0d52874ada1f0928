struct Node {
    left: Option<Box<Node>>,
    right: Option<Box<Node>>,
}

fn fibonacci(n: u32) -> u64 {
    if n < 2 {
        return n as u64;
    }
    fibonacci(n - 1) + fibonacci(n - 2)
}

fn grow(depth: u32) -> Option<Box<Node>> {
    if depth == 0 {
        return None;
    }
    Some(Box::new(Node { left: grow(depth - 1), right: grow(depth - 1) }))
}

fn size(tree: &Option<Box<Node>>) -> u32 {
    match tree {
        None => 0,
        Some(node) => 1 + size(&node.left) + size(&node.right),
    }
}

fn main() {
    println!("{} {}", fibonacci(30), size(&grow(17)));
}
