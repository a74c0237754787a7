//! Launch day: a crowd waits on the confirm page of one server, and all of it confirms at once.

use std::{
    cell::Cell,
    time::{Duration, Instant},
};

use aetherpass_sandbox::{Match, Route};
use futures_util::{StreamExt, future::join_all, stream};

use crate::{
    load,
    report::{Report, Samples},
    rig::{Applicant, Rig, Server, VERIFIED, home},
    traffic::{self, Writes},
};

const TOLD_WITHIN: Duration = Duration::from_millis(1500);

pub async fn run(report: &mut Report, quick: bool) {
    let (told, timed) = if quick { (12, 12) } else { (40, 30) };
    judge_replies(report, told).await;
    judge_times(report, timed, false, [23, 83]).await;
    judge_times(report, timed, true, [15, 27]).await;
}

struct Rush {
    rig: Rig,
    server: Server,
    applicants: Vec<Applicant>,
    /// Just before the first confirmation was sent, so storing the links counts as well.
    began: Instant,
}

impl Rush {
    /// Returns once every member has these roles.
    async fn until(
        report: &mut Report,
        case: &str,
        members: usize,
        fast: bool,
        roles: fn(&Server) -> Vec<u64>,
    ) -> Self {
        let mut rig = Rig::new(report).await;
        let server = rig.open(1).await.remove(0);
        if fast {
            rig.discord.permit_role_lists(server.id);
            rig.go_ahead(&server, "settings speed", &[("mode", "fast".into())]).await;
        }
        let bystanders = rig.discord.add_members_silently(server.id, 100, &[]);
        let applicants: Vec<_> =
            stream::iter(0..members).map(|_| rig.applicant(&server)).buffered(4).collect().await;
        rig.settle().await;
        rig.discord.traffic().clear();

        let (over, began, roles) = (Cell::new(false), Instant::now(), roles(&server));
        let rush = async {
            join_all(applicants.iter().map(|one| rig.confirm(one))).await;
            let holders = |role: &u64| rig.discord.count_holders(server.id, *role);
            rig.until("the roles", async || roles.iter().all(|role| holders(role) == members))
                .await;
            over.set(true);
        };
        let commands = load::acknowledgements(&rig, &server, &bystanders, || !over.get());
        let ((), acknowledgements) = tokio::join!(rush, commands);
        bystanders.iter().for_each(|user| rig.assert_roles(&server, *user, &[]));
        load::judge_acknowledgements(report, case, &acknowledgements);
        traffic::judge_limits(report, &rig, case);
        Self { rig, server, applicants, began }
    }

    /// When each member got the verified role, and when their last role.
    fn times(&self) -> Vec<[Instant; 2]> {
        let (writes, verified) =
            (Writes::read(&self.rig, &self.server), self.server.role(VERIFIED));
        let of = |one: &Applicant| {
            // No nicknames are set here, so an edit is all of a member's roles.
            let edits = Match::route(Route::EditMember).path(one.user);
            let whole = self.rig.discord.traffic().requests(edits).first().map(|edit| edit.at);
            let last = writes.of(one.user).last().map(|write| write.at);
            [writes.given(one.user, verified).or(whole), whole.max(last)].map(Option::unwrap)
        };
        self.applicants.iter().map(of).collect()
    }

    /// When the member's reply first named the verified role.
    fn told_at(&self, one: &Applicant) -> Option<Instant> {
        let edits = Match::route(Route::EditOriginal).path(one.asked.token());
        let role = format!("<@&{}>", self.server.role(VERIFIED));
        // The log was cleared after the invitation, which is the last version with a button.
        let versions =
            one.asked.history().into_iter().skip_while(|it| it.buttons.is_empty()).skip(1);
        let mut edits = self.rig.discord.traffic().requests(edits).into_iter().zip(versions);
        edits.find(|(_, version)| version.contains(&role)).map(|(edit, _)| edit.at)
    }
}

async fn judge_replies(report: &mut Report, members: usize) {
    let case = format!("Rush of {members}");
    let mut rush = Rush::until(report, &case, members, false, |it| vec![it.role(VERIFIED)]).await;
    tokio::time::sleep(2 * TOLD_WITHIN).await;

    let each = rush.applicants.iter().zip(rush.times());
    let delays: Vec<_> =
        each.filter_map(|(one, [access, _])| Some(rush.told_at(one)? - access)).collect();
    let (told, delays) = (delays.len(), Samples::new(delays));
    report.judge(
        format!("{case}: told after their own access"),
        format!("{told} of {members}; {delays}"),
        &format!("all, within {TOLD_WITHIN:?}"),
        told == members && delays.max() <= TOLD_WITHIN,
    );
    rush.rig.stop().await;
}

async fn judge_times(report: &mut Report, members: usize, fast: bool, targets: [u64; 2]) {
    let case = format!("Rush of {members}, {} mode", if fast { "fast" } else { "safe" });
    let mut rush = Rush::until(report, &case, members, fast, |it| it.roles_for(&home())).await;
    rush.rig.settle().await;
    let (roles, times) = (rush.server.roles_for(&home()), rush.times());
    rush.applicants.iter().for_each(|one| rush.rig.assert_roles(&rush.server, one.user, &roles));

    for (index, what) in ["access", "all 3 roles"].into_iter().enumerate() {
        let took = times.iter().map(|of_one| of_one[index]).max().unwrap() - rush.began;
        let target = Duration::from_secs(targets[index]);
        let (case, measured) = (format!("{case}: all have {what}"), format!("{took:.1?}"));
        report.judge(case, measured, &format!("at most {target:?}"), took <= target);
    }
    rush.rig.stop().await;
}
