/** Calls of every library function that a proof may rest on, with the values on which to try them. */

export interface Samples {
  /** By parameter: its type, and its values. `undefined` is `None`. */
  parameters: Record<string, [type: string, values: (bigint | bigint[] | undefined)[]]>;
  expressions: string[];
}

const calls = (names: string, form: (name: string) => string): string[] => names.split(/\s+/).map(form);
const lines = (text: string): string[] => text.trim().split(/\s*\n\s*/);

function integers(type: string, bits: number): Samples {
  const isSigned = type.startsWith("i");
  const max = (1n << BigInt(isSigned ? bits - 1 : bits)) - 1n;
  const values = isSigned ? [-max - 1n, -3n, -1n, 0n, 2n, max] : [0n, 1n, 2n, max - 1n, max];
  const modes = (operation: string): string =>
    calls("checked wrapping overflowing", (mode) => `${mode}_${operation}`).join(" ");
  return {
    parameters: { a: [type, values], b: [type, values] },
    expressions: [
      ...calls("add sub mul div rem".split(" ").map(modes).join(" "), (name) => `a.${name}(b)`),
      ...calls("saturating_add saturating_sub saturating_mul saturating_div", (name) => `a.${name}(b)`),
      ...calls(
        "div_euclid rem_euclid checked_div_euclid checked_rem_euclid abs_diff min max",
        (name) => `a.${name}(b)`,
      ),
      ...calls(`pow ${modes("pow")} saturating_pow`, (name) => `a.${name}(b as u32 % 9)`),
      ...calls(`${modes("shl")} ${modes("shr")} rotate_left rotate_right`, (name) => `a.${name}(b as u32)`),
      ...calls(
        "count_ones count_zeros leading_zeros trailing_zeros leading_ones trailing_ones",
        (name) => `a.${name}()`,
      ),
      ...calls(`reverse_bits swap_bytes ilog2 ilog10 checked_ilog2 ${modes("neg")}`, (name) => `a.${name}()`),
      ...(isSigned
        ? calls(
            `abs signum is_positive is_negative unsigned_abs ${modes("abs")} saturating_abs saturating_neg`,
            (name) => `a.${name}()`,
          )
        : ["a.is_power_of_two()", "a.div_ceil(b)", "a.is_multiple_of(b)", "a.midpoint(b)"]),
      ...calls("+ - * / % & | ^ << >> == != < <= > >=", (operator) => `&a ${operator} &b`),
      ...calls("+ - * / % & | ^ << >>", (operator) => `{ let mut x = a; x ${operator}= &b; x }`),
      ...calls("is_lt is_le is_eq is_ne is_ge is_gt reverse", (name) => `a.cmp(&b).${name}()`),
      ...lines(`
        ${isSigned ? "-&a" : "!&a"}
        (a.clamp(b, 2), a.partial_cmp(&b), a.clone(), ${type}::default(), a.to_owned())
        (std::cmp::min(a, b), std::cmp::max(a, b), a.cmp(&b).then(b.cmp(&2)), a.cmp(&2) == b.cmp(&2))
        (u8::try_from(a).ok(), i128::from(a as i64), i8::try_from(b).is_err())
        { let wide: i128 = (a as i32).into(); let narrow: Option<u16> = b.try_into().ok(); (wide, narrow) }
        ((a..b).contains(&2), (a..=b).contains(&2), (a..).contains(&b), (..a).contains(&b), (..=a).contains(&b))
        ((a..b).is_empty(), (a..=b).is_empty(), *(a..=b).start(), *(a..=b).end())
        ((a..b).next(), (a..b).next_back(), (a..=b).next(), (a..=b).next_back(), (a..=b).last(), (a..b).last())
        { let mut range = a..=b; range.next(); (range.next_back(), range.next()) }
        (a..b).count()
        (a..=b).count()
        (a..).next()
        ((a..b).nth(2), (a..=b).nth(1), (a..b).rev().nth(1))
        { let mut steps = (a..=b).step_by(2); (steps.next(), steps.next()) }
        [a, b].iter().sum::<${type}>()
        [a, b].into_iter().product::<${type}>()`),
    ],
  };
}

