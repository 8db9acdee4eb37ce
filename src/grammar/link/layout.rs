//! The graph of a grammar, laid out in tables.

use rustc_hash::FxHashMap;

use super::classes::Classes;
use super::fill::{append, kept};
use super::firsts::Firsts;
use super::graph::{Edge, Graph};
use super::needs::Needs;
use super::rules::Rules;
use super::starts::Spread;
use super::tables::{NONE, Node, NodeId, Routine, Row, Symbol, Tables, WINDOW};
use super::tokens::Token;
use super::{Rule, lexicon, triggers};

/// `None` where there are too many words.
pub fn tables(rules: &Rules, entries: &[usize], graph: &Graph, firsts: &Firsts) -> Option<Tables> {
    let anywhere = bits(&set(graph, firsts, |symbol| firsts.is_passed(symbol)));
    let if_unknown = set(graph, firsts, |symbol| firsts.is_passed(symbol) || firsts.starts_with_unknown(symbol));
    let needs = Needs::of(rules, graph, &if_unknown);
    let (spread, unknown_bits) = (Spread::new(graph, firsts, &needs, anywhere.len()), bits(&if_unknown));
    let first_nodes = graph.routines[..entries.len()].iter().map(|(entry, _)| *entry).collect();
    let classes = Classes::new(first_nodes, [&anywhere, &unknown_bits]).fill(rules, graph, spread)?;
    let (codes, stems) = lexicon::build(&Vec::from_iter(classes.words))?;

    let (mut more, mut edges, mut spellings, mut stoppers) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let count = graph.vertices.len() as NodeId;
    let forks: Vec<_> = graph.forks.iter().map(|fork| lay_out_fork(fork, count, &mut more, &mut edges)).collect();
    let (mut need_sets, mut need_numbers) = (vec![0], FxHashMap::from_iter([(0, 0)]));
    let nodes = (graph.vertices.iter().zip(&needs.of_vertex)).map(|(vertex, needs)| Node {
        symbol: vertex.symbol,
        // To need nothing loses time, and no match.
        needs: kept(&mut need_numbers, &mut need_sets, *needs).try_into().unwrap_or(0),
        ..forks[vertex.fork]
    });
    let (mut actions, mut chains) = (Vec::new(), FxHashMap::default());
    let mut chain = |first| *chains.entry(first).or_insert_with(|| append(&mut actions, graph.chain(first)));
    let edges = edges.iter().map(|edge| (edge.to, chain(edge.action))).collect();
    let routines = routines(graph, firsts, &if_unknown, &mut stoppers);
    let mut texts = rules.texts.clone().into_bytes();
    let names = entries.iter().map(|rule| append(&mut texts, rules.named[*rule].name.bytes())).collect();
    let mut triggers_of = |rule: usize| {
        let words = triggers::of(rules, rule)
            .filter(|_| Rule::TOPICS.iter().any(|topic| topic.name() == rules.named[rule].name));
        append(&mut spellings, words.into_iter().flatten().map(|word| append(&mut texts, word.bytes())))
    };
    let triggers = entries.iter().map(|rule| triggers_of(*rule)).collect();
    Some(Tables {
        texts: String::from_utf8_lossy(&texts).into_owned().into(),
        names,
        routines: routines.into(),
        nodes: nodes.chain(more).collect(),
        triggers,
        needs: need_sets.into(),
        edges,
        actions: actions.into(),
        spellings: spellings.into(),
        codes: codes.into(),
        stems: stems.into(),
        stoppers: stoppers.into(),
        classes: classes.classes.into(),
        sets: classes.sets.into(),
        blocks: classes.blocks.into(),
    })
}

