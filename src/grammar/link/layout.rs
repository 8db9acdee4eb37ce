//! The graph of a grammar, laid out in tables.

use std::collections::BTreeMap;
use std::iter::repeat;

use super::firsts::Firsts;
use super::graph::{Graph, Vertex};
use super::lexicon;
use super::needs::{Needs, note_what_words_meet};
use super::rules::Rules;
use super::tables::{Detail, Edge, MOST_NEEDS, NONE, Node, NodeId, Routine, Row, Symbol, Tables, Token, Window};

/// Adds entries to a table, and gives their row.
fn append<T>(table: &mut Vec<T>, entries: impl IntoIterator<Item = T>) -> Row {
    let start = table.len() as u32;
    table.extend(entries);
    Row(start, table.len() as u32)
}

/// `None` where there are too many words.
pub fn tables(rules: &Rules, entries: &[usize], graph: &Graph, firsts: &Firsts) -> Option<Tables> {
    let anywhere = set(graph, firsts, |symbol| firsts.is_passed(symbol));
    let if_unknown = set(graph, firsts, |symbol| firsts.is_passed(symbol) || firsts.starts_with_unknown(symbol));
    let needs = Needs::of(rules, graph, &if_unknown);
    let (mut windows, mut edges, mut spellings, mut lists) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let forks: Vec<_> = graph.forks.iter().map(|fork| lay_out_fork(fork, &mut windows, &mut edges)).collect();
    let nodes = (graph.vertices.iter().zip(&needs.of_vertex)).map(|(vertex, &needs)| Node {
        symbol: vertex.symbol,
        needs,
        guesses: firsts.takes_unknown(vertex.symbol),
        ..forks[vertex.fork].0
    });
    let detail = |vertex: &Vertex| Detail {
        edges: forks[vertex.fork].1,
        words: append(&mut spellings, vertex.words.iter().copied()),
    };
    let details = graph.vertices.iter().map(detail).collect();
    let opens = |(vertex, is_first): (&Vertex, &bool)| if *is_first { vertex.routine } else { NONE };

    let mut words: BTreeMap<&str, Vec<NodeId>> = BTreeMap::from([("", Vec::new())]);
    let (mut tokens, starting) = (Vec::new(), starting_with_each(graph, firsts, &needs));
    for (id, vertex) in (0..).zip(&graph.vertices) {
        let nodes = &starting[id as usize];
        vertex.words.iter().for_each(|word| words.entry(rules.text(*word)).or_default().extend(nodes));
        if let Symbol::Read(token) = vertex.symbol {
            tokens.extend(nodes.iter().map(|node| (token, *node)));
        }
    }
    let routines = routines(graph, firsts, &starting, &if_unknown, &mut lists);
    let mut texts = rules.texts.clone().into_bytes();
    let names = entries.iter().map(|rule| append(&mut texts, rules.named[*rule].name.bytes())).collect();
    let spelled: Vec<&str> = words.keys().copied().collect();
    let (codes, stems) = lexicon::build(&spelled)?;
    let mut tables = Tables {
        texts: String::from_utf8_lossy(&texts).into_owned().into(),
        names,
        routines: routines.into(),
        nodes: nodes.collect(),
        details,
        opens: graph
            .vertices
            .iter()
            .zip(&firsts.is_first)
            .map(opens)
            .chain(repeat(NONE))
            .take(set_bits(graph))
            .collect(),
        needs: needs.sets.clone().into(),
        windows: windows.into(),
        edges: edges.into(),
        actions: graph.actions.clone().into(),
        spellings: spellings.into(),
        codes: codes.into(),
        stems: stems.into(),
        uses: words.into_values().map(|nodes| append(&mut lists, nodes)).collect(),
        meets: Default::default(),
        lists: lists.into(),
        tokens: tokens.into(),
        anywhere: bits(graph, &anywhere).into(),
        anywhere_if_unknown: bits(graph, &if_unknown).into(),
    };
    note_what_words_meet(&mut tables, &spelled);
    Some(tables)
}

