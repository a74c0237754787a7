//! Members can learn who runs the bot and what it stores, with or without its pages.

use super::support::*;
use crate::harness::*;

#[tokio::test]
async fn the_page_and_help_name_the_operator_as_typed() {
    let name = "<b>Sample</b> *Company* @everyone";
    let setup = Setup::new().set("operator.name", name);
    let app = setup.set("operator.contact", "https://example.com/help?a=1&b=2").start().await;

    let page = app.browser.open(&app.url("/privacy")).await;
    assert_omits(&page.body, "<b>");
    assert_says(&page.body, r#"<a href="https://example.com/help?a=1&#38;b=2">"#);
    let printed = succeeds(&app, &["privacy"]).await;
    for text in [&page.text(), &printed] {
        for words in [name, "Your Discord username", "may send you a direct message"] {
            assert_says(text, words);
        }
    }
    assert_says(&printed, "about your data: https://example.com/help?a=1&b=2\n");
    assert_says(&printed, &format!("on its site ({}).", app.provider.url()));

    let help = app.server().await.member().command("help", &[]).reply().await.to_string();
    assert_says(&help, r"\*Company\*");
    assert_says(&help, "<https://example.com/help?a=1&b=2>");
}

#[tokio::test]
async fn a_bot_with_no_address_prints_its_page_and_links_to_where_that_is_hosted() {
    let hosted = "https://example.com/privacy.txt";
    let setup = Setup::new().discord(|it| it.privacy_policy_url = Some(hosted.into()));
    let app = setup.lodestone().set("operator.contact", "javascript:alert(1)").build().await;
    app.configure(|it| it.unset("providers").unset("web.public_url"));

    let printed = succeeds(&app, &["privacy"]).await;
    assert!(printed.starts_with("# Aetherpass: Privacy\n"), "{printed}");
    assert_says(&printed, "## What is read from the Lodestone");
    assert_says(&printed, "\n- /privacy export sends you");
    for unwanted in ["<", "encrypted tokens", "Withdrawing consent"] {
        assert_omits(&printed, unwanted);
    }
    assert_says(succeeds(&app, &["privacy", "--language", "ja"]).await, "## 保存される情報");
    assert_says(fails(&app, &["privacy", "--language", "es"]).await, "possible values: en");

    let bot = app.start_bot().await;
    let page = app.browser.open(&format!("{}/privacy", bot.url())).await;
    assert_omits(page.body, "href=\"javascript");
    assert_says(app.server().await.member().command("help", &[]).reply().await, hosted);
}

#[tokio::test]
async fn a_contact_that_is_not_one_short_line_is_refused() {
    let app = Setup::new().build().await;
    for contact in ["one\ntwo".to_owned(), "a".repeat(201)] {
        app.configure(|it| it.set("operator.contact", contact));
        assert_says(fails(&app, &["privacy"]).await, "one line of at most 200 characters");
    }
}
