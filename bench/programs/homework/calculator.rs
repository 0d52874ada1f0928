use std::iter::Peekable;
use std::str::Chars;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Token {
    Number(i64),
    Operator(char),
    Open,
    Close,
}

#[derive(Debug)]
enum Expr {
    Number(i64),
    Binary(Box<Expr>, char, Box<Expr>),
}

fn number(chars: &mut Peekable<Chars>) -> i64 {
    let mut value = 0;
    while let Some(digit) = chars.peek().and_then(|c| c.to_digit(10)) {
        value = value * 10 + digit as i64;
        chars.next();
    }
    value
}

fn tokenize(text: &str) -> Result<Vec<Token>, String> {
    let mut tokens = Vec::new();
    let mut chars = text.chars().peekable();
    while let Some(&c) = chars.peek() {
        if c.is_ascii_digit() {
            tokens.push(Token::Number(number(&mut chars)));
            continue;
        }
        match c {
            '+' | '-' | '*' | '/' => tokens.push(Token::Operator(c)),
            '(' => tokens.push(Token::Open),
            ')' => tokens.push(Token::Close),
            ' ' => {}
            other => return Err(format!("unexpected {other:?}")),
        }
        chars.next();
    }
    Ok(tokens)
}

struct Parser {
    tokens: Vec<Token>,
    position: usize,
}

impl Parser {
    fn advance(&mut self) -> Option<Token> {
        self.position += 1;
        self.tokens.get(self.position - 1).copied()
    }

    fn atom(&mut self) -> Result<Expr, String> {
        match self.advance() {
            Some(Token::Number(n)) => Ok(Expr::Number(n)),
            Some(Token::Open) => {
                let inner = self.expression(0)?;
                if self.advance() != Some(Token::Close) {
                    return Err("a bracket is not closed".to_string());
                }
                Ok(inner)
            }
            other => Err(format!("expected a number, found {:?}", other)),
        }
    }

    fn expression(&mut self, least: u8) -> Result<Expr, String> {
        let mut left = self.atom()?;
        while let Some(&Token::Operator(op)) = self.tokens.get(self.position) {
            let strength = if op == '*' || op == '/' { 2 } else { 1 };
            if strength <= least {
                break;
            }
            self.position += 1;
            let right = self.expression(strength)?;
            left = Expr::Binary(Box::new(left), op, Box::new(right));
        }
        Ok(left)
    }
}

fn evaluate(expr: &Expr) -> Result<i64, String> {
    match expr {
        Expr::Number(n) => Ok(*n),
        Expr::Binary(left, op, right) => {
            let (a, b) = (evaluate(left)?, evaluate(right)?);
            match op {
                '+' => Ok(a + b),
                '-' => Ok(a - b),
                '*' => Ok(a * b),
                _ => a.checked_div(b).ok_or_else(|| String::from("division by zero")),
            }
        }
    }
}

fn calculate(text: &str) -> Result<i64, String> {
    let mut parser = Parser { tokens: tokenize(text)?, position: 0 };
    evaluate(&parser.expression(0)?)
}

fn main() {
    for text in ["1 + 2 * 3", "(1 + 2) * 3", "10 / (5 - 5)", "2 $ 2", "(4"] {
        match calculate(text) {
            Ok(value) => println!("{text} = {value}"),
            Err(why) => println!("{text}: {why}"),
        }
    }
}
