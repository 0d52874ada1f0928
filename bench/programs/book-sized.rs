use std::fmt;

#[derive(Debug, Clone, PartialEq)]
enum Status {
    OnShelf,
    Lent(String),
}

struct Book {
    title: String,
    pages: u32,
    status: Status,
}

impl fmt::Display for Book {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} ({} pages)", self.title, self.pages)
    }
}

fn lend<'a>(books: &'a mut [Book], title: &str, reader: &str) -> Result<&'a Book, String> {
    for book in books.iter_mut() {
        if book.title == title && book.status == Status::OnShelf {
            book.status = Status::Lent(reader.to_string());
            return Ok(book);
        }
    }
    Err(format!("{title} is not on the shelf"))
}

fn main() {
    let mut books = Vec::new();
    for (title, pages) in [("Emma", 474), ("Kim", 368)] {
        books.push(Book { title: String::from(title), pages, status: Status::OnShelf });
    }
    for reader in ["Ada", "Alan"] {
        match lend(&mut books, "Kim", reader) {
            Ok(book) => println!("{reader} takes {book}"),
            Err(why) => println!("{why}"),
        }
    }
    let total: u32 = books.iter().map(|book| book.pages).sum();
    println!("{total} pages, {:?}", books[1].status);
}
