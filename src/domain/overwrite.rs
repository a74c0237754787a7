//! Fast mode replaces a member's whole list of roles. That undoes any change that somebody made
//! between the bot's read and its write, and the member's events show when it has.

use std::collections::{BTreeMap, BTreeSet};

use super::RoleId;

type Roles = BTreeSet<RoleId>;

/// Roles to set right, each with whether the member should hold it.
pub type PutBack = BTreeMap<RoleId, bool>;

/// A write of a whole list, whose own event has not come yet.
pub struct Overwrite {
    pub read: Roles,
    pub written: Roles,
    /// What the latest event since the read showed.
    pub seen: Option<Roles>,
}

impl Overwrite {
    /// Takes the member's next event. If that is the write's own, returns what the write undid.
    pub fn observe(&mut self, roles: &Roles) -> Option<PutBack> {
        if *roles != self.written {
            self.seen = Some(roles.clone());
            return None;
        }
        let before = self.seen.as_ref().unwrap_or(&self.read);
        let ours = &self.read ^ &self.written;
        let changed = before ^ &self.written;
        // If the bot's changes were all there already, this event is somebody else's.
        let undone = if changed.is_disjoint(&ours) { Roles::new() } else { &changed - &ours };
        Some(undone.into_iter().map(|role| (role, before.contains(&role))).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The bot read role 1, and wrote roles 1, 2 and 3.
    fn undone(events: &[&[i64]]) -> Option<Vec<(i64, bool)>> {
        let set = |ids: &[i64]| ids.iter().copied().map(RoleId).collect();
        let mut write = Overwrite { read: set(&[1]), written: set(&[1, 2, 3]), seen: None };
        let put_back = events.iter().find_map(|roles| write.observe(&set(roles)))?;
        Some(put_back.into_iter().map(|(role, held)| (role.0, held)).collect())
    }

    #[test]
    fn only_what_the_write_replaced_is_put_back() {
        assert_eq!(undone(&[&[1, 2, 3]]), Some(vec![]));
        assert_eq!(undone(&[&[1, 9], &[9], &[1, 2, 3]]), Some(vec![(1, false), (9, true)]));
        assert_eq!(undone(&[&[1, 9], &[1], &[1, 2, 3]]), Some(vec![]), "taken back in time");
        assert_eq!(undone(&[&[], &[1], &[1, 2, 3]]), Some(vec![]), "from before the read");
        assert_eq!(undone(&[&[1, 2, 3, 9], &[1, 2, 3]]), Some(vec![]), "a later unmute");
        assert_eq!(undone(&[&[1, 9]]), None);
    }
}
