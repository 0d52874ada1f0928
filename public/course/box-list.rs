struct Node {
    value: i32,
    next: Option<Box<Node>>,
}

fn main() {
    let tail = Node { value: 2, next: None };
    let head = Node { value: 1, next: Some(Box::new(tail)) };
    let mut cursor = &head;
    while let Some(next) = &cursor.next {
        cursor = next;
    }
    println!("{} to {}", head.value, cursor.value);
}
