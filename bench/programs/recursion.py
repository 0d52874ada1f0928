class Node:
    def __init__(self, left, right):
        self.left = left
        self.right = right


def fibonacci(n):
    if n < 2:
        return n
    return fibonacci(n - 1) + fibonacci(n - 2)


def grow(depth):
    if depth == 0:
        return None
    return Node(grow(depth - 1), grow(depth - 1))


def size(tree):
    if tree is None:
        return 0
    return 1 + size(tree.left) + size(tree.right)


def main():
    print(fibonacci(30), size(grow(17)))
