fn is_vowel(letter: char) -> bool {
    letter == 'a' || letter == 'e' || letter == 'i' || letter == 'o' || letter == 'u'
}

fn main() {
    let animals = ["otter", "level", "heron", "kayak", "newt"];
    let mut text = String::new();
    for i in 0..50_000 {
        text.push_str(&format!("{}{} ", animals[i % 5], i % 100));
        text.push_str(animals[i % 3]);
        text.push(' ');
    }

    let mut vowels = 0;
    for letter in text.chars() {
        if is_vowel(letter) {
            vowels += 1;
        }
    }

    let mut palindromes = Vec::new();
    for word in text.split_whitespace() {
        let backwards: String = word.chars().rev().collect();
        if backwards == word {
            palindromes.push(word.to_uppercase());
        }
    }
    let joined = palindromes.join(",").replace("LEVEL", "flat");
    println!("{} {} {}", text.len(), vowels, joined.len());
}
