fn main() {
    let ticket = String::from("A12");
    let refund = false;
    if refund {
        drop(ticket);
    } else {
        println!("{ticket}");
    }
}
