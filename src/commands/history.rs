//! `/history`: the log lines that a server has kept, the newest first.

use serenity::all::{self as raw, CreateButton};

use super::{
    action::Action,
    block, complete,
    error::{CommandError, Outcome, refusal},
    input,
    invocation::{Context, Invocation, answer},
    reply::{Reply, button},
};
use crate::{
    domain::{Language, UserId, plan::Policy, spreadsheet},
    store::servers::history::{self as kept, Cursor, Line, Scope},
    text::{self, Card, length, lodestone_link, log, relative, say},
};

const PER_PAGE: usize = 10;
/// For a page's lines, so that it fits in one message as text.
const ROOM: usize = 1700;
/// These stay well under the 10 MB that Discord takes.
const MAX_FILE_LINES: usize = 20_000;
const MAX_FILE_BYTES: usize = 6 << 20;
const FILE_BATCH: i64 = 500;

#[poise::command(slash_command, guild_only, default_member_permissions = "MODERATE_MEMBERS")]
pub async fn history(
    context: Context<'_>,
    member: Option<raw::UserId>,
    #[autocomplete = "complete::known_character"]
    #[max_length = 200]
    character: Option<String>,
) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let language = invocation.language;
        let member = member.map(UserId::from);
        let Some(text) = character else {
            return page(invocation, Scope(member, None), Cursor::Newest).await;
        };
        let typed = input::read_character(language, &text)?;
        policy(invocation).await?;
        let scope = match typed.id() {
            Some(id) if id.looks_like_discord_id() => Scope(Some(UserId(id.0)), None),
            Some(id) => Scope(member, Some(id)),
            None => {
                let earlier =
                    kept::named(&invocation.services.db, invocation.server_id()?, &typed).await?;
                match &block::known_as(invocation, &typed, earlier).await?[..] {
                    [] => {
                        let typed = text::quoted(language, &text);
                        return Err(refusal(say!(language, "history-no-such-name", typed = typed)));
                    }
                    [only] => Scope(member, Some(only.character.id)),
                    several => {
                        return Ok(block::ask_which(invocation, several, |id| {
                            button(
                                &id.to_string(),
                                &Action::History(Scope(member, Some(id)), Cursor::Newest),
                            )
                        }));
                    }
                }
            }
        };
        page(invocation, scope, Cursor::Newest).await
    })
    .await
}

/// Refuses unless the server keeps a history.
async fn policy(invocation: &Invocation) -> Result<Policy, CommandError> {
    let policy =
        Some(invocation.server().await?.policy).filter(|policy| policy.settings.history_days > 0);
    policy.ok_or_else(|| refusal(say!(invocation.language, "history-is-off")))
}

/// `None` if the server keeps none.
pub fn button_for(language: Language, policy: &Policy, scope: Scope) -> Option<CreateButton> {
    let action = Action::History(scope, Cursor::Newest);
    (policy.settings.history_days > 0).then(|| button(&say!(language, "button-history"), &action))
}

/// It names the character as the first of these lines does.
fn heading(
    language: Language,
    policy: &Policy,
    Scope(member, character): Scope,
    lines: &[Line],
) -> Card {
    let subjects = lines.iter().flat_map(|line| line.content.characters());
    let name = subjects
        .filter(|subject| Some(subject.id()) == character)
        .find_map(|subject| subject.name().cloned());
    let username = |id| lines.iter().find_map(|line| line.usernames.get(&id)).map(String::as_str);
    let about = member.map(|id| text::known_user(id, username(id))).into_iter();
    let about = about
        .chain(name.map(|name| text::named(&name.name, &name.world)))
        .chain(character.map(|id| say!(language, "lodestone-id", id = lodestone_link(id))));
    Card::from(about.into_iter().collect::<Vec<_>>().join(" · ")).heading(say!(
        language,
        "history-heading",
        count = policy.settings.history_days
    ))
}

fn in_words(invocation: &Invocation, line: &Line) -> String {
    log::with_usernames(
        log::line(invocation.language, &line.content, invocation.bot_name()),
        &line.usernames,
    )
}

pub async fn page(invocation: &Invocation, scope: Scope, cursor: Cursor) -> Outcome {
    let language = invocation.language;
    let policy = policy(invocation).await?;
    let db = &invocation.services.db;
    let server = invocation.server_id()?;
    let found = kept::lines(db, server, scope, cursor, PER_PAGE as i64 + 1).await?;

    let mut shown = Vec::new();
    let mut used = 0;
    for line @ Line { id, at, .. } in found.iter().take(PER_PAGE) {
        let text = format!("- {}: {}", relative(*at), in_words(invocation, line));
        used += length(&text) + 1;
        if used > ROOM && !shown.is_empty() {
            break;
        }
        shown.push((*id, text));
    }
    let goes_on = shown.len() < found.len();
    let (has_newer, has_older) = match cursor {
        Cursor::Newest => (false, goes_on),
        Cursor::Before(_) => (true, goes_on),
        Cursor::After(_) => (goes_on, true),
    };
    shown.sort_by_key(|(id, _)| -id);

    let turn = |label: String, cursor| button(&label, &Action::History(scope, cursor));
    let newer = shown
        .first()
        .filter(|_| has_newer)
        .map(|(id, _)| turn(say!(language, "button-previous"), Cursor::After(*id)));
    let older = shown
        .last()
        .filter(|_| has_older)
        .map(|(id, _)| turn(say!(language, "button-next"), Cursor::Before(*id)));
    let download = shown
        .first()
        .map(|_| button(&say!(language, "button-download"), &Action::DownloadHistory(scope)));
    let card = heading(language, &policy, scope, &found)
        .lines(shown.is_empty().then(|| say!(language, "history-empty")))
        .lines(shown.into_iter().map(|(_, text)| text));
    Ok(Reply::from(card).buttons(newer.into_iter().chain(older).chain(download)))
}

pub async fn download(invocation: &Invocation, scope: Scope) -> Outcome {
    invocation.take_turn().await?;
    let language = invocation.language;
    let policy = policy(invocation).await?;
    let db = &invocation.services.db;
    let server = invocation.server_id()?;
    let row = |line @ Line { at, content, .. }: &Line| {
        let mut characters: Vec<_> =
            content.characters().iter().map(|character| character.id().url()).collect();
        characters.dedup();
        vec![
            at.format("%Y-%m-%d %H:%M:%S").to_string(),
            log::kind(language, content),
            content.users().into_iter().map(text::user).collect::<Vec<_>>().join(" "),
            characters.join(" "),
            text::plain(&in_words(invocation, line), &policy.layout),
        ]
    };
    let mut file = spreadsheet::write(
        language,
        [vec![
            say!(language, "column-time"),
            say!(language, "column-event"),
            say!(language, "column-member"),
            say!(language, "column-character"),
            say!(language, "column-details"),
        ]],
    )?;
    let mut cursor = Cursor::Newest;
    let mut count = 0;
    let is_whole = loop {
        let lines = invocation
            .services
            .heavy_work
            .run(kept::lines(db, server, scope, cursor, FILE_BATCH))
            .await?;
        let Some(last) = lines.last() else { break true };
        if count >= MAX_FILE_LINES || file.len() > MAX_FILE_BYTES {
            break false;
        }
        spreadsheet::append(language, &mut file, lines.iter().map(row))?;
        (cursor, count) = (Cursor::Before(last.id), count + lines.len());
    };
    let cut = (!is_whole).then(|| say!(language, "history-file-cut", count = count));
    Ok(Reply::from(heading(language, &policy, scope, &[]).warnings(cut)).file("history.csv", file))
}
