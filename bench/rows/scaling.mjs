/** How checking grows with the program. */
import { expectSame, krust, ratioRow, sideBySide, warmUp } from "../measure.mjs";

const SMALL = 40;

/** A few lines with a borrow, a move, a loop and a branch. */
function passage(n) {
  return `
    let mut names${n} = vec![String::from("first")];
    let last${n} = &mut names${n}[0];
    last${n}.push('!');
    for name in &names${n} {
        if name.len() > ${n} {
            total += name.len();
        }
    }
    let kept${n} = names${n};
    total += kept${n}.len();`;
}

function repeated(count, write) {
  return Array.from({ length: count }, (_, n) => write(n)).join("\n");
}

function manyFunctions(count) {
  const functions = repeated(count, (n) => `fn part${n}(mut total: usize) -> usize {${passage(n)}\n    total\n}`);
  return `${functions}\nfn main() {\n${repeated(count, (n) => `    part${n}(0);`)}\n}`;
}

function oneFunction(count) {
  return `fn main() {\n    let mut total = 0;${repeated(count, passage)}\n    println!("{total}");\n}`;
}

function growth(what, write) {
  const [large, small] = [write(10 * SMALL), write(SMALL)].map(
    (source) => () => expectSame("the verdict", krust.check(source).verdict, "accepted"),
  );
  warmUp(small, 10);
  return ratioRow(what, ...sideBySide(7, large, small), 15);
}

export function scaling() {
  return [
    growth("`check` on ten times as many functions", manyFunctions),
    growth("`check` on one function ten times as long", oneFunction),
  ];
}
