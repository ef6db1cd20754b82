//! All tests of the program and the library. They are one binary, since each further one takes long to link.

mod book;
mod bridges;
mod commands;
mod compare;
mod design;
mod fit;
mod functions;
mod nomograms;
mod project;
mod released;
mod rings;
mod route;
mod scans;
mod screen;
mod sheets;
mod support;
