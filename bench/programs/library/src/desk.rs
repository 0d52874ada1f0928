use crate::{Catalogue, Problem};
use std::collections::HashMap;

const MOST_LOANS: usize = 2;
const DAYS: u32 = 21;
const CENTS_A_DAY: u32 = 15;

#[derive(Debug)]
struct Loan {
    reader: String,
    due: u32,
}

pub struct Desk<'a> {
    catalogue: &'a Catalogue,
    loans: HashMap<u32, Loan>,
    today: u32,
}

fn fine(due: u32, today: u32) -> u32 {
    today.saturating_sub(due) * CENTS_A_DAY
}

impl<'a> Desk<'a> {
    pub fn new(catalogue: &'a Catalogue) -> Self {
        Desk { catalogue, loans: HashMap::new(), today: 0 }
    }

    pub fn wait(&mut self, days: u32) {
        self.today += days;
    }

    pub fn lend(&mut self, number: u32, reader: &str) -> Result<u32, Problem> {
        self.catalogue.get(number)?;
        if let Some(loan) = self.loans.get(&number) {
            return Err(Problem::OnLoan { to: loan.reader.clone() });
        }
        if self.titles_of(reader).len() == MOST_LOANS {
            return Err(Problem::TooMany(MOST_LOANS));
        }
        let due = self.today + DAYS;
        self.loans.insert(number, Loan { reader: reader.to_owned(), due });
        Ok(due)
    }

    pub fn take_back(&mut self, number: u32) -> Result<u32, Problem> {
        let loan = self.loans.remove(&number).ok_or(Problem::NotOnLoan)?;
        Ok(fine(loan.due, self.today))
    }

    pub fn titles_of(&self, reader: &str) -> Vec<&'a str> {
        let mut titles: Vec<&str> = self
            .loans
            .iter()
            .filter(|(_, loan)| loan.reader == reader)
            .filter_map(|(number, _)| self.catalogue.get(*number).ok())
            .map(|book| book.title.as_str())
            .collect();
        titles.sort();
        titles
    }

    pub fn owed(&self) -> u32 {
        self.loans.values().map(|loan| fine(loan.due, self.today)).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::fine;

    #[test]
    fn no_fine_until_the_day_after() {
        assert_eq!([fine(5, 0), fine(5, 5), fine(5, 6)], [0, 0, 15]);
    }
}
