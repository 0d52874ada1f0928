/** How checking grows with the program, and a run with the collection that it works on. */
import { expectSame, krust, ratioRow, sideBySide, unseen, warmUp } from "../measure.mjs";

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

function heldBorrows(count) {
  const variables = repeated(count, (n) => `    let x${n} = ${n};`);
  const pushes = repeated(count, (n) => `    all.push(&x${n});`);
  return `fn main() {\n${variables}\n    let mut all = Vec::new();\n${pushes}\n    println!("{}", all.len());\n}`;
}

function earlyExits(count) {
  const steps = repeated(count, (n) => `    let _s${n} = text()?;`);
  return `fn text() -> Result<String, ()> { Ok(String::new()) }\nfn main() -> Result<(), ()> {\n${steps}\n    Ok(())\n}`;
}

function manyArms(count) {
  const arms = repeated(count, (n) => `        Code::C${n} => ${n},`);
  const codes = `enum Code { ${repeated(count, (n) => `C${n},`)} }`;
  return `${codes}\nfn main() {\n    let _n = match Code::C0 {\n${arms}\n    };\n}`;
}

/** What to do with the collection `c` for each `n` of many numbers in no order, and then for each until it is empty. */
const COLLECTIONS = {
  Vec: ["c.push(n);", "c.pop()"],
  VecDeque: ["c.push_front(n); c.rotate_left(1);", "c.pop_front()"],
  LinkedList: ["c.push_front(n);", "c.pop_back()"],
  BinaryHeap: ["c.push(n);", "c.pop()"],
  HashMap: ["*c.entry(n).or_insert(0) += 1;", "c.keys().next().copied().and_then(|key| c.remove(&key))"],
  HashSet: ["c.insert(n);", "c.iter().next().copied().and_then(|key| c.take(&key))"],
  BTreeMap: ["*c.entry(n).or_insert(0) += 1;", "c.pop_first()"],
  BTreeSet: ["c.insert(n); c.range(n..).nth(1);", "c.pop_first()"],
};

function working(name, [add, take], count) {
  return `use std::collections::*;
fn main() {
    let mut c = ${name}::new();
    for n in (0..${count}u64).map(|n| n * 7919 % 1_000_003) { ${add} }
    while ${take}.is_some() {}
}`;
}

const checking = (source) => expectSame("the verdict", krust.check(source).verdict, "accepted");
const running = (source) => expectSame("the outcome", krust.run(source).outcome, "finished");

function growth(what, write, size = SMALL, work = checking) {
  const [large, small] = [write(10 * size), write(size)].map((source) => () => work(unseen(source)));
  warmUp(small, 10);
  return ratioRow(what, ...sideBySide(7, large, small), 15);
}

export function scaling() {
  return [
    growth("`check` on ten times as many functions", manyFunctions),
    growth("`check` on one function ten times as long", oneFunction),
    growth("`check` on ten times as many borrows in one vector", heldBorrows, 100),
    growth("`check` on ten times as many arms", manyArms, 100),
    growth("`run` on ten times as many `?` exits", earlyExits, 100, running),
    ...Object.entries(COLLECTIONS).map(([name, uses]) =>
      growth(`\`run\` on a \`${name}\` ten times as large`, (count) => working(name, uses, count), 10_000, running),
    ),
  ];
}
