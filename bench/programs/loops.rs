fn collatz_length(start: u64) -> u32 {
    let mut n = start;
    let mut length = 1;
    while n != 1 {
        n = if n % 2 == 0 { n / 2 } else { 3 * n + 1 };
        length += 1;
    }
    length
}

fn count_primes(limit: usize) -> usize {
    let mut is_prime = vec![true; limit];
    let mut count = 0;
    for n in 2..limit {
        if is_prime[n] {
            count += 1;
            let mut multiple = n * n;
            while multiple < limit {
                is_prime[multiple] = false;
                multiple += n;
            }
        }
    }
    count
}

fn main() {
    let mut longest = 0;
    for start in 1..20_000 {
        let length = collatz_length(start);
        if length > longest {
            longest = length;
        }
    }
    println!("{} {}", longest, count_primes(1_000_000));
}
