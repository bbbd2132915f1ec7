import { Option, type Command } from 'commander'
import { wholeNumberFlag } from './flags.js'

export const USUAL_PORT = 7420

export interface ServeFlags {
  port?: number
  out?: string
}

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('start a playground for your browser: drop in a file, simulate, race the engines')
    .option(
      '--port <N>',
      `on 127.0.0.1; 0 takes any free one (default: ${USUAL_PORT}, or a free one if that is taken)`,
      wholeNumberFlag('--port', 0, 65535),
    )
    .addOption(new Option('--out <DIR>', 'write it as static files instead, for any host').conflicts('port'))
    .action(async (flags: ServeFlags) => (await import('./serve.js')).runServe(flags))
}
