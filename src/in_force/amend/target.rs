//! The words that an amendment changes, found by their quotation or by their clause's number.

use std::ops::Range;

use super::place::{self, Place, without_marker};
use crate::common::diagnostic::Diagnostic;
use crate::common::span::Span;
use crate::fold::fold;
use crate::in_force::draft::{DELETED, Draft, Splice};
use crate::in_force::flat::Flat;
use crate::in_force::items_of;
use crate::in_force::supplement::{Amendment, Change, Step};
use crate::in_force::words::{Words, without_stop};
use crate::outline::opening_marker;
use crate::read::Numeral;
use crate::review::Item;

/// With a problem, the splices are only the likeliest.
#[derive(Default)]
pub(super) struct Target {
    pub splices: Vec<Splice>,
    pub problem: Option<Diagnostic>,
}

impl Target {
    pub fn sure(splices: Vec<Splice>) -> Self {
        Target { splices, problem: None }
    }

    pub fn absent() -> Self {
        Target::default().unsure("what it amends was not found", "未找到其所修改的内容")
    }

    pub fn is_absent(&self) -> bool {
        self.splices.is_empty() && self.problem.is_some()
    }

    pub fn unsure(self, english: impl Into<String>, chinese: impl Into<String>) -> Self {
        Target { problem: self.problem.or(Some(Diagnostic::new(english.into(), chinese.into()))), ..self }
    }

    pub fn among(self, mut clauses: Vec<String>) -> Self {
        clauses.dedup();
        clauses.truncate(8);
        let (english, chinese) = (clauses.join(", "), clauses.join("、"));
        self.unsure(format!("it fits several places: {english}"), format!("有多处可能是其所指：{chinese}"))
    }

    pub fn off_subject(self, subject: &[String]) -> Self {
        let words = subject.join("、");
        self.unsure(
            format!("the clause that it points to does not have all of “{words}”"),
            format!("其所指条款与“{words}”不完全对应"),
        )
    }
}

pub(super) struct Finder<'a, 'g> {
    pub draft: &'a Draft<'a>,
    pub flat: Flat<'a>,
    pub items: Vec<Item>,
    pub amendment: &'a Amendment,
    pub words: &'a Words<'g>,
}

impl<'a, 'g> Finder<'a, 'g> {
    pub fn new(draft: &'a Draft<'a>, amendment: &'a Amendment, words: &'a Words<'g>) -> Self {
        let current = draft.current();
        Finder { draft, flat: Flat::new(&current.outline), items: items_of(&current.pack), amendment, words }
    }

    pub fn target(&self) -> Target {
        let Amendment { head, change, .. } = self.amendment;
        // A heading is renamed by words with no sentence in them.
        let is_renaming = matches!(change, Change::Replace(new) if !new.contains(['。', '；', ';', '%', '％']));
        let place = place::find(self.flat.outline, &head.steps, is_renaming);
        let mut target = match (change, place.quoted.last()) {
            (Change::Add(new), None) => self.add_item(&place, new),
            (Change::Figures { old, new }, _) => self.change_figures(&place, old, new),
            (Change::Restate(new), _) => self.restate(&place, new),
            (_, Some(old)) => self.change_words(&place, old),
            (Change::Replace(new), None) => self.replace_clause(&place, new),
            (Change::Delete, None) => self.delete_clauses(&place),
        };
        if matches!(change, Change::Replace(new) | Change::Add(new) if new.contains('…') || new.contains("...")) {
            target = target.unsure("the new text leaves words out", "修改后的文字含有省略号");
        }
        if !place.lost.is_empty() && !matches!((change, &place.quoted[..]), (Change::Add(_), [])) {
            target = target.unsure("no clause has the number that it cites", "未找到其所引序号的条款");
        }
        if place.quoted.len() > 1 || (!place.also.is_empty() && !matches!(change, Change::Delete | Change::Add(_))) {
            target = target.unsure("it cites several passages at once", "同时引用了多处文字，无法逐一对应");
        }
        if self.draft.is_renumbered
            && head.has_number()
            && place.quoted.is_empty()
            && !matches!(change, Change::Figures { .. })
        {
            target = target.unsure("an earlier supplement renumbered the clauses", "此前的补充协议调整过条款序号");
        }
        // A figure that is only affirmed stays as it was signed.
        if matches!(change, Change::Figures { old, new } if old.iter().eq(new.iter().map(|(figure, _)| figure))) {
            target.splices.clear();
        }
        self.with_formulas(target)
    }

