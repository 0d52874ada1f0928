import { expect, test } from "vitest";
import { explore, RequestError } from "./index";
import type { PathNode } from "./results";

const OPTIONS = { timeLimit: 30 };

const SOURCE = `fn grade(score: u8, bonus: Option<u8>) -> u8 {
    if score > 100 {
        if score < 50 {
            return 1;
        }
        return 0;
    }
    match bonus {
        Some(extra) => score + extra,
        None => score,
    }
}

fn halvings(mut n: u32) -> u32 {
    let mut count = 0;
    while n > 1 {
        n /= 2;
        count += 1;
    }
    if n > 1 {
        unreachable!();
    }
    count
}`;

function outline({ condition, ending, children }: PathNode): string[] {
  return [ending ? `${condition}: ${ending.kind}` : condition, ...children.flatMap(outline).map((line) => `  ${line}`)];
}

function leavesOf(node: PathNode): PathNode[] {
  return node.ending ? [node] : node.children.flatMap(leavesOf);
}

test("the tree has each possible path, with its condition and a sample that takes it", async () => {
  const { root, complete, canPanic, canReach } = await explore(SOURCE, "grade", { ...OPTIONS, line: 4 });
  expect(outline(root as PathNode)).toEqual([
    "any input",
    "  score > 100: returns",
    "  score <= 100",
    "    bonus is Some",
    "      score + bonus.Some.0 > 255: panics",
    "      otherwise: returns",
    "    bonus is not Some: returns",
  ]);
  expect(leavesOf(root as PathNode)[0]).toMatchObject({
    sample: { inputs: { score: "101" } },
    ending: { message: "returns `0`" },
  });
  expect([complete, canPanic?.answer, canReach?.answer]).toEqual([true, "yes", "no"]);
});

test("a loop is cut at the depth, but the questions are about every path", async () => {
  const { root, complete, canPanic, canReach } = await explore(SOURCE, "halvings", { ...OPTIONS, depth: 2, line: 21 });
  expect(leavesOf(root as PathNode).map(({ ending }) => ending?.kind)).toEqual(["cut", "returns", "returns"]);
  expect([complete, canPanic?.answer, canReach?.answer]).toEqual([false, "no", "no"]);
});

test("a line that can be reached comes with inputs that reach it", async () => {
  const { canReach } = await explore(SOURCE, "halvings", { ...OPTIONS, depth: 1, line: 18 });
  expect(canReach).toMatchObject({ answer: "yes", sample: { inputs: { n: "2" } } });
});

test.each([6, 10])("line %i, which only gives a value, is reached too", async (line) => {
  const { canReach } = await explore(SOURCE, "grade", { ...OPTIONS, depth: 1, line });
  expect(canReach?.answer).toBe("yes");
  expect(canReach?.sample?.program).toContain(SOURCE);
});

test("a missing function, a line without code and a senseless depth are refused", async () => {
  await expect(explore(SOURCE, "nothing")).rejects.toThrow(/the file has grade, halvings/);
  await expect(explore(SOURCE, "grade", { line: 13 })).rejects.toThrow(RequestError);
  await expect(explore(SOURCE, "grade", { depth: 0 })).rejects.toThrow(RequestError);
});
