//! Re-checks, and what the guard may and must do in them.

use serde_json::json;

use super::*;

impl Model<'_> {
    /// The provider answers wrongly, for one round. That must cost nobody their link.
    pub(super) async fn recheck_in_a_blip(&mut self) -> String {
        let (name, reply) = match self.rng.random_range(0..3) {
            0 => ("an outage", Reply::html_page(503)),
            1 => ("empty lists", Reply::json(200, json!([]))),
            _ => ("403s", Reply::json(403, json!({}))),
        };
        let fault = self.app.provider.traffic().inject(Route::Characters, reply);
        self.app.recheck_where("true").await;
        self.stop_the_clock().await;
        fault.clear();
        self.note_endings().await;
        format!("re-check during {name}")
    }

    /// Whoever has revoked is found out, unless there is a hold.
    pub(super) async fn recheck(&mut self) -> String {
        self.app.recheck_with_second_look().await;
        self.stop_the_clock().await;
        self.note_endings().await;
        "re-check".into()
    }

    /// Lets as much time pass as a hold can last. Then every revocation must have been acted on.
    pub(super) async fn recheck_until_all_is_known(&mut self) {
        // One round for a hold to begin or end, one for its warning, and one for its end.
        for _ in 0..4 {
            self.recheck().await;
            if self.people.iter().all(|person| !person.revoked) {
                break;
            }
            self.reached.insert("the end of a hold");
            self.app.age_losses(Duration::from_secs(8 * 24 * 3600)).await;
        }
        assert!(self.people.iter().all(|person| !person.revoked), "{}", self.story());
    }

    /// Otherwise a retry would come at a time that the model does not know.
    async fn stop_the_clock(&self) {
        let locked = "pg_locks WHERE locktype = 'advisory' AND classid = 3
                      AND objid = hashtext('recheck:central_archives')::oid
                      AND database = (SELECT oid FROM pg_database WHERE datname = current_database())";
        eventually("the re-check to end", async || {
            self.app.sql("UPDATE grants SET next_check_at = now() + interval '30 days'").await;
            let soon = "grants WHERE next_check_at < now() + interval '29 days'";
            self.app.count(locked).await + self.app.count(soon).await == 0
        })
        .await;
    }

    /// Only somebody who has revoked may lose their link, and they must be told.
    async fn note_endings(&mut self) {
        let story = self.story();
        for (who, person) in self.people.iter_mut().enumerate().filter(|(_, it)| it.linked) {
            let member = person.places[0].member;
            if self
                .app
                .count(&format!("proofs WHERE server_id IS NULL AND user_id = {}", member.user))
                .await
                == 0
            {
                assert!(person.revoked, "person {who} lost their link, {story}");
                let told = format!("notices WHERE user_id = {} AND NOT shown", member.user);
                assert!(self.app.count(&told).await > 0, "person {who} was not told, {story}");
                person.forget();
                self.reached.insert("a loss that the guard believed");
            }
        }
        if self.app.count("providers WHERE held_since IS NOT NULL").await > 0 {
            self.reached.insert("a hold");
        }
    }
}
