use crate::Problem;
use std::collections::BTreeMap;
use std::str::FromStr;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Book {
    pub title: String,
    pub author: String,
    pub year: u16,
}

impl FromStr for Book {
    type Err = Problem;

    fn from_str(line: &str) -> Result<Book, Problem> {
        let bad = || Problem::BadLine(line.to_string());
        let parts: Vec<&str> = line.split(';').map(str::trim).collect();
        let [title, author, year] = parts[..] else {
            return Err(bad());
        };
        Ok(Book {
            title: title.to_string(),
            author: author.to_string(),
            year: year.parse().map_err(|_| bad())?,
        })
    }
}

#[derive(Debug, Default)]
pub struct Catalogue {
    books: BTreeMap<u32, Book>,
}

impl Catalogue {
    pub fn read(text: &str) -> Result<Catalogue, Problem> {
        let mut catalogue = Catalogue::default();
        for line in text.lines().filter(|line| !line.trim().is_empty()) {
            catalogue.add(line.parse()?);
        }
        Ok(catalogue)
    }

    pub fn add(&mut self, book: Book) -> u32 {
        let number = self.books.keys().next_back().map_or(1, |last| last + 1);
        self.books.insert(number, book);
        number
    }

    pub fn get(&self, number: u32) -> Result<&Book, Problem> {
        self.books.get(&number).ok_or(Problem::UnknownBook(number))
    }

    pub fn search(&self, word: &str) -> Vec<&Book> {
        let word = word.to_lowercase();
        let mut found: Vec<&Book> = self
            .books
            .values()
            .filter(|book| book.title.to_lowercase().contains(&word))
            .collect();
        found.sort_by_key(|book| book.year);
        found
    }

    pub fn count_by_author(&self) -> BTreeMap<&str, usize> {
        let mut counts = BTreeMap::new();
        for book in self.books.values() {
            *counts.entry(book.author.as_str()).or_insert(0) += 1;
        }
        counts
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const BOOKS: &str = "Tides; Ito; 1999\n\nLow Tide; Ito; 1987\nRoots; Okoro; 2004";

    #[test]
    fn reads_a_line() {
        let book: Book = " Tides ;Ito; 1999".parse().unwrap();
        assert_eq!((book.title.as_str(), book.year), ("Tides", 1999));
    }

    #[test]
    fn refuses_a_bad_year() {
        assert!(matches!("A; B; soon".parse::<Book>(), Err(Problem::BadLine(_))));
    }

    #[test]
    fn finds_the_oldest_first() -> Result<(), Problem> {
        let catalogue = Catalogue::read(BOOKS)?;
        let years: Vec<u16> = catalogue.search("TIDE").iter().map(|book| book.year).collect();
        assert_eq!(years, [1987, 1999]);
        Ok(())
    }

    #[test]
    fn counts_authors() {
        let catalogue = Catalogue::read(BOOKS).unwrap();
        assert_eq!(catalogue.count_by_author(), BTreeMap::from([("Ito", 2), ("Okoro", 1)]));
    }
}
