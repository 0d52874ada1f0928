fn main() {
    let mut level = 1;
    let seen = &level;
    level = 2;
    println!("{seen} {level}");
}
