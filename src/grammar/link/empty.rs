//! Which expressions can match no text.

use super::Diagnostic;
use super::rules::{Expr, Id, Rules};

type Result<T> = std::result::Result<T, Diagnostic>;

/// The answer for every expression. Fails on a rule that starts with itself.
pub fn of(rules: &Rules) -> Result<Vec<bool>> {
    let mut walk = Walk { rules, known: vec![None; rules.exprs.len()], open: Vec::new() };
    (0..rules.exprs.len() as Id).map(|id| walk.can_be_empty(id)).collect()
}

struct Walk<'a> {
    rules: &'a Rules,
    known: Vec<Option<bool>>,
    /// The rules whose start is being worked out.
    open: Vec<u32>,
}

impl Walk<'_> {
    const DEEPEST: usize = 64;

    #[inline]
    fn can_be_empty(&mut self, id: Id) -> Result<bool> {
        match (self.known[id as usize], &self.rules.exprs[id as usize]) {
            (Some(known), _) => Ok(known),
            (None, Expr::Word(_, length)) => Ok(*length == 0),
            (None, _) => self.work_out(id).inspect(|answer| self.known[id as usize] = Some(*answer)),
        }
    }

    fn work_out(&mut self, id: Id) -> Result<bool> {
        match self.rules.exprs[id as usize] {
            Expr::Word(..) | Expr::Token(_) => Ok(false),
            Expr::Tag(..) => Ok(true),
            Expr::Not(inner) | Expr::Optional(inner) => self.can_be_empty(inner).map(|_| true),
            Expr::Repeat(inner) | Expr::Capture(_, inner) => self.can_be_empty(inner),
            Expr::Choice(all) => all.ids().try_fold(false, |any, one| Ok(any | self.can_be_empty(one)?)),
            Expr::Sequence(parts) => parts.ids().try_fold(true, |all, part| Ok(all && self.can_be_empty(part)?)),
            Expr::Rule(rule) => self.rule(rule),
        }
    }

    fn rule(&mut self, index: u32) -> Result<bool> {
        let rule = &self.rules.named[index as usize];
        if self.open.contains(&index) || self.open.len() > Self::DEEPEST {
            let name = &rule.name;
            return Err(rule.fault(
                format!("`{name}` can start with itself, or nests too deeply; use `+` or `*` to repeat"),
                format!("规则“{name}”以自身开头或嵌套过深；重复请用 + 或 *"),
            ));
        }
        self.open.push(index);
        let answer = self.can_be_empty(rule.body);
        self.open.pop();
        answer
    }
}
