struct Shop {
    name: String,
    visits: u32,
}

impl Shop {
    fn name(&self) -> &str {
        &self.name
    }
}

fn main() {
    let mut shop = Shop { name: String::from("Deli"), visits: 0 };
    let name = shop.name();
    shop.visits += 1;
    println!("{name}: {}", shop.visits);
}
