fn main() {
    let mut level = 1;
    let seen = &level;
    print!("{seen} ");
    level = 2;
    println!("{level}");
}
