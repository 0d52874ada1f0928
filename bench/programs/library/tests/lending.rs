use library::{Book, Catalogue, Desk, Problem};

fn shelves() -> Catalogue {
    let mut catalogue = Catalogue::default();
    for (title, year) in [("Tides", 1999), ("Roots", 2004), ("Salt", 2011)] {
        catalogue.add(Book { title: title.into(), author: "Ito".into(), year });
    }
    catalogue
}

#[test]
fn a_book_goes_to_one_reader() {
    let catalogue = shelves();
    let mut desk = Desk::new(&catalogue);
    assert_eq!(desk.lend(1, "Ada"), Ok(21));
    assert_eq!(desk.lend(1, "Bo").unwrap_err().to_string(), "Ada has it");
}

#[test]
fn a_reader_has_a_limit() -> Result<(), Problem> {
    let catalogue = shelves();
    let mut desk = Desk::new(&catalogue);
    desk.lend(1, "Ada")?;
    desk.lend(2, "Ada")?;
    assert_eq!(desk.lend(3, "Ada"), Err(Problem::TooMany(2)));
    assert_eq!(desk.titles_of("Ada"), ["Roots", "Tides"]);
    Ok(())
}

#[test]
fn late_books_cost_money() -> Result<(), Problem> {
    let catalogue = shelves();
    let mut desk = Desk::new(&catalogue);
    desk.lend(1, "Ada")?;
    desk.wait(10);
    desk.lend(2, "Bo")?;
    desk.wait(23);
    assert_eq!(desk.owed(), 14 * 15);
    assert_eq!(desk.take_back(2), Ok(30));
    assert_eq!(desk.take_back(2), Err(Problem::NotOnLoan));
    Ok(())
}

#[test]
fn a_returned_book_can_be_lent_again() {
    let catalogue = shelves();
    let mut desk = Desk::new(&catalogue);
    for (round, reader) in ["Ada", "Bo", "Cy"].into_iter().enumerate() {
        assert_eq!(desk.lend(3, reader), Ok(21 + 7 * round as u32));
        desk.wait(7);
        assert_eq!(desk.take_back(3), Ok(0));
    }
}

#[test]
fn nobody_has_anything_at_first() {
    let catalogue = shelves();
    let desk = Desk::new(&catalogue);
    assert!(desk.titles_of("Ada").is_empty());
    assert_eq!(desk.owed(), 0);
}

#[test]
fn a_bad_line_is_quoted() {
    let problem = Catalogue::read("Tides; Ito; 1999\nRoots").unwrap_err();
    assert_eq!(problem.to_string(), "cannot read \"Roots\"");
}

#[test]
#[should_panic(expected = "UnknownBook(9)")]
fn only_known_books_are_lent() {
    Desk::new(&shelves()).lend(9, "Ada").unwrap();
}
