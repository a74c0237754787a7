//! Autocomplete. Discord does not enforce its suggestions, so handlers check what comes back.

use std::time::Duration;

use serenity::all::{
    AutocompleteChoice, CreateAutocompleteResponse as Suggestions, Permissions, ResolvedValue,
};

use super::{
    input,
    invocation::{Context, language_of},
    roles::wording::rule_label,
};
use crate::{
    domain::{
        Character, Company, Language, Region, Rule, ServerId,
        authority::{self, Act},
        clears::{self, CLEAR_SEPARATORS, Clear},
        game_jobs,
        pages::Asker,
        plan::{Member, Policy},
        reader::{self, Place, Search},
        worlds,
    },
    facts::lookups,
    store::{
        self, proofs,
        servers::{
            self, api_keys,
            blocks::{self, Block},
            lookup,
            remembered::{self, Remembered},
            roster::{self, Listed},
        },
    },
    text::{self, clip, game_words, say, typed::label_among},
};

/// Suggestions cannot be deferred, and Discord waits three seconds.
const PATIENCE: Duration = Duration::from_secs(2);

type Labelled = Vec<(String, String)>;

/// Puts first the choices that begin with what was typed.
fn best_first(search: &Search, mut choices: Labelled) -> Suggestions {
    choices.sort_by_cached_key(|(label, _)| !search.begins(label));
    let choice =
        |(label, value): (String, String)| AutocompleteChoice::new(clip(&label, 100), value);
    Suggestions::new().set_choices(choices.into_iter().take(25).map(choice).collect())
}

