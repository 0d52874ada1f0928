fn before<'a>(text: &'a str, mark: &str) -> &'a str {
    &text[..text.len() - mark.len()]
}

fn main() {
    let stem;
    {
        let ending = String::from(".rs");
        stem = before("main.rs", &ending);
    }
    println!("{stem}");
}
