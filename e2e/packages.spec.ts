/** Packages in the page: opening and saving them, their files, and their tests. */
import { readFileSync } from "node:fs";
import { readZip, writeZip } from "../src/cargo/archive";
import { withOpenFile } from "../src/link";
import { packageOf, writeFiles } from "../src/testing/packages";
import { expect, expectAccessible, fragmentOf, type Playground, test } from "./playground";

const SHAPES = `pub fn area(width: u32, height: u32) -> u32 {
    let area = width + height;
    area
}
`;

const { files: FILES } = packageOf({
  "src/lib.rs": "pub mod shapes;\n",
  "src/shapes.rs": SHAPES,
  "src/main.rs": `fn main() {
    let name = std::env::args().nth(1).unwrap_or_default();
    println!("{} {:?}", my_work::shapes::area(2, 2), std::fs::read_to_string(name).ok());
}
`,
  "tests/areas.rs": `use my_work::shapes::area;

#[test]
fn square() {
    assert_eq!(area(2, 2), 4);
}

#[test]
fn oblong() {
    let found = area(2, 3);
    assert_eq!(found, 6, "<b>bold</b>");
}
`,
  "poem.txt": "roses",
});

const linkTo = (files, open) => fragmentOf(files[open], withOpenFile(files, open));
const openTab = ({ page }: Playground) =>
  page.getByRole("tablist", { name: "Files" }).getByRole("tab", { selected: true });
const testNamed = (krust: Playground, name) =>
  krust.region("Tests").getByRole("button", { name: new RegExp(`^${name}`) });

async function chooseFrom(krust: Playground, item: string, files) {
  await krust.button("File").click();
  const chooser = krust.page.waitForEvent("filechooser");
  await krust.button(item).click();
  await (await chooser).setFiles(files);
}

test("a package opens, its tests run, and the failing one is stepped into and mended", async ({
  krust,
  page,
  openAfresh,
}, info) => {
  await krust.open();
  await expect(page.getByRole("tablist", { name: "Files" })).toHaveCount(0);
  await chooseFrom(
    krust,
    "Open a package’s folder",
    writeFiles(info.outputPath("shapes"), { ...FILES, "target/a.rs": "" }),
  );
  await expect(page.getByRole("tablist", { name: "Files" }).getByRole("tab")).toHaveText([
    "lib.rs",
    "main.rs",
    "shapes.rs",
    "tests/areas.rs",
    "Cargo.toml",
    "poem.txt",
  ]);
  await expect(krust.region("Tests")).toContainText("1 failed, 1 passed");
  await expect(testNamed(krust, "oblong")).toContainText("<b>bold</b>");

  await testNamed(krust, "oblong").click();
  await expect(krust.rule).toContainText("Panic");
  await expect(openTab(krust)).toHaveText("tests/areas.rs");
  await expect(page.locator(".mark-halted").first()).toContainText("assert_eq!");
  await expect(krust.region("env")).toContainText("found");
  await expectAccessible(page);

  const other = await openAfresh(await krust.share());
  await expect(other.rule).toContainText("tests/areas.rs:11");
  await page.keyboard.press("Escape");

  // A breakpoint in another file takes the editor there.
  await krust.openTab("shapes.rs");
  await page.locator(".cm-lineNumbers").getByText("2", { exact: true }).click();
  await testNamed(krust, "square").click();
  await expect(openTab(krust)).toHaveText("tests/areas.rs");
  await expect(page.locator(".breakpoint")).toHaveCount(0);
  await krust.press("Run");
  await expect(openTab(krust)).toHaveText("shapes.rs");
  await expect(page.locator(".mark-next-line")).toContainText("width + height");

  await krust.type(SHAPES.replace("+", "*"));
  await expect(krust.region("Tests")).toContainText("tests 2 passed");
  await krust.openTab("lib.rs");
  await krust.openTab("shapes.rs");
  await krust.editor.press("ControlOrMeta+z");
  await expect(krust.region("Tests")).toContainText("1 failed");
});