/// A node that has these edges. `more` will follow the `count` of vertices.
fn lay_out_fork(fork: &[Edge], count: NodeId, more: &mut Vec<Node>, all_edges: &mut Vec<Edge>) -> Node {
    let last = Node { symbol: Symbol::Entry, next: 0, window: 0, more: NONE, ends: false, needs: 0, edges: Row(0, 0) };
    let targets: Vec<NodeId> = fork.iter().map(|edge| edge.to).filter(|node| *node != NONE).collect();
    let windows = targets.chunk_by(|one, other| one < other && one / WINDOW == other / WINDOW).map(|nodes| Node {
        next: nodes.iter().map(|node| 1 << (node % WINDOW)).sum(),
        window: (nodes[0] / WINDOW) as u16,
        ..last
    });
    let first = windows.rev().reduce(|later, window| {
        more.push(later);
        Node { more: count + more.len() as NodeId - 1, ..window }
    });
    let mut acting: Vec<Edge> = fork.iter().filter(|edge| edge.action != NONE).copied().collect();
    acting.sort_by_key(|edge| edge.to);
    Node { ends: targets.len() < fork.len(), edges: append(all_edges, acting), ..first.unwrap_or(last) }
}

fn routines(graph: &Graph, firsts: &Firsts, if_unknown: &[bool], all_stoppers: &mut Vec<NodeId>) -> Vec<Routine> {
    let ends_at_once = |edge: &Edge| {
        let symbol = graph.vertices.get(edge.to as usize).map(|vertex| vertex.symbol);
        matches!(symbol, Some(Symbol::Word(_) | Symbol::Read(Token::End)))
            && graph.edges(edge.to).iter().any(|next| next.to == NONE)
    };
    let routine = |(&(entry, repeats), &guesses): (&(NodeId, bool), &bool)| Routine {
        entry,
        repeats,
        guesses,
        is_certain: graph.edges(entry).iter().all(ends_at_once),
        stoppers: stoppers(graph, entry, if_unknown).filter(|_| repeats).map(|nodes| append(all_stoppers, nodes)),
    };
    graph.routines.iter().zip(&firsts.guesses).map(routine).collect()
}

/// See [`Routine::stoppers`].
fn stoppers(graph: &Graph, mut vertex: NodeId, if_unknown: &[bool]) -> Option<Vec<NodeId>> {
    let mut stoppers = Vec::new();
    loop {
        let is_open = |edge: &Edge| if_unknown.get(edge.to as usize).is_none_or(|is_open| *is_open);
        let (open, others): (Vec<Edge>, Vec<Edge>) = graph.edges(vertex).iter().copied().partition(is_open);
        stoppers.extend(others.iter().map(|edge| edge.to));
        let [Edge { to, action: NONE }] = open[..] else { return None };
        match graph.vertices.get(to as usize)?.symbol {
            Symbol::Not(guard) => {
                stoppers.push(Some(graph.routines[guard as usize].0).filter(|entry| !if_unknown[*entry as usize])?);
            }
            Symbol::Read(_) => return (graph.edges(to) == [Edge { to: NONE, action: NONE }]).then_some(stoppers),
            _ => return None,
        }
        vertex = to;
    }
}

/// The vertices of some symbols. An entry counts as a call of its routine.
fn set(graph: &Graph, firsts: &Firsts, has: impl Fn(Symbol) -> bool) -> Vec<bool> {
    let mut set = vec![false; graph.vertices.len()];
    for (id, vertex) in graph.vertices.iter().enumerate().rev() {
        set[id] = match vertex.symbol {
            Symbol::Entry => has(Symbol::Call(vertex.routine)),
            symbol if firsts.defers(symbol) => {
                graph.edges(id as NodeId).iter().any(|edge| set.get(edge.to as usize).is_none_or(|has| *has))
            }
            symbol => has(symbol),
        };
    }
    set
}

fn bits(set: &[bool]) -> Vec<u8> {
    let byte = |eight: &[bool]| eight.iter().rev().fold(0, |byte, bit| byte << 1 | u8::from(*bit));
    set.chunks(8).map(byte).collect()
}
