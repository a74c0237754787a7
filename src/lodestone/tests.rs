//! The parsers, on the sandbox's pages, on mangled ones, and on real ones if `LODESTONE_PAGES` has any.

use std::{env, fs, path::Path};

use aetherpass_sandbox as sandbox;
use rand::{Rng, SeedableRng, rngs::StdRng};

use super::{company, markup::classify, profile, *};
use crate::domain::{CompanyId, LodestoneId, failures::LodestoneTrouble};

const CHARACTER: LodestoneId = LodestoneId(1_000_001);

fn read_profile(status: u16, page: &str) -> Result<ProfileVerdict, LodestoneTrouble> {
    profile::read(classify(status, page)?, CHARACTER)
}

fn read_list(id: CompanyId, pages: &[String]) -> Result<Option<MemberList>, LodestoneTrouble> {
    let mut read = ListRead::default();
    for page in pages {
        let page = company::read_list_page(classify(200, page)?, id, read.next_page())?;
        if let Some(list) = read.add(page)? {
            return Ok(Some(list));
        }
    }
    Ok(None)
}

fn real_page(name: &str) -> Option<String> {
    let folder = env::var_os("LODESTONE_PAGES")?;
    Some(fs::read_to_string(Path::new(&folder).join(name)).unwrap())
}

#[test]
#[ignore = "needs saved pages in the folder that LODESTONE_PAGES names"]
fn real_pages_read_as_they_should() {
    let public =
        real_page("character.html").expect("LODESTONE_PAGES names a folder with character.html");
    let id: CompanyId = "9231112598700000001".parse().unwrap();
    let Ok(ProfileVerdict::Public(character, profile, _)) = read_profile(200, &public) else {
        panic!()
    };
    assert_eq!(
        [character.name, character.world, character.datacenter],
        ["Sample Alpha", "Lamia", "Primal"]
    );
    assert_eq!(profile.company.unwrap().id, id);
    let levels = ["White Mage", "Dark Knight", "Paladin", "Sage", "Blue Mage"]
        .map(|job| profile.levels[job]);
    assert_eq!((levels, profile.levels.len()), ([100, 65, 1, 0, 54], 33));
    assert!(profile::read(classify(200, &public).unwrap(), LodestoneId(7)).is_err());

    let old = read_profile(200, &real_page("character_no_company_2022.html").unwrap());
    let Ok(ProfileVerdict::Public(character, profile, _)) = old else { panic!("{old:?}") };
    assert_eq!(
        (&*character.name, &*character.world, profile.company),
        ("S'ample Alpha", "Tonberry", None)
    );

    let private = read_profile(200, &real_page("character_private.html").unwrap());
    assert!(
        matches!(private, Ok(ProfileVerdict::Private(character)) if character.world == "Zalera")
    );

    for name in ["company.html", "company_recruiting.html"] {
        let page = real_page(name).unwrap();
        assert_eq!(company::read_tag(classify(200, &page).unwrap(), id).unwrap(), "SMPL", "{name}");
        assert!(read_profile(200, &page).is_err() && read_list(id, &[page]).is_err());
    }
    let maintenance = real_page("maintenance.html").unwrap();
    for status in [200, 403, 404, 502, 503] {
        assert!(matches!(read_profile(status, &maintenance), Err(LodestoneTrouble::Maintenance)));
    }
}

/// Cuts the page short, or drops, doubles or garbles a little of its markup.
fn mangle(page: &str, rng: &mut StdRng) -> String {
    let tags: Vec<_> = page.match_indices('<').map(|(at, _)| at).collect();
    let first = rng.random_range(0..tags.len() - 1);
    let from = tags[first];
    let to = tags[rng.random_range(first + 1..tags.len().min(first + 3))];
    let before = &page[..from];
    let part = &page[from..to];
    let after = &page[to..];
    match rng.random_range(0..5) {
        0 => page[..page.floor_char_boundary(rng.random_range(0..page.len()))].to_owned(),
        1 => [before, after].concat(),
        2 => [before, part, part, after].concat(),
        3 => [before, &part.replace("class=\"", "class=\"x"), after].concat(),
        _ => [
            before,
            ["<!--", "<table>", "<script>", "\0\u{fffd}<"][rng.random_range(0..4)],
            part,
            after,
        ]
        .concat(),
    }
}

#[tokio::test]
async fn no_mangled_page_says_that_a_member_has_left() {
    let site = sandbox::Lodestone::start().await;
    let company = site.add_company("Sample Company", "SMPL");
    site.add_character(&sandbox::Character::new(1_000_001, "Sample Alpha", "Balmung"));
    site.join(1_000_001, company, "Officer");
    site.add_sample_members(company, 52, "Member");
    let id: CompanyId = company.to_string().parse().unwrap();
    let get = async |path: String| {
        reqwest::get(format!("{}/lodestone/{path}", site.url()))
            .await
            .unwrap()
            .text()
            .await
            .unwrap()
    };
    let mut pages = Vec::new();
    for number in [1, 2] {
        pages.push(get(format!("freecompany/{id}/member/?page={number}")).await);
    }
    let ids =
        |list: &MemberList| list.members.iter().map(|(member, _)| member.id).collect::<Vec<_>>();
    let everyone = ids(&read_list(id, &pages).unwrap().unwrap());
    assert_eq!(everyone.len(), 53);

    let mut rng = StdRng::seed_from_u64(1);
    let mut refused = 0;
    for round in 0..150 {
        let mut pages = pages.clone();
        pages[round % 2] = mangle(&pages[round % 2], &mut rng);
        match read_list(id, &pages) {
            Ok(Some(list)) => {
                let read = ids(&list);
                let unread: Vec<_> = everyone.iter().filter(|id| !read.contains(id)).collect();
                assert_eq!(unread.len(), list.odd.len(), "round {round}");
                assert!(list.odd.iter().flatten().all(|id| unread.contains(&id)), "round {round}");
            }
            Ok(None) | Err(_) => refused += 1,
        }
    }
    assert!(refused > 20, "only {refused} lists were refused");

    let own = get("character/1000001/".into()).await;
    for (page, rounds) in [(Some(own), 600), (real_page("character.html"), 40)] {
        for mangled in page.iter().cycle().take(rounds).map(|page| mangle(page, &mut rng)) {
            match read_profile(200, &mangled) {
                Ok(ProfileVerdict::Public(_, profile, _)) => {
                    assert!(profile.company.is_some(), "{mangled}")
                }
                Ok(ProfileVerdict::NotFound) => panic!("{mangled}"),
                Ok(ProfileVerdict::Private(_) | ProfileVerdict::Hidden) | Err(_) => {}
            }
        }
    }
}