    /// The paragraphs of a range, and the headings over them.
    fn words_over(&self, range: Range<usize>) -> String {
        let (flat, outline) = (&self.flat, self.flat.outline);
        let over = outline.ancestors(flat.node_at(range.start)).map(|node| &*outline.nodes[node].title);
        let own = flat.paragraph(flat.paragraph_at(range.start));
        over.chain([&flat.text[own.start..own.end.max(range.end)]]).collect()
    }

    /// Whether each word of the amendment's subject is there.
    fn is_on_subject(&self, range: Range<usize>) -> bool {
        let text = self.words_over(range);
        self.amendment.head.subject.iter().all(|word| text.contains(word))
    }

    /// Whether a text has every character of the subject. That is enough where only one place has the old words.
    pub fn is_near_subject(&self, text: &str) -> bool {
        self.amendment.head.subject.iter().flat_map(|word| word.chars()).all(|c| text.contains(c))
    }

    fn clause_at(&self, at: usize) -> String {
        self.flat.outline.clause(self.flat.node_at(at))
    }

    /// Where some folded words stand, whatever the paragraphs and their numbers.
    fn occurrences(&self, place: &Place, quoted: &str) -> Vec<Range<usize>> {
        let lines: Vec<&str> = quoted.lines().map(without_marker).collect();
        let wanted = lines.join("\n");
        let (wanted, text) = (without_stop(&wanted), &self.flat.text);
        let is_digit = |c: char| c.is_ascii_digit();
        let is_whole = |hit: &Range<usize>| {
            let cuts_start = wanted.starts_with(is_digit) && text[..hit.start].ends_with(|c| is_digit(c) || c == '.');
            let cuts_end = wanted.ends_with(|c: char| c.is_ascii_alphanumeric())
                && text[hit.end..].starts_with(|c: char| c.is_ascii_alphanumeric() || matches!(c, '+' | '-'));
            !(wanted.is_empty() || cuts_start || cuts_end)
        };
        let within = |scope: Range<usize>| {
            text[scope.clone()]
                .match_indices(wanted)
                .map(move |(at, hit)| scope.start + at..scope.start + at + hit.len())
        };
        place.nodes.iter().flat_map(|node| within(self.flat.node(*node))).filter(is_whole).collect()
    }

    fn change_words(&self, place: &Place, old: &str) -> Target {
        let Amendment { head, change, .. } = self.amendment;
        let all = self.occurrences(place, old);
        let on_subject: Vec<Range<usize>> =
            all.iter().filter(|hit| self.is_on_subject((*hit).clone())).cloned().collect();
        let hits = if on_subject.is_empty() { &all } else { &on_subject };
        let splices: Vec<Splice> = hits.iter().map(|hit| self.splice_words(hit.clone())).collect();
        let states_all = |rule: &Item| {
            rule.id().is_some()
                && splices.iter().all(|splice| super::stating(rule.sources()).any(|source| splice.touches(source)))
        };
        let is_one = hits.len() == 1 || head.is_everywhere || self.items.iter().any(states_all);
        let is_near = || matches!(&all[..], [only] if self.is_near_subject(&self.words_over(only.clone())));
        match change {
            Change::Replace(new) if all.is_empty() && self.is_already(place, new) => Target::default(),
            Change::Replace(new) if all.is_empty() => {
                Target { problem: Target::absent().problem, ..self.restate(place, new) }
            }
            _ if all.is_empty() => Target::absent(),
            Change::Add(_) if !head.is_after && !head.is_before => {
                Target::sure(splices).unsure("it does not say where the words go", "未写明新增文字的位置")
            }
            _ if on_subject.is_empty() && !is_near() => Target::sure(splices).off_subject(&head.subject),
            _ if is_one => Target::sure(splices),
            _ => Target::sure(splices).among(hits.iter().map(|hit| self.clause_at(hit.start)).collect()),
        }
    }

    /// Whether this supplement has put the words there, as it does a fee's formula along with its rate.
    fn is_already(&self, place: &Place, new: &str) -> bool {
        let is_own = |hit: &Range<usize>| {
            self.draft.cite(&self.flat.source(hit.clone())).document == self.amendment.source.document
        };
        self.occurrences(place, &fold(new)).iter().any(is_own)
    }

