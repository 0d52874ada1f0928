// The build runs this once, so that the parts of KRust that it uses are compiled ahead of time.
use std::fmt;

macro_rules! square {
    ($value:expr) => {
        $value * $value
    };
}

const LIMIT: usize = 3;

#[derive(Debug, Clone, PartialEq)]
enum Shape {
    Dot,
    Square(u32),
    Label { text: String },
}

trait Area {
    fn area(&self) -> Option<u32>;
}

impl Area for Shape {
    fn area(&self) -> Option<u32> {
        match self {
            Shape::Square(side) if *side > 0 => Some(square!(side)),
            Shape::Label { text } => Some(text.len() as u32),
            _ => None,
        }
    }
}

struct Shelf<'a, T> {
    name: &'a str,
    items: Vec<T>,
}

impl<T: Area> fmt::Display for Shelf<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let total: u32 = self.items.iter().filter_map(|item| item.area()).sum();
        write!(f, "{}: {total:>4}", self.name)
    }
}

fn first(shapes: &[Shape]) -> Option<Box<dyn Area>> {
    Some(Box::new(shapes.first()?.clone()))
}

fn main() {
    let mut items = vec![Shape::Dot, Shape::Label { text: String::from("hi") }];
    for side in 0..LIMIT {
        items.push(Shape::Square(side as u32));
    }
    let (mut count, sizes) = (0, [1.5, 2.0]);
    while count < LIMIT && items[count] != Shape::Square(9) {
        let place = &mut count;
        *place += 1;
    }
    if let Some(shape) = first(&items[1..]) {
        assert_eq!(shape.area(), Some(2));
    }
    println!("{} {:?}", Shelf { name: "top", items }, sizes);
}
