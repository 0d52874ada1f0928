mod machine {
    #[derive(Debug, Clone, PartialEq)]
    pub enum State {
        Idle,
        Paid(u32),
        Serving { drink: String, change: u32 },
    }

    pub enum Event<'a> {
        Coin(u32),
        Choose(&'a str),
        Take,
    }

    pub struct Machine {
        pub state: State,
        prices: Vec<(String, u32)>,
        listeners: Vec<Box<dyn FnMut(&State)>>,
    }

    impl Machine {
        pub fn new(prices: &[(&str, u32)]) -> Machine {
            let prices = prices.iter().map(|&(name, price)| (name.to_string(), price)).collect();
            Machine { state: State::Idle, prices, listeners: Vec::new() }
        }

        pub fn listen(&mut self, listener: impl FnMut(&State) + 'static) {
            self.listeners.push(Box::new(listener));
        }

        fn price(&self, drink: &str) -> Option<u32> {
            self.prices.iter().find(|entry| entry.0 == drink).map(|entry| entry.1)
        }

        pub fn handle(&mut self, event: Event) {
            let before = std::mem::replace(&mut self.state, State::Idle);
            self.state = match (before, event) {
                (State::Idle, Event::Coin(value)) => State::Paid(value),
                (State::Paid(sum), Event::Coin(value)) => State::Paid(sum + value),
                (State::Paid(sum), Event::Choose(drink)) => match self.price(drink) {
                    Some(price) if price <= sum => State::Serving { drink: drink.to_uppercase(), change: sum - price },
                    _ => State::Paid(sum),
                },
                (State::Serving { .. }, Event::Take) => State::Idle,
                (unchanged, _) => unchanged,
            };
            for listener in &mut self.listeners {
                listener(&self.state);
            }
        }
    }
}

use machine::{Event, Machine, State};

fn main() {
    let mut machine = Machine::new(&[("tea", 70), ("cocoa", 120)]);
    let mut count = 0;
    machine.listen(move |state| {
        count += 1;
        println!("{count}: {state:?}");
    });
    let events = vec![Event::Coin(50), Event::Choose("tea"), Event::Coin(50), Event::Choose("tea"), Event::Take];
    for event in events {
        machine.handle(event);
    }
    assert_eq!(machine.state, State::Idle);
}
