//! Joining, leaving and moderating the server, as far as Discord would allow each person.

use aetherpass_sandbox::Role;

use crate::stage::{MODERATOR_POSITION, Person, Stage};

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    Outside,
    Member,
    Moderator,
    Owner,
}

fn standing(stage: &Stage, person: &Person) -> Standing {
    if person.user == stage.admin.user {
        Standing::Owner
    } else if !stage.is_member(person) {
        Standing::Outside
    } else if stage
        .discord
        .member_role_ids(stage.server().id, person.user)
        .contains(&stage.server().moderators)
    {
        Standing::Moderator
    } else {
        Standing::Member
    }
}

pub fn moderates(stage: &Stage, person: &Person) -> bool {
    standing(stage, person) >= Standing::Moderator
}

pub fn may_ban(stage: &Stage, me: &Person, other: &Person) -> bool {
    moderates(stage, me) && standing(stage, me) > standing(stage, other)
}

/// The roles that this person can give and take by hand.
pub fn assignable(stage: &Stage, me: &Person) -> Vec<Role> {
    let standing = standing(stage, me);
    let mut roles = stage.discord.roles(stage.server().id);
    roles.retain(|role| !role.managed && role.id != stage.server().id);
    roles.retain(|role| match standing {
        Standing::Outside | Standing::Member => false,
        Standing::Moderator => role.position < MODERATOR_POSITION.into(),
        Standing::Owner => true,
    });
    roles
}

pub fn require_presence(stage: &Stage, person: &Person) -> Result<(), String> {
    stage.is_member(person).then_some(()).ok_or(format!("{} is not in the server.", person.name))
}

pub fn join(stage: &Stage, me: &Person) -> Result<(), String> {
    if stage.is_banned(me) {
        return Err(format!("{} is banned. A moderator can lift that.", me.name));
    }
    stage.discord.join(stage.server().id, me.user);
    Ok(())
}

pub fn leave(stage: &Stage, me: &Person) -> Result<(), String> {
    require_presence(stage, me)?;
    if standing(stage, me) == Standing::Owner {
        return Err("The owner cannot leave.".to_owned());
    }
    stage.dismiss_replies_to(me);
    stage.discord.leave(stage.server().id, me.user);
    Ok(())
}

pub fn ban(stage: &Stage, me: &Person, other: &Person) -> Result<(), String> {
    if !may_ban(stage, me, other) {
        return Err(format!("{} may not ban {}.", me.name, other.name));
    }
    stage.dismiss_replies_to(other);
    stage.set_banned(other, true);
    stage.discord.ban(stage.server().id, other.user);
    Ok(())
}

pub fn unban(stage: &Stage, me: &Person, other: &Person) -> Result<(), String> {
    if !moderates(stage, me) {
        return Err(format!("{} may not lift a ban.", me.name));
    }
    stage.set_banned(other, false);
    Ok(())
}

pub fn set_role(
    stage: &Stage,
    me: &Person,
    other: &Person,
    role: &str,
    held: bool,
) -> Result<(), String> {
    require_presence(stage, other)?;
    let role = assignable(stage, me).into_iter().find(|it| it.id.to_string() == role);
    let role = role.ok_or("Pick a role that is below your own.")?;
    if held {
        stage.discord.give_role(stage.server().id, other.user, role.id);
    } else {
        stage.discord.take_role(stage.server().id, other.user, role.id);
    }
    Ok(())
}
