//! Expressions to routines of nodes and edges.
//!
//! An expression is turned into nodes after all that follows it, so that their edges are known.

use std::iter::successors;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Diagnostic;
use super::fill::kept;
use super::rules::{Expr, Id, Rules};
use super::tables::{Action, NONE, NodeId, RoutineId, Row, Symbol};

/// A rule is copied into its callers, which is quicker than calling it, if it has just one, or no more nodes than this.
const LARGEST_COPIED: usize = 12;
/// A call counts as so many nodes: a rule that makes several gains more from being remembered.
const CALL_SIZE: usize = 4;
const DEEPEST_COPY: usize = 8;
/// Leaving out a later part loses time, and no match.
const MOST_NEEDED: usize = 16;
/// The edges of `n` optional parts in a row are `n²/2`. The built-in grammar has far fewer.
const MOST_EDGES: usize = 2_000_000;
/// The most vertices on one way through a routine, on which the matcher recurses, and the most actions on one edge.
const LONGEST: usize = 300;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    pub to: NodeId,
    /// The first of a chain in [`Graph::actions`].
    pub action: u32,
}

pub struct Vertex {
    pub symbol: Symbol,
    pub words: Vec<Row>,
    /// An index into [`Graph::forks`].
    pub fork: usize,
    pub routine: RoutineId,
    /// The most vertices on a way from it to the end of its routine.
    height: usize,
    /// Of a call: the later parts that its sequences cannot do without, as indices into [`Graph::parts`].
    pub needs: Vec<usize>,
}

/// Every edge leads to a later vertex of the same routine.
#[derive(Default)]
pub struct Graph {
    pub vertices: Vec<Vertex>,
    /// Lists of edges, each in order of preference. Many vertices share one.
    pub forks: Vec<Vec<Edge>>,
    /// Each with the index of the next in its chain.
    pub actions: Vec<(Action, u32)>,
    /// The entry of each routine, and whether it repeats. Those that can be asked for come first.
    pub routines: Vec<(NodeId, bool)>,
    /// The first vertices of each part that a sequence cannot do without.
    pub parts: Vec<Vec<NodeId>>,
}

impl Graph {
    pub fn of(rules: &Rules, entries: &[usize], can_be_empty: &[bool]) -> Result<Graph, Diagnostic> {
        let bodies = entries.iter().map(|&rule| Body { expr: Expr::Rule(rule as u32), repeats: false, rule });
        let mut builder = Builder {
            rules,
            can_be_empty,
            needed: Vec::new(),
            graph: Graph::default(),
            numbers: bodies.clone().map(|body| (body.expr, false)).zip(0..).collect(),
            bodies: bodies.collect(),
            calls: rules.calls(),
            forks: FxHashMap::default(),
            actions: FxHashMap::default(),
            sizes: vec![None; rules.named.len()],
            copying: Vec::new(),
            edges: 0,
            is_too_large: false,
        };
        while let Some(body) = builder.bodies.get(builder.graph.routines.len()).copied() {
            builder.add_routine(body);
            if builder.is_too_large {
                let rule = &rules.named[body.rule];
                let name = &rule.name;
                return Err(rule.fault(format!("`{name}` makes the grammar too large"), format!("规则“{name}”过大")));
            }
        }
        Ok(builder.graph.reversed())
    }

    pub fn edges(&self, vertex: NodeId) -> &[Edge] {
        &self.forks[self.vertices[vertex as usize].fork]
    }

    pub fn chain(&self, first: u32) -> impl Iterator<Item = Action> {
        let action = |index: u32| self.actions.get(index as usize);
        successors(action(first), move |(_, next)| action(*next)).map(|(action, _)| *action)
    }

    fn reversed(mut self) -> Graph {
        let last = (self.vertices.len() as NodeId).saturating_sub(1);
        self.vertices.reverse();
        self.forks.iter_mut().flatten().filter(|edge| edge.to != NONE).for_each(|edge| edge.to = last - edge.to);
        self.routines.iter_mut().for_each(|(entry, _)| *entry = last - *entry);
        self.parts.iter_mut().flatten().for_each(|first| *first = last - *first);
        self
    }
}

#[derive(Clone, Copy)]
struct Body {
    expr: Expr,
    repeats: bool,
    /// The named rule that it was written in.
    rule: usize,
}

/// An alternative of a choice. Words of one length that stand together are one.
enum Alternative {
    Words(u32, Vec<Row>),
    Other(Expr),
}

