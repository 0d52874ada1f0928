fn average(marks: &[u32]) -> f64 {
    let total: u32 = marks.iter().sum();
    total as f64 / marks.len() as f64
}

fn main() {
    println!("{}", average(&[70, 85]));
}
