use std::fs::{self, File, OpenOptions};
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::Path;

fn main() -> io::Result<()> {
    println!("{:?}", File::open("krust-sample/none").map(drop));
    fs::create_dir_all("krust-sample/deep/er")?;
    let notes = Path::new("krust-sample").join("notes.txt");
    let mut writer = BufWriter::new(File::create(&notes)?);
    writeln!(writer, "one\ntwo")?;
    println!("before the flush: {:?}", fs::read_to_string(&notes)?);
    drop(writer);
    OpenOptions::new().append(true).open(&notes)?.write_all("tré".as_bytes())?;
    for line in BufReader::new(File::open("krust-sample/deep/../notes.txt")?).lines() {
        println!("{}", line?);
    }

    let mut file = File::options().read(true).write(true).open(&notes)?;
    file.seek(SeekFrom::End(-1))?;
    file.write_all(b"!")?;
    file.rewind()?;
    println!("{:?} {}", file.read_to_string(&mut String::new()), file.metadata()?.len());
    println!("{:?}", fs::copy(&notes, "krust-sample/deep/copy")?);
    fs::rename("krust-sample/deep", "krust-sample/moved")?;
    let mut names = Vec::new();
    for entry in fs::read_dir("krust-sample/moved")? {
        let entry = entry?;
        names.push((entry.path(), entry.file_name(), entry.file_type()?.is_dir()));
    }
    names.sort();
    println!("{names:?}");

    let failures = [
        File::open(&notes)?.write_all(b"x"),
        File::create_new(&notes).map(drop),
        File::create("krust-sample/no/file").map(drop),
        File::options().create(true).open(&notes).map(drop),
        File::options().open(&notes).map(drop),
        fs::read(notes.join("below")).map(drop),
        fs::read_to_string("krust-sample").map(drop),
        fs::remove_dir("krust-sample"),
        fs::remove_file("krust-sample/moved"),
        fs::create_dir("krust-sample"),
    ];
    for failure in failures {
        let error = failure.unwrap_err();
        println!("{error} / {:?} / {:?}", error.kind(), error.raw_os_error());
    }
    fs::remove_dir_all("krust-sample")?;
    file.rewind()?;
    println!("{} {}", notes.exists(), file.bytes().count());
    Ok(())
}
