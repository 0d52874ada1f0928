use std::collections::HashMap;
use std::fmt;

#[derive(Debug, PartialEq)]
enum BankError {
    NoSuchAccount(u32),
    TooLittle { wanted: u64, held: u64 },
}

impl fmt::Display for BankError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            BankError::NoSuchAccount(id) => write!(f, "there is no account {id}"),
            BankError::TooLittle { wanted, held } => write!(f, "wanted {wanted} but only {held} is there"),
        }
    }
}

#[derive(Debug, Clone)]
struct Account {
    owner: String,
    balance: u64,
}

#[derive(Default)]
struct Bank {
    accounts: HashMap<u32, Account>,
    next_id: u32,
}

impl Bank {
    fn open(&mut self, owner: &str, balance: u64) -> u32 {
        self.next_id += 1;
        self.accounts.insert(self.next_id, Account { owner: owner.to_string(), balance });
        self.next_id
    }

    fn account(&mut self, id: u32) -> Result<&mut Account, BankError> {
        self.accounts.get_mut(&id).ok_or(BankError::NoSuchAccount(id))
    }

    fn transfer(&mut self, from: u32, to: u32, amount: u64) -> Result<(), BankError> {
        self.account(to)?;
        let payer = self.account(from)?;
        if payer.balance < amount {
            return Err(BankError::TooLittle { wanted: amount, held: payer.balance });
        }
        payer.balance -= amount;
        self.account(to)?.balance += amount;
        Ok(())
    }
}

fn main() {
    let mut bank = Bank::default();
    let ada = bank.open("Ada", 100);
    let bo = bank.open("Bo", 20);
    for (from, to, amount) in [(ada, bo, 30), (bo, ada, 500), (ada, 9, 1)] {
        match bank.transfer(from, to, amount) {
            Ok(()) => println!("moved {amount}"),
            Err(error) => println!("refused: {error}"),
        }
    }
    let mut ids: Vec<_> = bank.accounts.keys().copied().collect();
    ids.sort();
    for id in ids {
        let account = &bank.accounts[&id];
        println!("{id:>3} {:<6} {}", account.owner, account.balance);
    }
}
