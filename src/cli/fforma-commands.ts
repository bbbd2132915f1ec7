import type { Command } from 'commander'

export function addFformaCommands(_program: Command): void {}
