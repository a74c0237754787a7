use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::Path,
};

use fluent_syntax::ast::{
    Entry, Expression, InlineExpression, Pattern, PatternElement, VariantKey,
};

use crate::{domain::Language, text::length};

/// What a message or an attribute is made of.
#[derive(Default)]
struct Parts {
    /// Arguments with their `$`, and other messages.
    references: BTreeSet<String>,
    /// With the longest variant of each selection, and nothing for arguments.
    longest: String,
    /// The variants' keys, for each selection.
    selections: Vec<Vec<String>>,
}

impl Parts {
    fn note(&mut self, expression: &InlineExpression<&str>) {
        self.references.extend(match expression {
            InlineExpression::VariableReference { id } => Some(format!("${}", id.name)),
            InlineExpression::MessageReference { id, .. } => Some(id.name.into()),
            _ => None,
        });
    }

    fn read(&mut self, pattern: &Pattern<&str>) -> String {
        let mut text = String::new();
        for element in &pattern.elements {
            match element {
                PatternElement::TextElement { value } => text += value,
                PatternElement::Placeable { expression: Expression::Inline(inline) } => {
                    self.note(inline)
                }
                PatternElement::Placeable {
                    expression: Expression::Select { selector, variants },
                } => {
                    self.note(selector);
                    let keys = variants.iter().map(|variant| match variant.key {
                        VariantKey::Identifier { name: key }
                        | VariantKey::NumberLiteral { value: key } => key.into(),
                    });
                    self.selections.push(keys.collect());
                    text += &variants
                        .iter()
                        .map(|variant| self.read(&variant.value))
                        .max_by_key(|text| length(text))
                        .unwrap();
                }
            }
        }
        text
    }
}

/// Each message, and each attribute as `message.attribute`.
fn messages(language: Language) -> BTreeMap<String, Parts> {
    let parsed = fluent_syntax::parser::parse(language.source());
    let resource = parsed.unwrap_or_else(|(_, errors)| panic!("{}: {errors:?}", language.tag()));
    let mut all = BTreeMap::new();
    for entry in &resource.body {
        let Entry::Message(message) = entry else { continue };
        let attributes = message.attributes.iter().map(|attribute| {
            (format!("{}.{}", message.id.name, attribute.id.name), &attribute.value)
        });
        for (id, pattern) in
            message.value.iter().map(|value| (message.id.name.to_owned(), value)).chain(attributes)
        {
            let mut parts = Parts::default();
            parts.longest = parts.read(pattern);
            assert!(
                all.insert(id.clone(), parts).is_none(),
                "{}: {id} is there twice",
                language.tag()
            );
        }
    }
    all
}

#[test]
fn every_catalogue_is_built_in() {
    let folders = fs::read_dir("locales")
        .unwrap()
        .map(|folder| folder.unwrap().file_name().into_string().unwrap());
    assert_eq!(
        folders.into_iter().collect::<BTreeSet<_>>(),
        Language::all().map(|language| language.tag().to_owned()).collect()
    );
}

#[test]
fn every_language_has_every_message_with_the_same_arguments_and_commands() {
    let commands = |parts: &Parts| {
        parts
            .longest
            .split('`')
            .filter(|piece| piece.starts_with('/'))
            .map(String::from)
            .collect::<BTreeSet<_>>()
    };
    let english = messages(Language::ENGLISH);
    for (tag, other) in Language::all().map(|language| (language.tag(), messages(language))) {
        let ours: BTreeSet<_> = english.keys().collect();
        let theirs: BTreeSet<_> = other.keys().collect();
        assert_eq!(ours.symmetric_difference(&theirs).next(), None, "{tag}");
        for (id, parts) in &english {
            assert_eq!(other[id].references, parts.references, "{tag}: {id}");
            assert_eq!(commands(&other[id]), commands(parts), "{tag}: {id}");
        }
    }
}

#[test]
fn german_and_french_have_a_singular_wherever_english_has() {
    let has_singular = |parts: &Parts| parts.selections.iter().flatten().any(|key| key == "one");
    let english = messages(Language::ENGLISH);
    for tag in ["de", "fr"] {
        for (id, parts) in messages(Language::of_locale(tag)) {
            assert!(has_singular(&parts) || !has_singular(&english[&id]), "{tag}: {id}");
        }
    }
}

/// Where Discord's limit is for more than the message, half of it is left for arguments and other lines.
#[test]
fn no_message_is_too_long_for_where_it_goes() {
    for language in Language::all() {
        for (id, parts) in messages(language) {
            let limit = match id.split('-').next().unwrap() {
                "page" => continue,
                "command" | "choice" | "menu" | "role" => 100,
                "form" if id.ends_with(".example") => 100,
                "form" | "button" => 45,
                "reason" => 256,
                "notice" => 400,
                "help" => 1700,
                _ => 1000,
            };
            assert!(length(&parts.longest) <= limit, "{}: {id} is over {limit}", language.tag());
        }
    }
}

fn source_under(folder: &Path) -> String {
    let read = |entry: fs::DirEntry| match entry.path() {
        path if path.is_dir() => source_under(&path),
        path => fs::read_to_string(path).unwrap(),
    };
    fs::read_dir(folder).unwrap().map(|entry| read(entry.unwrap())).collect()
}

#[test]
fn every_message_is_used() {
    let source = source_under(Path::new("src"));
    let english = Language::ENGLISH.source();
    let lines = english.lines().filter(|line| line.starts_with(char::is_lowercase));
    let mut unused: Vec<_> = lines.filter_map(|line| line.split(' ').next()).collect();
    unused.retain(|id| {
        // `commands::descriptions` and `game_words` look these up by name.
        let by_name = ["command-", "choice-", "job-"].iter().any(|start| id.starts_with(start));
        !by_name
            && !source.contains(&format!("\"{id}\""))
            && !english.contains(&format!("{{ {id} }}"))
    });
    assert_eq!(unused, [""; 0]);
}
