def is_vowel(letter):
    return letter == "a" or letter == "e" or letter == "i" or letter == "o" or letter == "u"


def main():
    animals = ["otter", "level", "heron", "kayak", "newt"]
    text = ""
    for i in range(50_000):
        text += f"{animals[i % 5]}{i % 100} "
        text += animals[i % 3]
        text += " "

    vowels = 0
    for letter in text:
        if is_vowel(letter):
            vowels += 1

    palindromes = []
    for word in text.split():
        backwards = "".join(reversed(word))
        if backwards == word:
            palindromes.append(word.upper())
    joined = ",".join(palindromes).replace("LEVEL", "flat")
    print(len(text), vowels, len(joined))
