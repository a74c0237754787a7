//! Lines for a server's log channel. They name only characters that were shown in that server.

use super::{
    channel, escape, known_user, lodestone, lodestone_link, named, role, roles, say, sentences,
    some, user,
};
use crate::domain::{
    Language, RoleId, UserId,
    company::CompanyMove,
    log_line::{FORGOTTEN, LogLine, Subject, Usernames},
    messages::CharacterName,
    plan::{ByDefault, Departure, Setting},
};

/// Discord's code for a value that it will not take, which for a nickname usually means AutoMod.
const INVALID_VALUE: u32 = 50035;

/// Puts each username beside the first mention of its member.
pub fn with_usernames(line: String, usernames: &Usernames) -> String {
    usernames
        .iter()
        .fold(line, |line, (id, name)| line.replacen(&user(*id), &known_user(*id, Some(name)), 1))
}

/// The kind of event, for the history's file.
pub fn kind(language: Language, entry: &LogLine) -> String {
    use LogLine as Line;
    match entry {
        Line::SparedByBan { .. } => say!(language, "log-heading-blocks"),
        Line::ShownBefore { .. } => say!(language, "log-heading-shown-before"),
        Line::CompanyMove { .. } => say!(language, "log-heading-company"),
        Line::Shown { blocked, .. } if blocked.is_empty() => {
            say!(language, "log-heading-verified")
        }
        Line::Departed { .. } => say!(language, "log-heading-departed"),
        Line::Changed { .. } | Line::MainChanged { .. } => {
            say!(language, "log-heading-changed")
        }
        Line::Shown { .. } | Line::Blocked { .. } | Line::BlockedByBan { .. } => {
            say!(language, "log-heading-blocks")
        }
        Line::Unblocked { .. } | Line::Unbanned { .. } | Line::BlockFell { .. } => {
            say!(language, "log-heading-blocks")
        }
        Line::TakenByHand { .. } | Line::Jailed { .. } => {
            say!(language, "log-heading-withheld")
        }
        Line::Released { .. } | Line::ReleasedAll { .. } => {
            say!(language, "log-heading-withheld")
        }
        Line::RulesAdded { .. }
        | Line::RulesRemoved { .. }
        | Line::RuleReplaced { .. }
        | Line::RoleOptional { .. }
        | Line::ApiKeyMade { .. }
        | Line::ApiKeyRevoked { .. }
        | Line::ApiKeyEnded { .. }
        | Line::SettingsChanged { .. }
        | Line::RankRenamed { .. }
        | Line::KeptRolesTaken { .. }
        | Line::Restored { .. }
        | Line::SyncFinished { .. } => say!(language, "log-heading-setup"),
        Line::Vouched { .. }
        | Line::VouchRemoved { .. }
        | Line::ImportStarted { .. }
        | Line::ImportEnded { .. } => say!(language, "log-heading-vouches"),
        Line::NoRoomForBan { .. }
        | Line::RuleDropped { .. }
        | Line::RulesDropped { .. }
        | Line::CompanyAlert(_)
        | Line::Obstacle { .. }
        | Line::WriteBackoff { .. }
        | Line::RolesLeft { .. }
        | Line::NicknameRefused { .. }
        | Line::PutBack { .. }
        | Line::LogChannelClosed { .. }
        | Line::WelcomeChannelClosed { .. }
        | Line::LogChannelDeleted => say!(language, "log-heading-problem"),
        Line::Text(_) => String::new(),
    }
}

