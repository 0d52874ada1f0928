fn main() {
    let prize = String::from("cup");
    let award = || prize.clone();
    println!("{}", award());
    println!("{}", award());
}
