fn withdraw(balance: &mut u32, amount: u32) -> Result<(), String> {
    if amount > *balance {
        return Err(format!("cannot take {amount}"));
    }
    *balance -= amount;
    Ok(())
}

fn main() {
    let mut balance = 50;
    withdraw(&mut balance, 80);
    println!("{balance}");
}
