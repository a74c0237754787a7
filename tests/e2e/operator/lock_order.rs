//! Changes that meet half-way neither deadlock nor miss each other. Each test holds a lock of its own
//! to stop them there.

use sqlx::{AssertSqlSafe, PgConnection};

use crate::harness::*;

const WAITING: &str = "pg_stat_activity
    WHERE datname = current_database() AND cardinality(pg_blocking_pids(pid)) > 0";

/// The locks of one statement.
struct Held<'a>(&'a TestApp, PgConnection);

impl<'a> Held<'a> {
    async fn by(app: &'a TestApp, statement: &str) -> Self {
        let mut connection = app.db.acquire().await.unwrap().detach();
        let begin = sqlx::raw_sql(AssertSqlSafe(format!("BEGIN; {statement}")));
        begin.execute(&mut connection).await.unwrap();
        Self(app, connection)
    }

    async fn until_waiting(&self, changes: i64) {
        eventually("changes to wait", async || self.0.count(WAITING).await >= changes).await;
    }

    async fn release(mut self) {
        sqlx::raw_sql("ROLLBACK").execute(&mut self.1).await.unwrap();
    }

    async fn release_when_two_wait(self) {
        self.until_waiting(2).await;
        self.release().await;
    }
}

async fn unlink(member: Member<'_>, id: u64) -> Interaction {
    let asked = member.command("unlink", &[("character", id.to_string().into())]);
    asked.reply().await;
    asked.press(0)
}

/// One member who has proved a character, and another who is vouched for with it in another server.
async fn two_holders(app: &TestApp) -> (Member<'_>, Member<'_>) {
    let holder = app.server().await.verified_member("Balmung").await;
    let vouched = app.server().await.member();
    vouched.server.owner().vouch(vouched, holder.lodestone_id()).await;
    app.read_what_is_due().await;
    app.settle().await;
    assert_eq!(app.count("proofs").await, 2);
    (holder, vouched)
}

#[tokio::test]
async fn a_rule_is_removed_while_its_list_is_stored() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    company.map(server, None, "Member").await;
    let member = company.verified_member(server, "Member").await;
    app.settle().await;
    app.lodestone().join(member.lodestone_id(), company.id, "Officer");

    let held = Held::by(&app, "SELECT FROM company_members FOR UPDATE").await;
    let remove = async {
        held.until_waiting(1).await;
        let asked = server.command("roles remove", &[("rule", "Sample Company".into())]);
        held.release_when_two_wait().await;
        server.read(&asked).await
    };
    let ((), reply) = tokio::join!(app.read_lists(), remove);

    assert_omits(app.log(), "deadlock");
    assert_says(reply, "Removed");
    member.wait_for_roles(&NO_ROLES).await;
}

#[tokio::test]
async fn a_company_is_renamed_while_its_rule_is_removed() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    company.map(server, None, "Member").await;
    app.lodestone().rename_company(company.id, "Sample Renamed");

    let held = Held::by(&app, "SELECT FROM rules FOR UPDATE").await;
    let asked = server.command("roles remove", &[("rule", "Sample Company".into())]);
    held.until_waiting(1).await;
    let (.., reply) =
        tokio::join!(app.read_lists(), held.release_when_two_wait(), server.read(&asked));

    assert_omits(app.log(), "deadlock");
    assert_says(reply, "Removed");
    assert_eq!(app.count("companies").await, 0);
}

#[tokio::test]
async fn two_servers_follow_a_renamed_rank_at_once() {
    let app = TestApp::with_lodestone().await;
    let (servers, company) = ([app.server().await, app.server().await], app.company("Sample"));
    for server in servers {
        company.map(server, Some("Officer"), "Officer").await;
        company.verified_member(server, "Officer").await;
    }
    app.lodestone().rename_rank(company.id, "Officer", "Warden");
    app.read_lists_twice().await;

    let held = Held::by(&app, "SELECT FROM companies FOR KEY SHARE").await;
    let mut answers = Vec::new();
    for server in servers {
        let status = server.command("status", &[]);
        status.reply().await;
        answers.push(status.press("Change Officer to Warden in the rules"));
    }
    held.release_when_two_wait().await;
    for answer in answers {
        answer.reply().await;
    }

    assert_omits(app.log(), "deadlock");
    assert_eq!(app.count("rules WHERE requirement::text LIKE '%Warden%'").await, 2);
}

