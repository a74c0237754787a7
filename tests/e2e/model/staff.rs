//! What a server's owner does.

use super::*;

/// Runs a command, goes ahead if it asks, and tries again if it says to.
pub(super) async fn insist(server: Server<'_>, line: &str, args: &[(&str, Arg)]) {
    loop {
        let mut asked = server.asked_to_end(line, args).await;
        // The button before Cancel does just what was typed.
        while let Some(cancel) =
            asked.reply().await.buttons.iter().position(|button| button.label == "Cancel")
        {
            asked = asked.press(cancel - 1);
        }
        if !asked.reply().await.contains("try again") {
            return;
        }
    }
}

async fn add_rule(server: Server<'_>, rule: &str, role: &str) {
    let (kind, name) = rule.split_once(' ').map_or((rule, None), |(kind, name)| (kind, Some(name)));
    let mut args = vec![("role", Arg::Role(server.role(role)))];
    args.extend(name.map(|name| ("name", name.into())));
    insist(server, &format!("roles {kind}"), &args).await;
}

impl Model<'_> {
    pub(super) async fn set_up(&mut self, at: usize) {
        let server = self.servers[at].server;
        for role in RULES.map(|(_, role, _)| role).iter().chain(&OUTSIDE) {
            server.role(role);
        }
        insist(server, "settings exempt", &[("role", Arg::Role(server.role(EXEMPT)))]).await;
        add_rule(server, "world Tonberry", UNEARNED).await;
        if self.rng.random_bool(0.7) {
            for what in [self.toggle_history(at).await, self.toggle_reach(at).await] {
                self.history.push(format!("server {at}: {what}"));
            }
        }
        for turn in 0..5 {
            let what =
                if turn < 3 { self.toggle_rule(at).await } else { self.toggle_setting(at).await };
            self.history.push(format!("server {at}: {what}"));
        }
    }

    pub(super) async fn toggle_rule(&mut self, at: usize) -> String {
        let (decided, index) = (&mut self.servers[at], self.rng.random_range(0..RULES.len()));
        let (rule, role, _) = RULES[index];
        if decided.rules.insert(index) {
            add_rule(decided.server, rule, role).await;
            return format!("add the rule {rule}");
        }
        decided.rules.remove(&index);
        insist(decided.server, "roles remove", &[("rule", rule.into())]).await;
        format!("remove the rule {rule}")
    }

    pub(super) async fn toggle_setting(&mut self, at: usize) -> String {
        let decided = &mut self.servers[at];
        let server = decided.server;
        let (name, on) = match self.rng.random_range(0..3) {
            0 => {
                decided.strict ^= true;
                insist(server, "settings strict", &[("enabled", decided.strict.into())]).await;
                let holders = self.people.iter_mut().map(|person| &mut person.places[at]);
                for place in holders.filter(|place| place.outside.contains(UNEARNED)) {
                    place.maybe.insert(UNEARNED);
                }
                ("strict mode", decided.strict)
            }
            1 => {
                decided.nicknames ^= true;
                let template = decided.nicknames.then(|| ("template", "{last} {world}".into()));
                insist(server, "settings nickname", template.as_slice()).await;
                ("nicknames", decided.nicknames)
            }
            _ => {
                decided.fast ^= true;
                self.app.discord.permit_role_lists(server.id);
                let mode = if decided.fast { "fast" } else { "safe" };
                insist(server, "settings speed", &[("mode", mode.into())]).await;
                ("fast mode", decided.fast)
            }
        };
        decided.ever_bold |= decided.strict || decided.fast;
        self.reached.insert(name);
        format!("{name}: {on}")
    }

    pub(super) async fn toggle_block(&mut self, who: usize, at: usize) -> String {
        let place = &mut self.people[who].places[at];
        place.blocked ^= true;
        let line = if place.blocked { "block add" } else { "block remove" };
        let id = place.member.character().lodestone_id.to_string();
        insist(place.member.server, line, &[("character", id.into())]).await;
        self.reached.extend(place.shared.then_some("a block of a shown character"));
        line.into()
    }
}
