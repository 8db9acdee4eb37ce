//! Every word of a grammar, in a double-array trie: a stem lies at the base of the one before it, plus its character's code.

use super::tables::{ClassId, NO_WORD, Stem};

/// The code of a character that no word has is 0, and that of a free slot is this.
const FREE: u16 = u16::MAX;
const NO_STEM: Stem = Stem(0, FREE, NO_WORD);
/// There may be so many words, and so many characters in all of them.
pub const MOST: usize = FREE as usize - 1;

/// The longest word at each place of a text. It keeps its buffers between texts.
#[derive(Default)]
pub struct Longest {
    /// The class of each.
    pub classes: Vec<ClassId>,
    codes: Vec<u16>,
    /// The places at which a longer word may start, and the stem that each has reached.
    open: Vec<(u32, Stem)>,
}

impl Longest {
    /// All places go down the trie in step. One after another, each would wait for the memory and for a branch.
    pub fn find(&mut self, codes: &[u16], stems: &[Stem], text: &[char]) {
        self.codes.clear();
        self.codes.extend(text.iter().map(|character| codes.get(*character as usize).copied().unwrap_or(0)));
        self.codes.push(0);
        self.classes.resize(text.len(), NO_WORD);
        self.open.resize(text.len(), (0, NO_STEM));
        let places = self.classes.iter_mut().zip(&mut self.open).zip(self.codes.windows(2));
        for (place, ((class, open), codes)) in (0..).zip(places) {
            let Stem(base, _, first_class) = stems[usize::from(codes[0])];
            (*class, *open) = (first_class, (place, stems[base as usize + usize::from(codes[1])]));
        }
        let (mut open, mut codes) = (&mut self.open[..], &self.codes[1..]);
        while !open.is_empty() {
            let (classes, mut kept) = (&mut self.classes[..codes.len()], 0);
            for index in 0..open.len() {
                let (place, stem @ Stem(next, code, class)) = open[index];
                // All ones or all zeros. The compiler would turn a `bool` into a branch.
                let is_there = (u32::from(code ^ codes[place as usize]).wrapping_sub(1) >> 16) as u16;
                classes[place as usize] ^= (classes[place as usize] ^ class) & is_there;
                open[kept] = (place, stem);
                kept += usize::from(is_there & u16::from(next != 0));
            }
            (open, codes) = (&mut open[..kept], &codes[1..]);
            for (place, stem) in open.iter_mut() {
                *stem = stems[stem.0 as usize + usize::from(codes[*place as usize])];
            }
        }
    }
}

/// The codes and the stems of words that are in order. `None` for too many.
pub fn build(words: &[(String, ClassId)]) -> Option<(Vec<u16>, Vec<Stem>)> {
    let (mut codes, mut count) = (Vec::new(), 0);
    for character in words.iter().flat_map(|(word, _)| word.chars()) {
        codes.resize(codes.len().max(character as usize + 1), 0);
        if codes[character as usize] == 0 {
            count += 1;
            codes[character as usize] = count as u16;
        }
    }
    if words.len().max(count) > MOST {
        return None;
    }
    let coded = |word: &str| word.chars().map(|character| codes[character as usize]).collect();
    let mut stems = lay_out(&words.iter().map(|(word, class)| (*class, coded(word))).collect::<Vec<_>>(), count);
    // Any code may be looked for at any base.
    stems.resize(stems.len() + count + 1, NO_STEM);
    Some((codes, stems))
}

/// The first `codes + 1` slots are those of first characters. They are taken unchecked, and pass no check, so 0 can be
/// the base of a stem from which no word goes on.
fn lay_out(words: &[(ClassId, Vec<u16>)], codes: usize) -> Vec<Stem> {
    let (mut stems, mut is_base) = (Vec::<Stem>::new(), Vec::<bool>::new());
    // The words that go on from a stem, its length and its slot. Depth first, a word's stems lie close together.
    let mut waiting = vec![(words, 0, None)];
    let (mut last_taken, mut last_filled, roots): (usize, usize, _) = (0, 0, codes + 1);
    while let Some((longer, depth, slot)) = waiting.pop() {
        let groups: Vec<_> = longer.chunk_by(|one, other| one.1[depth] == other.1[depth]).collect();
        let codes = || groups.iter().map(|group| usize::from(group[0].1[depth]));
        let is_free = |slot: usize| stems.get(slot).is_none_or(|stem| stem.1 == FREE);
        // A stem tells its own children by their codes alone, so no two may have one base.
        let fits = |base: &usize| is_base.get(*base) != Some(&true) && codes().all(|code| is_free(base + code));
        // A stem with one child fills the gaps that those with many have left.
        let (is_single, highest) = (groups.len() == 1, codes().max().unwrap_or(0));
        let nearby = if is_single { last_filled } else { last_taken }.saturating_sub(highest + 16);
        let base = if depth == 0 { 0 } else { (nearby.max(roots)..usize::MAX).find(fits).unwrap_or_default() };
        last_filled = if is_single { last_filled.max(base + highest) } else { last_filled };
        is_base.resize(is_base.len().max(base + 1), false);
        is_base[base] = true;
        let mut shorter = NO_WORD;
        if let Some(slot) = slot {
            stems[slot as usize].0 = base as u32;
            shorter = stems[slot as usize].2;
        }
        for (group, code) in groups.iter().zip(codes()).map(|(group, code)| (*group, code)) {
            let ends = group[0].1.len() == depth + 1;
            stems.resize(stems.len().max(base + code + 1), NO_STEM);
            stems[base + code] =
                Stem(0, if depth == 0 { FREE } else { code as u16 }, if ends { group[0].0 } else { shorter });
            last_taken = last_taken.max(base + code);
            let longer = &group[usize::from(ends)..];
            waiting.extend((!longer.is_empty()).then_some((longer, depth + 1, Some((base + code) as u32))));
        }
    }
    stems
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_longest_word_is_found_among_many() {
        let seconds = || ('一'..='基').take(2500).chain(['𠮷']);
        let words = ["基".into()].into_iter().chain(seconds().map(|second| format!("基{second}金")));
        let (codes, stems) = build(&words.zip(1..).collect::<Vec<_>>()).unwrap();
        let mut longest = Longest::default();
        for (class, second) in (2..).zip(seconds()) {
            longest.find(&codes, &stems, &['基', second, '金', '金', '基', second]);
            assert_eq!(longest.classes, [class, 0, 0, 0, 1, 0]);
        }
    }
}
