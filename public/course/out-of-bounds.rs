fn main() {
    let primes = vec![2, 3, 5];
    for index in 0..=primes.len() {
        println!("{}", primes[index]);
    }
}
