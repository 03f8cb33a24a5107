//! The paper's five metaheuristics.
