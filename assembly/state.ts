// A kernel lists its state once, by name; the host decides whether that saves or restores it.
// src/engine/state.ts documents each call and checks what is restored. Saving must not
// allocate, because a long-lived combiner may be saved after every row.

export declare function isRestoring(): bool
export declare function enter(name: string): void
export declare function enterItem(name: string, index: i32): void
export declare function leave(): void
export declare function has(name: string): bool
export declare function number(name: string, value: f64): f64
export declare function count(name: string, value: f64, most: f64): f64
export declare function vector(name: string, address: usize, length: i32): void
export declare function gappyVector(name: string, address: usize, length: i32): void
export declare function indices(name: string, address: usize, length: i32, limit: i32): void
