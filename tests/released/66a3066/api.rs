//! A program that uses every public item of release 66a3066.

use std::fmt::{Debug, Display};
use std::path::Path;
use std::process::ExitCode;

use tafeln::case::{self, Case, Report};
use tafeln::{Error, ErrorKind, Formula, Function, Grid, Limit, Parameter, Result, Row, Table, functions};

/// `files` is the folder of this release's files.
pub fn run(files: &Path) -> Result<()> {
    traits();
    catalogue();
    tables()?;
    errors_and_limits()?;
    cases(files)
}

fn traits() {
    fn shared<T: Debug + Send + Sync + 'static>() {}
    fn cloned<T: Clone + Debug + Send + Sync + 'static>() {}
    fn plain<T: Copy + Debug + Eq + Send + Sync + 'static>() {}
    fn shown<T: Display>() {}
    fn compared<T: PartialEq>() {}
    fn failure<T: std::error::Error + From<std::io::Error>>() {}
    shared::<(Function, Parameter, Report)>();
    cloned::<(Formula, Grid, Table, Row, Case, case::Table, Error)>();
    plain::<(ErrorKind, Limit)>();
    shown::<Formula>();
    shown::<Parameter>();
    compared::<(Parameter, Row)>();
    failure::<Error>();
    let _: fn() -> ExitCode = tafeln::run_command_line;
}

fn catalogue() {
    let b: &'static Function = functions().find(|function| function.name() == "perkins.B").unwrap();
    assert!(!b.meaning().is_empty() && b.source().contains("Kettner"));
    let inputs: Vec<&'static [&'static Parameter]> = b.inputs().collect();
    let phi_k = inputs[0][0];
    assert_eq!((phi_k.name(), phi_k.to_string().as_str(), inputs[1][1].name()), ("phi_k", "phi_k", "ds_over_dk"));
    assert!(phi_k.is_angle() && phi_k.admits(30.0) && !phi_k.admits(91.0) && !phi_k.meaning().is_empty());
}

fn tables() -> Result<()> {
    // At a = 0, B′ = 8 sin φ_K.
    let b: Formula = "B'".parse()?;
    assert!((b.eval(&[("phi_k", 30.0), ("a", 0.0)])? - 4.0).abs() < 1e-14);
    assert_eq!(b.to_string(), "B'");

    let grid = Grid::parse(["phi_k=30", "a=0,4"])?;
    assert_eq!((grid.len(), grid.is_empty()), (2, false));
    let table = Table::new(vec![b.clone()], grid)?.with_decimals(2)?;
    let rows: Vec<Row> = table.rows().collect();
    let Row { parameters, values, .. } = &rows[1];
    assert_eq!((parameters, values), (&vec![30.0, 4.0], &vec![None]));
    let mut csv = Vec::new();
    let empty_cells: usize = table.write_csv(&mut csv)?;
    assert_eq!((empty_cells, csv.as_slice()), (1, &b"phi_k,a,B'\n30,0,4.00\n30,4,\n"[..]));

    let points = Grid::from_columns([("phi_k", vec![30.0, 90.0]), ("a", vec![0.0, 0.0])])?;
    assert_eq!(Table::new(vec![b], points)?.rows().count(), 2);
    Ok(())
}

fn errors_and_limits() -> Result<()> {
    let kind = |error: Error| error.kind();
    assert_eq!("B +".parse::<Formula>().map_err(kind).err(), Some(ErrorKind::Input));
    let b: Formula = "B".parse()?;
    assert_eq!(b.eval(&[("phi_k", 30.0), ("a", 4.0)]).map_err(kind), Err(ErrorKind::Domain));
    assert_eq!(b.eval(&[("phi_k", 30.0)]).map_err(kind), Err(ErrorKind::Input));
    assert_eq!(Grid::parse(["a=0:1:1e-12"]).map_err(kind).err(), Some(ErrorKind::Limit));
    assert_eq!(Case::read("no such file.toml").map_err(kind).err(), Some(ErrorKind::Io));
    assert_eq!(kind(std::io::Error::from(std::io::ErrorKind::BrokenPipe).into()), ErrorKind::ClosedPipe);
    for limit in [
        Limit::Points,
        Limit::Cells,
        Limit::Curves,
        Limit::FormulaLength,
        Limit::FormulaNesting,
        Limit::FileBytes,
        Limit::Pixels,
        Limit::Pages,
    ] {
        let bound: u64 = limit.get();
        limit.set(bound)?;
        assert!(limit.set(0).is_err());
    }
    Ok(())
}

fn cases(files: &Path) -> Result<()> {
    let report: Report = Case::read(files.join("kettner-c.toml"))?.solve()?;
    assert!(!report.title().is_empty());
    assert_eq!(report.notes().collect::<Vec<&str>>(), [""; 0]);
    let sections: &case::Table = report.table("sections").unwrap();
    assert_eq!(report.tables().next().map(case::Table::name), Some("sections"));
    assert!(sections.columns().any(|column| column == ("N", "t")));
    let crown = sections.row("crown").unwrap();
    assert_eq!((sections.row_count(), sections.text(crown, "section")), (9, Some("crown")));
    // Kettner 1959, example c, prints 1196 t.
    assert_eq!(sections.number(crown, "N").map(f64::round), Some(1196.0));

    let bridge: Case = std::fs::read_to_string(files.join("langenbrand.toml"))?.parse()?;
    assert_eq!(bridge.solve()?.tables().next().map(case::Table::name), Some("envelope"));
    Ok(())
}
