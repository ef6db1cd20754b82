//! The worksheet `Interpolation`, as it is saved.

use calamine::{Data, Reader};

use crate::support::Scratch;

#[test]
fn the_heads_are_rising_numbers_and_the_result_is_a_formula() {
    let scratch = Scratch::new();
    scratch.ok("lookup x*y x=3,2,0.5 y=10,20 --differences yes -o t.xlsx");
    let mut workbook = calamine::open_workbook_auto(scratch.path("t.xlsx")).unwrap();
    assert_eq!(workbook.sheet_names(), ["Table", "About", "Interpolation"]);
    let cells = workbook.worksheet_range("Interpolation").unwrap();
    let last_rows: Vec<&[Data]> = cells.rows().skip(cells.height() - 4).map(|row| &row[..3]).collect();
    assert_eq!(last_rows[0], [Data::String("x".into()), Data::Float(10.0), Data::Float(20.0)]);
    let expected = [[0.5, 5.0, 10.0], [2.0, 20.0, 40.0], [3.0, 30.0, 60.0]].map(|row| row.map(Data::Float));
    assert_eq!(last_rows[1..], expected);
    assert_eq!(cells.get_value((8, 1)), Some(&Data::Float(5.0)));
    assert!(workbook.worksheet_formula("Interpolation").unwrap().get_value((8, 1)).unwrap().contains("INDEX("));
}
