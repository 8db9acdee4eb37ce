//! Every word of a grammar, in a double-array trie: a stem lies at the base of the one before it, plus its character's code.

use super::tables::{Stem, Tables};

/// The code of a character that no word has is 0, and that of a free slot is this.
const FREE: u16 = u16::MAX;
/// There may be so many words, and so many characters in all of them.
pub const MOST: usize = FREE as usize - 1;

#[derive(Clone, Copy)]
pub struct Lexicon<'t> {
    /// By character.
    pub codes: &'t [u16],
    pub stems: &'t [Stem],
}

impl<'t> Lexicon<'t> {
    #[inline]
    pub fn of(tables: &'t Tables) -> Self {
        Lexicon { codes: &tables.codes, stems: &tables.stems }
    }

    /// The number of the longest word that the text starts with, and its length.
    #[inline]
    pub fn longest(self, text: &[char]) -> (u16, usize) {
        let (mut base, mut longest) = (0, (0, 0));
        for (index, character) in text.iter().enumerate() {
            let code = self.codes.get(*character as usize).copied().unwrap_or(0);
            let Some(&Stem(next, _, word)) = self.stems.get(base + usize::from(code)).filter(|stem| stem.1 == code)
            else {
                break;
            };
            longest = std::hint::select_unpredictable(word == 0, longest, (word, index + 1));
            base = next as usize;
        }
        longest
    }
}

/// The codes and the stems of words that are in order, numbered from 0, which must be the empty one. `None` for too many.
pub fn build(words: &[&str]) -> Option<(Vec<u16>, Vec<Stem>)> {
    let (mut codes, mut count) = (Vec::new(), 0);
    for character in words.iter().flat_map(|word| word.chars()) {
        codes.resize(codes.len().max(character as usize + 1), 0);
        if codes[character as usize] == 0 {
            count += 1;
            codes[character as usize] = count as u16;
        }
    }
    if words.len().max(count) > MOST {
        return None;
    }
    let coded = |word: &&str| word.chars().map(|character| codes[character as usize]).collect();
    let words: Vec<(u16, Vec<u16>)> = (0..).zip(words.iter().map(coded)).collect();
    Some((codes, lay_out(&words)))
}

fn lay_out(words: &[(u16, Vec<u16>)]) -> Vec<Stem> {
    let (mut stems, mut is_base) = (Vec::<Stem>::new(), Vec::<bool>::new());
    // The words that go on from a stem, its length and its slot. Depth first, a word's stems lie close together.
    let mut waiting = vec![(&words[1..], 0, None)];
    let mut last_taken: usize = 0;
    while let Some((longer, depth, slot)) = waiting.pop() {
        let groups: Vec<_> = longer.chunk_by(|one, other| one.1[depth] == other.1[depth]).collect();
        let codes = || groups.iter().map(|group| usize::from(group[0].1[depth]));
        let is_free = |slot: usize| stems.get(slot).is_none_or(|stem| stem.1 == FREE);
        // A stem tells its own children by their codes alone, so no two may have one base.
        let fits = |base: &usize| is_base.get(*base) != Some(&true) && codes().all(|code| is_free(base + code));
        let nearby = last_taken.saturating_sub(codes().max().unwrap_or(0) + 64);
        let base = (nearby..usize::MAX).find(fits).unwrap_or_default();
        is_base.resize(is_base.len().max(base + 1), false);
        is_base[base] = true;
        if let Some(slot) = slot {
            stems[slot as usize].0 = base as u32;
        }
        for (group, code) in groups.iter().zip(codes()).map(|(group, code)| (*group, code)) {
            let ends = group[0].1.len() == depth + 1;
            stems.resize(stems.len().max(base + code + 1), Stem(0, FREE, 0));
            // Nothing lies at the base of a stem that no word goes on from.
            stems[base + code] = Stem(u32::MAX / 2, code as u16, if ends { group[0].0 } else { 0 });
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
        let long: Vec<String> = seconds().map(|second| format!("基{second}金")).collect();
        let (codes, stems) =
            build(&["", "基"].into_iter().chain(long.iter().map(String::as_str)).collect::<Vec<_>>()).unwrap();
        let lexicon = Lexicon { codes: &codes, stems: &stems };
        for (number, second) in (2..).zip(seconds()) {
            assert_eq!(lexicon.longest(&['基', second, '金', '金']), (number, 3));
            assert_eq!(lexicon.longest(&['基', second, '。']), (1, 1));
            assert_eq!(lexicon.longest(&[second, '金']), (0, 0));
        }
    }
}