test("an error leads to its file, and its fix is made in another", async ({ krust, page }) => {
  await krust.open(linkTo({ ...FILES, "src/shapes.rs": SHAPES.replace("pub ", "") }, "src/lib.rs"));
  await krust.verdict.getByRole("link", { name: /private.*main.rs:3/ }).click();
  await expect(openTab(krust)).toHaveText(/main.rs.*has errors/);
  await expect(page.locator(".cm-lintRange-error")).toHaveText("area");
  await krust.verdict
    .getByRole("link", { name: /declared here.*shapes.rs:1/ })
    .first()
    .click();
  await expect(openTab(krust)).toHaveText("shapes.rs");
  await krust.openTab("lib.rs");
  await krust.button("Apply").first().click();
  await expect(krust.verdict).toContainText("Compiles");
  await krust.openTab("shapes.rs");
  await expect(krust.editor).toContainText("pub fn area");
});

test("a zip opens and runs with its arguments, and a bad one changes nothing", async ({ krust, page }) => {
  const zipOf = (files) => ({
    name: "work.zip",
    mimeType: "application/zip",
    buffer: Buffer.from(writeZip("work", files)),
  });
  await krust.open();
  await chooseFrom(krust, "Open a .rs file or a zip", zipOf(FILES));
  await expect(openTab(krust)).toHaveText("main.rs");
  await chooseFrom(krust, "Open a .rs file or a zip", zipOf({ ...FILES, "../../up.rs": "" }));
  await expect(page.getByText("leads out of the package")).toBeVisible();
  await page.keyboard.press("Escape");
  await krust.button("Options").click();
  await page.getByLabel("Arguments").fill("poem.txt");
  await page.keyboard.press("Escape");
  await krust.press("Run");
  await expect(krust.region("out")).toContainText('4 Some("roses")');
});

test("a lone file of tests is a library, which grows into a package and is saved as one", async ({ krust, page }) => {
  await krust.open(fragmentOf("pub fn one() -> u8 { 1 }\n#[test]\nfn is_one() { assert_eq!(one(), 1); }\n"));
  await expect(krust.verdict).toContainText("Compiles");
  await expect(krust.region("Tests")).toContainText("1 passed");
  await expectAccessible(page);

  await krust.button("File").click();
  await krust.button("Add a file").click();
  await page.getByLabel("Path").fill("more");
  await krust.button("Add").click();
  await expect(openTab(krust)).toHaveText("more.rs");
  await krust.button("Add pub mod more;").click();
  await krust.type("#[test]\nfn fails() { assert!(false); }\n");
  await expect(testNamed(krust, "more::fails")).toContainText("failed");

  await krust.button("File").click();
  const download = page.waitForEvent("download");
  await krust.button("Save as a zip, for cargo").click();
  const { files } = readZip(readFileSync(await (await download).path()));
  expect(Object.keys(files).sort()).toEqual(["Cargo.toml", "src/lib.rs", "src/more.rs"]);
  expect(files["Cargo.toml"]).toContain('name = "my-program"');
});

test("a test that returns an error is not called main", async ({ krust }) => {
  await krust.open(fragmentOf("#[test]\nfn errs() -> Result<(), u8> { Err(1) }\n"));
  await testNamed(krust, "errs").click();
  await expect(krust.rule).toContainText("The test returned an Err");
});

test("a dropped folder opens, without what cargo has built in it", async ({ krust, page }, info) => {
  await krust.open();
  const folder = writeFiles(info.outputPath("shapes"), { ...FILES, "target/debug/a.rs": "", ".git/HEAD": "" });
  // A script cannot make a drop that holds a folder, but the browser's own protocol can.
  const browser = await page.context().newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const)
    await browser.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
  await expect(page.getByRole("tablist", { name: "Files" }).getByRole("tab")).toHaveCount(6);
  await expect(krust.region("Tests")).toContainText("1 failed, 1 passed");
});
