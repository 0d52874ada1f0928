use std::f64::consts::PI;

trait Shape {
    fn name(&self) -> String;
    fn area(&self) -> f64;
    fn describe(&self) -> String {
        format!("{} of area {:.2}", self.name(), self.area())
    }
}

struct Circle {
    radius: f64,
}

struct Rectangle {
    width: f64,
    height: f64,
}

impl Shape for Circle {
    fn name(&self) -> String {
        "circle".to_owned()
    }
    fn area(&self) -> f64 {
        PI * self.radius * self.radius
    }
}

impl Shape for Rectangle {
    fn name(&self) -> String {
        if self.width == self.height { "square".into() } else { "rectangle".into() }
    }
    fn area(&self) -> f64 {
        self.width * self.height
    }
}

fn largest(shapes: &[Box<dyn Shape>]) -> Option<&dyn Shape> {
    shapes.iter().map(|shape| shape.as_ref()).max_by(|a, b| a.area().partial_cmp(&b.area()).unwrap())
}

fn main() {
    let shapes: Vec<Box<dyn Shape>> = vec![
        Box::new(Circle { radius: 1.5 }),
        Box::new(Rectangle { width: 2.0, height: 2.0 }),
        Box::new(Rectangle { width: 3.0, height: 4.5 }),
    ];
    for shape in &shapes {
        println!("{}", shape.describe());
    }
    let total: f64 = shapes.iter().map(|shape| shape.area()).sum();
    println!("in all {total:.1}");
    if let Some(shape) = largest(&shapes) {
        println!("the largest is a {}", shape.name());
    }
}
