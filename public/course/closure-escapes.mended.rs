fn adder(amount: i32) -> impl Fn(i32) -> i32 {
    move |number| number + amount
}

fn main() {
    let add_two = adder(2);
    println!("{}", add_two(5));
}
