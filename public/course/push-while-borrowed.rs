fn main() {
    let mut scores = vec![70, 85];
    let first = &scores[0];
    scores.push(92);
    println!("first: {first}");
}
