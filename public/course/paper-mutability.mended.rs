fn main() {
    let mut x = 9;
    x = 10;
    let mut y = 0;
    let mut z: bool;
}
