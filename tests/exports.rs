//! A matrix in other conventions, against values worked out by hand.

mod common;

use common::nearcube;

/// S11 = 3/400, S12 = −1/400 and S44 = 1/80.
const CUBIC: &str = "C11 = 200 GPa, C12 = 100 GPa, C44 = 80 GPa";
const ORTHOTROPIC: &str = "C11=10 C22=20 C33=30 C12=1 C13=2 C23=3 C44=4 C55=5 C66=6";

fn exported(text: &str, flags: &str) -> common::Run {
    let flags = format!("--class triclinic --digits 3 --matrix {flags}");
    nearcube(&flags.split(' ').collect::<Vec<_>>(), text)
}

#[test]
fn a_compliance_has_engineering_shears_unless_it_is_kelvins() {
    for (notation, shear) in [("Voigt", "0.0125"), ("Kelvin", "0.00625")] {
        let flags = format!("nearest --format csv --as compliance --as-notation {notation}");
        let out = exported(CUBIC, &flags).out;
        let lines: Vec<&str> = out.lines().collect();
        let heading =
            format!("# Compliance in 1/GPa; {notation} notation; order 11 22 33 23 13 12");
        assert_eq!(lines[..2], [&heading, "0.00750,-0.00250,-0.00250,0,0,0"]);
        assert_eq!(lines[6], format!("0,0,0,0,0,{shear}"));
    }
}

#[test]
fn cards_have_the_shears_in_the_order_xy_yz_xz() {
    let ansys = exported(ORTHOTROPIC, "measured --format ansys").out;
    assert!(
        ansys.ends_with("TBDATA,13,0,0,0,6.00,0,0\nTBDATA,19,4.00,0,5.00\n"),
        "{ansys}"
    );
    let nastran = exported(ORTHOTROPIC, "measured --format nastran").out;
    let fields: Vec<&str> = nastran
        .split_whitespace()
        .filter(|&field| field != "*")
        .collect();
    assert!(
        fields
            .join(" ")
            .ends_with("6.00E+0 0.E+0 0.E+0 4.00E+0 0.E+0 5.00E+0"),
        "{nastran}"
    );
    assert!(nastran.lines().all(|line| line.len() <= 72));
}

#[test]
fn what_cannot_be_exported_is_refused_with_its_cause() {
    let fluid = "C11 = 2, C12 = 2, C44 = 0";
    // It is singular, but its decimals are not.
    let thirds = "C11 = 2/3, C12 = -1/3, C44 = 1";
    for (text, flags, status, cause) in [
        (fluid, "measured --as compliance", 1, "singular"),
        (thirds, "measured --as compliance", 1, "singular"),
        (CUBIC, "rotation --as-order abaqus", 1, "A rotation has no"),
        (CUBIC, "rotation --format ansys", 1, "holds an elasticity"),
        (
            CUBIC,
            "nearest --format nastran --as compliance",
            1,
            "holds a stiffness",
        ),
        (
            CUBIC,
            "nearest --format ansys --as-order voigt",
            2,
            "its own notation",
        ),
        (CUBIC, "nearest --as-notation tensor", 2, "voigt | kelvin"),
    ] {
        let run = exported(text, flags);
        assert_eq!((run.status, run.out.as_str()), (status, ""), "{flags}");
        assert!(run.err.contains(cause), "{}", run.err);
    }
}
