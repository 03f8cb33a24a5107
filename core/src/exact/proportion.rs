//! Exact proportions of 64-bit numbers. A 128-bit division would do, but is large on a microcontroller.

/// `factor * part / whole` rounded down, and whether anything is left over. `part` is at most `whole`.
pub fn proportion(factor: u32, part: u64, whole: u64) -> (u32, bool) {
    if let Ok(part) = u32::try_from(part) {
        let product = u64::from(factor) * u64::from(part);
        return ((product / whole) as u32, product % whole > 0);
    }
    // Long multiplication, with the remainder kept below `whole`.
    let (mut quotient, mut remainder) = (0, 0);
    for bit in (0..u32::BITS).rev() {
        quotient *= 2;
        for term in [remainder, if factor >> bit & 1 == 1 { part } else { 0 }] {
            let room = whole - term;
            quotient += u32::from(remainder >= room);
            remainder = if remainder >= room { remainder - room } else { remainder + term };
        }
    }
    (quotient, remainder > 0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_wide_arithmetic() {
        let sizes = [1, 2, 3, 1000, (1 << 32) - 1, 1 << 32, 0x1234_5678_9abc, 1 << 63, u64::MAX];
        for whole in sizes {
            for part in sizes.into_iter().chain([0, whole - 1]).filter(|&part| part <= whole) {
                for factor in [0, 1, 255, 1 << 20, u32::MAX] {
                    let (product, wide) =
                        (u128::from(factor) * u128::from(part), u128::from(whole));
                    let expected = ((product / wide) as u32, product % wide > 0);
                    assert_eq!(
                        proportion(factor, part, whole),
                        expected,
                        "{factor} {part} {whole}"
                    );
                }
            }
        }
    }
}