const OPTIONS: Samples = {
  parameters: { o: ["Option<i32>", [undefined, 0n, 7n]], p: ["Option<i32>", [undefined, 7n]] },
  expressions: lines(`
    (o.is_some(), o.is_none(), o.is_some_and(|x| x > 0), o.is_none_or(|x| x > 0), o == p, o < p, o.clone(), o.max(p))
    o.unwrap()
    o.expect("a value")
    (o.unwrap_or(1), o.unwrap_or_else(|| 2), o.unwrap_or_default(), o.map(|x| x + 1), o.map_or(3, |x| x + 1))
    (o.map_or_else(|| 3, |x| x), o.and(p), o.and_then(|x| p.map(|y| x + y)), o.or(p), o.or_else(|| p), o.xor(p))
    (o.filter(|x| *x > 0), o.zip(p), o.ok_or(1), o.ok_or_else(|| 2), Some(o).flatten(), o.as_ref().copied())
    { let mut m = o; if let Some(x) = m.as_mut() { *x += 1; } (m.replace(4), m.take(), m, o.as_ref().cloned()) }
    { let mut m = o; *m.get_or_insert(3) += 1; *m.get_or_insert_with(|| 5) += 1; (m, *m.insert(9)) }
    (|| Some(o? + p?))()
    { fn all(f: impl Fn() -> u8, mut g: impl FnMut() -> u8, h: impl FnOnce() -> u8) -> u8 { f() + g() + h() } let f = || 1; all(&f, &f, &f) }
    (|| Ok::<i32, i64>(o.ok_or(1i32)? + p.ok_or(2i64)?))()
    { let r = o.ok_or(1); (r.is_ok(), r.is_err(), r.ok(), r.err(), r.is_ok_and(|x| x > 0), r.is_err_and(|e| e > 0)) }
    { let r = o.ok_or(1); (r.map(|x| x + 1), r.map_err(|e| e + 1), r.and_then(|x| p.ok_or(x)), r.map_or(0, |x| x)) }
    { let r = o.ok_or(1); (r.unwrap_or(2), r.unwrap_or_else(|e| e), r.unwrap_or_default(), r.as_ref().is_ok()) }
    { let r = o.ok_or(1); (r.and(p.ok_or(2)), r.or(p.ok_or(2)), r.or_else(|e| p.ok_or(e)), r == p.ok_or(1)) }
    o.ok_or(1).unwrap()
    o.ok_or(1).expect("a value")
    o.ok_or(1).unwrap_err()
    (o.is_some().then(|| 1), o.is_some().then_some(2), (o, p) == (p, o), (o, 1) < (p, 2))
    { let (mut x, mut y) = (o, p); std::mem::swap(&mut x, &mut y); (std::mem::replace(&mut x, o), std::mem::take(&mut y), x, y) }
    { let mut b = Box::new(o); *b = b.or(p); let c = b.clone(); drop(b); (*c.as_ref(), *c) }
    { let mut total = 0; for x in o.iter() { total += x; } for x in p.into_iter() { total += x; } total }
    { assert!(o.is_some(), "{:?}", p); assert_ne!(o, p); debug_assert_eq!(o, Some(0)); }
    { if o.is_none() { panic!("none") } if o == p { unreachable!() } if p.is_none() { todo!() } }
    { print!(""); eprint!(""); let _texts = (format!("{o:?}"), String::new(), String::from("a").clone(), "a".to_owned()); }
    { let _texts: (String, String) = (7.to_string(), "a".to_string()); }`),
};

const CHARACTERS: Samples = {
  parameters: {
    b: ["u8", [0n, 9n, 32n, 47n, 48n, 57n, 58n, 64n, 65n, 70n, 90n, 91n, 96n, 97n, 122n, 123n, 127n, 255n]],
  },
  expressions: [
    ...calls("digit hexdigit alphabetic alphanumeric lowercase uppercase whitespace punctuation", (kind) => {
      return `(b.is_ascii_${kind}(), (b as char).is_ascii_${kind}())`;
    }),
    ...calls("lowercase uppercase", (kind) => `(b.to_ascii_${kind}(), (b as char).to_ascii_${kind}() as u32)`),
    "(b.is_ascii(), (b as char).is_ascii(), (b as char).is_digit(10), u32::from(char::from(b)))",
    "(b as char).to_digit(b as u32 / 3)",
    "char::from_digit(b as u32 % 20, 16).map(|c| c as u32)",
  ],
};

const MOST = (1n << 64n) - 1n;

/** Each counts the calls of its closure, as a closure can tell when the library skips it. */
const counting = (expression: string): string =>
  `{ let mut calls = 0; let result = ${expression.replace(/\| (?!\|)/, "| { calls += 1; ").replace("§", " }")}; (result, calls) }`;

