//! The streams of objects in an encrypted PDF, brought under the limits before the parser unpacks them.
//!
//! Only the parser can decrypt, and only as part of a file. So each such stream is copied, as plain data under its own
//! number, into a small file with the same key.

use std::collections::{BTreeMap, HashSet};
use std::io::Write;

use hayro_interpret::hayro_syntax::object::{Array, Dict, FromBytes, ObjectIdentifier, Stream};
use hayro_interpret::hayro_syntax::{DecryptionError, LoadPdfError, Pdf};
use memchr::memmem;

use super::refusal::refusal;
use super::streams::Budget;
use crate::Result;

/// What opening a copy is charged, since deriving a key takes milliseconds.
const COPY_COST: usize = 1 << 20;
/// How far before its `/Encrypt` a trailer may start.
const LONGEST_TRAILER: usize = 1 << 16;

/// An object's number and generation.
type Id = (u32, i32);

/// `streams` each come with all of the file up to their `obj`.
pub(super) fn check(bytes: &[u8], streams: &[(&[u8], Stream)], budget: &mut Budget) -> Result<()> {
    if streams.is_empty() {
        return Ok(());
    }
    let mut tried = HashSet::new();
    for at in memmem::find_iter(bytes, "/Encrypt") {
        let before = &bytes[at.saturating_sub(LONGEST_TRAILER)..at];
        budget.spend(before.len())?;
        let start =
            [&b"trailer"[..], b"obj"].iter().filter_map(|word| Some(memmem::rfind(before, word)? + word.len())).max();
        let trailer = start.and_then(|start| Dict::from_bytes(bytes[at - before.len() + start..].trim_ascii_start()));
        let Some(trailer) = trailer.filter(|trailer| trailer.contains_key("Encrypt")) else { continue };
        let keys = keys(bytes, &trailer);
        if tried.insert(keys.clone()) {
            // What cannot be checked is not opened.
            let unsupported = || refusal(LoadPdfError::Decryption(DecryptionError::InvalidEncryption), bytes);
            check_with(&keys.ok_or_else(unsupported)?, bytes, streams, budget)?;
        }
    }
    Ok(())
}

/// The entries of a trailer from which the key is derived, with no reference in them.
fn keys(bytes: &[u8], trailer: &Dict) -> Option<Vec<u8>> {
    let encryption = match trailer.get_ref("Encrypt") {
        Some(wanted) => {
            let is_it = |at: &usize| id_before(&bytes[..*at]) == Some((wanted.obj_number, wanted.gen_number));
            Dict::from_bytes(bytes[memmem::rfind_iter(bytes, "obj").find(is_it)? + "obj".len()..].trim_ascii_start())?
        }
        None => trailer.get("Encrypt")?,
    };
    let id = trailer.get::<Array>("ID").map_or(&[][..], |id| id.data());
    Some([b"/Encrypt", encryption.data(), b"/ID[", id, b"]"].concat())
}

/// The two numbers that end some bytes.
fn id_before(bytes: &[u8]) -> Option<Id> {
    let tail = &bytes[bytes.len().saturating_sub(40)..];
    let mut numbers = tail.rsplit(|byte| !byte.is_ascii_digit()).filter(|digits| !digits.is_empty());
    let mut next = || str::from_utf8(numbers.next()?).ok()?.parse::<u32>().ok();
    let generation = next().filter(|_| tail.trim_ascii_end().last().is_some_and(u8::is_ascii_digit))?;
    Some((next()?, generation.try_into().ok()?))
}

fn check_with(keys: &[u8], bytes: &[u8], streams: &[(&[u8], Stream)], budget: &mut Budget) -> Result<()> {
    let mut waiting: Vec<(Id, &Stream)> =
        streams.iter().filter_map(|(before, stream)| Some((id_before(before)?, stream))).collect();
    // A file that was updated may have one number twice, and a copy can have it once.
    while !waiting.is_empty() {
        let mut batch = BTreeMap::new();
        waiting.retain(|&(id, stream)| !std::ptr::eq(batch.entry(id.0).or_insert((id, stream)).1, stream));
        budget.spend(COPY_COST)?;
        let copy = Pdf::new(copy(keys, batch.values())).map_err(|error| refusal(error, bytes))?;
        for &((number, generation), _) in batch.values() {
            let stream = copy.xref().get::<Stream>(ObjectIdentifier::new(number, generation));
            budget.unpack(&stream.ok_or_else(|| refusal(LoadPdfError::Invalid, bytes))?)?;
        }
    }
    Ok(())
}

/// A PDF of one blank page, that holds these streams.
fn copy<'s>(keys: &[u8], streams: impl Iterator<Item = &'s (Id, &'s Stream<'s>)> + Clone) -> Vec<u8> {
    let used: HashSet<u32> = streams.clone().map(|((number, _), _)| *number).collect();
    let mut free = (1..).filter(|number| !used.contains(number));
    let [root, tree, page] = [(); 3].map(|()| free.next().unwrap_or(0));
    let frame = [
        (root, format!("<</Type/Catalog/Pages {tree} 0 R>>")),
        (tree, format!("<</Type/Pages/Count 1/Kids[{page} 0 R]>>")),
        (page, format!("<</Type/Page/Parent {tree} 0 R/MediaBox[0 0 9 9]>>")),
    ];
    let copied = streams.map(|(id, stream)| {
        // With its type changed, the parser does not look into it.
        let mut dict = stream.dict().data().to_vec();
        dict.splice(dict.len() - ">>".len().., format!("/Type/Data/Length {}>>", stream.raw_data().len()).into_bytes());
        (*id, [&dict[..], b"stream\n", &stream.raw_data(), b"\nendstream"].concat())
    });
    let (mut file, mut table) = (b"%PDF-1.7\n".to_vec(), b"xref\n".to_vec());
    for ((number, generation), object) in
        frame.into_iter().map(|(number, text)| ((number, 0), text.into_bytes())).chain(copied)
    {
        _ = write!(table, "{number} 1\n{:010} {generation:05} n \n", file.len());
        _ = writeln!(file, "{number} {generation} obj");
        file.extend(object.iter().chain(b"\nendobj\n"));
    }
    let end = format!("/Root {root} 0 R>>\nstartxref\n{}\n%%EOF\n", file.len());
    [&file[..], &table, b"trailer\n<<", keys, end.as_bytes()].concat()
}