pub fn line(language: Language, line: &LogLine, bot: &str) -> String {
    let subjects = |all| subjects(language, all);
    match line {
        LogLine::Shown { member, blocked, member_blocked: true, .. } => {
            let names = some(language, blocked.iter().map(with_id), 5);
            say!(
                language,
                "log-proved-by-blocked-member",
                member = user(*member),
                characters = names
            )
        }
        LogLine::Shown { member, earning, blocked, .. } => {
            shown(language, *member, earning, blocked)
        }
        LogLine::ShownBefore { member, character, earlier } => say!(
            language,
            "log-shown-before",
            member = user(*member),
            character = with_id(character),
            earlier = user(*earlier)
        ),
        LogLine::CompanyMove { member, character, company, change } => {
            company_move(language, user(*member), with_id(character), escape(&company.name), change)
        }
        LogLine::Departed { member, character, cause } => {
            departed(language, *cause, user(*member), with_id(character))
        }
        LogLine::Changed { member, before, after } => {
            let before = named(&before.name, &before.world);
            let after = with_id(after);
            say!(language, "log-changed", member = user(*member), before = before, after = after)
        }
        LogLine::Blocked { by, characters, reason, .. } => {
            let by = staff(language, *by);
            let names = subjects(characters);
            match reason.as_deref().map(escape) {
                Some(why) => say!(
                    language,
                    "log-blocked-with-reason",
                    by = by,
                    characters = names,
                    reason = why
                ),
                None => say!(language, "log-blocked", by = by, characters = names),
            }
        }
        LogLine::Unblocked { by, characters, .. } => {
            say!(
                language,
                "log-unblocked",
                by = staff(language, *by),
                characters = subjects(characters)
            )
        }
        LogLine::BlockedByBan { member, characters } => {
            let names = subjects(characters);
            say!(language, "log-blocked-by-ban", member = user(*member), characters = names)
        }
        LogLine::SparedByBan { member, character, earlier } => {
            say!(
                language,
                "log-spared-by-ban",
                member = user(*member),
                character = with_id(character),
                earlier = user(*earlier)
            )
        }
        LogLine::Unbanned { member, lifted, staying } => {
            let parts = [
                Some(say!(language, "log-unbanned", member = user(*member))),
                (!lifted.is_empty())
                    .then(|| say!(language, "log-unbanned-lifted", characters = subjects(lifted))),
                (!staying.is_empty()).then(|| {
                    say!(language, "log-unbanned-staying", characters = subjects(staying))
                }),
            ];
            sentences(parts.into_iter().flatten())
        }
        LogLine::MainChanged { member, character } => {
            say!(
                language,
                "log-main-changed",
                member = user(*member),
                character = with_id(character)
            )
        }
        LogLine::NoRoomForBan { limit, member, characters } => {
            let missed = member.map(|member| {
                say!(
                    language,
                    "log-missed-by-ban",
                    member = user(member),
                    characters = subjects(characters)
                )
            });
            sentences(
                [say!(language, "log-no-room-for-ban", limit = limit)].into_iter().chain(missed),
            )
        }
        LogLine::BlockFell { holder, character } => {
            say!(
                language,
                "log-block-fell",
                id = lodestone_link(*character),
                holder = user(*holder)
            )
        }
        LogLine::RulesAdded { by, rules } => {
            let all = roles::rules(language, rules);
            say!(
                language,
                "log-rules-added",
                by = staff(language, *by),
                count = rules.len(),
                rules = all
            )
        }
        LogLine::RoleOptional { by, role: id, by_default: Some(ByDefault::Off), .. } => {
            say!(language, "log-role-off-by-default", by = user(*by), role = role(*id))
        }
        LogLine::RoleOptional { by, role: id, optional: true, .. } => {
            say!(language, "log-role-optional", by = staff(language, *by), role = role(*id))
        }
        LogLine::RoleOptional { by, role: id, optional: false, .. } => {
            say!(language, "log-role-required", by = staff(language, *by), role = role(*id))
        }
        LogLine::ApiKeyMade { by, name } => {
            say!(language, "log-api-key-made", by = staff(language, *by), name = escape(name))
        }
        LogLine::ApiKeyRevoked { by, name } => {
            say!(language, "log-api-key-revoked", by = staff(language, *by), name = escape(name))
        }
        LogLine::ApiKeyEnded { name } => say!(language, "log-api-key-ended", name = escape(name)),
        LogLine::RulesRemoved { by, rules } => {
            let all = roles::rules(language, rules);
            say!(
                language,
                "log-rules-removed",
                by = staff(language, *by),
                count = rules.len(),
                rules = all
            )
        }
        LogLine::RuleReplaced { by, from, to } => {
            let [from, to] = [from, to].map(|(id, required)| roles::rule(language, required, *id));
            say!(language, "log-rule-replaced", by = staff(language, *by), from = from, to = to)
        }
        LogLine::RuleDropped { role_name, requirement } => {
            let rule = escape(&roles::requirement(language, requirement));
            match role_name {
                Some(name) => say!(language, "log-rule-dropped", role = escape(name), rule = rule),
                None => say!(language, "log-rule-dropped-unnamed", rule = rule),
            }
        }
        LogLine::RulesDropped { role_name: Some(name), count } => {
            say!(language, "log-rules-dropped", role = escape(name), count = count)
        }
        LogLine::RulesDropped { role_name: None, count } => {
            say!(language, "log-rules-dropped-unnamed", count = count)
        }
        LogLine::SettingsChanged { by, changes } => settings_changed(language, *by, changes),
        LogLine::Vouched { by, member, character } => {
            say!(
                language,
                "log-vouched",
                by = staff(language, *by),
                member = user(*member),
                character = with_id(character)
            )
        }
        LogLine::VouchRemoved { by, member, character } => {
            say!(
                language,
                "log-vouch-removed",
                by = staff(language, *by),
                member = user(*member),
                character = with_id(character)
            )
        }
        LogLine::ImportStarted { by, rows } => {
            say!(language, "log-import-started", by = staff(language, *by), count = rows)
        }
        LogLine::ImportEnded { added, failed } => {
            say!(language, "log-import-ended", added = added, failed = failed)
        }
        LogLine::CompanyAlert(alert) => format!("⚠️ {}", lodestone::alert(language, alert)),
        LogLine::RankRenamed { by, company, from, to } => {
            let [company, from, to] = [&company.name, from, to].map(|name| escape(name));
            say!(
                language,
                "log-rank-renamed",
                by = staff(language, *by),
                company = company,
                from = from,
                to = to
            )
        }
        LogLine::KeptRolesTaken { by, company } => {
            say!(
                language,
                "log-kept-roles-taken",
                by = staff(language, *by),
                company = escape(&company.name)
            )
        }
        LogLine::Restored { hidden, waiting } => {
            say!(language, "log-restored", hidden = hidden, waiting = waiting)
        }
        LogLine::SyncFinished { changes } => say!(language, "log-sync-finished", count = changes),
        LogLine::Obstacle { role, obstacle } => roles::obstacle(language, *role, *obstacle, bot),
        LogLine::WriteBackoff { member, write, refused } => {
            roles::backoff(language, *member, *write, *refused)
        }
        LogLine::TakenByHand { by, member, role: id } => {
            say!(
                language,
                "log-taken-by-hand",
                by = staff(language, *by),
                member = user(*member),
                role = role(*id)
            )
        }
        LogLine::Jailed { member, role: id, jail } => {
            say!(
                language,
                "log-jailed",
                member = user(*member),
                role = role(*id),
                jail = role(*jail)
            )
        }
        LogLine::Released { by, member } => {
            say!(language, "log-released", by = staff(language, *by), member = user(*member))
        }
        LogLine::ReleasedAll { by, members } => {
            say!(language, "log-released-all", by = staff(language, *by), count = members)
        }
        LogLine::RolesLeft { roles } => {
            let roles = some(language, roles.iter().copied().map(role), 10);
            say!(language, "log-roles-left", roles = roles)
        }
        LogLine::NicknameRefused { member, code: INVALID_VALUE } => {
            say!(language, "log-nickname-automod", member = user(*member))
        }
        LogLine::NicknameRefused { member, .. } => {
            say!(language, "log-nickname-refused", member = user(*member))
        }
        LogLine::PutBack { member, undone } => {
            let changes = undone.iter().map(|(id, held)| put_back(language, *id, *held));
            let changes = some(language, changes, 10);
            say!(language, "log-put-back", member = user(*member), changes = changes)
        }
        LogLine::WelcomeChannelClosed { channel: id } => {
            say!(language, "log-welcome-channel-closed", channel = channel(*id))
        }
        LogLine::LogChannelClosed { channel: id } => {
            say!(language, "log-channel-closed", channel = channel(*id))
        }
        LogLine::LogChannelDeleted => say!(language, "log-channel-deleted"),
        LogLine::Text(text) => text.clone(),
    }
}

