//! A plain reference, oracles and problem generators, shared by the tests and the fuzz targets.
