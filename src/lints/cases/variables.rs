use std::collections::HashMap;

#[derive(Debug)]
struct Point { x: i32, y: i32 }

fn parameters(used: i32,
    unused: i32, // warning unused_variables
    _quiet: i32,
    mut overwritten: i32, // warning unused_assignments
) -> i32 {
    overwritten = used;
    overwritten
}

fn needless_mut(mut list: Vec<i32>, // warning unused_mut
    mut through: &mut Vec<i32>, // warning unused_mut
) {
    through.push(list.len() as i32);
    let mut grade; // warning unused_mut
    if list.is_empty() { grade = 'F' } else { grade = 'A' }
    let mut twice;
    twice = 1;
    println!("{grade} {twice}");
    twice = 2;
    println!("{twice}");
    let mut read_only = || list.len(); // warning unused_mut
    read_only();
    for mut n in 0..3 { println!("{n}") } // warning unused_mut
}

fn needed_mut(mut maybe: Option<i32>) {
    if let Some(ref mut n) = maybe { *n += 1 }
    let mut boxed = Box::new(1);
    *boxed += 1;
    let mut list = vec![1];
    list[0] = *boxed;
    let mut count = 0;
    let mut bump = move || { count += 1; count };
    bump();
    let mut map = HashMap::new();
    *map.entry(1).or_insert(0) += 1;
    let (mut a, mut b) = (1, 2);
    (a, b) = (b, a);
    println!("{a} {b} {maybe:?}");
}

fn assignments(flag: bool) -> i32 {
    let mut first = 0; // warning unused_assignments
    if flag { first = 1 } else { first = 2 }
    let mut total = 0; // warning unused_variables
    for n in 0..first {
        total += n; // warning unused_assignments
    }
    let mut last = 0;
    for n in 0..3 { last = n }
    let mut point = Point { x: 1, y: 2 };
    println!("{}", point.x + point.y);
    point.x = 5; // warning unused_assignments
    let mut name = String::from("a"); // warning unused_assignments
    name = String::from("b");
    let mut index = 0;
    let mut cells = [0; 2];
    while index < 2 { cells[index] = 1; index += 1 }
    println!("{name} {cells:?}");
    let kept = last;
    last -= 1; // warning unused_assignments
    kept
}

fn patterns(point: Point, maybe: Option<i32>) {
    let Point {
        x,
        y, // warning unused_variables
    } = point;
    match maybe {
        Some(n) if n > x => {}
        Some(other) => {} // warning unused_variables
        None => {}
    }
    for i in 0..3 {} // warning unused_variables
    let ignored = 1;
    let _ = ignored;
    let width = 3;
    println!("{:width$}", 1);
    let _ = |argument: i32| 0; // warning unused_variables
}

#[allow(unreachable_code)]
fn unfinished() {
    todo!();
    let mut later = 1;
}

fn main() {
    unfinished();
    parameters(1, 2, 3, 4);
    needless_mut(vec![], &mut vec![]);
    needed_mut(None);
    assignments(true);
    patterns(Point { x: 1, y: 2 }, None);
}
