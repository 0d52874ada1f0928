fn main() {
    let mut queue = vec![1, 2];
    for index in 0..queue.len() {
        let job = queue[index];
        queue.push(job * 10);
    }
    println!("{queue:?}");
}
