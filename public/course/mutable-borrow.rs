fn add_interest(balance: &mut u32) {
    *balance += *balance / 10;
}

fn main() {
    let mut savings = 200;
    add_interest(&mut savings);
    println!("{savings}");
}
