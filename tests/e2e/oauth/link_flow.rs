//! From `/verify` to roles, and every way that ends without them.

use insta::assert_snapshot;

use crate::harness::*;

for_each_provider!(
    verifying_gives_the_roles_and_says_so,
    without_a_refresh_token_no_link_is_made,
    without_the_character_scope_no_link_is_made,
    verifying_again_replaces_the_grant,
);

async fn verifying_gives_the_roles_and_says_so(app: TestApp) {
    let server = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    server.map("verified", "Verified").await;
    server.map("datacenter Crystal", "Crystal").await;
    server.map("region North America", "NA").await;
    let member = server.member();
    member.add_character("Balmung");

    let (asked, page) = member.begin(&[], member.consent()).await;
    for named in ["@sample_member", "Sample Server", "Sample Alpha"] {
        assert_says(page.text(), named);
    }
    assert_eq!(member.roles(), NO_ROLES);
    let reply = member.confirm(&asked, &page.form()).await;

    assert_eq!(
        reply,
        "✅ Verified: Sample Alpha @ Balmung\nYour roles: @Balmung, @Verified, @Crystal, @NA"
    );
    assert_eq!(member.roles(), ["Balmung", "Crystal", "NA", "Verified"]);
    let reasons: Vec<_> =
        app.discord.audit_log(server.id).into_iter().filter_map(|e| e.reason).collect();
    assert_eq!(
        reasons,
        [
            "Rule: any verified character",
            "Rule: region North America",
            "Rule: datacenter Crystal",
            "Rule: world Balmung"
        ]
    );
    let key = app.provider.persistent_key(member.character().lodestone_id);
    assert_eq!(app.count(&format!("proofs WHERE persistent_key = '{key}'")).await, 1);
}

#[tokio::test]
async fn only_ticked_characters_are_stored() {
    let app = TestApp::start().await;
    let member = app.server().await.with_world_rules(["Balmung", "Omega", "Odin"]).await.member();
    let [_, secret, main] = ["Balmung", "Omega", "Odin"].map(|world| member.add_character(world));

    let (asked, page) = member.begin(&[("all", true.into())], member.consent()).await;
    let form =
        page.form().untick("character", secret.lodestone_id).choose("main", main.lodestone_id);
    let reply = member.confirm(&asked, &form).await;

    assert_says(reply, "Verified: Sample Charlie @ Odin\nAlso here: **Sample Alpha** @ Balmung\n");
    app.recheck_and_settle().await;
    assert_eq!(member.roles(), ["Balmung", "Odin"]);
    assert_omits(app.all_rows().await, &secret.name);
    assert_eq!(app.count("logins WHERE offer IS NOT NULL").await, 0);
}

#[tokio::test]
async fn tokens_are_not_stored_in_the_clear() {
    let app = TestApp::start().await;
    let server = app.server().await;
    server.verified_member("Balmung").await;
    let halfway = server.member();
    halfway.add_character("Omega");
    let link = halfway.link().await;
    let page = app.browser.consent(&link, &halfway.consent()).await;

    let rows = app.all_rows().await;
    let in_urls = [&link, page.url.as_str()].map(|url| url.rsplit('/').next().unwrap().to_owned());
    for secret in
        app.provider.secrets().into_iter().chain(app.discord.interaction_tokens()).chain(in_urls)
    {
        assert_omits(&rows, &secret);
    }
    assert_says(&rows, "Sample Alpha");
}

#[tokio::test]
async fn refused_consent_links_nothing_and_the_link_still_works() {
    let app = TestApp::start().await;
    let member = app.server().await.with_world_rules(["Balmung"]).await.member();
    member.add_character("Balmung");

    let (asked, page) = member.begin(&[], member.consent().deny()).await;
    assert_says(page.text(), "You didn't give consent");
    assert_eq!(app.count("grants").await, 0);

    let page = app.browser.consent(&member.link_in(&asked).await, &member.consent()).await;
    member.confirm(&asked, &page.form()).await;
    assert_eq!(member.roles(), ["Balmung"]);
}

async fn dead_end(app: &TestApp, consent: impl FnOnce(Consent) -> Consent) -> String {
    let member = app.server().await.member();
    member.add_character("Balmung");
    let (_, page) = member.begin(&[], consent(member.consent())).await;
    assert_eq!(app.count("grants").await + app.count("logins WHERE offer IS NOT NULL").await, 0);
    assert_says(page.text(), "/verify");
    page.text()
}

async fn without_a_refresh_token_no_link_is_made(app: TestApp) {
    let scope = app.provider.kind().refresh_scope();
    assert_says(dead_end(&app, |consent| consent.withhold(scope)).await, scope);
}

async fn without_the_character_scope_no_link_is_made(app: TestApp) {
    assert_says(
        dead_end(&app, |consent| consent.withhold("character")).await,
        "No character was shared",
    );
}

