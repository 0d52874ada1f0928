use std::collections::{BTreeMap, HashMap, HashSet};

const TEXT: &str = "The rain fell on the roof, and the roof let in the rain.
A pail stood on the floor; the pail was full by noon.";

fn clean(word: &str) -> String {
    word.chars().filter(|c| c.is_alphabetic()).collect::<String>().to_lowercase()
}

fn count(text: &str) -> HashMap<String, usize> {
    let mut counts = HashMap::new();
    for word in text.split_whitespace() {
        *counts.entry(clean(word)).or_insert(0) += 1;
    }
    counts
}

fn commonest(counts: &HashMap<String, usize>, how_many: usize) -> Vec<(&str, usize)> {
    let mut pairs: Vec<(&str, usize)> = counts.iter().map(|(word, n)| (word.as_str(), *n)).collect();
    pairs.sort_by(|a, b| b.1.cmp(&a.1).then(a.0.cmp(b.0)));
    pairs.truncate(how_many);
    pairs
}

fn is_palindrome(word: &str) -> bool {
    word.len() > 1 && word.chars().eq(word.chars().rev())
}

fn main() {
    let counts = count(TEXT);
    for (rank, (word, n)) in commonest(&counts, 4).iter().enumerate() {
        println!("{}. {word} ({n})", rank + 1);
    }
    let mut by_length: BTreeMap<usize, Vec<&String>> = BTreeMap::new();
    for word in counts.keys() {
        by_length.entry(word.len()).or_default().push(word);
    }
    for (length, words) in &mut by_length {
        words.sort();
        println!("{length}: {words:?}");
    }
    let letters: HashSet<char> = TEXT.chars().filter(char::is_ascii_lowercase).collect();
    println!("{} different letters in {} lines", letters.len(), TEXT.lines().count());
    println!("a palindrome: {}", counts.keys().any(|word| is_palindrome(word)));
}
