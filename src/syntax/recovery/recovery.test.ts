import { describe, expect, test } from "vitest";
import { check } from "../../index";
import { expectErrors, expectUnsupported } from "../../testing";

describe("the check goes on after a syntax error", () => {
  test("each missing semicolon is an error, and so is a type error after them", () => {
    expectErrors(`fn main() {
      let a = 1 // error
      let b = 2 // error
      println!("{a}") // error
      let c: String = b; // error E0308
    }`);
  });

  test("missing commas between fields and arms", () => {
    expectErrors(`struct P {
      x: i32 // error
      y: i32 // error
      z: i32
    }
    fn main() {
      let p = P { x: 1, y: 2 }; // error E0063
      match p.x {
        1 => 2 // error
        _ => 3
      };
    }`);
  });

  test("each broken statement is one error, and other functions keep theirs", () => {
    expectErrors(`fn half(n: i32) -> i32 {
      let m = n / ; // error
      let k = foo(m 1 2 3); // error
      m.
    } // error
    fn main() {
      let text: String = half(2); // error E0308
    }`);
  });

  test("each broken item is one error, and nothing is said of the names that it may declare", () => {
    expectErrors(`struct { x: i32 } // error
    fn f(a i32, b i32) -> i32 { a + b } // error
    impl P {
      fn g(&self) -> { // error
        let x = 1 // error
        let y = 2;
      }
    }
    fn main() { f(1, 2); P::g(); }`);
  });

  test("a failed macro call hides the errors of its own function only", () => {
    expectErrors(`fn main() {
      let n: i32 = fromat!("a"); // error
    }
    fn other() -> bool { 1 } // error E0308`);
  });

  test("a missing semicolon among a macro's arguments is the only error", () => {
    expectErrors(`fn main() {
      println!("{}", {
        let y = 1 // error
        y + 1
      });
    }`);
  });

  test("in each file of a package", () => {
    const files = {
      "Cargo.toml": '[package]\nname = "p"\nedition = "2024"',
      "src/main.rs": "mod a;\nfn main() {\n  let x = a::f()\n  let y: bool = x;\n}",
      "src/a.rs": "pub fn f() -> i32 {\n  let n = 1\n  n\n}",
    };
    const found = check({ files }).diagnostics.map(({ file, line, code }) => `${file}:${line} ${code}`);
    expect(found.sort()).toEqual(["src/a.rs:2 null", "src/main.rs:3 null", "src/main.rs:4 E0308"]);
  });
});

describe("indentation says which bracket lacks its partner", () => {
  const labelLines = (source) => expectErrors(source)[0].labels.map(({ line }) => line);

  test("an inner block", () => {
    const source = `fn main() {
    for x in 0..3 {
        if x > 1
            && x < 5 {
            println!("{x}");
        }
        if x > 1 {
            println!("{x}");
    }
    println!("done");
}
fn other() {} // error`;
    expect(labelLines(source)).toEqual([7, 8]);
  });

  test("a function that another follows", () => {
    expect(labelLines("fn a() {\n    let x = 1;\n\nfn main() {\n    a();\n} // error")).toEqual([1, 2]);
  });

  test("a missing opening brace", () => {
    expect(labelLines("fn main() {\n    if true\n        main();\n    }\n} // error")).toEqual([4]);
  });
});

describe("what is unsupported hides no certain error", () => {
  test("in a body", () => {
    const [error] = expectErrors(`fn later() { let task = async { 1 }; }
    fn main() {
      let a = String::new();
      drop(a);
      drop(a); // error E0382
    }`);
    expect(error.fixes).toEqual([]);
  });

  test("in an item or an import", () => {
    expectErrors(`use tokio::time::sleep;
    async fn wait() { sleep(1).await }
    fn count() -> u8 { "one" } // error E0308
    fn total() -> u8 { cuont() } // error E0425
    fn main() { let n: u8 = wait(); }`);
  });

  test.each([
    "use elsewhere::Result;\nfn get() -> Result<u8, u8> { make() }\nfn main() { let n: u8 = get(); }",
    "use elsewhere::*;\nfn main() { anything(); }",
    "use elsewhere::Ext;\nfn main() { 1.extended(); }",
    "#[derive(elsewhere::Magic)] struct S;\nfn s() -> S { S }\nfn main() { let a = s(); drop(a); drop(a); }",
    "#![deny(dead_code)]\nfn used() {}\nfn main() { let task = async { used() }; }",
  ])("but an error that it may cause is not reported: %s", (source) => expectUnsupported(source, "support"));
});
