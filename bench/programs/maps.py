def main():
    counts = {}
    seed = 1
    for _ in range(200_000):
        seed = seed * 48_271 % 2_147_483_647
        key = seed % 50_000
        counts[key] = counts.get(key, 0) + 1

    total = 0
    frequent = set()
    for key in range(100_000):
        count = counts.get(key)
        if count is not None:
            total += key * count
            if count > 4:
                frequent.add(key % 10_000)

    names = {}
    for i in range(50_000):
        name = f"name{i % 5_000}"
        names[name] = names.get(name, 0) + i
    print(len(counts), total, len(frequent), names["name42"])
