//! One event from the gateway. It stays text, so that only the fields that are asked for are ever parsed.

use serde::{Deserialize, de::DeserializeOwned};

pub struct Dispatch {
    pub name: String,
    pub frame: String,
}

impl Dispatch {
    /// `None` for the frames that only keep the connection going.
    pub fn read(frame: String) -> Option<Self> {
        #[derive(Deserialize)]
        struct Header {
            t: String,
        }
        let header: Header = serde_json::from_str(&frame).ok()?;
        Some(Self { name: header.t, frame })
    }

    pub fn data<T: DeserializeOwned>(&self) -> serde_json::Result<T> {
        #[derive(Deserialize)]
        struct Frame<T> {
            d: T,
        }
        serde_json::from_str::<Frame<T>>(&self.frame).map(|frame| frame.d)
    }
}
