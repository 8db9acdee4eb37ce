//! The streams that the parser unpacks by itself as it opens a file, brought under the limits first.

use hayro_interpret::hayro_syntax::object::{FromBytes, Stream};
use memchr::memmem;

use super::encrypted;
use super::streams::Budget;
use crate::Result;

/// Tries the streams of objects and of cross-references.
pub(super) fn check_streams(bytes: &[u8]) -> Result<()> {
    let mut budget = Budget::default();
    let object = memmem::FinderRev::new("obj");
    let mut searched = 0;
    let mut of_objects = Vec::new();
    for keyword in memmem::find_iter(bytes, "stream") {
        let before = &bytes[searched..keyword];
        if !before.trim_ascii_end().ends_with(b">>") {
            continue;
        }
        let start = object.rfind(before).map(|at| searched + at + "obj".len());
        searched = keyword;
        let Some(start) = start.filter(|&start| may_hold_objects(&bytes[start..keyword])) else { continue };
        if let Some(stream) = Stream::from_bytes(bytes[start..].trim_ascii_start())
            && ["First", "Size"].iter().any(|key| stream.dict().contains_key(key))
        {
            budget.unpack(&stream)?;
            if stream.dict().contains_key("First") {
                of_objects.push((&bytes[..start - "obj".len()], stream));
            }
        }
    }
    encrypted::check(bytes, &of_objects, &mut budget)
}

/// A cheap look at a stream's dictionary. `#` may spell either key with an escape.
fn may_hold_objects(dictionary: &[u8]) -> bool {
    ["/First", "/Size", "#"].iter().any(|key| memmem::find(dictionary, key.as_bytes()).is_some())
}
