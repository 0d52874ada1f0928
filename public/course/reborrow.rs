fn double(number: &mut i32) {
    *number *= 2;
}

fn main() {
    let mut value = 3;
    let handle = &mut value;
    double(handle);
    double(handle);
    println!("{value}");
}
