#![allow(dead_code, unused_variables)]

fn after_return() -> i32 {
    return 1;
    println!("one"); // warning unreachable_code
    println!("two");
}

fn after_both_branches(flag: bool) -> i32 {
    if flag { return 1 } else { panic!("no") }
    2 // warning unreachable_code
}

fn after_endless_loop() {
    loop {}
    let x = 1; // warning unreachable_code
}

fn in_a_loop() {
    for n in 0..3 {
        continue;
        println!("{n}"); // warning unreachable_code
    }
    loop { break }
    while false { return }
    'block: { break 'block }
    println!("reached");
}

fn in_an_argument() {
    drop::<String>(todo!()); // warning dropping_copy_types, unreachable_code
}

fn reached(flag: bool, maybe: Option<u8>) -> Option<u8> {
    flag || return None; // warning unused_must_use
    let Some(n) = maybe else { return None };
    assert!(flag);
    let never = || { panic!() };
    if flag { unreachable!("{n}") }
    if n > 1 { std::process::exit(1); }
    Some(maybe? + n)
}

enum Light { Red, Green }

fn arms(n: u8, light: Light, text: &str, pair: (bool, Option<u8>), list: &[u8]) {
    let target = 5;
    match n {
        target => {}
        _ => {} // warning unreachable_patterns
    }
    match n {
        0..=9 => {}
        5 => {} // warning unreachable_patterns
        11 if n > 1 => {}
        11
        | 3 => {} // warning unreachable_patterns
        _ => {}
    }
    match light {
        Light::Red | Light::Green => {}
        _ => {} // warning unreachable_patterns
    }
    match text {
        "a" => {}
        "b" => {}
        "a" => {} // warning unreachable_patterns
        _ => {}
    }
    match pair {
        (true, _) => {}
        (_, None) => {}
        (true, Some(1)) => {} // warning unreachable_patterns
        (false, Some(_)) => {}
    }
    match list {
        [] => {}
        [_, ..] => {}
        [_, _] => {} // warning unreachable_patterns
    }
    match std::io::Error::other("x").kind() {
        std::io::ErrorKind::NotFound => {}
        _ => {}
    }
    if let anything = n {} // warning irrefutable_let_patterns
}

fn main() {}
