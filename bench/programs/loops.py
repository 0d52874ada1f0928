def collatz_length(start):
    n = start
    length = 1
    while n != 1:
        n = n // 2 if n % 2 == 0 else 3 * n + 1
        length += 1
    return length


def count_primes(limit):
    is_prime = [True] * limit
    count = 0
    for n in range(2, limit):
        if is_prime[n]:
            count += 1
            multiple = n * n
            while multiple < limit:
                is_prime[multiple] = False
                multiple += n
    return count


def main():
    longest = 0
    for start in range(1, 20_000):
        length = collatz_length(start)
        if length > longest:
            longest = length
    print(longest, count_primes(1_000_000))
