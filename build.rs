//! Links the built-in grammar, and writes its tables as Rust for `src/grammar/built_in.rs`.

#[allow(dead_code, reason = "the crate uses the rest")]
#[path = "src/grammar/link/mod.rs"]
mod link;

use std::error::Error;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

/// `Debug` writes these tables as Rust does. With no `..`, a new one cannot be forgotten.
macro_rules! as_rust {
    ($tables:expr, $texts:ident, $($table:ident),*) => {{
        let link::tables::Tables { $texts, $($table),* } = $tables;
        let tables = [$(format!("{}: Borrowed(&{:?})", stringify!($table), $table)),*];
        format!("Tables {{ texts: Borrowed({:?}),\n{} }}", $texts, tables.join(",\n"))
    }};
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=grammars");
    let tables = match link::built_in().and_then(|rules| link::link(&rules, link::ENTRIES.split_whitespace())) {
        Ok(tables) => tables,
        Err(link::Fault { english, place: (file, line), .. }) => {
            println!("cargo::error=grammars/{file}, line {line}: {english}");
            return Ok(());
        }
    };
    let tables = as_rust!(
        tables,
        texts,
        names,
        routines,
        nodes,
        details,
        opens,
        needs,
        windows,
        edges,
        actions,
        spellings,
        codes,
        stems,
        uses,
        meets,
        lists,
        tokens,
        anywhere,
        anywhere_if_unknown
    );
    let mut hasher = DefaultHasher::new();
    (link::FILES, include_str!("grammars/readings.txt")).hash(&mut hasher);
    let code = format!("pub static TABLES: Tables = {tables};\npub const HASH: u64 = {};\n", hasher.finish());
    Ok(std::fs::write(Path::new(&std::env::var_os("OUT_DIR").ok_or("no OUT_DIR")?).join("grammar.rs"), code)?)
}
