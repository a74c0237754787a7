//! One character has one holder.

use futures_util::future::join_all;

use crate::harness::*;

#[tokio::test]
async fn the_same_key_from_another_discord_account_moves_the_link() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let log = server.log_channel().await;
    let old = server.verified_member("Balmung").await;
    let new_user = app.discord.add_member(server.id, "sample_newcomer");
    let new = Member { user: new_user, ..old };

    let (asked, page) = new.begin(&[], new.consent()).await;
    assert_says(page.text(), "Linked to another Discord account");
    assert_omits(&page.body, "sample_member");
    assert_omits(&page.body, &old.user.to_string());
    assert_eq!(old.roles(), ["Balmung"]);
    new.confirm(&asked, &page.form()).await;
    app.settle().await;

    assert_eq!((old.roles(), new.roles()), (vec![], vec!["Balmung".into()]));
    assert_eq!((app.count("grants").await, app.count("shares").await), (1, 1));
    assert_says(old.dms(), "Another Discord account has proved **Sample Alpha**");
    assert_omits(old.dms(), &new.user.to_string());
    assert_says(log(), "@sample_member (sample\\_member) lost **Sample Alpha** @ Balmung ([");
    assert_says(log(), "): another account proved it.");
}

#[tokio::test]
async fn a_new_owner_inherits_nothing() {
    let app = TestApp::start().await;
    let here =
        app.server().await.with_world_rules(["Balmung"]).await.verified_member("Balmung").await;
    let there = here.join(app.server().await.with_world_rules(["Balmung"]).await);
    there.use_linked().await;
    // The same Discord user, so that only the key says that the owner is new.
    let buyer = here.at(&app.provider);
    app.provider.move_character(here.character().lodestone_id, buyer.account);

    buyer.verify().await;
    app.settle().await;

    assert_eq!((buyer.roles(), there.roles()), (vec!["Balmung".into()], vec![]));
    assert_eq!((app.count("grants").await, app.count("proofs").await), (1, 1));
}

#[tokio::test]
async fn concurrent_confirms_leave_one_holder() {
    let app = Setup::new().for_a_crowd().start().await;
    let server = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    let first = server.member();
    ["Balmung", "Omega"].iter().for_each(|world| drop(first.add_character(*world)));
    let rivals: Vec<_> =
        (0..8).map(|_| Member { account: first.account, ..server.member() }).collect();
    let mut forms = Vec::new();
    for rival in &rivals {
        forms.push(rival.begin(&[("all", true.into())], rival.consent()).await.1.form());
    }

    let pages = join_all(forms.iter().map(|form| app.browser.submit(form))).await;

    assert!(pages.iter().all(|page| page.status < 500));
    app.wait_for_count("backlog", 0).await;
    let held: Vec<_> = rivals.iter().map(Member::roles).filter(|roles| !roles.is_empty()).collect();
    assert_eq!(held, [["Balmung", "Omega"]]);
    assert_eq!(
        (app.count("grants").await, app.count("proofs").await, app.count("shares").await),
        (1, 2, 2)
    );
}
