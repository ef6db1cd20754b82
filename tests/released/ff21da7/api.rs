//! A program that uses every public item that release ff21da7 added.

use std::fmt::Debug;
use std::path::Path;

use tafeln::case::parts::{Abutment, Axis, BridgeLoad, Concrete, Level, Member, RingLoad, Section, Thickness};
use tafeln::case::{
    BridgeCase, BridgeResults, Case, CentringCase, CentringResults, Combination, DamCase, DamLevel, Draft,
    EdgeStresses, MemberForce, Model, Reactions, Results, RingCase, RingSection, Stress, Summary, Units,
};
use tafeln::compare::{Comparison, Finding, Options, Tolerance, Verdict};
use tafeln::plotters::prelude::{Circle, IntoDrawingArea, RED, SVGBackend};
use tafeln::sheet::{
    Axes, ChartAxis, ChartOptions, Kind, Language, LookupOptions, NomogramOptions, Orientation, PageBackend, Paper,
    Rendered, Scale, Sheet,
};
use tafeln::{Caption, ErrorKind, Formula, Grid, Limit, Precision, Result, Scope, Table};

/// `files` is the folder of this release's files.
pub fn run(files: &Path) -> Result<()> {
    traits();
    formulas()?;
    charts(files)?;
    other_sheets()?;
    ring()?;
    dam()?;
    bridge()?;
    centring()?;
    case_files(files)?;
    comparisons(files)
}

fn assert_near(value: f64, expected: f64) {
    assert!((value - expected).abs() <= 1e-9 * expected.abs().max(1.0), "{value} is not {expected}");
}

fn traits() {
    fn cloned<T: Clone + Debug + Send + Sync + 'static>() {}
    fn plain<T: Copy + Debug + PartialEq + Send + Sync + 'static>() {}
    cloned::<(Scope, Caption, Sheet, Kind, ChartOptions, LookupOptions, NomogramOptions, ChartAxis)>();
    cloned::<(Concrete, Axis, Thickness, Abutment, RingLoad, Level, Section, BridgeLoad, Member)>();
    cloned::<(Model, Draft<RingCase>, RingCase, DamCase, BridgeCase, CentringCase)>();
    cloned::<(Results<RingSection>, Results<DamLevel>, BridgeResults, CentringResults, Comparison, Finding, Options)>();
    plain::<(Units, Verdict, Tolerance, Precision, Language, Paper, Orientation, Scale)>();
    let _ = (Units::Technical, Language::En, Paper::A4, Paper::Letter, Orientation::Portrait, Verdict::Outside);
}

fn formulas() -> Result<()> {
    let scope = Scope::new()
        .define_fn("area", ["w", "h"], |size| size[0] * size[1])?
        .define("square", "area(h=w)")?
        .caption("w", Caption::new().symbol("w_{0}").unit("m").meaning("width"));
    let side = scope.formula("root(square - u, w, 0, 10)")?;
    assert_near(side.eval(&[("u", 9.0)])?, 3.0);

    let third = Formula::from_fn("third", ["u"], |given| given[0] / 3.0)?;
    let mut csv = Vec::new();
    Table::new(vec![third], Grid::parse(["u=1"])?)?.with_precision(Precision::Digits(2))?.write_csv(&mut csv)?;
    assert_eq!(csv, b"u,third\n1,0.33\n");
    let limits = [Limit::FormulaWork, Limit::Definitions, Limit::ChartPoints, Limit::Sheets];
    limits.into_iter().try_for_each(|limit| limit.set(limit.get()))
}

fn charts(files: &Path) -> Result<()> {
    let options = ChartOptions::new().x("u").x_scale(Scale::Log).y_scale(Scale::Linear).y_range(0.0, 40.0);
    let options = options.mark(&[("u", 5.0), ("v", 2.0)]).point("mine", 2.0, 30.0);
    let sheet =
        Sheet::new(["u*v".parse()?], Kind::Chart(options)).span("u", 1.0, 10.0)?.values("v", [1.0, 2.0, 4.0])?;
    let sheet = sheet.title("Product").number("1").note("A note").language(Language::De);
    let sheet: Sheet = sheet.paper(Paper::A3, Orientation::Landscape).to_toml()?.parse()?;
    let mut chart: Rendered = sheet.render()?;
    assert_eq!((chart.header(), chart.warnings().count()), (&["u", "v", "u*v"].map(String::from)[..], 0));
    assert!(chart.rows().all(|row| row[2] == row[0].zip(row[1]).map(|(u, v)| u * v)));
    assert!(chart.csv().starts_with("u,v,u*v\n") && chart.pdf()?.starts_with(b"%PDF"));
    assert!(chart.png(20)?[0].starts_with(b"\x89PNG"));

    let plain = chart.svg().remove(0);
    chart.draw_series(|axes| axes.draw(&Circle::new((3.0, 20.0), PageBackend::PIXELS_PER_MM, RED)))?;
    assert!(chart.svg()[0].len() > plain.len());
    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, (420, 297)).into_drawing_area();
    let axes: Option<Axes<SVGBackend>> = chart.draw_on(0, &area)?;
    assert!(axes.is_some());

    assert_eq!(Sheet::built_in("kettner/tafel-03")?.render()?.svg().len(), 1);
    assert_eq!(Sheet::read(files.join("least-thickness.toml"))?.render()?.svg().len(), 1);
    Ok(())
}

