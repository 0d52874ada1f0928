// The ASCII methods, which `char` and `u8` share.

macro_rules! ascii_methods {
    ($($unit:ident)*) => {$(
        impl $unit {
            pub const fn is_ascii(&self) -> bool { (*self as u32) < 0x80 }
            pub const fn is_ascii_digit(&self) -> bool { matches!(*self as char, '0'..='9') }
            pub const fn is_ascii_hexdigit(&self) -> bool { matches!(*self as char, '0'..='9' | 'a'..='f' | 'A'..='F') }
            pub const fn is_ascii_lowercase(&self) -> bool { matches!(*self as char, 'a'..='z') }
            pub const fn is_ascii_uppercase(&self) -> bool { matches!(*self as char, 'A'..='Z') }
            pub const fn is_ascii_alphabetic(&self) -> bool { matches!(*self as char, 'a'..='z' | 'A'..='Z') }
            pub const fn is_ascii_alphanumeric(&self) -> bool { self.is_ascii_alphabetic() || self.is_ascii_digit() }
            pub const fn is_ascii_graphic(&self) -> bool { matches!(*self as char, '!'..='~') }
            pub const fn is_ascii_punctuation(&self) -> bool { self.is_ascii_graphic() && !self.is_ascii_alphanumeric() }
            pub const fn is_ascii_control(&self) -> bool { matches!(*self as char, '\0'..='\x1F' | '\x7F') }
            pub const fn is_ascii_whitespace(&self) -> bool { matches!(*self as char, ' ' | '\t' | '\n' | '\x0C' | '\r') }
            pub const fn make_ascii_lowercase(&mut self) { *self = self.to_ascii_lowercase(); }
            pub const fn make_ascii_uppercase(&mut self) { *self = self.to_ascii_uppercase(); }

            pub const fn to_ascii_lowercase(&self) -> $unit {
                if self.is_ascii_uppercase() { (*self as u8 - b'A' + b'a') as $unit } else { *self }
            }

            pub const fn to_ascii_uppercase(&self) -> $unit {
                if self.is_ascii_lowercase() { (*self as u8 - b'a' + b'A') as $unit } else { *self }
            }

            pub const fn eq_ignore_ascii_case(&self, other: &$unit) -> bool {
                self.to_ascii_lowercase() == other.to_ascii_lowercase()
            }
        }
    )*};
}

ascii_methods!(char u8);

impl [u8] {
    pub const fn is_ascii(&self) -> bool { self.iter().all(u8::is_ascii) }
    pub const fn make_ascii_lowercase(&mut self) { self.iter_mut().for_each(u8::make_ascii_lowercase) }
    pub const fn make_ascii_uppercase(&mut self) { self.iter_mut().for_each(u8::make_ascii_uppercase) }
    pub fn to_ascii_lowercase(&self) -> Vec<u8> { Vec::gather(self.iter().map(u8::to_ascii_lowercase)) }
    pub fn to_ascii_uppercase(&self) -> Vec<u8> { Vec::gather(self.iter().map(u8::to_ascii_uppercase)) }
    pub const fn trim_ascii(&self) -> &[u8] { self.trim_ascii_start().trim_ascii_end() }
    pub const fn trim_ascii_start(&self) -> &[u8] {
        self.part(self.iter().take_while(|byte: &&u8| byte.is_ascii_whitespace()).count(), self.len())
    }
    pub const fn trim_ascii_end(&self) -> &[u8] {
        self.part(0, self.len() - self.iter().rev().take_while(|byte: &&u8| byte.is_ascii_whitespace()).count())
    }
    pub const fn eq_ignore_ascii_case(&self, other: &[u8]) -> bool {
        self.to_ascii_lowercase() == other.to_ascii_lowercase()
    }
}
