fn main() {
    let sum = foo(1, 2);
    println!("{}", sum);
}

fn foo(x: i32, y: i32) -> i32 {
    x + y
}
