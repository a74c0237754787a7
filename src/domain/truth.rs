//! Answers that can be unknown.

/// Whether a condition holds. An unknown one gives nothing and takes nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Truth {
    Met,
    NotMet,
    Unknown,
}

impl Truth {
    pub fn all(truths: impl IntoIterator<Item = Self>) -> Self {
        Self::any(truths.into_iter().map(Self::reversed)).reversed()
    }

    pub fn any(truths: impl IntoIterator<Item = Self>) -> Self {
        truths.into_iter().fold(Self::NotMet, |so_far, next| match (so_far, next) {
            (Self::Met, _) | (_, Self::Met) => Self::Met,
            (Self::Unknown, _) | (_, Self::Unknown) => Self::Unknown,
            (Self::NotMet, Self::NotMet) => Self::NotMet,
        })
    }

    pub fn reversed(self) -> Self {
        match self {
            Self::Met => Self::NotMet,
            Self::NotMet => Self::Met,
            Self::Unknown => Self::Unknown,
        }
    }
}

impl From<bool> for Truth {
    fn from(met: bool) -> Self {
        if met { Self::Met } else { Self::NotMet }
    }
}
