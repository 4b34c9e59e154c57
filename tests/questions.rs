//! A refusal names the flag that answers it, and that flag gets the text read.

mod common;

use common::nearcube;

const MATRIX: &str = include_str!("data/read/plain.txt");

#[test]
fn a_flattened_power_of_ten_is_offered_and_any_factor_is_taken() {
    let text = format!("Stiffness (× 102 GPa)\n{MATRIX}");
    let run = nearcube(&[], &text);
    assert!(run.err.contains("Use --factor 100"), "{}", run.err);
    for (factor, c11) in [("100", 24300.0), ("1/2", 121.5)] {
        let answer = nearcube(&["--factor", factor, "--json"], &text).json();
        assert_eq!(answer["input"][0][0], c11);
    }
}

#[test]
fn words_that_were_quoted_back_can_be_skipped() {
    let text = "C11 = 168 - 0.03 T\nC12 = 121\nC44 = 75\n";
    let run = nearcube(&[], text);
    assert!(run.err.contains("Use --skip-unread."), "{}", run.err);
    let answer = nearcube(&["--skip-unread", "--json"], text).json();
    assert_eq!(answer["input"][0][0], 168.0);
}
