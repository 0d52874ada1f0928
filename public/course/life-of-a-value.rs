fn stamp(mut parcel: String) -> String {
    parcel.push_str(" (stamped)");
    parcel
}

fn main() {
    let parcel = String::from("books");
    let weight = parcel.len();
    let sent = stamp(parcel);
    println!("{sent} {weight}");
}
