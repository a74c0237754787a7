//! DMs and edits of replies, when Discord fails or refuses them.

use std::time::Duration;

use crate::harness::*;

/// Each new member proves the character of an earlier one, who is then owed a DM.
async fn displace(holders: &[Member<'_>]) {
    for holder in holders {
        Member { user: holder.server.member().user, ..*holder }.verify().await;
    }
}

#[tokio::test]
async fn a_dm_that_keeps_failing_holds_up_no_other() {
    let app = TestApp::start().await;
    let holders = app.server().await.verified_members(2, "Balmung").await;
    let channel = app.discord.dm_channel(holders[0].user);
    let failing = Match::route(Route::CreateMessage).path(channel);
    let fault = app.discord.traffic().inject(failing, Reply::status(500));

    displace(&holders).await;

    eventually("the second DM", async || holders[1].dms().contains("Another Discord")).await;
    assert_eq!(holders[0].dms(), "");
    fault.clear();
    eventually("the first DM", async || holders[0].dms().contains("Another Discord")).await;
}

#[tokio::test]
async fn when_discord_says_that_dms_come_too_fast_they_all_back_off() {
    let app = TestApp::start().await;
    let holders = app.server().await.verified_members(2, "Balmung").await;
    let too_fast = Reply::discord_error(400, 40003, "You are opening direct messages too fast");
    app.discord.traffic().inject_times(Route::OpenDm, 2, too_fast);

    displace(&holders).await;
    app.settle().await;

    let opened = app.discord.traffic().requests(Route::OpenDm);
    let gaps: Vec<_> = opened.windows(2).map(|pair| pair[1].at - pair[0].at).collect();
    assert_eq!(gaps.len(), 3);
    for (gap, least) in gaps.iter().zip([4, 8, 1]) {
        assert!(*gap >= Duration::from_secs(least), "{gaps:?}");
    }
    assert!(holders.iter().all(|holder| holder.dms().contains("Another Discord")));
}

#[tokio::test]
async fn an_outcome_that_discord_refuses_is_told_in_plain_words() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let applicant = server.applicants(1, "Balmung").await.remove(0);
    let refusal = Reply::discord_error(400, 50035, "Invalid Form Body");
    app.discord.traffic().inject_times(Route::EditOriginal, 2, refusal);

    applicant.confirm().await;
    app.settle().await;

    assert_says(applicant.told().concat(), "Your character is linked, and I'm updating your roles");
}

#[tokio::test]
async fn an_edit_that_hangs_holds_up_no_other() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let applicants = server.applicants(2, "Balmung").await;
    let of_first = Match::route(Route::EditOriginal).path(applicants[0].asked.token());
    let hang = app.discord.traffic().inject(of_first, Fault::Hang);
    applicants[0].confirm().await;
    hang.wait_for_hits(1).await;

    applicants[1].confirm().await;
    applicants[1].asked.wait_for(|reply| reply.contains("Your roles")).await;

    assert_eq!(hang.hits(), 1);
    hang.clear();
    applicants[0].asked.wait_for(|reply| reply.contains("Your roles")).await;
}
