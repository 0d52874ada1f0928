import { expect, test } from "vitest";
import { check } from "../../index";

const USES = "use std::{cell::*, rc::Rc, sync::*, thread::{self, spawn}};";

function told(items: string) {
  const [{ code, message, labels, why }] = check(`${USES} ${items} fn main() {}`).diagnostics;
  expect(code).toBe("E0277");
  return { message, why, story: labels.map((label) => `${label.line}: ${label.message}`) };
}

test("the story goes from the variable, through its capture and its type, to what asks for Send", () => {
  expect(told("fn f() { let n = Arc::new(RefCell::new(0));\nspawn(move || {\n*n.borrow_mut() += 1; }); }")).toEqual({
    message: "`n` cannot be sent to another thread: `RefCell<i32>` is not `Sync`",
    story: [
      "1: `n` has type `Arc<RefCell<i32>>`",
      "3: the closure takes `n`, because it uses it here",
      "3: sending `Arc<RefCell<i32>>` shares the `RefCell<i32>` between threads, so that must be `Sync`",
      "2: `spawn` runs this closure on another thread, so all that it captures must be `Send`",
    ],
    why: expect.stringContaining("`Mutex`"),
  });
});

test("the user's fields on the way are named, and the library's are not", () => {
  const { story } = told("struct Tag { id: u8,\ntext: Rc<str> }\nfn f(v: Mutex<Vec<Tag>>) { spawn(move || drop(v)); }");
  expect(story).toContain("2: this field of `Tag` has type `Rc<str>`");
  expect(story.join()).not.toMatch(/UnsafeCell|LockState|\*/);
});

test.each([
  [
    "fn f(ok: u8, r: Rc<u8>) { spawn(move || *r + ok); }",
    "`r` cannot be sent to another thread: `Rc<u8>` is not `Send`",
  ],
  [
    "fn f(c: Cell<u8>) { thread::scope(|s| { s.spawn(|| c.get()); }); }",
    "`c` cannot be shared between threads: `Cell<u8>` is not `Sync`",
  ],
  ["fn f<T: 'static>(t: T) { spawn(move || drop(t)); }", "`t` cannot be sent to another thread: `T` is not `Send`"],
  ["static N: Cell<u8> = Cell::new(0);", "`N` cannot be shared between threads: `Cell<u8>` is not `Sync`"],
  [
    "fn need(_: impl Send) {} fn f(v: Vec<Rc<u8>>) { need(v) }",
    "`v` cannot be sent to another thread: `Rc<u8>` is not `Send`",
  ],
  ["fn f() { spawn(|| Rc::new(1u8)); }", "this value cannot be sent to another thread: `Rc<u8>` is not `Send`"],
])("%s", (items, message) => expect(told(items).message).toBe(message));