#[tokio::test]
async fn two_servers_vouch_at_once_for_characters_that_the_other_sees() {
    let app = TestApp::with_lodestone().await;
    let (servers, company) = ([app.server().await, app.server().await], app.company("Sample"));
    let mut ids = Vec::new();
    for server in servers {
        ids.push(server.verified_member("Balmung").await.lodestone_id());
    }
    app.read_what_is_due().await;
    app.settle().await;
    ids.iter().for_each(|id| app.lodestone().join(*id, company.id, "Member"));

    let facts = Held::by(&app, "SELECT FROM characters FOR SHARE").await;
    let proofs = Held::by(&app, "LOCK proofs IN SHARE MODE").await;
    let vouch = async |server: Server<'_>, id| server.owner().vouch(server.member(), id).await;
    tokio::join!(vouch(servers[0], ids[1]), vouch(servers[1], ids[0]), async {
        facts.release_when_two_wait().await;
        proofs.release_when_two_wait().await;
    });

    assert_omits(app.log(), "deadlock");
    assert_eq!(app.count("proofs").await, 4);
}

#[tokio::test]
async fn facts_go_when_both_holders_unlink_at_once() {
    let app = TestApp::with_lodestone().await;
    let (holder, vouched) = two_holders(&app).await;

    let held = Held::by(&app, "SELECT FROM shares FOR UPDATE").await;
    let asked =
        [unlink(holder, holder.lodestone_id()).await, unlink(vouched, holder.lodestone_id()).await];
    held.release_when_two_wait().await;
    for one in asked {
        one.reply().await;
    }

    assert_eq!((app.count("proofs").await, app.count("characters").await), (0, 0));
}

#[tokio::test]
async fn facts_go_when_one_holder_unlinks_while_the_others_server_is_deleted() {
    let app = TestApp::with_lodestone().await;
    let (holder, vouched) = two_holders(&app).await;
    let (user, left) = (holder.user, format!("servers WHERE id = {}", vouched.server.id));

    app.discord.remove_bot(vouched.server.id);
    app.wait_for_count("servers WHERE removed_at IS NOT NULL", 1).await;
    let held =
        Held::by(&app, &format!("SELECT FROM shares WHERE user_id = {user} FOR UPDATE")).await;
    app.sql(&format!(
        "UPDATE servers SET removed_at = now() - interval '31 days' WHERE id IN (SELECT id FROM {left})"
    ))
    .await;
    let asked = unlink(holder, holder.lodestone_id()).await;
    held.until_waiting(1).await;
    tokio::join!(app.run_upkeep(), async {
        let has_met = async || app.count(WAITING).await > 1 || app.count(&left).await == 0;
        eventually("upkeep to get there", has_met).await;
        held.release().await;
    });
    asked.reply().await;

    assert_eq!((app.count(&left).await, app.count("characters").await), (0, 0));
}

#[tokio::test]
async fn a_batch_of_rechecks_waits_for_no_grant_that_is_being_changed() {
    let app = TestApp::start().await;
    let members = app.server().await.verified_members(2, "Balmung").await;
    app.sql("UPDATE grants SET confirmed_at = 'epoch'").await;
    let answer = app.provider.traffic().hold_after(Route::Characters);
    app.make_due("true").await;
    answer.reached().await;

    let user = members[0].user;
    let held =
        Held::by(&app, &format!("SELECT FROM grants WHERE user_id = {user} FOR UPDATE")).await;
    answer.release();
    app.wait_for_count("grants WHERE confirmed_at > 'epoch'", 1).await;
    held.release().await;
    app.wait_for_count("grants WHERE confirmed_at > 'epoch'", 2).await;
}
