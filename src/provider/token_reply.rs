//! Rewrites a token endpoint's reply into the strict form that the oauth2 crate reads.

use serde_json::{Value, json};

/// Keeps the fields that we use, each in its standard type. One that is optional and unreadable is
/// left out, since it is no reason to throw away the only valid token.
pub fn in_standard_form(reply: &Value) -> Value {
    let token = |field: &str| reply[field].as_str().filter(|token| !token.is_empty());
    json!({
        "access_token": token("access_token"),
        "refresh_token": token("refresh_token"),
        "token_type": "bearer",
        "expires_in": seconds(&reply["expires_in"]),
        "scope": scopes(&reply["scope"]),
    })
}

fn seconds(value: &Value) -> Option<u64> {
    let seconds = value.as_f64().or_else(|| value.as_str()?.trim().parse().ok())?;
    (seconds.is_finite() && seconds > 0.0).then_some(seconds as u64)
}

/// Separated by single spaces. `None` if none is listed, which leaves it to the API to say.
fn scopes(value: &Value) -> Option<String> {
    let texts = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
    let scopes: Vec<_> = (texts.iter().filter_map(Value::as_str))
        .flat_map(|text| text.split(|c: char| c.is_whitespace() || c == ','))
        .filter(|scope| !scope.is_empty())
        .collect();
    (!scopes.is_empty()).then(|| scopes.join(" "))
}

#[cfg(test)]
mod tests {
    use oauth2::{TokenResponse, basic::BasicTokenResponse};

    use super::*;

    fn read(field: &str, value: Value) -> serde_json::Result<BasicTokenResponse> {
        let mut reply = json!({ "access_token": "a" });
        reply[field] = value;
        serde_json::from_value(in_standard_form(&reply))
    }

    #[test]
    fn a_lifetime_is_a_number_in_any_form_or_else_unknown() {
        let lifetime = |value| read("expires_in", value).unwrap().expires_in().map(|d| d.as_secs());
        for value in [json!(7200), json!("7200"), json!(7200.4), json!(" 7200.0 ")] {
            assert_eq!(lifetime(value), Some(7200));
        }
        for value in [json!(null), json!(0), json!(-1), json!(""), json!("inf"), json!("2h")] {
            assert_eq!(lifetime(value), None);
        }
    }

    #[test]
    fn scopes_are_a_text_or_a_list() {
        for value in [json!("a b"), json!(["a", "b"]), json!("a,b"), json!(" a,  b ")] {
            let reply = read("scope", value).unwrap();
            assert_eq!(
                reply.scopes().unwrap().iter().map(|s| s.as_str()).collect::<Vec<_>>(),
                ["a", "b"]
            );
        }
        for value in [json!(null), json!(""), json!([])] {
            assert_eq!(read("scope", value).unwrap().scopes(), None);
        }
    }

    #[test]
    fn only_the_access_token_is_needed() {
        for value in [json!("BEARER"), json!(null), json!("")] {
            assert!(read("token_type", value).is_ok());
        }
        for value in [json!(null), json!(""), json!(false)] {
            assert!(read("refresh_token", value.clone()).unwrap().refresh_token().is_none());
            assert!(read("access_token", value).is_err());
        }
    }
}
