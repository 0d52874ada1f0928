fn main() {
    let mut queue = vec![1, 2];
    for job in &queue {
        queue.push(job * 10);
    }
    println!("{queue:?}");
}
