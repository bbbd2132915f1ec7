import { Option, type Command } from 'commander'
import { decimalMark, repeated, wholeNumberFlag } from './flags.js'

export function withFormatFlags(command: Command): Command {
  return command
    .optionsGroup('Format (detected when not given):')
    .option('--encoding <NAME>', 'such as utf-8, utf-16le or windows-1250')
    .option('--delimiter <CHAR>', 'one character, or tab')
    .option('--decimal <MARK>', 'point or comma', decimalMark)
    .addOption(new Option('--date-order <ORDER>', 'how to read 01/02/03').choices(['dmy', 'mdy', 'ymd']))
    .option('--missing <TEXT>', 'a further way to write a missing number, such as -999; repeatable', repeated)
    .option('--header-line <N>', 'the line that names the columns', wholeNumberFlag('--header-line', 1))
    .option('--sheet <NAME>', 'the sheet of a workbook')
}