    fn splice_words(&self, hit: Range<usize>) -> Splice {
        let (head, text, span) = (&self.amendment.head, &self.flat.text, self.flat.span(hit.clone()));
        let ends_sentence = text[hit.end..].starts_with(['。', ';']);
        let fitted = |new: &'a str| if ends_sentence { without_stop(new) } else { new };
        match &self.amendment.change {
            Change::Replace(new) => Splice::new(span, fitted(without_marker(new))),
            Change::Add(new) if head.is_before => Splice::new(Span { end: span.start, ..span }, new),
            // A whole sentence goes after the stop, and a numbered one on a line of its own.
            Change::Add(new) if ends_sentence && without_stop(new).len() < new.len() => {
                let end = self.flat.span(hit.start..text.ceil_char_boundary(hit.end + 1)).end;
                Splice::new(
                    Span { start: end, end },
                    format!("{}{new}", if opening_marker(new).is_some() { "\n" } else { "" }),
                )
            }
            Change::Add(new) => Splice::new(Span { start: span.end, ..span }, new),
            _ => self.removal(hit),
        }
    }

    /// Takes out some words with the mark that they leave over. A numbered item keeps its number.
    pub fn removal(&self, hit: Range<usize>) -> Splice {
        let text = &self.flat.text;
        let hit = hit.start..hit.start + without_stop(&text[hit]).len();
        let (before, after) = (&text[..hit.start], &text[hit.end..]);
        if self.flat.opened_at(hit.start).is_some() && after.trim_start_matches(['。', ';']).starts_with('\n') {
            let item = self.flat.paragraph(self.flat.paragraph_at(hit.start));
            return Splice::new(self.flat.span(item), DELETED);
        }
        let opens = before.is_empty() || before.ends_with(['。', ';', '\n', ',', '、', ':']);
        let range = match (before.chars().next_back(), after.chars().next()) {
            (Some(mark @ (',' | '、')), Some(',' | '、' | '。' | ';')) => hit.start - mark.len_utf8()..hit.end,
            (_, Some(mark @ ('。' | ';' | ','))) if opens => hit.start..hit.end + mark.len_utf8(),
            (_, Some('、')) if !text[hit.clone()].starts_with('、') => hit.start..hit.end + '、'.len_utf8(),
            _ => hit,
        };
        Splice::new(self.flat.span(range), "")
    }

    /// The target in the first of the nodes that a number names.
    fn in_one(&self, place: &Place, splices: Vec<Splice>) -> Target {
        let clauses = || place.nodes.iter().map(|node| self.flat.outline.clause(*node)).collect();
        if place.nodes.len() == 1 { Target::sure(splices) } else { Target::sure(splices).among(clauses()) }
    }

    fn replace_clause(&self, place: &Place, new: &str) -> Target {
        let (index, flat) = (place.nodes[0], &self.flat);
        let (node, mut range) = (&flat.outline.nodes[index], flat.item(index));
        let has_paragraphs = flat.text[range.clone()].contains('\n');
        // One sentence does not replace a whole section, nor one of several in a clause: it restates a part.
        let sentences = |text: &str| without_stop(text).matches(['。', ';', '；', '\n']).count() + 1;
        let is_part = (sentences(new) == 1 || !self.amendment.head.subject.is_empty())
            && sentences(&flat.text[range.clone()]) > 1;
        let loses_items = !node.children.is_empty() && !new.contains('\n');
        if index == 0 || !place.lost.is_empty() || loses_items || (is_part && has_paragraphs) {
            return self.restate(place, new);
        }
        if !node.title.is_empty()
            && has_paragraphs
            && opening_marker(new).is_none()
            && !fold(new).starts_with(&node.title)
        {
            let body = node.paragraphs.start + 1;
            range.start = flat.paragraph(body).start;
            let start = flat
                .opened_at(range.start)
                .map_or(flat.span(range.clone()).start, |item| flat.outline.nodes[item].marker_span.start);
            return self.in_one(place, vec![Splice::new(Span { start, ..flat.span(range) }, new)]);
        }
        if without_stop(new).len() == new.len() {
            range.end = range.start + without_stop(&flat.text[range.clone()]).len();
        }
        let target = self.in_one(place, vec![Splice::new(flat.span(range.clone()), without_marker(new))]);
        let subject = &self.amendment.head.subject;
        match subject.is_empty() || (!is_part && self.is_on_subject(range)) {
            true => target,
            false if is_part => self.restate(place, new),
            false => target.off_subject(subject),
        }
    }

