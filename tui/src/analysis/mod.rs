//! What a planner asks next: what each facility is worth, and what another budget would buy.
