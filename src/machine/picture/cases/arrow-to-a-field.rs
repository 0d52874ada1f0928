struct Node { val: i32, next: Option<Box<Node>> }
fn main() {
    let mut head = Box::new(Node { val: 1, next: Some(Box::new(Node { val: 2, next: Some(Box::new(Node { val: 3, next: None })) })) });
    let mut cur = &mut head.next;
    while let Some(n) = cur {
        n.val *= 10;
        cur = &mut n.next;
    }
    *cur = Some(Box::new(Node { val: 4, next: None }));
    println!("{}", head.val);
}

