fn main() {
    let prize = String::from("cup");
    let award = || prize;
    println!("{}", award());
    println!("{}", award());
}
