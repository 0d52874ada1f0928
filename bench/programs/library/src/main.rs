use library::{Catalogue, Desk, Problem};

fn main() -> Result<(), Problem> {
    let catalogue = Catalogue::read("Tides; Ito; 1999\nRoots; Okoro; 2004")?;
    let mut desk = Desk::new(&catalogue);
    for number in 1..=3 {
        match desk.lend(number, "Ada") {
            Ok(due) => println!("book {number} is due on day {due}"),
            Err(problem) => println!("{problem}"),
        }
    }
    Ok(())
}