/// Suggestions for the place as it was read.
fn places(typed: &str, read: Option<Place>, names: &[&'static str]) -> Suggestions {
    let text = read.as_ref().map_or(typed, Place::name);
    best_first(
        &Search::new(text),
        matching(text, names).into_iter().map(|name| (name.into(), name.into())).collect(),
    )
}

/// The names that contain the text, or else the one that it is a near miss of.
fn matching(text: &str, names: &[&'static str]) -> Vec<&'static str> {
    let search = Search::new(text);
    let mut found: Vec<_> = names.iter().copied().filter(|name| search.finds_text(name)).collect();
    if found.is_empty() {
        found.extend(worlds::nearest(text, names));
    }
    found
}

fn characters(language: Language, search: &Search, mut all: Vec<Character>) -> Labelled {
    all.retain(|character| search.finds_character(character));
    all.sort_by_cached_key(|character| !search.begins(&character.name));
    all.iter().take(50).map(|c| (label_among(language, c, &all), c.id.to_string())).collect()
}

async fn stored(
    search: &Search,
    query: impl Future<Output = store::Result<Labelled>>,
) -> Suggestions {
    let choices = tokio::time::timeout(PATIENCE, query).await;
    best_first(search, choices.ok().and_then(Result::ok).unwrap_or_default())
}

fn needed_for(context: Context<'_>) -> Permissions {
    context.command_tree.iter().map(|c| c.default_member_permissions).collect()
}

/// Suggestions reveal rules and characters, so they need the command's own permission.
fn permitted(context: Context<'_>) -> Option<ServerId> {
    let needed = needed_for(context);
    let held = context.interaction.member.as_ref()?.permissions?;
    context
        .interaction
        .guild_id
        .filter(|_| held.contains(needed) || held.administrator())
        .map(Into::into)
}

pub async fn world(_: Context<'_>, typed: &str) -> Suggestions {
    let mut all = worlds::world_names();
    all.sort_unstable();
    places(typed, reader::place(typed, &all), &all)
}

pub async fn datacenter(_: Context<'_>, typed: &str) -> Suggestions {
    let all = worlds::datacenter_names();
    places(typed, reader::place(typed, &all), &all)
}

pub async fn area(context: Context<'_>, typed: &str) -> Suggestions {
    let read = input::area(typed);
    let search = Search::new(typed);
    let text = read.as_ref().map_or(typed, Place::name);
    let all = [&Region::ALL.map(Region::name)[..], &worlds::datacenter_names()].concat();
    let found = matching(text, &all);
    let choice = |name: &'static str| match Region::find(name) {
        Some(region) => {
            let is_found = found.contains(&name)
                || game_words::region_names(region).any(|word| search.finds_text(&word));
            is_found.then(|| (text::region(language_of(context), region), name.into()))
        }
        None => found.contains(&name).then(|| (name.into(), name.into())),
    };
    best_first(&Search::new(text), all.iter().copied().filter_map(choice).collect())
}

/// The server's policy, unless the command needs Manage Roles and the user has that only in this channel.
async fn policy_for_admin(context: Context<'_>, id: ServerId) -> store::Result<Option<Policy>> {
    let server = servers::load(&mut *context.data().db.acquire().await?, id).await?;
    let admin = context.interaction.member.as_deref().map(Member::from);
    let is_admin = |policy: &Policy| {
        let act = Act::Use(needed_for(context) & Permissions::MANAGE_ROLES);
        admin.is_some_and(|admin| authority::check(policy, &admin, &act).is_ok())
    };
    Ok(server.map(|server| server.policy).filter(is_admin))
}

pub async fn job(context: Context<'_>, typed: &str) -> Suggestions {
    let search = Search::new(typed);
    let mut found: Vec<_> = game_jobs::all()
        .filter(|job| game_words::job_names(job).any(|name| search.finds_text(&name)))
        .collect();
    found.sort_by_key(|job| !worlds::same_name(job.abbreviation, typed));
    let label = |job: &game_jobs::GameJob| {
        format!("{} ({})", game_words::job(language_of(context), job), job.abbreviation)
    };
    best_first(&search, found.iter().map(|job| (label(job), job.name.into())).collect())
}

/// For the last of several, with the others kept before it.
pub async fn clears(context: Context<'_>, typed: &str) -> Suggestions {
    let last = typed.rsplit(CLEAR_SEPARATORS).next().unwrap_or(typed);
    let before = &typed[..typed.len() - last.len()];
    let search = Search::new(last);
    let exact = clears::find(last).or_else(|| Some(clears::nearest(last)?.id));
    let mut found: Vec<_> = clears::all()
        .iter()
        .filter(|clear| {
            exact == Some(clear.id) || clear.names().any(|name| search.finds_text(&name))
        })
        .collect();
    found.sort_by_key(|clear| (exact != Some(clear.id), !search.begins(&clear.label())));
    let choice = |clear: &Clear| {
        let value = format!("{before} {}", clear.label()).trim().to_owned();
        let label = format!("{value} · {}", game_words::achievement(language_of(context), clear));
        (value.chars().count() <= 100).then_some((label, value))
    };
    best_first(&Search::new(""), found.into_iter().filter_map(choice).collect())
}

pub async fn company(context: Context<'_>, typed: &str) -> Suggestions {
    let Some(id) = permitted(context) else { return Suggestions::new() };
    let search = Search::new(typed);
    let linked = reader::company(typed);
    stored(&search, async {
        let Some(_) = policy_for_admin(context, id).await? else { return Ok(Vec::new()) };
        let mut all =
            input::known_companies(&context.data().db, (id, context.author().id.into())).await?;
        all.retain(|company| search.finds_text(&company.name) || linked == Some(company.id));
        let label =
            |choice: &Company| match all.iter().filter(|other| other.name == choice.name).count() {
                1 => choice.name.clone(),
                _ => format!("{} ({})", choice.name, choice.id),
            };
        Ok(all.iter().map(|company| (label(company), company.id.to_string())).collect())
    })
    .await
}

/// The ranks of the company in the command's `company` option. The first keystroke has its list read.
pub async fn rank(context: Context<'_>, typed: &str) -> Suggestions {
    let company = context.args.iter().find_map(|option| match option.value {
        ResolvedValue::String(text) if option.name == "company" => Some(text),
        _ => None,
    });
    let (Some(id), Some(company), Some(_)) =
        (permitted(context), company, &context.data().lodestone)
    else {
        return Suggestions::new();
    };
    let db = &context.data().db;
    let search = Search::new(typed);
    stored(&search, async {
        let Some(_) = policy_for_admin(context, id).await? else { return Ok(Vec::new()) };
        let Some(company) = input::company(db, (id, context.author().id.into()), company).await?
        else {
            return Ok(Vec::new());
        };
        let asker = Asker::new(id, context.interaction.user.id.into());
        let ranks =
            lookups::company(db, company, asker, PATIENCE * 9 / 10).await?.ranks.into_iter();
        Ok(ranks.filter(|rank| search.finds_text(rank)).map(|rank| (rank.clone(), rank)).collect())
    })
    .await
}

pub async fn rule(context: Context<'_>, typed: &str) -> Suggestions {
    let Some(id) = permitted(context) else { return Suggestions::new() };
    let search = Search::new(typed);
    stored(&search, async {
        let Some(policy) = policy_for_admin(context, id).await? else { return Ok(Vec::new()) };
        let named = input::rules_named(language_of(context), &policy, typed);
        let choice = |rule: &Rule| {
            let label = rule_label(language_of(context), rule, &policy.layout);
            let found = search.finds_text(&label) || named.contains(&rule);
            found.then(|| (label, rule.id.to_string()))
        };
        Ok(policy.rules.iter().filter_map(choice).collect())
    })
    .await
}

pub async fn own_character(context: Context<'_>, typed: &str) -> Suggestions {
    let search = Search::new(typed);
    stored(&search, async {
        let own = proofs::characters_of(
            &context.data().db,
            context.author().id.into(),
            context.guild_id().map(Into::into),
        )
        .await?;
        Ok(characters(language_of(context), &search, own))
    })
    .await
}

pub async fn shared_character(context: Context<'_>, typed: &str) -> Suggestions {
    seen_character(context, typed, false).await
}

/// Also those that the server only remembers.
pub async fn known_character(context: Context<'_>, typed: &str) -> Suggestions {
    seen_character(context, typed, true).await
}

async fn seen_character(context: Context<'_>, typed: &str, remembered_too: bool) -> Suggestions {
    let Some(server) = permitted(context) else { return Suggestions::new() };
    let db = &context.data().db;
    let search = Search::new(typed);
    stored(&search, async {
        let mut all = lookup::search(db, server, &search).await?;
        if remembered_too {
            for Remembered { character, .. } in remembered::search(db, server, &search).await? {
                all.extend(all.iter().all(|other| other.id != character.id).then_some(character));
            }
        }
        Ok(characters(language_of(context), &search, all))
    })
    .await
}

/// The characters of the server's companies that nobody shows there.
pub async fn listed_character(context: Context<'_>, typed: &str) -> Suggestions {
    let Some(id) = permitted(context) else { return Suggestions::new() };
    let search = Search::new(typed);
    stored(&search, async {
        let Some(_) = policy_for_admin(context, id).await? else { return Ok(Vec::new()) };
        let found = roster::search_unshown(&context.data().db, id, &search).await?;
        let label = |listed: &Listed| {
            format!("{} · {}", text::label(&listed.name, &listed.world), listed.rank)
        };
        Ok(found.iter().map(|listed| (label(listed), listed.id.to_string())).collect())
    })
    .await
}

pub async fn blocked_character(context: Context<'_>, typed: &str) -> Suggestions {
    let Some(server) = permitted(context) else { return Suggestions::new() };
    let db = &context.data().db;
    let search = Search::new(typed);
    stored(&search, async {
        let all = blocks::of(db, server).await?;
        let by_id =
            all.iter().filter(|block| block.known.is_none()).filter_map(|Block { id, .. }| {
                let label = say!(language_of(context), "lodestone-id", id = id.to_string());
                (search.finds_id(id.0) || search.finds_text(&label))
                    .then(|| (label, id.to_string()))
            });
        let known =
            all.iter().filter_map(|block| Some(block.known.clone()?.character.into())).collect();
        Ok(characters(language_of(context), &search, known).into_iter().chain(by_id).collect())
    })
    .await
}

pub async fn api_key(context: Context<'_>, typed: &str) -> Suggestions {
    let Some(server) = permitted(context) else { return Suggestions::new() };
    let search = Search::new(typed);
    stored(&search, async {
        let names = api_keys::of(&context.data().db, server).await?.into_iter().map(|key| key.name);
        Ok(names.filter(|name| search.finds_text(name)).map(|name| (name.clone(), name)).collect())
    })
    .await
}
