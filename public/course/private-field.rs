mod bank;

use bank::Account;

fn main() {
    let mut account = Account::open();
    account.deposit(30);
    println!("{}", account.balance);
}