fn other_sheets() -> Result<()> {
    let square = |options| Sheet::new(["u^2".parse()?], Kind::Lookup(options)).span("u", 1.0, 2.0)?.render();
    let options = LookupOptions::new().precision(Precision::Decimals(4)).differences(true);
    assert!(square(options.max_error(0.01))?.stated_error().is_some_and(|error| error <= 0.01));
    assert!(square(LookupOptions::new().max_error_per_cent(1.0))?.rows().count() > 2);

    let options = NomogramOptions::new().result_range(1.0, 100.0).mark(&[("u", 2.0), ("v", 3.0)]);
    let product = Sheet::new(["u*v*k".parse()?], Kind::Nomogram(options.second_scale("u", "2*u")));
    let product = product.span("u", 1.0, 10.0)?.steps("v", 1.0, 10.0, 1.0)?.fixed("k", 1.0)?;
    assert!(product.render()?.stated_error().is_some_and(|millimetres| millimetres < 0.1));
    let net = Kind::Nomogram(NomogramOptions::new().band("v", "u/2", "2*u"));
    assert!(!matches!(net, Kind::Form { .. }));
    Ok(())
}

fn ring() -> Result<()> {
    let concrete = Concrete::new(25_000.0).expansion(1e-5);
    let draft = RingCase::draft(concrete, Axis::circle(100.0, 50.0), Thickness::perkins(10.0, 20.0))
        .title("Ring")
        .units(Units::Si)
        .abutment(Abutment::vogt(1.0))
        .load(RingLoad::water(1000.0).name("flood"))
        .load(RingLoad::heat(-5.0))
        .load(RingLoad::gradient(3.0))
        .combination("half", &[("flood", 0.5), ("heat", 1.0), ("gradient", 1.0)])
        .allowable(10.0, 2.0);
    let Results { combinations, summary, .. } = draft.check()?.solve()?;
    let Summary { compression, tension, area, volume, movement, utilisation, .. } = summary;
    assert_near(utilisation.unwrap(), (compression.size / 10.0).max(tension.size / 2.0));
    assert!(Stress::place(&compression).ends_with("half") && area.is_some() && volume.is_none() && movement.is_some());

    let Combination { name, rows, summary, .. } = &combinations[0];
    assert!(name == "half" && !rows.is_empty() && summary.compression.size == compression.size);
    let crown: &RingSection = combinations[0].crown().unwrap();
    [crown.at, crown.phi, crown.shear, crown.tangential, crown.rotation]
        .iter()
        .for_each(|&zero| assert_near(zero, 0.0));
    assert_near((crown.sigma_water + crown.sigma_air).abs() / 2.0, crown.normal.abs() / crown.thickness / 1000.0);
    let _: (f64, f64, [f64; 2]) = (crown.moment, crown.radial, crown.centre);

    let _ = [Axis::ellipse(66.0, 50.0, 55.0), Axis::catenary(40.0, 10.0), Axis::basket(&[(90.0, 20.0), (60.0, 25.0)])];
    let _ = [Thickness::rolin(5.0, 8.0).fillet(20.0, 2.0), Thickness::table(&[[0.0, 5.0], [1.0, 8.0]])];
    Ok(())
}

fn dam() -> Result<()> {
    let level =
        |elevation, chord, crown| Level::new(elevation, Axis::circle_over(chord, 50.0), Thickness::constant(crown));
    let draft = DamCase::draft(Concrete::new(25_000.0).expansion(1e-5).unit_weight(24.0), 40.0)
        .abutment(Abutment::vogt(1.5))
        .level(level(40.0, 100.0, 4.0).temperatures(-4.0, 2.0))
        .level(level(0.0, 35.0, 10.0).water_face(2.0))
        .combination("full", &[("water", 1.0), ("temperature", 1.0)]);
    let foot: DamLevel = draft.check()?.solve()?.combinations.remove(0).rows.remove(1);
    assert_near(foot.pressure, 9.81 * (40.0 - foot.elevation));
    let _: [f64; 4] = [foot.ring_pressure, foot.radial, foot.normal, foot.moment];
    let _: [[f64; 2]; 3] = [foot.cantilever, foot.crown, foot.springing];
    Ok(())
}

