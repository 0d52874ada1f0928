struct Score {
    home: u32,
    away: u32,
}

fn main() {
    let mut score = Score { home: 0, away: 0 };
    let home = &mut score.home;
    let away = &mut score.away;
    *home += 2;
    *away += 1;
    println!("{}:{}", score.home, score.away);
}
