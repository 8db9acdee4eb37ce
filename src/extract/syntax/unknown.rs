//! The words of a sentence that were not understood.

use std::ops::Range;
use std::sync::LazyLock;

use jieba_rs::Jieba;

use crate::common::diagnostic::Diagnostic;
use crate::extract::notes::unknown_words;
use crate::extract::reader::{LONGEST_CLAUSE, Reader, add_once, as_printed};
use crate::fold::is_han;
use crate::grammar::Rule;

/// Its dictionary takes a fifth of a second to load, so only a document with a doubt loads it.
static SEGMENTER: LazyLock<Jieba> = LazyLock::new(Jieba::new);

/// A longer span is named by those of its words that the grammar has never met.
const LONGEST_NAMED_WHOLE: usize = 8;
const MOST_WORDS: usize = 8;

#[derive(Clone, Debug, Default)]
pub(in crate::extract) struct Unknown {
    /// In the sentence's text.
    pub spans: Vec<Range<usize>>,
    pub words: Vec<String>,
    /// They hold a bound, its direction or a negation, so no rule can be proposed without them.
    pub is_essential: bool,
}

/// The words of a text as a dictionary has them.
pub(super) fn words(text: &str) -> Vec<Range<usize>> {
    let text = &text[..text.floor_char_boundary(LONGEST_CLAUSE)];
    SEGMENTER.cut(text, true).iter().map(|token| token.byte_start..token.byte_end).collect()
}

/// Those with a character that no word of the grammar takes in.
fn strange_words(reader: &Reader, text: &str) -> Vec<Range<usize>> {
    let mut strange = reader.strange_characters(text);
    strange.retain(|at| text[*at..].starts_with(is_han));
    if strange.is_empty() {
        return Vec::new();
    }
    words(text).into_iter().filter(|word| strange.iter().any(|at| word.contains(at))).collect()
}

impl Unknown {
    /// Spans of a sentence.
    pub fn at(reader: &Reader, sentence: &str, spans: impl IntoIterator<Item = Range<usize>>) -> Self {
        let mut unknown = Unknown::default();
        for span in spans {
            const MARKS: [char; 6] = [',', '、', ';', '。', ':', '.'];
            let text = sentence[span.clone()].trim_end_matches(MARKS);
            let end = span.start + text.len();
            let text = text.trim_start_matches(MARKS);
            if text.is_empty() {
                continue;
            }
            let is_short = text.chars().count() <= LONGEST_NAMED_WHOLE;
            let strange = if is_short { Vec::new() } else { strange_words(reader, text) };
            let whole = strange.is_empty().then(|| text.chars().take(4 * LONGEST_NAMED_WHOLE).collect::<String>());
            let named = strange.into_iter().map(|word| text[word].to_owned()).chain(whole);
            add_once(&mut unknown.words, named.take(MOST_WORDS).map(|word| as_printed(&word)));
            unknown.is_essential |= reader.occurs(Rule::EssentialWord, text);
            unknown.spans.push(end - text.len()..end);
        }
        unknown
    }

    /// The words, in part of a sentence, that the grammar has never met.
    pub fn strange(reader: &Reader, sentence: &str, part: Range<usize>) -> Self {
        let words = strange_words(reader, &sentence[part.clone()]).into_iter().take(MOST_WORDS);
        Unknown::at(reader, sentence, words.map(|word| part.start + word.start..part.start + word.end))
    }

    /// That they are unknown; or, where there are none, that the sentence stops short.
    pub fn reason(&self) -> Diagnostic {
        if self.words.is_empty() {
            return Diagnostic::new("the sentence ends before it states a whole rule", "句子未构成完整的规则");
        }
        unknown_words(&self.words.join("”“"))
    }
}
