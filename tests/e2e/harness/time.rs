//! Lets time pass for the guard and for `/refresh`, by making the stored rows older.

use std::time::Duration;

use super::*;

pub const MINUTE: Duration = Duration::from_mins(1);
pub const HOUR: Duration = Duration::from_hours(1);

impl TestApp {
    /// Makes every loss, waiting or acted on, this much older. The bot then asks about those whose
    /// turn has come by its own schedule; this does not wait for it.
    pub async fn age_losses(&self, by: Duration) {
        let by = format!("interval '{} seconds'", by.as_secs());
        self.sql(&format!(
            "UPDATE grants SET loss_seen_at = loss_seen_at - {by}, next_check_at = next_check_at - {by},
                               hold_warned_at = hold_warned_at - {by}
             WHERE loss IS NOT NULL;
             UPDATE recent_losses SET expires_at = expires_at - {by}"
        ))
        .await;
        self.make_due("false").await;
    }

    /// Re-checks every grant. If that leaves a loss waiting outside a hold, it lets ten minutes pass
    /// and has the guard take its second look.
    pub async fn recheck_with_second_look(&self) {
        self.recheck_where("true").await;
        let waiting =
            "SELECT string_agg(g.id::text, ',') FROM grants g JOIN providers p ON p.id = provider
                       WHERE loss IS NOT NULL AND held_since IS NULL";
        let ids: Option<String> = sqlx::query_scalar(waiting).fetch_one(&self.db).await.unwrap();
        if let Some(ids) = ids {
            self.age_losses(10 * MINUTE).await;
            self.recheck_where(&format!("id IN ({ids})")).await;
        }
    }

    /// Ends every `/refresh` cooldown, as 30 seconds would.
    pub async fn age_cooldowns(&self) {
        self.sql("UPDATE refresh_cooldowns SET expires_at = expires_at - interval '30 seconds'")
            .await;
    }

    /// Makes all that servers remember this many days older, and has upkeep run.
    pub async fn age_history(&self, days: u32) {
        let by = format!("interval '{days} days'");
        self.sql(&format!(
            "UPDATE history SET at = at - {by}; UPDATE former_shares SET until = until - {by}"
        ))
        .await;
        self.run_upkeep().await;
    }
}
