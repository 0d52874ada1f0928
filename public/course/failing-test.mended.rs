fn largest(numbers: &[i32]) -> i32 {
    let mut best = numbers[0];
    for &number in numbers {
        if number > best {
            best = number;
        }
    }
    best
}

#[test]
fn finds_the_largest() {
    assert_eq!(largest(&[3, 9, 4]), 9);
}

#[test]
fn copes_with_frost() {
    assert_eq!(largest(&[-7, -2]), -2);
}

fn main() {
    println!("{}", largest(&[3, 9, 4]));
}