    fn delete_clauses(&self, place: &Place) -> Target {
        let (subject, first) = (&self.amendment.head.subject, self.flat.item(place.nodes[0]));
        let is_one_sentence = self.flat.sentences(first.clone()).count() == 1;
        if place.nodes[0] == 0 || !(subject.is_empty() || (is_one_sentence && self.is_on_subject(first))) {
            return self.delete_by_subject(place);
        }
        let deleted = |node: &usize| Splice::new(self.flat.span(self.flat.item(*node)), DELETED);
        let target = self.in_one(place, place.nodes[..1].iter().chain(&place.also).map(deleted).collect());
        let is_range = self.words.occurs(crate::grammar::Rule::AmendRange, &fold(&self.amendment.source.quote));
        if is_range {
            target.unsure("it cites a run of items", "所引为连续多项，请逐项核对")
        } else {
            target
        }
    }

    fn add_item(&self, place: &Place, new: &str) -> Target {
        let (head, flat, outline) = (&self.amendment.head, &self.flat, self.flat.outline);
        let named = place.nodes[0];
        let is_after = head.is_after && !head.is_at_end;
        let (list, is_guess) = match named {
            0 if head.is_after || place.lost.len() > 1 => return Target::absent(),
            0 => match self.list_for(new) {
                Some(found) => found,
                None => return Target::absent(),
            },
            _ if is_after || head.is_before => (outline.list_of(named), false),
            _ => (outline.nodes[named].children.last().map_or(&[][..], |last| outline.list_of(*last)), false),
        };
        let end = flat.span(flat.item(*list.last().unwrap_or(&named))).end;
        let append =
            |words: String| self.in_one(place, vec![Splice::new(Span { start: end, end }, format!("\n{words}"))]);
        let new = if without_stop(new).len() == new.len() { format!("{new}。") } else { new.to_owned() };
        let stated = match place.lost {
            [] => opening_marker(&new).map(|(_, number, _)| number),
            [Step::Number(_, number)] => Some(*number),
            [Step::Dotted(label)] => label.rsplit('.').next().and_then(|number| number.parse().ok()),
            _ => return Target::absent(),
        };
        let last = list.last().map(|node| &outline.nodes[*node]);
        let Some((last, marker)) = last.and_then(|node| Some((node, node.marker.as_ref()?))) else {
            // The number that it cites is taken, so it is the new item's and not its place's.
            let is_item = self.flat.sentences(flat.item(named)).count() == 1 && outline.nodes[named].title.is_empty();
            let target = append(without_marker(&new).to_owned());
            return if is_item && !head.is_at_end {
                target.unsure("an item has that number already", "该序号已有条款")
            } else {
                target
            };
        };
        let written = outline.quote(last.marker_span);
        let numbered = |numeral: Numeral| {
            let (before, after) = written.rsplit_once(&numeral.write(marker.number))?;
            Some(format!("{before}{}{after} {}", numeral.write(marker.number + 1), without_marker(&new)))
        };
        let target = append([Numeral::Decimal, Numeral::Chinese].into_iter().find_map(numbered).unwrap_or(new.clone()));
        let is_last = !head.is_before && (!is_after || list.last() == Some(&named)) && place.also.is_empty();
        if !is_last || stated.is_some_and(|stated| stated != marker.number + 1) {
            target.unsure(
                "the new item does not come last in its list, so references may shift",
                "新增条款并非排在末项之后，其他条款的序号及引用可能随之变化",
            )
        } else if is_guess {
            target.unsure("it does not say to which list it adds", "未写明增入哪一处清单")
        } else if !head.subject.is_empty()
            && !head.subject.iter().all(|word| fold(&new).contains(word))
            && !self.is_on_subject(flat.node(named))
        {
            target.off_subject(&head.subject)
        } else {
            target
        }
    }

    /// For a new limit, the list that holds most limits, and whether there are others that could be meant.
    fn list_for(&self, new: &str) -> Option<(&'a [usize], bool)> {
        let (outline, limits) = (self.flat.outline, &self.draft.current().pack.limits);
        self.words.alone(without_marker(new)).limits.first()?;
        let nodes: Vec<usize> = limits
            .iter()
            .filter_map(|limit| Some(self.flat.node_at(self.range_of(limit.sources.first()?)?.start)))
            .collect();
        let count = |list: &[usize]| {
            nodes.iter().filter(|node| outline.ancestors(**node).any(|over| list.contains(&over))).count()
        };
        let own = |list: &&[usize]| nodes.iter().filter(|node| list.contains(node)).count();
        let list = nodes.iter().map(|node| outline.list_of(*node)).max_by_key(own)?;
        let is_conditional = limits.iter().filter(|limit| limit.when.is_some()).count() * 2 > limits.len();
        Some((list, count(list) * 2 <= nodes.len() || is_conditional))
    }
}