struct Builder<'r> {
    rules: &'r Rules,
    can_be_empty: &'r [bool],
    /// The parts that must follow what is being made, in its routine.
    needed: Vec<usize>,
    graph: Graph,
    /// One for each routine, made or still to be made.
    bodies: Vec<Body>,
    /// How often each rule is called.
    calls: Vec<usize>,
    /// The routine of an expression or of its repeat. Equal ones share it, and so what is remembered of it.
    numbers: FxHashMap<(Expr, bool), RoutineId>,
    forks: FxHashMap<Vec<Edge>, usize>,
    actions: FxHashMap<(Action, u32), usize>,
    sizes: Vec<Option<usize>>,
    /// The rules that are being copied in.
    copying: Vec<u32>,
    edges: usize,
    is_too_large: bool,
}

impl Builder<'_> {
    fn add_routine(&mut self, body: Body) {
        let end = vec![Edge { to: NONE, action: NONE }];
        let firsts = match body.expr {
            Expr::Rule(rule) => self.copy(rule, end),
            expr => self.before(expr, end),
        };
        let entry = self.vertex(Symbol::Entry, Vec::new(), &firsts);
        self.graph.routines.push((entry.to, body.repeats));
    }

    /// The edges into an expression that is followed by `next`.
    fn before(&mut self, expr: Expr, next: Vec<Edge>) -> Vec<Edge> {
        if self.is_too_large {
            return next;
        }
        let symbol = match expr {
            Expr::Word(word, length) => return vec![self.vertex(Symbol::Word(length), vec![word], &next)],
            Expr::Tag(name, value) => return self.acting(Action::Tag(name, value), next),
            Expr::Sequence(parts) => return self.sequence(parts, next),
            Expr::Choice(all) => return self.choice(all, &next),
            Expr::Optional(inner) => return each_once([self.before(self.expr(inner), next.clone()), next].concat()),
            Expr::Capture(label, inner) => return self.enclosed(self.expr(inner), Action::Capture(label), next),
            Expr::Rule(rule) if self.is_copied(rule) => return self.copy(rule, next),
            Expr::Rule(_) => Symbol::Call(self.routine(expr, false)),
            Expr::Token(token) => Symbol::Read(token),
            Expr::Repeat(inner) => Symbol::Call(self.routine(self.expr(inner), true)),
            Expr::Not(inner) => match self.expr(inner) {
                Expr::Not(wanted) => Symbol::Before(self.routine(self.expr(wanted), false)),
                unwanted => Symbol::Not(self.routine(unwanted, false)),
            },
        };
        vec![self.vertex(symbol, Vec::new(), &next)]
    }

    fn sequence(&mut self, parts: Row, mut next: Vec<Edge>) -> Vec<Edge> {
        let outer = self.needed.len();
        for part in parts.ids().rev() {
            next = self.before(self.expr(part), next);
            if !self.can_be_empty[part as usize] && self.needed.len() < MOST_NEEDED {
                self.needed.push(self.graph.parts.len());
                self.graph.parts.push(next.iter().map(|edge| edge.to).filter(|to| *to != NONE).collect());
            }
        }
        self.needed.truncate(outer);
        next
    }

    fn choice(&mut self, all: Row, next: &[Edge]) -> Vec<Edge> {
        let mut firsts = Vec::new();
        for alternative in self.alternatives(all).into_iter().rev() {
            firsts.push(match alternative {
                Alternative::Words(length, words) => vec![self.vertex(Symbol::Word(length), words, next)],
                Alternative::Other(expr) => self.before(expr, next.to_vec()),
            });
        }
        each_once(firsts.into_iter().rev().flatten().collect())
    }

    fn alternatives(&self, all: Row) -> Vec<Alternative> {
        let (mut alternatives, mut first_word) = (Vec::new(), 0);
        for expr in all.of(&self.rules.exprs) {
            let Expr::Word(word, length) = *expr else {
                alternatives.push(Alternative::Other(*expr));
                first_word = alternatives.len();
                continue;
            };
            let as_long = |known: &&mut Alternative| matches!(known, Alternative::Words(known, _) if *known == length);
            match alternatives[first_word..].iter_mut().find(as_long) {
                Some(Alternative::Words(_, words)) => words.push(word),
                _ => alternatives.push(Alternative::Words(length, vec![word])),
            }
        }
        alternatives
    }

    fn copy(&mut self, rule: u32, next: Vec<Edge>) -> Vec<Edge> {
        let body = self.body(rule);
        self.copying.push(rule);
        let firsts =
            if self.has_own_tags(body) { self.enclosed(body, Action::Close, next) } else { self.before(body, next) };
        self.copying.pop();
        firsts
    }

    fn enclosed(&mut self, expr: Expr, close: Action, next: Vec<Edge>) -> Vec<Edge> {
        let next = self.acting(close, next);
        let firsts = self.before(expr, next);
        self.acting(Action::Open, firsts)
    }

    /// The edges, with an action before those that they have.
    fn acting(&mut self, action: Action, mut edges: Vec<Edge>) -> Vec<Edge> {
        self.is_too_large |= edges.iter().any(|edge| self.graph.chain(edge.action).nth(LONGEST).is_some());
        self.edges += edges.len();
        for edge in &mut edges {
            edge.action = kept(&mut self.actions, &mut self.graph.actions, (action, edge.action)) as u32;
        }
        edges
    }

    /// Gives the edge into the new vertex.
    fn vertex(&mut self, symbol: Symbol, words: Vec<Row>, next: &[Edge]) -> Edge {
        let heights =
            next.iter().filter_map(|edge| self.graph.vertices.get(edge.to as usize)).map(|later| later.height);
        let height = heights.max().unwrap_or(0) + 1;
        self.edges += next.len();
        self.is_too_large |= self.edges > MOST_EDGES || height > LONGEST || next.len() > usize::from(u16::MAX);
        let fork = kept(&mut self.forks, &mut self.graph.forks, next.to_vec());
        let routine = self.graph.routines.len() as RoutineId;
        let needs = if matches!(symbol, Symbol::Call(_)) { self.needed.clone() } else { Vec::new() };
        self.graph.vertices.push(Vertex { symbol, words, fork, routine, height, needs });
        Edge { to: self.graph.vertices.len() as NodeId - 1, action: NONE }
    }

    fn routine(&mut self, expr: Expr, repeats: bool) -> RoutineId {
        *self.numbers.entry((expr, repeats)).or_insert_with(|| {
            let rule =
                if let Expr::Rule(rule) = expr { rule as usize } else { self.bodies[self.graph.routines.len()].rule };
            self.bodies.push(Body { expr, repeats, rule });
            self.bodies.len() as RoutineId - 1
        })
    }

    fn is_copied(&mut self, rule: u32) -> bool {
        self.copying.len() < DEEPEST_COPY
            && !self.copying.contains(&rule)
            && (self.calls[rule as usize] == 1 || self.rule_size(rule, 0) <= LARGEST_COPIED)
    }

    fn rule_size(&mut self, rule: u32, depth: usize) -> usize {
        // It stands while the rule is measured, so one that calls itself is never copied.
        let large = LARGEST_COPIED + 1;
        if let Some(size) = self.sizes[rule as usize].or((depth > DEEPEST_COPY).then_some(large)) {
            return size;
        }
        self.sizes[rule as usize] = Some(large);
        let size = self.size(self.body(rule), depth + 1);
        *self.sizes[rule as usize].insert(size)
    }

    /// About how many vertices an expression takes.
    fn size(&mut self, expr: Expr, depth: usize) -> usize {
        match expr {
            Expr::Tag(..) => 0,
            Expr::Word(..) | Expr::Token(_) => 1,
            Expr::Repeat(_) | Expr::Not(_) => CALL_SIZE,
            Expr::Optional(inner) | Expr::Capture(_, inner) => self.size(self.expr(inner), depth),
            Expr::Sequence(parts) => parts.ids().map(|part| self.size(self.expr(part), depth)).sum(),
            Expr::Choice(all) => (self.alternatives(all).into_iter())
                .map(|one| if let Alternative::Other(expr) = one { self.size(expr, depth) } else { 1 })
                .sum(),
            Expr::Rule(rule) => match self.rule_size(rule, depth) {
                size if self.calls[rule as usize] == 1 => size,
                size if size <= LARGEST_COPIED => size.max(1),
                _ => CALL_SIZE,
            },
        }
    }

    /// Whether it has a tag outside its captures and calls.
    fn has_own_tags(&self, expr: Expr) -> bool {
        match expr {
            Expr::Tag(..) => true,
            Expr::Optional(inner) | Expr::Repeat(inner) => self.has_own_tags(self.expr(inner)),
            Expr::Sequence(all) | Expr::Choice(all) => all.ids().any(|id| self.has_own_tags(self.expr(id))),
            _ => false,
        }
    }

    fn body(&self, rule: u32) -> Expr {
        self.expr(self.rules.named[rule as usize].body)
    }

    fn expr(&self, id: Id) -> Expr {
        self.rules.exprs[id as usize]
    }
}

/// The first edge to each vertex. A later one could never be the cheaper.
fn each_once(mut edges: Vec<Edge>) -> Vec<Edge> {
    let mut seen = FxHashSet::default();
    edges.retain(|edge| seen.insert(edge.to));
    edges
}
