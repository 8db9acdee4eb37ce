//! Rules made ready for the matcher: each expression as the one operation that matches it soonest.

use super::rules::{Expr, Id, Row, Rules};
use super::starts::{Above, Needs, Starts, has};
use super::token::Token;
use crate::Result;

/// What the matcher does for an expression. An `Id` in first place names the expression in a match.
#[derive(Clone, Copy, Debug)]
pub(super) enum Op {
    /// A word of so many characters.
    Word(u32),
    /// A choice of words alone.
    Words(Row),
    Token(Id, Token),
    Tag(Id),
    Choice(Row),
    Sequence(Row, Needs),
    Optional(Id),
    Repeat(Id),
    /// A repeat of something like `!stop <char>/、`, which takes any plain character where none of the row of `!x` starts.
    Run(Id, Row),
    Not(Id),
    /// `!(!x)`: matches no text, and only where `x` matches.
    Before(Id),
    Capture(Id, Id),
    /// A call that need not be remembered, of a body whose tags must be given its range.
    Nested(Id),
    Call {
        body: Id,
        rule: u32,
        takes_unknown_words: bool,
    },
}

#[derive(Clone, Debug)]
pub(super) struct Program {
    pub rules: Rules,
    pub starts: Starts,
    /// One for each expression.
    pub ops: Vec<Op>,
}

impl Program {
    /// Fails on a rule that is never defined, or that starts with itself.
    pub fn link(rules: Rules) -> Result<Program> {
        rules.check_defined()?;
        let starts = Starts::new(&rules)?;
        let compiler = Compiler::new(&rules, &starts);
        let ops = (0..rules.exprs.len() as Id).map(|id| compiler.op(id)).collect();
        Ok(Program { rules, starts, ops })
    }
}

struct Compiler<'a> {
    rules: &'a Rules,
    starts: &'a Starts,
    /// For each rule, whether it has a tag outside its captures.
    has_tags: Vec<bool>,
}

impl<'a> Compiler<'a> {
    fn new(rules: &'a Rules, starts: &'a Starts) -> Self {
        let mut compiler = Compiler { rules, starts, has_tags: vec![false; rules.named.len()] };
        for (tag, _) in (0..).zip(&rules.exprs).filter(|(_, expr)| matches!(expr, Expr::Tag(..))) {
            if let Some(rule) = compiler.rule_above(tag, |parent, _| !matches!(parent, Expr::Capture(..))) {
                compiler.has_tags[rule] = true;
            }
        }
        compiler
    }

    /// The rule that an expression stands in, if each parent and its child on the way there are accepted.
    fn rule_above(&self, mut id: Id, accept: impl Fn(Expr, Id) -> bool) -> Option<usize> {
        loop {
            match self.starts.links.above(id) {
                Above::Starter(parent) | Above::Holder(parent) if accept(self.rules.exprs[parent as usize], id) => {
                    id = parent
                }
                Above::Rule(rule) => return Some(rule as usize),
                _ => return None,
            }
        }
    }

    fn op(&self, id: Id) -> Op {
        match self.rules.exprs[id as usize] {
            Expr::Word(_, length) => Op::Word(length),
            Expr::Token(token) => Op::Token(id, token),
            Expr::Tag(..) => Op::Tag(id),
            Expr::Choice(all) if all.ids().len() == 1 => self.op(all.start),
            Expr::Choice(all) if self.are_words(all) => Op::Words(all),
            Expr::Choice(all) => Op::Choice(all),
            Expr::Sequence(parts) => Op::Sequence(parts, self.starts.links.needs(parts)),
            // Its sequence knows that it may be left out.
            Expr::Optional(inner) if has(&self.starts.skippable, id) => self.op(inner),
            Expr::Optional(inner) => Op::Optional(inner),
            Expr::Repeat(inner) => self.guards(inner).map_or(Op::Repeat(inner), |guards| Op::Run(inner, guards)),
            Expr::Not(inner) => match self.rules.exprs[inner as usize] {
                Expr::Not(wanted) => Op::Before(wanted),
                _ => Op::Not(inner),
            },
            Expr::Capture(_, inner) => Op::Capture(id, inner),
            Expr::Rule(rule) => self.call(id, rule),
        }
    }

