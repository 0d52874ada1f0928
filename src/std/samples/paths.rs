use std::collections::HashSet;
use std::ffi::{OsStr, OsString};
use std::path::{Component, Path, PathBuf};

fn main() {
    for text in ["", "/", ".", "..", "a", "./a/.", "/a//b.tar.gz/", "a/./../.rc", "a.", "//x/./"] {
        let path = Path::new(text);
        let forwards: Vec<Component> = path.components().collect();
        let backwards: Vec<&OsStr> = path.iter().rev().collect();
        println!("{path:?} {forwards:?} {backwards:?} {:?}", path.ancestors().collect::<Vec<_>>());
        println!("  {:?} {:?} {:?} {:?}", path.parent(), path.file_name(), path.file_stem(), path.extension());
        println!("  {:?} {:?} {:?}", path.join("z"), path.with_extension("md"), path.with_file_name("n"));
        println!("  {:?} {} {}", path.strip_prefix("/a"), path.starts_with("a"), path.ends_with("a"));
    }
    let mut path: PathBuf = ["notes", "2024"].iter().collect();
    path.push(String::from("may.txt"));
    println!("[{:>22}] {} {:?}", path.display(), path == Path::new("notes//2024/may.txt"), path.to_str());
    println!("{} {path:?} {}", path.clone().pop(), path.extension().is_some_and(|found| found == "txt"));
    path.push("/etc");
    let set: HashSet<PathBuf> = [path, "/etc/".into(), PathBuf::from("etc")].into();
    println!("{} {}", set.len(), set.contains(Path::new("/etc/.")));
    let mut name = OsString::from("a");
    name.push("b");
    println!("{name:?} {} {:?} {}", name.to_string_lossy(), name.clone().into_string(), Path::new("a/b") < Path::new("a.b"));
}
