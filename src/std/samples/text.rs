use std::borrow::Cow;
use std::fmt::Write;

macro_rules! show {
    ($($value:expr),* $(,)?) => { $(println!("{}: {:?}", line!(), $value);)* };
}

fn all<I: Iterator>(items: I) -> Vec<I::Item> { items.collect() }

fn main() {
    let csv = ",é,b,,c,";
    show!(all(csv.split(',')), all(csv.rsplit(',')), all(csv.split(",,")), all(csv.split(',').rev()));
    show!(all(csv.splitn(3, ',')), all(csv.rsplitn(2, ',')), all(csv.splitn(0, ',')));
    show!(all(csv.split_terminator(',')), all(csv.rsplit_terminator(',')), all("".split_terminator(',')));
    show!(all(csv.split_inclusive(',')), all(csv.split_inclusive(',').rev()), all("aéb".split_inclusive('é').rev()));
    show!(all("aé".split("")), all("aé".rsplit("")), all("".split("")), "aé".replace("", "-"));
    show!(all("a\r\n\nb\r".lines()), all("a\r\n\nb\n".lines().rev()), all("\n".lines().rev()), all("".lines().rev()));
    show!(all(" a\u{a0}b \t c ".split_whitespace()), all(" a\u{a0}b c".split_ascii_whitespace().rev()));
    show!(all("aaaa".match_indices("aa")), all("aaa".rmatch_indices("aa")), all("a1b2".matches(char::is_numeric)));
    show!(csv.find('b'), csv.rfind([',', 'x']), csv.find(|c: char| c > 'x'), csv.contains(&String::from("b,")));
    show!(csv.split_once('b'), csv.rsplit_once(",,"), csv.strip_prefix(",é"), csv.strip_suffix('x'));
    show!(" a ".trim(), "xxaxx".trim_matches('x'), "ababc".trim_start_matches("ab"), "a12".trim_end_matches(""));
    show!("Straße".to_uppercase(), "ὈΔΥΣΣΕΎΣ".to_lowercase(), "Aé".to_ascii_uppercase(), "ab".repeat(2));
    show!(all("aé😀".char_indices().rev()), all("é".bytes()), all("😀".encode_utf16()), "aé".chars());
    show!(csv.get(1..2), csv.get(1..3), csv.split_at(3), "a\n\"é".escape_default().to_string());
    show!("12".parse::<u8>(), "-1".parse::<u8>(), "1e3".parse::<f64>(), "yes".parse::<bool>(), "ab".parse::<char>());

    let mut text = String::new();
    for c in "growing text".chars() {
        text.push(c);
        print!("{} ", text.capacity());
    }
    text.insert(0, 'é');
    text.insert_str(2, "--");
    text.replace_range(4..8, "sing");
    text.retain(|c| c != 'x');
    write!(text, "{:>4}", 7).unwrap();
    show!(text.remove(0), text.pop(), text.drain(..2).collect::<String>(), text.split_off(7), text);
    show!(["a", "b"].concat(), ["a", "b"].join(", "), ["a", "b"].into_iter().collect::<String>(), text + "!");
    show!(String::from_utf8(vec![97, 0xC3]), String::from_utf8_lossy(b"a\xF0\x9F\x98b\xFF"));
    show!(std::str::from_utf8(&[0xED, 0xA0, 0x80][..].to_vec()).unwrap_err().to_string());
    show!(Cow::from("a") + "b" == "ab", "b".cmp("ab"), String::from("a") < String::from("B"));
}
