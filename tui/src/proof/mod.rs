//! Writing and checking proofs.
