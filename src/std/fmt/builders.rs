// The helpers that lay out `{:?}` and `{:#?}`.

/// Passes text on with every line indented.
struct Indented<'a> {
    out: &'a mut (dyn Write + 'a),
    at_line_start: bool,
}

impl<'a> Write for Indented<'a> {
    fn write_str(&mut self, text: &str) -> Result {
        let mut rest = text;
        while !rest.is_empty() {
            if self.at_line_start {
                self.out.write_str("    ")?;
            }
            let newline = crate::str::find_text(rest, "\n");
            let end = match newline {
                Some(index) => index + 1,
                None => rest.len(),
            };
            self.at_line_start = newline.is_some();
            self.out.write_str(rest.part(0, end))?;
            rest = rest.part(end, rest.len());
        }
        Ok(())
    }
}

/// Text that is shown without quotes.
pub(crate) struct Verbatim<'a>(pub(crate) &'a str);

impl<'a> Debug for Verbatim<'a> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result { f.write_str(self.0) }
}

fn write_entry(f: &mut Formatter<'_>, key: Option<&dyn Debug>, value: &dyn Debug) -> Result {
    if let Some(key) = key {
        Debug::fmt(key, f)?;
        f.write_str(": ")?;
    }
    Debug::fmt(value, f)
}

/// Entries parted by commas, each on its own line under `{:#?}`.
struct Entries<'a, 'b: 'a> {
    f: &'a mut Formatter<'b>,
    result: Result,
    count: usize,
}

impl<'a, 'b: 'a> Entries<'a, 'b> {
    fn start(f: &'a mut Formatter<'b>, lead: &str) -> Entries<'a, 'b> {
        let result = f.write_str(lead);
        Entries { f, result, count: 0 }
    }

    fn put(&mut self, text: &str) -> Result {
        if self.result.is_ok() {
            self.result = self.f.write_str(text);
        }
        self.result
    }

    fn add(&mut self, key: Option<&dyn Debug>, value: &dyn Debug) {
        if self.result.is_ok() {
            self.result = self.write_next(key, value);
        }
        self.count += 1;
    }

    fn write_next(&mut self, key: Option<&dyn Debug>, value: &dyn Debug) -> Result {
        let options = self.f.options;
        if !options.alternate {
            if self.count > 0 {
                self.f.write_str(", ")?;
            }
            return write_entry(&mut *self.f, key, value);
        }
        if self.count == 0 {
            self.f.write_str("\n")?;
        }
        let mut indented = Indented { out: &mut *self.f.out, at_line_start: true };
        let mut inner = Formatter { out: &mut indented, options };
        write_entry(&mut inner, key, value)?;
        inner.write_str(",\n")
    }

    fn add_ellipsis(&mut self) -> Result {
        if self.count == 0 {
            self.put("..")
        } else if self.f.alternate() {
            self.put("    ..\n")
        } else {
            self.put(", ..")
        }
    }
}

pub struct DebugStruct<'a, 'b: 'a>(Entries<'a, 'b>);
pub struct DebugTuple<'a, 'b: 'a>(Entries<'a, 'b>, bool);
pub struct DebugList<'a, 'b: 'a>(Entries<'a, 'b>);
pub struct DebugSet<'a, 'b: 'a>(Entries<'a, 'b>);
pub struct DebugMap<'a, 'b: 'a>(Entries<'a, 'b>);

impl<'a> Formatter<'a> {
    pub fn debug_struct<'b>(&'b mut self, name: &str) -> DebugStruct<'b, 'a> { DebugStruct(Entries::start(self, name)) }
    pub fn debug_tuple<'b>(&'b mut self, name: &str) -> DebugTuple<'b, 'a> {
        DebugTuple(Entries::start(self, name), name.is_empty())
    }
    pub fn debug_list<'b>(&'b mut self) -> DebugList<'b, 'a> { DebugList(Entries::start(self, "[")) }
    pub fn debug_set<'b>(&'b mut self) -> DebugSet<'b, 'a> { DebugSet(Entries::start(self, "{")) }
    pub fn debug_map<'b>(&'b mut self) -> DebugMap<'b, 'a> { DebugMap(Entries::start(self, "{")) }

    pub(crate) fn write_tuple(&mut self, fields: &[&dyn Debug]) -> Result {
        if fields.is_empty() {
            return self.pad("()");
        }
        let mut tuple = self.debug_tuple("");
        for field in fields {
            tuple.field(*field);
        }
        tuple.finish()
    }
}

impl<'a, 'b: 'a> DebugStruct<'a, 'b> {
    pub fn field(&mut self, name: &str, value: &dyn Debug) -> &mut Self {
        if self.0.count == 0 {
            let opening = if self.0.f.alternate() { " {" } else { " { " };
            let _ = self.0.put(opening);
        }
        self.0.add(Some(&Verbatim(name) as &dyn Debug), value);
        self
    }

    pub fn finish(&mut self) -> Result {
        if self.0.count == 0 {
            return self.0.result;
        }
        let closing = if self.0.f.alternate() { "}" } else { " }" };
        self.0.put(closing)
    }

    pub fn finish_non_exhaustive(&mut self) -> Result {
        if self.0.count == 0 {
            return self.0.put(" { .. }");
        }
        self.0.add_ellipsis()?;
        self.finish()
    }
}

impl<'a, 'b: 'a> DebugTuple<'a, 'b> {
    pub fn field(&mut self, value: &dyn Debug) -> &mut Self {
        if self.0.count == 0 {
            let _ = self.0.put("(");
        }
        self.0.add(None, value);
        self
    }

    pub fn finish(&mut self) -> Result {
        if self.0.count == 0 {
            return self.0.result;
        }
        let is_nameless = self.1;
        let needs_comma = is_nameless && self.0.count == 1 && !self.0.f.alternate();
        self.0.put(if needs_comma { ",)" } else { ")" })
    }

    pub fn finish_non_exhaustive(&mut self) -> Result {
        if self.0.count == 0 {
            return self.0.put("(..)");
        }
        self.0.add_ellipsis()?;
        self.0.put(")")
    }
}

macro_rules! sequence {
    ($Builder:ident $closing:literal) => {
        impl<'a, 'b: 'a> $Builder<'a, 'b> {
            pub fn entry(&mut self, entry: &dyn Debug) -> &mut Self {
                self.0.add(None, entry);
                self
            }
            pub fn entries<D: Debug, I: IntoIterator<Item = D>>(&mut self, entries: I) -> &mut Self {
                for entry in entries {
                    self.0.add(None, &entry);
                }
                self
            }
            pub fn finish(&mut self) -> Result { self.0.put($closing) }
            pub fn finish_non_exhaustive(&mut self) -> Result {
                self.0.add_ellipsis()?;
                self.finish()
            }
        }
    };
}

sequence!(DebugList "]");
sequence!(DebugSet "}");

impl<'a, 'b: 'a> DebugMap<'a, 'b> {
    pub fn entry(&mut self, key: &dyn Debug, value: &dyn Debug) -> &mut Self {
        self.0.add(Some(key), value);
        self
    }
    pub fn entries<K: Debug, V: Debug, I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) -> &mut Self {
        for (key, value) in entries {
            self.entry(&key, &value);
        }
        self
    }
    pub fn finish(&mut self) -> Result { self.0.put("}") }
    pub fn finish_non_exhaustive(&mut self) -> Result {
        self.0.add_ellipsis()?;
        self.finish()
    }
}