fn staff(language: Language, id: UserId) -> String {
    if id == FORGOTTEN { say!(language, "log-somebody") } else { user(id) }
}

/// The name, and the ID that outlasts it.
fn with_id(character: &CharacterName) -> String {
    format!("{} ({})", named(&character.name, &character.world), lodestone_link(character.id))
}

fn subjects(language: Language, all: &[Subject]) -> String {
    let one = |subject: &Subject| match subject {
        Subject::Named(character) => with_id(character),
        Subject::Id(id) => say!(language, "lodestone-id", id = lodestone_link(*id)),
    };
    some(language, all.iter().map(one), 8)
}

fn shown(
    language: Language,
    member: UserId,
    earning: &[CharacterName],
    blocked: &[CharacterName],
) -> String {
    let list = |all: &[CharacterName]| some(language, all.iter().map(with_id), 5);
    let member = &user(member);
    let mut lines = Vec::new();
    if !earning.is_empty() {
        lines.push(say!(language, "log-verified", member = member, characters = list(earning)));
    }
    if let count @ 1.. = blocked.len() {
        let names = list(blocked);
        lines.push(say!(
            language,
            "log-proved-blocked",
            member = member,
            count = count,
            characters = names
        ));
    }
    lines.join("\n")
}

fn departed(language: Language, cause: Departure, member: String, name: String) -> String {
    match cause {
        Departure::Withdrawn => say!(language, "log-withdrawn", member = member, character = name),
        Departure::Moved => say!(language, "log-moved", member = member, character = name),
        Departure::Revoked => say!(language, "log-revoked", member = member, character = name),
        Departure::Unvouched => say!(language, "log-unvouched", member = member, character = name),
        Departure::Lapsed => say!(language, "log-lapsed", member = member, character = name),
    }
}

