//! One pass over a paragraph's bytes for the few places that tell something of a sentence.

/// A character's last two bytes, or its only one. To decode each character would double the time.
type Code = u16;

/// Stands for whatever comes before a character.
const ANY: Code = 0;
const CHAINS: usize = 256;
/// A word is not looked for by one of these, as the search would stop all the time.
const COMMON: [[char; 2]; 8] =
    [['基', '金'], ['管', '理'], ['托', '管'], ['投', '资'], ['资', '产'], ['证', '券'], ['交', '易'], ['份', '额']];

fn code(character: char) -> Code {
    let [low, high] = [0, 6].map(|shift| 0x80 | (character as u32 >> shift) as u8 & 0x3F);
    if character.is_ascii() { character as Code } else { Code::from_le_bytes([high, low]) }
}

fn hash(first: Code, second: Code) -> usize {
    first.wrapping_mul(0x9E37).wrapping_add(second).into()
}

struct Word<'g> {
    text: &'g [u8],
    /// The bytes before the character that it is found by.
    before: usize,
    topics: u16,
    /// One more than the index of the next in its chain.
    next: usize,
}

/// The words to find, and the characters and pairs to stop at.
pub(super) struct Telling<'g> {
    /// A hashed bit for each pair, and for each character that tells alone.
    stops: [u64; 1024],
    /// One more than the index of the first word in each chain.
    heads: [usize; CHAINS],
    words: Vec<Word<'g>>,
    /// Whether a Chinese character tells alone.
    has_lone_han: bool,
}

impl<'g> Telling<'g> {
    pub fn new() -> Self {
        Telling { stops: [0; _], heads: [0; _], words: Vec::with_capacity(256), has_lone_han: false }
    }

    /// Stops at a character: after the one given, or after any.
    pub fn watch(&mut self, previous: Option<char>, character: char) -> usize {
        let bit = hash(previous.map_or(ANY, code), code(character));
        self.stops[bit / 64] |= 1 << (bit % 64);
        self.has_lone_han |= previous.is_none() && ('\u{4000}'..='\u{9FFF}').contains(&character);
        bit
    }

    /// `topics` are bits.
    pub fn add(&mut self, word: &'g str, topics: u16) {
        let pairs = || word.chars().zip(word.char_indices().skip(1));
        let rare = pairs().find(|(first, (_, second))| !COMMON.contains(&[*first, *second]));
        let (previous, before, character) = match (rare.or_else(|| pairs().next()), word.chars().next()) {
            (Some((first, (at, second))), _) => (Some(first), at, second),
            (None, Some(only)) => (None, 0, only),
            (None, None) => return,
        };
        let chain = self.watch(previous, character) % CHAINS;
        let next = std::mem::replace(&mut self.heads[chain], self.words.len() + 1);
        self.words.push(Word { text: word.as_bytes(), before, topics, next });
    }

    /// Each stop in a text, and a few other places: its offset, and the topics of the words that are found by it.
    pub fn stops<'t>(&'t self, text: &'t str) -> impl Iterator<Item = (usize, u16)> + 't {
        let (bytes, mut at, mut previous) = (text.as_bytes(), 0, code(' '));
        std::iter::from_fn(move || {
            loop {
                if !self.has_lone_han {
                    (at, previous) = self.past_idle_han(bytes, at, previous);
                }
                let (current, length) = match *bytes.get(at..)? {
                    [] => return None,
                    [byte @ ..0x80, ..] => (byte.into(), 1),
                    [0xE0..=0xEF, second, third, ..] => (Code::from_le_bytes([second, third]), 3),
                    _ => text[at..].chars().next().map(|rare| (code(rare), rare.len_utf8()))?,
                };
                let (stop, pair, lone) = (at, hash(previous, current), hash(ANY, current));
                (at, previous) = (at + length, current);
                if self.has(pair) | self.has(lone) {
                    return Some((stop, self.topics(pair, bytes, stop) | self.topics(lone, bytes, stop)));
                }
            }
        })
    }

    #[inline(always)]
    fn past_idle_han(&self, bytes: &[u8], mut at: usize, mut previous: Code) -> (usize, Code) {
        for &[lead, second, third] in bytes[at..].as_chunks().0 {
            let current = Code::from_le_bytes([second, third]);
            if !matches!(lead, 0xE4..=0xE9) || self.has(hash(previous, current)) {
                break;
            }
            (at, previous) = (at + 3, current);
        }
        (at, previous)
    }

    #[inline(always)]
    fn has(&self, bit: usize) -> bool {
        self.stops[bit / 64] & 1 << (bit % 64) != 0
    }

    #[inline(always)]
    fn topics(&self, hash: usize, text: &[u8], at: usize) -> u16 {
        let (mut topics, mut next) = (0, self.heads[hash % CHAINS]);
        while let Some(word) = self.words.get(next.wrapping_sub(1)) {
            let written = text[at.saturating_sub(word.before)..].get(..word.text.len());
            // Many words share two characters, and few their last byte.
            if written.is_some_and(|written| written.last() == word.text.last() && written == word.text) {
                topics |= word.topics;
            }
            next = word.next;
        }
        topics
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_of_every_width_and_length_are_found_and_no_others() {
        let words = ["保存", "保存期", "费", "T日", "率×", "×𠮷", "保管,", "基金管理费", "基金"];
        let mut telling = Telling::new();
        (0..).zip(words).for_each(|(bit, word)| telling.add(word, 1 << bit));
        for text in
            ["妥善保存期满", "保存", "费", "自T日起年费率×𠮷", "保管,保管。", "保期存", "基金管理费", "管理费", ""]
        {
            let expected: u16 = (0..).zip(words).filter(|(_, word)| text.contains(word)).map(|(bit, _)| 1 << bit).sum();
            assert_eq!(telling.stops(text).fold(0, |all, (_, topics)| all | topics), expected, "{text}");
        }
    }
}
