//! Bridge arches after Gaber, Hawranek and Ritter: their functions, cases, drawings and printed figures.

mod bad_input;
mod cases;
mod extremes;
mod functions;
mod langenbrand;
mod mechanics;
mod other_programs;
mod output;
mod published;
mod verdicts;
