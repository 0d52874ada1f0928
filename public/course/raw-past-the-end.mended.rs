fn sum(numbers: &[i32]) -> i32 {
    let start = numbers.as_ptr();
    let mut total = 0;
    for index in 0..numbers.len() {
        total += unsafe { *start.add(index) };
    }
    total
}

fn main() {
    let prices = vec![10, 20, 30];
    println!("{}", sum(&prices));
}
