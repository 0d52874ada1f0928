def scrambled(count):
    numbers = []
    seed = 1
    for _ in range(count):
        seed = seed * 48_271 % 2_147_483_647
        numbers.append(seed % 1_000_000)
    return numbers


def quicksort(numbers, low, high):
    if high - low < 2:
        return
    pivot = numbers[high - 1]
    boundary = low
    for i in range(low, high - 1):
        if numbers[i] < pivot:
            numbers[i], numbers[boundary] = numbers[boundary], numbers[i]
            boundary += 1
    numbers[boundary], numbers[high - 1] = numbers[high - 1], numbers[boundary]
    quicksort(numbers, low, boundary)
    quicksort(numbers, boundary + 1, high)


def merge_sort(numbers):
    if len(numbers) < 2:
        return numbers[:]
    middle = len(numbers) // 2
    left = merge_sort(numbers[:middle])
    right = merge_sort(numbers[middle:])
    merged = []
    i, j = 0, 0
    while i < len(left) and j < len(right):
        if left[i] <= right[j]:
            merged.append(left[i])
            i += 1
        else:
            merged.append(right[j])
            j += 1
    merged.extend(left[i:])
    merged.extend(right[j:])
    return merged


def main():
    count = 50_000
    quick = scrambled(count)
    merged = merge_sort(quick)
    library = quick[:]
    library.sort()
    quicksort(quick, 0, count)
    print(quick[count // 2], merged[count // 3], library[count // 4])
