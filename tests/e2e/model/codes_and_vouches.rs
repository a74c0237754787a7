//! The proofs that have no grant.

use super::{staff::insist, *};

impl Model<'_> {
    pub(super) async fn verify_by_code(&mut self, who: usize, at: usize) -> String {
        let person = &mut self.people[who];
        let place = &mut person.places[at];
        let (member, id) = (place.member, place.member.lodestone_id());
        let asked = member.ask_for_code(id).await;
        self.app.lodestone().set_bio(id, &code_in(&asked.reply().await));
        self.app.sql("UPDATE profile_codes SET next_look_at = now()").await;
        self.app.run_job("codes", r#"{"kind":"codes"}"#).await;
        self.app.wait_for_count("profile_codes", 0).await;
        (person.linked, person.by_code, place.shared, place.vouched) = (true, true, true, false);
        self.reached.insert("a proof by code");
        "verify by a code".into()
    }

    pub(super) async fn use_linked(&mut self, who: usize, at: usize) -> String {
        let place = &mut self.people[who].places[at];
        if place.vouched || !place.shared {
            let asked = place.member.command("verify", &[]);
            asked.reply().await;
            asked.press(0).reply().await;
            let (server, user) = (place.member.server.id, place.member.user);
            let shown = format!(
                "shares WHERE server_id = {server} AND user_id = {user} AND NOT EXISTS (SELECT FROM proofs WHERE server_id = {server} AND user_id = {user})"
            );
            self.app.wait_for_count(&shown, 1).await;
            (place.shared, place.vouched) = (true, false);
        }
        "use the linked character".into()
    }

    pub(super) async fn toggle_vouch(&mut self, who: usize, at: usize) -> String {
        let place = &mut self.people[who].places[at];
        let member = place.member;
        // Staff can remove only a vouch that they can see, which after a rejoin takes a sync.
        let unseen = format!(
            "shares WHERE away AND server_id = {} AND user_id = {}",
            member.server.id, member.user
        );
        self.app.wait_for_count(&unseen, 0).await;
        let line = if place.vouched { "vouch remove" } else { "vouch add" };
        let args = [
            ("member", Arg::User(member.user)),
            ("character", member.lodestone_id().to_string().into()),
        ];
        insist(member.server, line, &args).await;
        (place.shared, place.vouched) = (!place.vouched, !place.vouched);
        self.reached.insert("a vouch");
        line.into()
    }
}
