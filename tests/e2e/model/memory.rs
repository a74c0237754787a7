//! What servers remember, and whom their blocks reach.

use super::{Model, PEOPLE, staff::insist};

impl Model<'_> {
    pub(super) fn is_reached(&self, who: usize, at: usize) -> bool {
        self.servers[at].reaches_members && self.people[who].places[at].showed_blocked_alt
    }

    pub(super) async fn toggle_history(&mut self, at: usize) -> String {
        let decided = &mut self.servers[at];
        decided.history ^= true;
        insist(
            decided.server,
            "settings history",
            &[("days", (90 * i64::from(decided.history)).into())],
        )
        .await;
        self.people.iter_mut().for_each(|person| person.places[at].showed_blocked_alt = false);
        format!("a history: {}", self.servers[at].history)
    }

    pub(super) async fn toggle_reach(&mut self, at: usize) -> String {
        let decided = &mut self.servers[at];
        decided.reaches_members ^= true;
        let reach = if decided.reaches_members { "member" } else { "character" };
        insist(decided.server, "settings blocks", &[("reach", reach.into())]).await;
        format!("blocks reach the {reach}")
    }

    /// Both servers block an alt that only one of them has seen.
    pub(super) async fn show_an_alt_that_gets_blocked(&mut self, who: usize, at: usize) -> String {
        let alt = self.people[who].places[at].member.at(&self.app.provider);
        let character = alt.add_character("Sophia");
        let id = character.lodestone_id;
        self.app
            .browser
            .submit(&super::people::for_this_server_only(alt.confirm_page().await.form()))
            .await;
        self.app.wait_for_count(&format!("shares WHERE lodestone_id = {id} AND NOT away"), 1).await;
        alt.unlink_named(id).await;
        for decided in &self.servers {
            insist(decided.server, "block add", &[("character", id.to_string().into())]).await;
        }
        self.people[who].places[at].showed_blocked_alt |= self.servers[at].history;
        self.people[who].alts.push((character.name, at));
        self.reached.extend(self.is_reached(who, at).then_some("a block that reaches a member"));
        "show an alt, unlink it, and have it blocked".into()
    }

    /// No server stores a name that it has not been shown since the person last deleted their data.
    pub(super) async fn check_what_is_remembered(&self, at: usize) {
        let server = self.servers[at].server.id;
        let rows = ["history", "former_shares", "blocks", "log_entries"].map(|table| {
            format!("SELECT to_jsonb(t)::text FROM {table} t WHERE server_id = {server}")
        });
        let query = sqlx::query_scalar::<_, String>(sqlx::AssertSqlSafe(rows.join(" UNION ALL ")));
        let stored = query.fetch_all(&self.app.db).await.unwrap().concat().to_lowercase();
        for who in 0..PEOPLE {
            let (person, place) = (&self.people[who], &self.people[who].places[at]);
            let main = (!place.ever_shown).then(|| place.member.character().name);
            let alts = person
                .alts
                .iter()
                .filter(|(_, shown_at)| *shown_at != at)
                .map(|(name, _)| name.clone());
            for name in alts.chain(main) {
                let name = format!("{}\"", name.to_lowercase());
                assert!(!stored.contains(&name), "server {at} stores {name}, {}", self.story());
            }
        }
    }
}
