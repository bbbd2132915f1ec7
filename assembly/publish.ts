// Tells the host, by name, where an array lives or what a figure is, so it need know no layout.

export declare function publish(name: string, value: f64): void

export function publishAddress(name: string, address: usize): void {
  publish(name, f64(address))
}