#[tokio::test]
async fn an_account_without_characters_is_told_what_to_do() {
    let app = TestApp::start().await;
    let member = app.server().await.member();
    let (_, page) = member.begin(&[("all", true.into())], member.consent()).await;
    assert_says(page.text(), "Add and verify your character");
    assert_eq!(page.links()[0].1, app.provider.url() + "/");
}

#[tokio::test]
async fn a_provider_that_is_down_is_named() {
    let app = TestApp::start().await;
    for route in [Route::Token, Route::Characters] {
        app.provider.traffic().inject_times(route, 1, Reply::html_page(503));
        assert_says(dead_end(&app, |consent| consent).await, "isn't answering");
    }
}

#[tokio::test]
async fn confirming_twice_is_harmless() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let member = server.member();
    member.add_character("Balmung");
    let page = member.confirm_page().await;
    assert_eq!(app.browser.open(page.url.as_str()).await.body, page.body);

    let form = page.form();
    let (first, second) = tokio::join!(app.browser.submit(&form), app.browser.submit(&form));
    let (late, reloaded) =
        (app.browser.submit(&form).await, app.browser.open(page.url.as_str()).await);
    for page in [first, second, late, reloaded] {
        assert_says(page.text(), "You're verified");
    }
    app.settle().await;
    assert_eq!((app.count("grants").await, server.requests(Route::AddRole)), (1, 1));
}

async fn verifying_again_replaces_the_grant(app: TestApp) {
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let member = server.verified_member("Balmung").await;
    member.revoke();
    member.verify().await;

    app.recheck_and_settle().await;
    assert_eq!((app.count("grants").await, app.count("proofs").await), (1, 1));
    assert_eq!(member.roles(), ["Balmung"]);
    assert_eq!(server.requests(Route::RemoveRole), 0);
}

#[tokio::test]
async fn each_form_of_verify_asks_for_the_least_it_can() {
    let app = TestApp::start().await;
    let member = app.server().await.member();
    member.add_character("Balmung");
    let id = member.add_character("Omega").lodestone_id;
    let url = format!("https://eu.finalfantasyxiv.com/lodestone/character/{id}/");

    assert_snapshot!(member.run("verify", &[]).await, @r"
    ⚠️ This server isn't set up yet, so verifying gives no role for now. An admin can run `/setup`.
    Sign in at Central Archives to prove that a character is yours. It's a fan-run site, where you can make an account.
    -# The link is yours alone, for 15 minutes.
    [Verify with Central Archives ->]
    ");
    for (args, subject, route) in [
        (vec![], "?".to_owned(), Route::Characters),
        (vec![("all", true.into())], "all".into(), Route::Characters),
        (
            vec![("character", "sample bravo @ omega".into())],
            "Omega/Sample_Bravo".into(),
            Route::Characters,
        ),
        (vec![("character", url.into())], id.to_string(), Route::Character),
        (vec![("character", id.to_string().into())], id.to_string(), Route::Character),
    ] {
        app.provider.traffic().clear();
        member.verify_with(&args, member.consent()).await;
        assert_eq!(
            app.provider.last_scopes(),
            [&format!("idp:character:{subject}.read"), "offline_access"]
        );
        assert_eq!(app.provider.traffic().count(route), 1, "{subject}");
    }
}

#[tokio::test]
async fn an_unreadable_character_is_refused_with_the_forms_that_work() {
    let app = TestApp::start().await;
    let member = app.server().await.member();
    assert_snapshot!(member.run("verify", &[("character", "@everyone **hi**".into())]).await.replace('\u{200b}', "(zero-width space)"), @r"I can't read “@(zero-width space)everyone \*\*hi\*\*” as a character: a name is two words of letters, apostrophes and hyphens. Give a Lodestone ID, a Lodestone URL or `First Last @ World`.");
    assert_says(
        member.run("verify", &[("character", "1".into()), ("all", true.into())]).await,
        "not both",
    );
    assert_eq!(app.count("invitations").await, 0);
}

#[tokio::test]
async fn somebody_elses_lodestone_id_proves_nothing() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let id = server.member().add_character("Balmung").lodestone_id;
    let member = server.member();
    let (_, page) = member.begin(&[("character", id.to_string().into())], member.consent()).await;
    assert_says(
        page.text(),
        &format!("Lodestone ID {id} is not verified on your Central Archives account"),
    );
}

