//! Another bot, which undoes one thing about one member for as long as it lives.

use std::time::Duration;

use tokio::task::JoinHandle;

use super::*;

pub struct Rival(JoinHandle<()>);

impl Rival {
    fn start(member: Member<'_>, act: impl Fn(&Discord, u64, u64) + Send + 'static) -> Self {
        let (discord, server, user) =
            (member.server.app.discord.clone(), member.server.id, member.user);
        Self(tokio::spawn(async move {
            loop {
                if discord.is_member(server, user) {
                    act(&discord, server, user);
                }
                tokio::time::sleep(Duration::from_millis(100)).await;
            }
        }))
    }

    pub fn taking(member: Member<'_>, role: &str) -> Self {
        let role = member.server.role(role);
        let rival = member.server.app.discord.add_bot_user("sample_rival");
        Self::start(member, move |discord, server, user| {
            discord.edit_roles(server, rival, user, &[], &[role])
        })
    }

    pub fn giving(member: Member<'_>, role: &str) -> Self {
        let role = member.server.role(role);
        Self::start(member, move |discord, server, user| discord.give_role(server, user, role))
    }

    pub fn clearing_the_nickname(member: Member<'_>) -> Self {
        Self::start(member, |discord, server, user| discord.set_nick(server, user, None))
    }
}

impl Drop for Rival {
    fn drop(&mut self) {
        self.0.abort();
    }
}

impl TestApp {
    /// Lets the time pass for which the bot stays out of a fight, or leaves a refused write.
    pub async fn end_pauses(&self) {
        self.sql("UPDATE setbacks SET retry_at = now()").await;
        self.run_upkeep().await;
    }
}