fn bridge() -> Result<()> {
    let concrete = Concrete::new(30_000.0).expansion(1e-5);
    let draft = BridgeCase::draft(concrete, Axis::parabola(40.0, 10.0), Section::rectangle(3.0, 1.0, 1.5))
        .load(BridgeLoad::line(0.0, 40.0, 50.0))
        .load(BridgeLoad::force(10.0, 300.0).live("truck"))
        .train(&[100.0, 100.0], &[2.0])
        .temperature(10.0, 15.0);
    let BridgeResults { summary, reactions, envelope, .. } = draft.check()?.solve()?;
    let Reactions { case, moments, vertical, thrusts, deflection, .. } = &reactions[0];
    assert!(summary.is_some() && !case.is_empty() && *deflection > 0.0);
    assert_near(vertical[0], 50.0 * 40.0 / 2.0);
    assert_near(moments[0], moments[1]);
    assert_near(thrusts[0], thrusts[1]);
    let EdgeStresses { x, dead, min, max, .. } = envelope[0];
    assert!(x == 0.0 && min[0] <= dead[0] && dead[0] <= max[0]);
    Ok(())
}

fn centring() -> Result<()> {
    let bar = |name, from, to| Member::new(name, from, to, [0.2, 0.3]);
    let draft = CentringCase::draft(8.0)
        .member(bar("left", [0.0, 0.0], [4.0, 3.0]))
        .member(bar("right", [4.0, 3.0], [8.0, 0.0]))
        .member(bar("tie", [0.0, 0.0], [8.0, 0.0]))
        .joint([0.0, 0.0], 0.0, 0.0)
        .joint([4.0, 3.0], 60.0, 0.0);
    let CentringResults { vertical, thrusts, members, summary, .. } = draft.check()?.solve()?;
    let MemberForce { name, length, force, stress, edge_stress, slenderness, safety, .. } = &members[0];
    assert_eq!(name, "left");
    [(vertical[0], 30.0), (thrusts[0], 40.0), (*length, 5.0), (*force, 50.0)]
        .iter()
        .for_each(|&(a, b)| assert_near(a, b));
    let _: (f64, f64, Option<f64>, Option<f64>, Option<Summary>) =
        (*stress, *edge_stress, *slenderness, *safety, summary);
    Ok(())
}

fn case_files(files: &Path) -> Result<()> {
    let ring = Case::read(files.join("ring.toml"))?;
    assert!(ring.set("thickness.crown", 1.0)?.set_text("title", "Thin")?.solve()?.exceeds_allowable());
    assert!(!ring.size("thickness.crown")?.solve()?.exceeds_allowable());
    assert_eq!(ring.size("thickness.crown=0.5:1").map_err(|error| error.kind()).err(), Some(ErrorKind::Unmet));

    let drafted = Case::from(
        RingCase::draft(Concrete::new(25_000.0), Axis::circle(50.0, 40.0), Thickness::constant(4.0))
            .load(RingLoad::water(1.0)),
    );
    assert!(matches!(drafted.model()?, Model::Ring(_)));
    let model = |name: &str| Case::read(files.join(name))?.model();
    assert!(matches!(model("dam.toml")?, Model::Dam(_)));
    assert!(matches!(model("railway-bridge.toml")?, Model::Bridge(_)));
    assert!(matches!(model("centring.toml")?, Model::Centring(_)));
    let error = Case::read(files.join("designs.csv")).unwrap_err();
    assert!(error.file().is_some_and(|file| file.ends_with("designs.csv")) && error.line() == Some(1));
    Ok(())
}

fn comparisons(files: &Path) -> Result<()> {
    // At a = 0, B′ = 8 sin φ_K.
    let options = Options::new().function("B".parse()?).fixed("a", 0.0)?.column("angle", "phi_k");
    let table = Comparison::of_text("angle,B\n30,4.000\n90,8.100\n", &options.tolerance(Tolerance::Absolute(0.01)))?;
    assert!(!table.agrees() && !table.summary().is_empty() && table.notes().all(|note| !note.is_empty()));
    let Finding { verdict, line, function, at, printed, computed, deviation, cause, .. } =
        table.findings().nth(1).unwrap();
    assert_eq!((*verdict, *line, function.as_str(), *printed), (Verdict::Differs, Some(3), "B", Some(8.1)));
    assert!(at.contains(&("phi_k".to_owned(), 90.0)));
    assert_near(computed.unwrap() + deviation.unwrap(), 8.1);
    let _: (&Option<String>, Options, Verdict) = (cause, Options::new().across("a"), Verdict::Unclear);
    assert_eq!("0.5%".parse::<Tolerance>()?, Tolerance::PerCent(0.5));

    let stored = Comparison::of_table(files.join("stored-lookup.xlsx"), &Options::new())?;
    assert!(stored.findings().all(|finding| finding.verdict == Verdict::Agrees));
    #[cfg(feature = "scans")]
    {
        let scan = Comparison::of_scan(files.join("scan.toml"), None)?;
        assert!(scan.findings().any(|curve| curve.verdict == Verdict::NotFound));
    }
    Ok(())
}