    fn call(&self, id: Id, rule: u32) -> Op {
        let body = self.rules.named[rule as usize].body;
        match self.rules.exprs[body as usize] {
            // Looking a word up is quicker than remembering it.
            Expr::Choice(all) if self.are_words(all) => self.op(body),
            _ if self.is_remembered_with_caller(id, rule) => match self.op(body) {
                // A sequence would take a bare `Not` for one of its own.
                op if !self.has_tags[rule as usize] && !matches!(op, Op::Not(_)) => op,
                _ => Op::Nested(body),
            },
            _ => Op::Call { body, rule, takes_unknown_words: self.starts.takes_unknown_words(body) },
        }
    }

    /// A rule that is called only at the very start of another is matched at a place only when that one is.
    fn is_remembered_with_caller(&self, call: Id, rule: u32) -> bool {
        let opens = |parent, child| match parent {
            Expr::Sequence(parts) => parts.start == child,
            _ => !matches!(parent, Expr::Repeat(_)),
        };
        let guesses = |rule: usize| self.starts.takes_unknown_words(self.rules.named[rule].body);
        self.starts.links.calls(rule).nth(1).is_none()
            && self.rule_above(call, opens).is_some_and(|caller| guesses(caller) == guesses(rule as usize))
    }

    /// The `!x` before one unknown character, if that is all that an expression matches where it starts with no word.
    fn guards(&self, id: Id) -> Option<Row> {
        match self.rules.exprs[id as usize] {
            Expr::Token(token) if token.is_unknown() => Some(Row { start: id, end: id }),
            Expr::Choice(all) => {
                let mut open = all.ids().filter(|one| has(&self.starts.anywhere_if_unknown, *one));
                open.next().filter(|_| open.next().is_none()).and_then(|one| self.guards(one))
            }
            Expr::Sequence(parts) => {
                let guards = Row { end: parts.end - 1, ..parts };
                let are_guards = guards.ids().all(|part| matches!(self.rules.exprs[part as usize], Expr::Not(_)));
                self.guards(guards.end).filter(|inner| are_guards && inner.ids().is_empty()).map(|_| guards)
            }
            _ => None,
        }
    }

    fn are_words(&self, all: Row) -> bool {
        all.ids().all(|one| matches!(self.rules.exprs[one as usize], Expr::Word(..)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::{Matcher, syntax};

    fn program(text: &str) -> Program {
        let mut rules = Rules::default();
        syntax::read("test", text, &mut rules, |_, _| Ok(())).unwrap();
        Program::link(rules).unwrap()
    }

    #[test]
    fn no_shortcut_changes_what_matches() {
        for (grammar, matching, others) in [
            ("a = (!丙 <char>/、)+ 丙", &["戊、己丙", "3个丙"][..], &["戊丙己丙", "戊,丙", "戊5%丙"][..]),
            ("a = (甲乙, | <char>)+", &["戊甲乙,己"], &["戊乙,己"]),
            ("a = [!甲] 甲/乙", &["甲", "乙"], &["丙"]),
            ("a = b? 甲/乙\nb = !甲", &["甲", "乙"], &["丙"]),
            ("a = b 甲/乙\nb = !甲", &["乙"], &["甲"]),
            ("a = 甲/甲乙 !(!丙) <char>+", &["甲丙", "甲乙丙丁"], &["甲丁", "甲乙丁丙"]),
        ] {
            let program = program(grammar);
            for text in matching.iter().chain(others) {
                let matches = Matcher::new(&program).whole("a", text).is_some();
                assert_eq!(matches, matching.contains(text), "{grammar} on {text}");
            }
        }
    }

    #[test]
    fn a_tag_keeps_the_range_of_a_rule_that_is_not_remembered() {
        let program = program("a = b 丙\nb = c 乙\nc = 甲 {id first}");
        let phrase = Matcher::new(&program).whole("a", "甲乙丙").unwrap();
        assert_eq!(phrase.get("id").unwrap().range, 0.."甲".len());
    }
}
