//! The files of graph tools, and of collections of networks.

mod attributed;
mod declared;
mod diagram;
pub mod dimacs;
pub mod gml;
pub mod graphml;
mod kinds;
pub mod node_link;
pub mod property;
pub mod tntp;
