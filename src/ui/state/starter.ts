import { createLesson } from "../../link";

/** What a first visit opens on: a borrow that fails, and that would really go wrong if it were allowed. */
export const STARTER = createLesson(`fn main() {
    let mut scores = vec![70, 85];
    let first = &scores[0];
    scores.push(92);
    println!("first: {first}");
}
`);

export const BLANK = createLesson("fn main() {\n    \n}\n");
