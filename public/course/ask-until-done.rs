use std::io;

fn main() {
    let mut total = 0;
    println!("Give me numbers, one on each line.");
    for line in io::stdin().lines() {
        match line.unwrap().trim().parse::<i32>() {
            Ok(number) => total += number,
            Err(_) => eprintln!("That is not a number."),
        }
    }
    println!("total: {total}");
}