/// A node that has these edges, and the row of those with actions.
fn lay_out_fork(fork: &[Edge], all_windows: &mut Vec<Window>, all_edges: &mut Vec<Edge>) -> (Node, Row) {
    let (mut windows, mut last) = (Vec::<Window>::new(), 0);
    for node in fork.iter().map(|edge| edge.to).filter(|node| *node != NONE) {
        match windows.last_mut().filter(|window| node > last && node < window.byte * 8 + 64) {
            Some(window) => window.nodes |= 1 << (node - window.byte * 8),
            None => windows.push(Window { byte: node / 8, nodes: 1 << (node % 8) }),
        }
        last = node;
    }
    let mut windows = windows.into_iter();
    let (first, Row(more, end)) = (windows.next().unwrap_or_default(), append(all_windows, windows));
    let mut acting: Vec<Edge> = fork.iter().filter(|edge| edge.action != NONE).copied().collect();
    acting.sort_by_key(|edge| edge.to);
    let node = Node {
        symbol: Symbol::Entry,
        byte: first.byte,
        next: first.nodes,
        more,
        more_count: (end - more) as u16,
        needs: 0,
        guesses: false,
        may_end: fork.iter().any(|edge| edge.to == NONE),
        acts: !acting.is_empty(),
    };
    (node, append(all_edges, acting))
}

/// For each vertex: itself, the looks ahead that [defer](Firsts::defers) to it, and the needs that they start.
fn starting_with_each(graph: &Graph, firsts: &Firsts, needs: &Needs) -> Vec<Vec<NodeId>> {
    let mut starting = vec![Vec::new(); graph.vertices.len()];
    for (bit, vertices) in ((set_bits(graph) - MOST_NEEDS) as NodeId..).zip(&needs.firsts) {
        vertices.iter().for_each(|vertex| starting[*vertex as usize].push(bit));
    }
    for (id, vertex) in (0..).zip(&graph.vertices) {
        let mut own = std::mem::take(&mut starting[id as usize]);
        own.push(id);
        own.sort_unstable();
        own.dedup();
        for edge in graph.edges(id).iter().filter(|edge| edge.to != NONE && firsts.defers(vertex.symbol)) {
            starting[edge.to as usize].extend(&own);
        }
        starting[id as usize] = own;
    }
    starting
}

fn routines(
    graph: &Graph,
    firsts: &Firsts,
    starting: &[Vec<NodeId>],
    if_unknown: &[bool],
    lists: &mut Vec<NodeId>,
) -> Vec<Routine> {
    let mut callers: Vec<Vec<NodeId>> = graph.routines.iter().map(|(entry, _)| vec![*entry]).collect();
    for (vertex, nodes) in graph.vertices.iter().zip(starting).filter(|(vertex, _)| !firsts.defers(vertex.symbol)) {
        if let Symbol::Call(routine) | Symbol::Before(routine) = vertex.symbol {
            callers[routine as usize].extend(nodes);
        }
    }
    let ends_at_once = |edge: &Edge| {
        let symbol = graph.vertices.get(edge.to as usize).map(|vertex| vertex.symbol);
        matches!(symbol, Some(Symbol::Word(_) | Symbol::Read(Token::End)))
            && graph.edges(edge.to).iter().any(|next| next.to == NONE)
    };
    let routine = |((&(entry, repeats), callers), &guesses): ((&(NodeId, bool), Vec<NodeId>), &bool)| Routine {
        entry,
        repeats,
        guesses,
        is_certain: graph.edges(entry).iter().all(ends_at_once),
        callers: append(lists, callers),
        stoppers: stoppers(graph, entry, if_unknown).filter(|_| repeats).map(|nodes| append(lists, nodes)),
    };
    graph.routines.iter().zip(callers).zip(&firsts.guesses).map(routine).collect()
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

/// The needs come last, and so leave room to read a window at any node.
fn set_bits(graph: &Graph) -> usize {
    graph.vertices.len().next_multiple_of(128) + MOST_NEEDS
}

fn bits(graph: &Graph, set: &[bool]) -> Vec<u8> {
    let byte = |eight: &[bool]| eight.iter().rev().fold(0, |byte, bit| byte << 1 | u8::from(*bit));
    let mut bytes: Vec<u8> = set.chunks(8).map(byte).collect();
    bytes.resize(set_bits(graph) / 8, 0);
    bytes
}
