//! Whose a character is, and what its holder can do with it.

mod characters;
mod claims;
mod codes;
mod facts;
mod imports;
mod privacy;
mod secrets;
mod typing;
mod vouches;
