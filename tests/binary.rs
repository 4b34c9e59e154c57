//! NumPy files are read, and other binary files are named.

mod common;

use common::{Run, nearcube};
use serde_json::Value;

fn read(bytes: &[u8]) -> Run {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    nearcube(
        &[file.path().to_str().unwrap(), "--all-blocks", "--jsonl"],
        "",
    )
}

fn npy(dtype: &str, fortran: &str, shape: &str, data: impl Iterator<Item = u8>) -> Vec<u8> {
    let header =
        format!("{{'descr': '{dtype}', 'fortran_order': {fortran}, 'shape': ({shape})}}\n");
    let start = [
        b"\x93NUMPY\x01\0",
        &[header.len() as u8, 0][..],
        header.as_bytes(),
    ];
    start.concat().into_iter().chain(data).collect()
}

/// The n-th of the 36 entries of a cubic tensor.
fn entry(n: usize) -> f32 {
    match (n / 6, n % 6) {
        (i @ ..3, j) if i == j => 168.1,
        (..3, ..3) => 121.0,
        (i, j) if i == j => 75.0,
        _ => 0.0,
    }
}

/// The n-th of its 81 components.
fn component(n: usize) -> f32 {
    const VOIGT: [usize; 9] = [0, 5, 4, 5, 1, 3, 4, 3, 2];
    entry(6 * VOIGT[n / 9] + VOIGT[n % 9])
}

#[test]
fn arrays_are_read_in_every_shape_and_order() {
    let matrix = || (0..36).map(entry);
    let full = || (0..81).map(component).flat_map(f32::to_be_bytes);
    let interleaved = matrix().flat_map(|x| [x as i16, 2 * x as i16]);
    for (bytes, expected) in [
        (
            npy("<f4", "False", "6, 6", matrix().flat_map(f32::to_le_bytes)),
            &[168.1][..],
        ),
        (
            npy("|u1", "False", "36,", matrix().map(|x| x as u8)),
            &[168.0],
        ),
        (npy(">f4", "False", "3, 3, 3, 3", full()), &[168.1]),
        (
            npy(">f4", "False", "2, 3, 3, 3, 3", full().chain(full())),
            &[168.1, 168.1],
        ),
        (
            npy(
                "<i2",
                "True",
                "2, 6, 6",
                interleaved.flat_map(i16::to_le_bytes),
            ),
            &[168.0, 336.0],
        ),
    ] {
        let run = read(&bytes);
        let c11 = |line| serde_json::from_str::<Value>(line).unwrap()["input"][0][0].as_f64();
        let found: Option<Vec<f64>> = run.out.lines().map(c11).collect();
        assert_eq!(found.as_deref(), Some(expected), "{}", run.err);
    }
}

#[test]
fn a_file_that_is_not_read_is_refused_with_the_cause() {
    let array = |dtype, shape| npy(dtype, "False", shape, [1; 40].into_iter());
    for (bytes, cause) in [
        (array("<f8", "6, 6"), "cut off"),
        (array("<f8", "5, 5"), "shape [5, 5]"),
        (array("<f8", "0, 6, 6"), "shape [0, 6, 6]"),
        (array("|i1", "21,"), "--triangle"),
        (array("<c16", "6, 6"), "does not hold"),
        (array("<f8", "99999999, 6, 6"), "the limit"),
        (array("<f8", "9999999999999999999, 6, 6"), "too large"),
        (b"\x93NUMPY\x02\0\xff\xff\xff\xff".into(), "too large"),
        (b"\x93NUMPY".into(), "cut off"),
        (b"\x89HDF\r\n".into(), "HDF5"),
        ((0..=255).cycle().step_by(37).take(999).collect(), "binary"),
        (
            (0..36)
                .flat_map(|n| f64::from(entry(n)).to_le_bytes())
                .collect(),
            "binary",
        ),
    ] {
        let run = read(&bytes);
        assert!(
            run.status == 1 && run.err.contains(cause),
            "{cause}: {}",
            run.err
        );
    }
}

#[test]
fn a_log_with_a_stray_nul_is_text() {
    let run = read(b"step 1\0\nC11 = 168, C12 = 121, C44 = 75\n");
    assert_eq!(run.status, 0, "{}", run.err);
}
