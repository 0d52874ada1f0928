fn main() {
    let mut clicks = 0;
    let mut click = || clicks += 1;
    click();
    click();
    println!("{clicks}");
}
