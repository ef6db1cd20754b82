//! The figures printed in the publications, recomputed.
