//! `tafeln template`.

use std::path::{Path, PathBuf};

use super::{Outcome, arguments, console};
use crate::compare::scan::{self, Source};
use crate::error::{Error, Result};
use crate::files;

/// Write the description of a scanned sheet, to fill in for `tafeln diff`
///
/// It lacks only the pixel positions of the frame's four corners.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tafeln template kettner/tafel-03 -o scan.toml
  tafeln template kettner/tafel-03 --image examples/compare/scan.tif --picture page.png -o scan.toml")]
pub(super) struct Args {
    /// A built-in chart, or a chart's file
    sheet: String,
    /// Other values of its parameters, as for `tafeln build`
    #[arg(value_name = "NAME=VALUES")]
    changes: Vec<String>,
    /// The scan: PNG, JPEG, TIFF or PDF
    #[arg(long, value_name = "FILE")]
    image: Option<PathBuf>,
    /// The page of a PDF [default: 1]
    #[arg(long, value_name = "N", requires = "image")]
    page: Option<usize>,
    /// Also write the scan's pixels as they are counted, to read the positions from
    #[arg(long, value_name = "FILE.png", requires = "image")]
    picture: Option<PathBuf>,
    /// Write to a .toml file [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub(super) fn run(args: &Args) -> Result<Outcome> {
    if let Some(path) = &args.output {
        console::format_of(path, &[("toml", ())])?;
        if path.is_file() && !files::read_text(path).is_ok_and(|file| scan::is_blank_template(&file.text)) {
            return Err(Error::input("the file exists, and your entries would be lost")
                .remedy("delete it, or choose another name")
                .in_file(path));
        }
    }
    let folder = args.output.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
    let changes = arguments::assignments(&args.changes)?;
    let text = scan::template(&args.sheet, &changes, args.image.as_deref(), args.page, folder)?;
    if let Some((picture, image)) = args.picture.as_ref().zip(args.image.clone()) {
        console::format_of(picture, &[("png", ())])?;
        files::check_distinct(&image, picture)?;
        files::write_bytes(picture, &Source { path: image, page: args.page, dpi: None }.png()?)?;
    }
    console::write_to(args.output.as_deref(), |out| Ok(out.write_all(text.as_bytes())?))?;
    if let Some(image) = args.image.as_ref().filter(|image| !image.exists()) {
        console::warn(format_args!("there is no file {} yet", image.display()));
    }
    if let Some(path) = args.output.as_deref().map(Path::display) {
        console::remark(format_args!("wrote {path}; fill in its four pixels, then run: tafeln diff {path}"));
    }
    Ok(Outcome::Done)
}
