fn share(sweets: u32, children: u32) -> u32 {
    if children == 0 {
        return 0;
    }
    sweets / children
}

#[test]
#[should_panic(expected = "nobody")]
fn refuses_no_children() {
    share(12, 0);
}

fn main() {
    println!("{}", share(12, 4));
}