const SEQUENCES: Samples = {
  parameters: { v: ["Vec<i32>", [[], [5n], [3n, -1n, 3n, 2n]]], i: ["usize", [0n, 1n, 4n, MOST]] },
  expressions: [
    ...calls(
      `push(7) pop() insert(i,7) remove(i) swap_remove(i) truncate(i) clear() swap(0,i) reverse() sort() sort_unstable()
      fill(7) resize(i%9,7) split_off(i) extend_from_slice(&[1,2]) append(&mut(vec![1])) extend([1,2]) extend(&[1,2])
      copy_from_slice(&[9]) clone_from_slice(&[9]) reserve(i) as_mut_slice().reverse() first_mut().map(|x|*x+=1)
      last_mut().map(|x|*x+=1) get_mut(i).map(|x|*x+=1) iter_mut().for_each(|x|*x+=1)`,
      (call) => `{ let mut v = v; let result = v.${call}; (result, v) }`,
    ),
    ...lines(`
      (v.len(), v.is_empty(), v[..].is_empty(), v.first().copied(), v.last().copied(), v.get(i).copied(), v.contains(&3))
      (v.as_slice().len(), v.to_vec(), v.clone() == [5], v != vec![5], v[..] == v[..], [1, 2].clone(), v.is_sorted())
      (v.starts_with(&[3]), v.ends_with(&[2]), v.get(1..i).map(|part| part.len()), Vec::<i32>::new(), Vec::from([1]))
      v[i]
      v[i..].to_vec()
      v[..i].to_vec()
      v[1..i].to_vec()
      v[1..=i].to_vec()
      v[..=i].to_vec()
      { let (left, right) = v.split_at(i); (left.to_vec(), right.to_vec()) }
      (v.split_first().map(|(x, rest)| (*x, rest.len())), v.split_last().map(|(x, rest)| (*x, rest.len())))
      { let mut v = v; v[i] += 1; v[1..].reverse(); v }
      { let mut v = v; let (left, right) = v.split_at_mut(i); left.reverse(); right.fill(0); v }
      { let mut v = v; for x in &mut v { *x += 1; } let mut total = 0; for x in &v { total += x; } for x in v { total += x; } total }
      { let mut a = [1, 2]; for x in &mut a { *x += 1; } let mut total = 0; for x in &a { total += x; } for x in a { total += x; } total }
      Vec::<i32>::with_capacity(i).len()
      vec![1i32; i].len()
      { let mut units = vec![(); i]; units.push(()); units.len() }
      { let mut units = vec![(); i]; units.insert(0, ()); units.len() }
      { let mut units = vec![(); i]; units.extend_from_slice(&[()]); units.len() }
      (v.iter().len(), v.iter().count(), v.iter().last().copied(), v.iter().nth(i).copied(), v.iter().next_back().copied())
      (v.iter().copied().min(), v.iter().cloned().max(), v.iter().rev().copied().collect::<Vec<_>>())
      v.iter().copied().enumerate().rev().collect::<Vec<_>>()
      v.iter().copied().zip(1..3).collect::<Vec<_>>()
      v.iter().copied().zip(v.iter().copied().skip(1)).rev().collect::<Vec<_>>()
      (v.iter().copied().skip(i).collect::<Vec<_>>(), v.iter().copied().take(i).collect::<Vec<_>>())
      v.iter().copied().step_by(i).collect::<Vec<_>>()
      v.iter().copied().chain([8]).collect::<Vec<_>>()
      v.windows(i).map(|pair| pair[0]).collect::<Vec<_>>()
      v.chunks(i).map(|chunk| chunk.len()).collect::<Vec<_>>()`),
    ...lines(`
      v.iter().all(|x| *x > 0§)
      v.iter().any(|x| *x < 0§)
      v.iter().find(|x| **x < 3§).copied()
      v.iter().find_map(|x| (*x < 3).then_some(*x)§)
      v.iter().position(|x| *x < 3§)
      v.iter().rposition(|x| *x == 3§)
      v.iter().fold(0, |total, x| total * 2 + x§)
      v.iter().copied().reduce(|total, x| total * 2 + x§)
      v.iter().max_by_key(|x| x.abs()§).copied()
      v.iter().min_by_key(|x| x.abs()§).copied()
      v.iter().map(|x| x + 1§).count()
      v.iter().map(|x| x + 1§).last()
      v.iter().map(|x| x + 1§).max()
      v.iter().map(|x| x + 1§).rev().sum::<i32>()
      v.iter().map(|x| x + 1§).enumerate().rev().next()
      v.iter().map(|x| x + 1§).chain([1]).take(i).collect::<Vec<_>>()
      v.iter().filter(|x| **x > 0§).count()
      v.iter().filter_map(|x| x.checked_sub(1)§).collect::<Vec<_>>()
      v.iter().take_while(|x| **x > 0§).count()
      v.iter().skip_while(|x| **x > 0§).count()
      v.into_iter().map(|x| x + 1§).collect::<Vec<_>>()`).map(counting),
  ],
};

export const SAMPLES: Samples[] = [
  integers("u8", 8),
  integers("i32", 32),
  integers("u64", 64),
  OPTIONS,
  CHARACTERS,
  SEQUENCES,
];