fn company_move(
    language: Language,
    member: String,
    name: String,
    company: String,
    change: &CompanyMove,
) -> String {
    match change {
        CompanyMove::Joined { rank } => say!(
            language,
            "log-joined-company",
            member = member,
            character = name,
            company = company,
            rank = escape(rank)
        ),
        CompanyMove::Left => {
            say!(language, "log-left-company", member = member, character = name, company = company)
        }
        CompanyMove::Rank { from, to } => say!(
            language,
            "log-rank-changed",
            member = member,
            character = name,
            company = company,
            from = escape(from),
            to = escape(to)
        ),
    }
}

/// One line for each change.
pub fn settings_changed(language: Language, by: UserId, changes: &[(Setting, Setting)]) -> String {
    let line = |(from, to): &(Setting, Setting)| {
        let (name, from) = roles::setting(language, from);
        let (_, to) = roles::setting(language, to);
        say!(
            language,
            "log-setting-changed",
            by = staff(language, by),
            setting = name,
            from = from,
            to = to
        )
    };
    changes.iter().map(line).collect::<Vec<_>>().join("\n")
}

fn put_back(language: Language, id: RoleId, held: bool) -> String {
    match held {
        true => say!(language, "log-put-back-giving", role = role(id)),
        false => say!(language, "log-put-back-taking", role = role(id)),
    }
}
