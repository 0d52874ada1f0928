import { createLesson } from "../../link";

const CODE = `// Euclid's algorithm by subtraction makes at most max(a, b) calls.
// Change \`max\` to \`min\` and prove it again to get a counterexample.

//@ requires a > 0 && b > 0
//@ ensures time <= max(a, b)
fn gcd(a: i32, b: i32) -> i32 {
    if a == b {
        a
    } else if a > b {
        gcd(a - b, b)
    } else {
        gcd(a, b - a)
    }
}

//@ requires low <= high
//@ ensures low <= result && result <= high
fn midpoint(low: u32, high: u32) -> u32 {
    (low + high) / 2
}

fn main() {
    println!("{} {}", gcd(12, 18), midpoint(2, 8));
}
`;

export const EXAMPLE = createLesson(CODE, { title: "The paper's proof: press Prove" });
