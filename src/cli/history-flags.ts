import type { Command } from 'commander'
import { conditions, repeated } from './flags.js'
import { withFormatFlags } from './format-flags.js'

/** How to read a file of plain series. */
export function withHistoryFlags(command: Command): Command {
  command
    .optionsGroup('Columns (found by their names when not given):')
    .option('--time <COL>', 'the period of a row')
    .option('--actual <COL>', 'the values (default: y, actual or value, else every column of numbers)')
    .option('--series <COL>', 'tells series apart; repeatable', repeated)
    .option('--exclude <COL>', 'leave out a column; repeatable', repeated)
    .option('--where <COL=VALUE>', 'keep only such rows; repeatable', conditions)
  return withFormatFlags(command)
}
