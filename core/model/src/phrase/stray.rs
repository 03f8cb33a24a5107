//! Barriers that close nothing.

use crate::description::Description;
use crate::description::remarks::Doubt;
use crate::ground::Stray;
use crate::text::counted;

impl Description {
    /// The caution about such barriers, if there is any. It names the `most` that are nearest.
    #[doc(hidden)]
    pub fn stray_barriers(&self, strays: &[(String, Stray)], most: usize) -> Option<Doubt> {
        let gap = |why: Stray| if let Stray::Off(gap) = why { gap } else { 0.0 };
        let mut nearest: Vec<_> = strays.iter().collect();
        nearest.sort_by(|a, b| gap(a.1).total_cmp(&gap(b.1)));
        let named = nearest.into_iter().take(most).map(|(name, why)| match *why {
            Stray::Off(gap) => format!("{name} is {} from the network", self.distance_text(gap)),
            Stray::OnAPath => format!("{name} is mapped beside the road"),
            Stray::OnAJunction => format!("{name} is on a junction, and on no one of its streets"),
        });
        let more = (strays.len() > most).then(|| format!("and {} more", strays.len() - most));
        let (count, verb) =
            (counted(strays.len(), "barrier"), if strays.len() == 1 { "closes" } else { "close" });
        let named = named.chain(more).collect::<Vec<_>>().join("; ");
        (!strays.is_empty()).then(|| {
            Doubt::new(
                format!("{count} {verb} nothing: {named}"),
                "move a barrier onto the edge that it closes, or let it lie farther off with --snap",
            )
        })
    }
}
