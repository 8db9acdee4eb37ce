//! Reads the measure language.

use std::str::FromStr;

use super::{
    Action, Addend, Class, Comparison, Condition, Fact, Figure, Flag, Function, Group, Logic, Market, Measure,
    Measured, Operand, Selector, Share, State, Test,
};
use crate::{Error, Result};

/// Deeper brackets are refused, so that no input can overflow the stack.
const DEEPEST: usize = 32;

struct Cursor<'a> {
    whole: &'a str,
    rest: &'a str,
    depth: usize,
}

impl<'a> Cursor<'a> {
    fn read<T>(whole: &'a str, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let mut cursor = Cursor { whole, rest: whole.trim(), depth: 0 };
        let parsed = parse(&mut cursor)?;
        if cursor.rest.is_empty() { Ok(parsed) } else { Err(cursor.unexpected(cursor.rest, "the end")) }
    }

    fn unexpected(&self, found: &str, expected: &str) -> Error {
        let found = if found.is_empty() { self.rest } else { found };
        let shown = if found.is_empty() { "nothing".to_owned() } else { format!("`{found}`") };
        Error::new(format!("in `{}`: expected {expected}, found {shown}", self.whole))
            .in_chinese(format!("表达式“{}”有误，无法识别“{found}”处", self.whole))
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) = self.rest.split_at(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()));
        self.rest = rest.trim_start();
        taken
    }

    fn name(&mut self) -> &'a str {
        self.take_while(|c| c.is_alphanumeric() || c == '_')
    }

    fn keyword(&mut self, word: &str) -> bool {
        let before = self.rest;
        let found = self.name() == word;
        if !found {
            self.rest = before;
        }
        found
    }

    fn sign(&mut self, sign: &str) -> bool {
        self.rest.strip_prefix(sign).map(|rest| self.rest = rest.trim_start()).is_some()
    }

    fn bracketed<T>(&mut self, inner: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if !self.sign("(") {
            return Err(self.unexpected("", "`(`"));
        }
        let parsed = inner(self)?;
        if self.sign(")") { Ok(parsed) } else { Err(self.unexpected("", "`)`")) }
    }

    fn argument<T: FromStr<Err = Error>>(&mut self) -> Result<T> {
        self.bracketed(|cursor| cursor.take_while(|c| c != ')').parse())
    }

    fn logic<A: PartialEq>(&mut self, atom: fn(&mut Self) -> Result<A>) -> Result<Logic<A>> {
        let mut any = self.conjunction(atom)?;
        while self.keyword("or") {
            any = any.or(self.conjunction(atom)?);
        }
        Ok(any)
    }

    fn conjunction<A: PartialEq>(&mut self, atom: fn(&mut Self) -> Result<A>) -> Result<Logic<A>> {
        let mut all = self.factor(atom)?;
        while self.keyword("and") {
            all = all.and(self.factor(atom)?);
        }
        Ok(all)
    }

    fn factor<A: PartialEq>(&mut self, atom: fn(&mut Self) -> Result<A>) -> Result<Logic<A>> {
        if self.depth == DEEPEST {
            return Err(Error::new(format!("an expression nests deeper than {DEEPEST} levels"))
                .in_chinese(format!("表达式嵌套多于 {DEEPEST} 层")));
        }
        self.depth += 1;
        let factor = if self.keyword("not") {
            self.factor(atom)?.negated()
        } else if self.rest.starts_with('(') {
            self.bracketed(|cursor| cursor.logic(atom))?
        } else {
            Logic::Is(atom(self)?)
        };
        self.depth -= 1;
        Ok(factor)
    }

    fn test(&mut self) -> Result<Test> {
        Ok(match self.name() {
            "asset" => Test::Asset,
            "long" => Test::Long,
            "short" => Test::Short,
            "rated" => Test::Rated(self.argument()?),
            "rated_below" => Test::RatedBelow(self.argument()?),
            "issuer_rated_below" => Test::IssuerRatedBelow(self.argument()?),
            "due_within" => Test::DueWithin(self.argument()?),
            "due_from" => Test::DueFrom(self.argument()?),
            "flag" => self.bracketed(|cursor| match cursor.name() {
                "" => Err(cursor.unexpected("", "a column's name")),
                name => Ok(Flag::named(name).map_or_else(|| Test::UserFlag(name.to_owned()), Test::Flag)),
            })?,
            name => (Class::named(name).map(Test::Class))
                .or_else(|| Group::named(name).map(Test::Group))
                .or_else(|| Market::named(name).map(Test::Market))
                .or_else(|| Flag::named(name).map(Test::Flag))
                .or_else(|| Action::named(name).map(Test::Action))
                .ok_or_else(|| self.unexpected(name, "a class, group, market, flag or trade action"))?,
        })
    }

    fn compared(&mut self) -> Result<(Comparison, &'a str)> {
        let comparison = self.take_while(|c| "<>=".contains(c)).parse()?;
        Ok((comparison, self.take_while(|c| c.is_ascii_digit() || ".-%".contains(c))))
    }

    fn fact(&mut self) -> Result<Fact> {
        let name = self.name();
        if let Some(share) = Share::named(name) {
            let (comparison, percent) = self.compared()?;
            return Ok(Fact::Share(share, comparison, percent.parse()?));
        }
        Ok(match name {
            "before_open" => Fact::BeforeOpen(self.argument()?),
            "after_open" => Fact::AfterOpen(self.argument()?),
            "holds" => Fact::Holds(self.bracketed(|cursor| cursor.logic(Self::test))?),
            "measured" => Fact::Measured(Box::new(self.measured()?)),
            "date" => {
                let (comparison, date) = self.compared()?;
                Fact::Date(comparison, date.parse().map_err(|_| self.unexpected(date, "a date such as 2035-12-31"))?)
            }
            _ => Fact::State(State::named(name).ok_or_else(|| self.unexpected(name, "a fact of the day"))?),
        })
    }

    fn measured(&mut self) -> Result<Measured> {
        let (measure, per, base) = self.bracketed(|cursor| {
            let measure = cursor.measure()?;
            let per = cursor.keyword("per").then(|| cursor.name().parse()).transpose()?;
            Ok((measure, per, cursor.keyword("of").then(|| cursor.measure()).transpose()?))
        })?;
        let (comparison, figure) = self.compared()?;
        let level = if self.keyword("CNY") { format!("{figure} CNY").parse()? } else { figure.parse()? };
        let measured = Measured { measure, per, base, comparison, level };
        let wanted = "a percentage of a base, or an amount with none, on a sum";
        if measured.is_sound() { Ok(measured) } else { Err(self.unexpected(figure, wanted)) }
    }

    fn operand(&mut self) -> Result<Operand> {
        let name = self.name();
        if let Some(function) = Function::named(name) {
            return Ok(Operand::Call(function, self.bracketed(|cursor| cursor.logic(Self::test))?));
        }
        Figure::named(name).map(Operand::Figure).ok_or_else(|| self.unexpected(name, "a function or a figure"))
    }

    fn measure(&mut self) -> Result<Measure> {
        let mut measure = Measure::of(self.operand()?);
        loop {
            let negative = self.sign("-");
            if !negative && !self.sign("+") {
                return Ok(measure);
            }
            measure.0.push(Addend { negative, operand: self.operand()? });
        }
    }
}

impl FromStr for Measure {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Cursor::read(text, Cursor::measure)
    }
}

impl FromStr for Selector {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Cursor::read(text, |cursor| cursor.logic(Cursor::test)).map(Selector)
    }
}

impl FromStr for Condition {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Cursor::read(text, |cursor| cursor.logic(Cursor::fact)).map(Condition)
    }
}
