//! Imports point down the table under "Source" in `docs/design.md`.

use std::{
    collections::BTreeSet,
    fs,
    path::{Path, PathBuf},
};

const SOURCE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../src");

/// The folders and files in the table's first column, from the top.
fn layout() -> Vec<&'static str> {
    let (_, section) = include_str!("../../docs/design.md").split_once("| In `src/` |").unwrap();
    let rows = section.lines().skip(2).take_while(|line| line.starts_with('|'));
    rows.flat_map(|row| row.split('|').nth(1).unwrap().split('`').skip(1).step_by(2)).collect()
}

fn module(entry: &str) -> &str {
    entry.trim_end_matches('/').trim_end_matches(".rs")
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

fn rust_files(path: PathBuf) -> Vec<PathBuf> {
    if path.is_dir() {
        return entries(&path).flat_map(rust_files).collect();
    }
    path.extension().is_some_and(|it| it == "rs").then_some(path).into_iter().collect()
}

/// The first name of each path that begins with `root`, in a `use` or anywhere else in the code.
fn names_after(root: &str, source: &str) -> BTreeSet<String> {
    let code: String = source.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let name = |path: &str| {
        path.trim_start().chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect()
    };
    let mut names = BTreeSet::new();
    for rest in code.split(root).skip(1) {
        let mut depth = 0;
        for (at, sign) in rest.char_indices() {
            depth += i32::from(sign == '{') - i32::from(sign == '}');
            match (depth, sign) {
                (0, _) => break,
                (1, '{' | ',') => _ = names.insert(name(&rest[at + 1..])),
                _ => {}
            }
        }
        names.insert(name(rest));
    }
    names.remove("");
    names
}

#[test]
fn the_table_lists_all_of_the_source() {
    let listed: BTreeSet<_> = layout().into_iter().map(|it| module(it).to_owned()).collect();
    let found = entries(Path::new(SOURCE))
        .map(|path| path.file_stem().unwrap().to_string_lossy().into_owned())
        .filter(|name| !name.starts_with('.') && name != "lib" && name != "main");
    assert_eq!(listed, found.collect());
}

#[test]
fn imports_point_down_the_table() {
    let (layout, mut upward) = (layout(), Vec::new());
    for (place, entry) in layout.iter().enumerate() {
        for path in rust_files(Path::new(SOURCE).join(entry)) {
            let (source, file) =
                (fs::read_to_string(&path).unwrap(), path.strip_prefix(SOURCE).unwrap());
            let depth = file.components().count() - usize::from(file.ends_with("mod.rs"));
            let used =
                &names_after("crate::", &source) | &names_after(&"super::".repeat(depth), &source);
            let above = layout[..place].iter().filter(|it| used.contains(module(it)));
            upward.extend(above.map(|it| format!("{} imports {it}", file.display())));
        }
    }
    assert_eq!(upward, Vec::<String>::new());
}

#[test]
fn imports_are_found_however_they_are_written() {
    let source = "
        //! See [`crate::cli`].
        use crate::{
            jobs,
            store::{self, sync::{backlog, ledger}},
            web::router as pages,
        };
        fn run() { crate::roles::sync(one, other) }";
    assert_eq!(Vec::from_iter(names_after("crate::", source)), ["jobs", "roles", "store", "web"]);
}
