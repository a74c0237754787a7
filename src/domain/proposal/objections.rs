//! What makes a proposal impossible, whoever makes it.

use serenity::all::Permissions;

use super::{Edit, Effect};
use crate::domain::{
    Layout, Obstacle, RoleId,
    plan::{ByDefault, Setting},
};

pub const MAX_RULES: usize = 1000;
/// Each is read every interval, from a rate that all servers share.
pub const MAX_COMPANIES: usize = 25;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Objection {
    Obstacle(RoleId, Obstacle),
    RuleForExemptRole(RoleId),
    /// The role in an `unless` has no rule, or is the rule's own.
    UnlessNeedsRule(RoleId),
    ExemptRoleIsGiven,
    AccessNeedsRule(RoleId),
    AccessIsOptional(RoleId),
    OptionalNeedsRule(RoleId),
    OptionalIsDoor(RoleId),
    TooManyRules,
    TooManyCompanies,
    NoRoomForRoles {
        needed: usize,
        room: usize,
    },
}

impl Effect<'_> {
    /// The first, with the number of the edit that it is about if there is one.
    pub fn objection(&self) -> Option<(Option<usize>, Objection)> {
        let mut edits = self.edits.iter().enumerate();
        let to_an_edit =
            edits.find_map(|(number, edit)| Some((Some(number), self.objection_to(edit)?)));
        to_an_edit.or_else(|| Some((None, self.exceeded_limit()?)))
    }

    fn objection_to(&self, edit: &Edit) -> Option<Objection> {
        let Self { before, after, .. } = self;
        match *edit {
            Edit::CreateRole { .. } if !before.layout.bot_can(Permissions::MANAGE_ROLES) => {
                Some(Objection::Obstacle(before.layout.everyone, Obstacle::NoPermission))
            }
            Edit::AddRule(role, ref requirement) => {
                let rule = self.added.iter().find(|rule| rule.is_same_as(role, requirement))?;
                let obstacle = after.layout.obstacle_to_rule(rule);
                let unfit = requirement
                    .superseded_by()
                    .filter(|other| *other == role || !after.is_mapped(*other));
                let is_exempt =
                    [*before, after].iter().all(|policy| policy.settings.exempt_role == Some(role));
                (obstacle.map(|obstacle| Objection::Obstacle(role, obstacle)))
                    .or(is_exempt.then_some(Objection::RuleForExemptRole(role)))
                    .or(unfit.map(Objection::UnlessNeedsRule))
            }
            Edit::Set(Setting::ExemptRole(Some(role)))
                if before.settings.exempt_role != Some(role) =>
            {
                (role == after.layout.everyone || after.is_mapped(role))
                    .then_some(Objection::ExemptRoleIsGiven)
            }
            Edit::Set(Setting::AccessRole(Some(role)))
                if before.settings.access_role != Some(role) =>
            {
                let stays_optional =
                    before.is_optional(role) && after.settings.optional_roles.contains(&role);
                (!after.is_mapped(role))
                    .then_some(Objection::AccessNeedsRule(role))
                    .or(stays_optional.then_some(Objection::AccessIsOptional(role)))
            }
            Edit::SetOptional(role, Some(by_default)) => (by_default == ByDefault::On
                && !after.is_mapped(role))
            .then_some(Objection::OptionalNeedsRule(role))
            .or((!after.can_be_optional(role)).then_some(Objection::OptionalIsDoor(role))),
            _ => None,
        }
    }

    fn exceeded_limit(&self) -> Option<Objection> {
        let needed = self.roles_to_make().len();
        let room = Layout::MAX_ROLES.saturating_sub(self.before.layout.roles.len());
        if needed > room {
            Some(Objection::NoRoomForRoles { needed, room })
        } else if self.added.is_empty() {
            None
        } else if self.after.rules.len() > MAX_RULES {
            Some(Objection::TooManyRules)
        } else {
            (self.after.companies().len() > MAX_COMPANIES).then_some(Objection::TooManyCompanies)
        }
    }
}