#[tokio::test]
async fn a_link_survives_previews_but_not_use_or_age() {
    let app = TestApp::start().await;
    let member = app.server().await.member();
    member.add_character("Balmung");
    let (link, old) = (member.link().await, member.link().await);

    let page = app.browser.consent(&link, &member.consent()).await;
    for _ in 0..3 {
        assert_eq!(app.browser.open_once(&link).await.status, 303);
    }
    assert_says(app.browser.submit(&page.form()).await.text(), "You're verified");
    assert_says(app.browser.open(&link).await.text(), "This link has been used");

    app.sql("UPDATE invitations SET expires_at = now()").await;
    assert_says(app.browser.open(&old).await.text(), "This link has expired");
    for path in ["/link/guessed", "/link/%FF%00", "/link/", "/nothing"] {
        assert_says(app.browser.open(&app.url(path)).await.text(), "This link is unknown");
    }
}

#[tokio::test]
async fn cancelling_or_ticking_nothing_links_nothing() {
    let app = TestApp::start().await;
    let member = app.server().await.member();
    let id = member.add_character("Balmung").lodestone_id;
    let form = member.confirm_page().await.form();

    assert_says(
        app.browser.submit(&form.clone().untick("character", id)).await.text(),
        "Tick at least one",
    );
    assert_says(
        app.browser.submit(&form.clone().button("Cancel")).await.text(),
        "Nothing was linked",
    );
    assert_says(app.browser.submit(&form).await.text(), "Nothing was linked");
    assert_eq!(app.count("grants").await + app.count("logins WHERE offer IS NOT NULL").await, 0);
}

#[tokio::test]
async fn a_cancelled_link_says_so_in_every_browser() {
    let app = TestApp::start().await;
    let member = app.server().await.member();
    member.add_character("Balmung");
    let link = member.link().await;
    let other = app.browser.consent(&link, &member.consent()).await;
    let page = app.browser.consent(&link, &member.consent()).await;

    app.browser.submit(&page.form().button("Cancel")).await;

    for url in [&link, page.url.as_str(), other.url.as_str()] {
        assert_says(app.browser.open(url).await.text(), "This verification was cancelled");
    }
}

#[tokio::test]
async fn a_flow_keeps_its_language_after_all_that_was_stored_has_gone() {
    let app = TestApp::start().await;
    let member = app.server().await.member();
    member.add_character("Balmung");
    app.discord.set_locale(member.user, "ja");
    let (browser, link) = (Browser::accepting("de"), member.link().await);
    let refused = browser.consent(&link, &member.consent().deny()).await;
    let page = browser.consent(&link, &member.consent()).await;
    let (_, privacy) = page.links().pop().unwrap();

    app.sql("DELETE FROM invitations").await;

    for url in [&link, refused.url.as_str(), page.url.as_str(), &privacy] {
        assert_says(browser.open(url).await.body, "<html lang=\"ja\">");
    }
    assert_says(browser.submit(&page.form()).await.body, "<html lang=\"ja\">");
    assert_says(browser.open(&app.url("/privacy?lang=%FF<")).await.body, "<html lang=\"de\">");
}

#[tokio::test]
async fn adding_an_alt_keeps_the_main_unless_told_otherwise() {
    let app = TestApp::start().await;
    let member = app.server().await.verified_member("Balmung").await;
    let alt = member.add_character("Omega").lodestone_id;

    let reply = member.verify_with(&[], member.consent().characters([alt])).await;
    assert_says(reply, "Verified: Sample Bravo @ Omega\nAlso here: **Sample Alpha**");
    assert_says(
        member.run("characters", &[]).await,
        "Sample Alpha\nBalmung · Crystal\n⭐ Your main here",
    );

    let (asked, page) = member.begin(&[], member.consent().characters([alt])).await;
    let reply = member.confirm(&asked, &page.form().choose("main", alt)).await;
    assert_says(reply, "Verified: Sample Bravo @ Omega\nAlso here: **Sample Alpha**");
}

#[tokio::test]
async fn a_rejected_registration_is_blamed_on_the_operator() {
    let app = TestApp::start().await;
    app.provider.configure(|options| options.client_secret = "reset".into());
    let member = app.server().await.member();
    member.add_character("Balmung");
    assert_says(member.confirm_page().await.text(), "Tell whoever runs the bot");
    app.wait_for_log("invalid_client").await;
}

#[tokio::test]
async fn the_client_secret_can_go_in_basic_auth() {
    let app = Setup::new().set("providers.central_archives.client_auth", "basic").start().await;
    app.provider.configure(|options| options.client_auth = ClientAuth::Basic);
    let member = app.server().await.verified_member("Balmung").await;
    member.unlink().await;
    app.wait_for_count("discarded_tokens", 0).await;
    assert_eq!(app.provider.live_grants(member.account), 0);
}

#[tokio::test]
async fn leaving_xivauths_picker_empty_is_explained() {
    let app = Setup::new().providers([Kind::XivAuth]).start().await;
    let member = app.server().await.member();
    member.add_character("Balmung");

    let (_, page) =
        member.begin(&[("all", true.into())], member.consent().leave_picker_untouched()).await;

    assert_says(page.text(), "the character picker starts empty");
}
