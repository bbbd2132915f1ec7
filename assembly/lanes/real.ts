// This folder is compiled twice. As `lanes.single/`, the build reads f32 here (scripts/compile-wasm.ts).
export type Real = f64
