#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Grade {
    Fail,
    Pass,
    Merit,
}

#[derive(Debug, Clone)]
struct Student {
    name: String,
    marks: Vec<u32>,
}

impl Student {
    fn new(name: &str, marks: &[u32]) -> Student {
        Student { name: name.to_string(), marks: marks.to_vec() }
    }

    fn average(&self) -> f64 {
        self.marks.iter().sum::<u32>() as f64 / self.marks.len() as f64
    }

    fn grade(&self) -> Grade {
        match self.average().round() as u32 {
            0..=49 => Grade::Fail,
            50..=69 => Grade::Pass,
            _ => Grade::Merit,
        }
    }
}

fn curve(bonus: u32) -> impl Fn(u32) -> u32 {
    move |mark| (mark + bonus).min(100)
}

fn adjust<F: Fn(u32) -> u32>(students: &mut [Student], change: F) {
    for student in students.iter_mut() {
        student.marks.iter_mut().for_each(|mark| *mark = change(*mark));
    }
}

fn main() {
    let mut class = vec![
        Student::new("Ines", &[71, 85, 98]),
        Student::new("Jun", &[40, 38, 52]),
        Student::new("Kofi", &[66, 59, 61]),
    ];
    adjust(&mut class, curve(4));
    class.sort_by_key(|student| std::cmp::Reverse(student.grade()));
    for student in &class {
        println!("{:<5} {:5.1} {:?}", student.name, student.average(), student.grade());
    }
    let (passed, failed): (Vec<&Student>, Vec<&Student>) = class.iter().partition(|s| s.grade() > Grade::Fail);
    println!("{} passed, {} failed", passed.len(), failed.len());
    let best = class.iter().flat_map(|student| student.marks.iter()).max().unwrap_or(&0);
    let rising = class.iter().filter(|s| s.marks.windows(2).all(|pair| pair[0] < pair[1])).count();
    println!("best mark {best}, {rising} rising");
}
