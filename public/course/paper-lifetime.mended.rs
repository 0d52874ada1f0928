fn main() {
    let y = 1;
    let mut x;
    {
        x = &y;
    }
    let z = 1;
    let p = &z;
}
