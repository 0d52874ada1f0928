fn main() {
    let temperature = 12;
    let advice: &str;
    if temperature > 20 {
        advice = "shorts";
    } else {
        advice = "coat";
    }
    println!("{advice}");
}
