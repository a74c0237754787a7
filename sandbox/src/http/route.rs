//! The name of every endpoint, and the matching of paths to them.

/// An endpoint of [`Discord`](crate::Discord), a [`Provider`](crate::Provider) or the
/// [`Lodestone`](crate::Lodestone).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Route {
    /// Discord: the gateway's URL.
    Gateway,
    /// Discord: the gateway's URL and the recommended shard count.
    GatewayBot,
    /// Discord: the application, by either of its paths.
    Application,
    /// Discord: the bot's user.
    CurrentUser,
    /// Discord: the global commands.
    ListCommands,
    /// Discord: overwrite the global commands.
    RegisterCommands,
    /// Discord: the first response to an interaction.
    Callback,
    /// Discord: read an interaction's response.
    GetOriginal,
    /// Discord: edit an interaction's response.
    EditOriginal,
    /// Discord: send a follow-up.
    FollowUp,
    /// Discord: edit a follow-up.
    EditFollowUp,
    /// Discord: a guild with its roles and owner.
    GetGuild,
    /// Discord: a guild's roles.
    ListRoles,
    /// Discord: create a role.
    CreateRole,
    /// Discord: a guild's channels.
    ListChannels,
    /// Discord: a page of a guild's audit log.
    AuditLog,
    /// Discord: one member.
    GetMember,
    /// Discord: a page of members.
    ListMembers,
    /// Discord: set a nickname.
    EditMember,
    /// Discord: give a member one role.
    AddRole,
    /// Discord: take one role from a member.
    RemoveRole,
    /// Discord: open a DM channel.
    OpenDm,
    /// `DELETE /users/@me/guilds/{guild}`
    LeaveGuild,
    /// Discord: write to a channel or a DM.
    CreateMessage,
    /// Discord: one channel.
    GetChannel,
    /// Discord: one message in a channel.
    GetMessage,
    /// `PATCH /channels/{id}/messages/{id}`
    EditMessage,
    /// Discord: a file that somebody attached to a command.
    Attachment,
    /// Provider: the authorisation endpoint.
    Authorize,
    /// Provider: show the consent page.
    ConsentPage,
    /// Provider: submit the consent page.
    ConsentDecision,
    /// Provider: exchange a code or a refresh token.
    Token,
    /// Provider: revoke a token.
    Revoke,
    /// Provider: every character that a token may read.
    Characters,
    /// Provider: one character by Lodestone ID.
    Character,
    /// Provider: ask XIVAuth to refresh its copy of a character.
    RefreshCharacter,
    /// Lodestone: a character's profile.
    Profile,
    /// Lodestone: a Free Company's page.
    Company,
    /// Lodestone: a page of a Free Company's members.
    MemberList,
    /// Lodestone: a character's battle achievements.
    Achievements,
    /// Lodestone: the search for characters.
    Search,
    /// Anything else.
    Unknown,
}

/// Method, path template and name of a server's endpoints. The first match wins.
pub(crate) type Routes = &'static [(&'static str, &'static str, Route)];

/// The route, its template and the values of the template's placeholders.
pub(super) fn resolve(
    routes: Routes,
    method: &str,
    path: &str,
) -> (Route, &'static str, Vec<String>) {
    routes
        .iter()
        .filter(|(known, ..)| *known == method)
        .find_map(|&(_, template, route)| Some((route, template, capture(template, path)?)))
        .unwrap_or((Route::Unknown, "", Vec::new()))
}

fn capture(template: &str, path: &str) -> Option<Vec<String>> {
    let mut segments = path.split('/');
    let mut values = Vec::new();
    for expected in template.split('/') {
        let segment = segments.next()?;
        if expected.starts_with('{') && !segment.is_empty() {
            values.push(segment.to_owned());
        } else if expected != segment {
            return None;
        }
    }
    segments.next().is_none().then_some(values)
}
