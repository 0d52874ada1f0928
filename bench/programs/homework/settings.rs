use std::error::Error;
use std::fmt;
use std::num::ParseIntError;

#[derive(Debug)]
enum SettingsError {
    NoEquals(usize),
    Missing(&'static str),
    BadNumber(ParseIntError),
}

impl fmt::Display for SettingsError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NoEquals(line) => write!(f, "line {line} has no `=`"),
            Self::Missing(key) => write!(f, "`{key}` is missing"),
            Self::BadNumber(cause) => write!(f, "not a number: {cause}"),
        }
    }
}

impl Error for SettingsError {}

impl From<ParseIntError> for SettingsError {
    fn from(cause: ParseIntError) -> Self {
        Self::BadNumber(cause)
    }
}

struct Settings<'a> {
    pairs: Vec<(&'a str, &'a str)>,
}

impl<'a> Settings<'a> {
    fn parse(text: &'a str) -> Result<Self, SettingsError> {
        let mut pairs = vec![];
        for (index, line) in text.lines().enumerate() {
            let line = line.trim();
            if line.is_empty() || line.starts_with('#') {
                continue;
            }
            let (key, value) = line.split_once('=').ok_or(SettingsError::NoEquals(index + 1))?;
            pairs.push((key.trim(), value.trim()));
        }
        Ok(Settings { pairs })
    }

    fn get(&self, key: &'static str) -> Result<&'a str, SettingsError> {
        self.pairs.iter().find(|(k, _)| *k == key).map(|(_, value)| *value).ok_or(SettingsError::Missing(key))
    }
}

fn address(text: &str) -> Result<String, SettingsError> {
    let settings = Settings::parse(text)?;
    let port: u16 = settings.get("port")?.parse()?;
    Ok(format!("{}:{}", settings.get("host")?, port))
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("{}", address("# a server\nhost = example\nport = 80")?);
    for text in ["host", "host = a", "host = a\nport = many"] {
        if let Err(error) = address(text) {
            println!("{error}");
        }
    }
    Ok(())
}
