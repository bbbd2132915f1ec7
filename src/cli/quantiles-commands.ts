import type { Command } from 'commander'

export function addQuantilesCommands(_program: Command): void {}
