//! `tafeln template`.

use std::path::{Path, PathBuf};

use super::{Common, arguments, console};
use crate::compare::scan::{Counting, ImageSource, Template, click_page};
use crate::error::{Error, Result};

/// Write the description of a scanned chart, for `tafeln diff`
///
/// A chart with a closed frame needs nothing more. For any other, write a page on which you click the points.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tafeln template kettner/tafel-05 --image examples/compare/scan.tif -o scan.toml
  tafeln template kettner/tafel-05 --image examples/compare/scan.tif -o scan.html
  tafeln template --image examples/compare/scan.tif -o scan.html")]
pub(super) struct Args {
    /// A built-in chart, or a chart's file [default: you say what the chart shows]
    sheet: Option<String>,
    /// Other values of its parameters, as for `tafeln build`
    #[arg(value_name = "NAME=VALUES")]
    changes: Vec<String>,
    /// The scan: PNG, JPEG, TIFF or PDF
    #[arg(long, value_name = "FILE")]
    image: Option<PathBuf>,
    /// The page of a PDF or TIFF [default: 1]
    #[arg(long, value_name = "N", requires = "image")]
    page: Option<usize>,
    /// Also write the scan's pixels as they are counted, to read the positions from
    #[arg(long, value_name = "FILE.png", requires = "image")]
    picture: Option<PathBuf>,
    /// Write to a .toml file, or a page for a browser to an .html file [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub(super) fn run(args: &Args, common: &Common) -> Result<()> {
    let output = args.output.as_deref();
    let is_page =
        output.map(|path| console::format_of(path, &[("toml", false), ("html", true)])).transpose()? == Some(true);
    let folder = output.and_then(Path::parent).unwrap_or(Path::new(""));
    let changes = arguments::assignments(&args.changes)?;
    let template = Template::new(args.sheet.as_deref(), &changes, args.image.as_deref(), args.page, folder)?;
    let source = args.image.clone().map(|path| ImageSource {
        counting: Counting::for_template(&path),
        path,
        page: args.page,
        dpi: None,
    });
    let text = match (output, &source) {
        (Some(path), Some(source)) if is_page => click_page(
            &template,
            source,
            &path.with_extension("toml").file_name().unwrap_or_default().to_string_lossy(),
        )?,
        _ if is_page => return Err(Error::input("the page needs the scan").remedy("add --image FILE")),
        _ => template.to_toml(),
    };
    let mut files = common.output();
    if let Some((picture, source)) = args.picture.as_ref().zip(source) {
        console::format_of(picture, &[("png", ())])?;
        files.write_bytes(picture, &source.png()?)?;
    }
    console::finish(files, output, |out| Ok(out.write_all(text.as_bytes())?))?;
    if let Some(image) = args.image.as_ref().filter(|image| !image.exists()) {
        console::warn(format_args!("there is no file {} yet", image.display()));
    }
    match output.map(Path::display) {
        Some(path) if is_page => {
            console::remark(format_args!("wrote {path}; open it in a browser, and click the points"))
        }
        Some(path) => console::remark(format_args!("wrote {path}; check it, then run: tafeln diff {path}")),
        None => {}
    }
    Ok(())
}
