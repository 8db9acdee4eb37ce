//! The built-in grammar, which `build.rs` has linked, so that no run has to.

use std::borrow::Cow::Borrowed;

use super::link::tables::Action::*;
use super::link::tables::Symbol::*;
use super::link::tables::{Class, Node, Routine, Row, Stem, Tables};
use super::link::tokens::Token::*;
use crate::quantity::chinese::Kind::*;

include!(concat!(env!("OUT_DIR"), "/grammar.rs"));
