use std::time::Duration;

use super::*;

fn at(second: u64) -> DateTime<Utc> {
    DateTime::UNIX_EPOCH + Duration::from_secs(second)
}

/// One want a second, each as its server, its member and the character whose profile it is for.
fn requests(asked: &[(i64, i64, i64)]) -> Vec<PageRequest> {
    let request = |(&(server, user, character), id): (_, u64)| PageRequest {
        id: id as i64,
        page: Page::Profile(LodestoneId(character)),
        asker: Asker::new(ServerId(server), UserId(user)),
        urgent: true,
        character: None,
        failures: 0,
        created_at: at(id),
        server_turn: at(id),
        member_turn: at(id),
    };
    asked.iter().zip(0..).map(request).collect()
}

fn order(requests: &[PageRequest]) -> Vec<i64> {
    in_turn(requests, true).iter().map(|request| request.id).collect()
}

#[test]
fn servers_take_turns_and_so_do_the_members_of_each() {
    let mut line =
        requests(&[(1, 1, 10), (1, 1, 11), (1, 1, 12), (1, 2, 13), (2, 3, 14), (2, 3, 15)]);
    assert_eq!(order(&line), [0, 4, 3, 5, 1, 2]);

    line[..4].iter_mut().for_each(|request| request.server_turn = at(9));
    line[..3].iter_mut().for_each(|request| request.member_turn = at(9));
    assert_eq!(order(&line[1..]), [4, 3, 5, 1, 2]);
}

#[test]
fn a_wait_counts_each_page_ahead_once_and_nothing_of_a_jobs() {
    let mut line = requests(&[(1, 1, 10), (1, 2, 10), (1, 3, 11), (1, 4, 12), (1, 5, 13)]);
    line[2].urgent = false;
    let wait = |user| requests_until_served(&line, Asker::new(ServerId(1), UserId(user)));
    assert_eq!([1, 2, 3, 4, 5].map(wait), [Some(1), Some(1), None, Some(2), Some(3)]);
}

#[test]
fn a_read_under_way_answers_a_lookup_but_not_a_wish_for_new_facts() {
    let mut request = requests(&[(1, 1, 10), (1, 1, 10)]).remove(1);
    assert!(request.is_met_by(&request.page, at(0)));
    request.character = Some(LodestoneId(10));
    assert_eq!([0, 1].map(|began| request.is_met_by(&request.page, at(began))), [false, true]);
}
