//! A thickness that is given row by row, in the case file or in a table beside it.

use crate::arch::{Axis, Lengths, Side};
use crate::case::axis::RING_LENGTH;
use crate::case::ring::keys::{MOST_ROWS, ThicknessKeys};
use crate::error::{Error, Result};
use crate::numeric::chords::piecewise_linear;
use crate::numeric::search::last_where;
use crate::reader::NamedColumns;

/// Pairs of share and thickness of the half at `side`, from 0 to 1.
pub(super) fn of_half(keys: &ThicknessKeys, axis: &Axis, side: Side) -> Result<Vec<(f64, f64)>> {
    let rows = rows(keys, axis, side)?;
    if rows[0].0 == 0.0 {
        return Ok(rows);
    }
    let outer = rows.iter().map(|&(share, thickness)| (side.sign() * share, thickness)).filter(|row| row.0 > 0.0);
    let mut half: Vec<(f64, f64)> = outer.chain([(0.0, piecewise_linear(&rows, |&row| row, 0.0))]).collect();
    half.sort_by(|a, b| a.0.total_cmp(&b.0));
    Ok(half)
}

/// Pairs of share and thickness that cover the half at `side`: from 0 to 1, or from −1 to 1.
fn rows(keys: &ThicknessKeys, axis: &Axis, side: Side) -> Result<Vec<(f64, f64)>> {
    let Some(path) = keys.file.value().map(|file| keys.beside(&file)) else {
        let rows: Vec<(f64, f64)> = keys.table.items()?.iter().map(|&row| row.into()).collect();
        return check_rows(&rows, &|row, complaint| keys.table.refuse_item(row, complaint)).map(|()| rows);
    };
    let table = NamedColumns::read(&path, &["phi"], &["at", "d"])?;
    keys.note(table.notes.iter().cloned());
    table.check_unit("d", "m")?;
    let shares = match table.unit("phi") {
        Some(_) if table.unit("at").is_none() => {
            let angles = table.complete("phi")?;
            let (lengths, is_signed) = (Lengths::new(axis), angles.first().is_some_and(|&first| first < 0.0));
            let share = |&degrees: &f64| {
                share_at_angle(axis, &lengths, if is_signed { Side::of(degrees) } else { side }, degrees)
            };
            angles.iter().take(MOST_ROWS + 1).map(share).collect()
        }
        _ => table.complete("at")?.to_vec(),
    };
    let rows: Vec<(f64, f64)> = shares.into_iter().zip(table.complete("d")?.iter().copied()).collect();
    let locate = |row: usize, complaint: String| {
        let line = table.lines.get(row).copied().unwrap_or(1);
        Error::input(format!("the table {complaint}")).in_file(&path).at_line(line)
    };
    check_rows(&rows, &locate).map(|()| rows)
}

/// The share of a half's length at which its axis has turned by `degrees`. It has their sign, and lies beyond ±1 if the
/// half does not turn so far.
fn share_at_angle(axis: &Axis, lengths: &Lengths, side: Side, degrees: f64) -> f64 {
    // The springing's angle of an ellipse or a parabola is no round number.
    const TYPED_DEGREES: f64 = 0.006;
    let angle = |t: f64| axis.at(side.sign() * t).angle().degrees();
    let share = match degrees.abs() - angle(1.0) {
        beyond if beyond.abs() <= TYPED_DEGREES => 1.0,
        beyond if beyond > 0.0 => degrees.abs() / angle(1.0),
        _ => lengths.share(side.sign() * last_where(0.0, 1.0, |t| angle(t) <= degrees.abs())),
    };
    share.copysign(degrees)
}

fn check_rows(rows: &[(f64, f64)], locate: &dyn Fn(usize, String) -> Error) -> Result<()> {
    let refuse = |row: usize, complaint: &str, remedy: &str| Err(locate(row, complaint.to_owned()).remedy(remedy));
    if !(2..=MOST_ROWS).contains(&rows.len()) {
        return refuse(0, "has too few or too many rows", &format!("give 2 to {MOST_ROWS}"));
    }
    if let Some(row) = rows.iter().position(|&(_, thickness)| !RING_LENGTH.admits(thickness)) {
        return refuse(row, "holds an impossible thickness", &format!("give {}", RING_LENGTH.wanted(None)));
    }
    if let Some(row) =
        rows.windows(2).position(|pair| pair[0].0.partial_cmp(&pair[1].0) != Some(std::cmp::Ordering::Less))
    {
        return refuse(row + 1, "does not advance here", "list the places in rising order, each once");
    }
    if ![0.0, -1.0].contains(&rows[0].0) {
        let remedy = "start at 0, or at -1 for both halves";
        return refuse(0, "starts neither at the crown nor at the left springing", remedy);
    }
    if rows[rows.len() - 1].0 != 1.0 {
        return refuse(rows.len() - 1, "does not end at the springing", "end at 1, or at the springing's angle");
    }
    Ok(())
}
