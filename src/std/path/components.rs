#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Component<'a> {
    Prefix(PrefixComponent<'a>),
    RootDir,
    CurDir,
    ParentDir,
    Normal(&'a OsStr),
}

/// Only Windows has these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PrefixComponent<'a>(&'a OsStr);

impl<'a> Component<'a> {
    fn named(name: &'a str) -> Component<'a> {
        match name {
            "/" => Component::RootDir,
            "." => Component::CurDir,
            ".." => Component::ParentDir,
            _ => Component::Normal(OsStr::of(name)),
        }
    }

    pub fn as_os_str(self) -> &'a OsStr {
        match self {
            Component::RootDir => OsStr::of("/"),
            Component::CurDir => OsStr::of("."),
            Component::ParentDir => OsStr::of(".."),
            Component::Normal(name) | Component::Prefix(PrefixComponent(name)) => name,
        }
    }
}

impl<'a> AsRef<Path> for Component<'a> {
    fn as_ref(&self) -> &Path { Path::of(self.as_os_str().text()) }
}

/// A `/` or a `.` is a component only at the very start of a path.
#[derive(Clone, Debug)]
pub struct Components<'a> {
    rest: &'a str,
    is_at_start: bool,
}

impl<'a> PartialEq for Components<'a> {
    fn eq(&self, other: &Self) -> bool { Iterator::eq(self.clone(), other.clone()) }
}

impl<'a> Eq for Components<'a> {}

impl<'a> PartialOrd for Components<'a> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> { Some(Ord::cmp(self, other)) }
}

impl<'a> Ord for Components<'a> {
    fn cmp(&self, other: &Self) -> Ordering { Iterator::cmp(self.clone(), other.clone()) }
}

impl<'a> Components<'a> {
    /// What is left, without the slashes and dots at its ends that mean nothing.
    fn trimmed(&self) -> &'a str {
        let mut rest: &'a str = self.rest;
        while !self.is_at_start && (rest == "." || rest.starts_with('/') || rest.starts_with("./")) {
            rest = &rest[1..];
        }
        while rest.len() > 1 && (rest.ends_with('/') || rest.ends_with("/.")) {
            rest = &rest[..rest.len() - 1];
        }
        rest
    }

    pub fn as_path(&self) -> &'a Path { Path::of(self.trimmed()) }
}

impl<'a> Iterator for Components<'a> {
    type Item = Component<'a>;
    fn next(&mut self) -> Option<Component<'a>> {
        let rest: &'a str = self.trimmed();
        if rest.is_empty() {
            return None;
        }
        let end: usize = Ord::max(rest.find('/').unwrap_or(rest.len()), 1);
        self.rest = &rest[end..];
        self.is_at_start = false;
        Some(Component::named(&rest[..end]))
    }
}

impl<'a> DoubleEndedIterator for Components<'a> {
    fn next_back(&mut self) -> Option<Component<'a>> {
        let rest: &'a str = self.trimmed();
        if rest.is_empty() {
            return None;
        }
        let start: usize = if rest == "/" { 0 } else { rest.rfind('/').map_or(0, |slash: usize| slash + 1) };
        self.rest = &rest[..start];
        Some(Component::named(&rest[start..]))
    }
}

#[derive(Clone, Debug)]
pub struct Iter<'a>(Components<'a>);

impl<'a> Iterator for Iter<'a> {
    type Item = &'a OsStr;
    fn next(&mut self) -> Option<&'a OsStr> { Some(self.0.next()?.as_os_str()) }
}

impl<'a> DoubleEndedIterator for Iter<'a> {
    fn next_back(&mut self) -> Option<&'a OsStr> { Some(self.0.next_back()?.as_os_str()) }
}

#[derive(Clone, Copy, Debug)]
pub struct Ancestors<'a>(Option<&'a Path>);

impl<'a> Iterator for Ancestors<'a> {
    type Item = &'a Path;
    fn next(&mut self) -> Option<&'a Path> {
        let path: &'a Path = self.0?;
        self.0 = path.parent();
        Some(path)
    }
}
