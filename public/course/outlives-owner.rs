fn main() {
    let kept;
    {
        let local = String::from("brief");
        kept = &local;
    }
    println!("{kept}");
}
