fn main() {
    let mut x = 1;
    {
        let p = &x;
        let q = &x;
        println!("{} {}", p, q);
    }
    {
        let p = &mut x;
        *p = 2;
    }
    x = 3;
    println!("{}", x);
}
