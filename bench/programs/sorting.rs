fn scrambled(count: usize) -> Vec<u64> {
    let mut numbers = Vec::new();
    let mut seed: u64 = 1;
    for _ in 0..count {
        seed = seed * 48_271 % 2_147_483_647;
        numbers.push(seed % 1_000_000);
    }
    numbers
}

fn quicksort(numbers: &mut Vec<u64>, low: usize, high: usize) {
    if high - low < 2 {
        return;
    }
    let pivot = numbers[high - 1];
    let mut boundary = low;
    for i in low..high - 1 {
        if numbers[i] < pivot {
            numbers.swap(i, boundary);
            boundary += 1;
        }
    }
    numbers.swap(boundary, high - 1);
    quicksort(numbers, low, boundary);
    quicksort(numbers, boundary + 1, high);
}

fn merge_sort(numbers: &[u64]) -> Vec<u64> {
    if numbers.len() < 2 {
        return numbers.to_vec();
    }
    let middle = numbers.len() / 2;
    let left = merge_sort(&numbers[..middle]);
    let right = merge_sort(&numbers[middle..]);
    let mut merged = Vec::new();
    let (mut i, mut j) = (0, 0);
    while i < left.len() && j < right.len() {
        if left[i] <= right[j] {
            merged.push(left[i]);
            i += 1;
        } else {
            merged.push(right[j]);
            j += 1;
        }
    }
    merged.extend_from_slice(&left[i..]);
    merged.extend_from_slice(&right[j..]);
    merged
}

fn main() {
    let count = 50_000;
    let mut quick = scrambled(count);
    let merged = merge_sort(&quick);
    let mut library = quick.clone();
    library.sort();
    quicksort(&mut quick, 0, count);
    println!("{} {} {}", quick[count / 2], merged[count / 3], library[count / 4]);
}
