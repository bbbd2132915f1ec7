#!/usr/bin/env node
import { createRequire } from 'node:module'
import { Command } from 'commander'
import { addCombineCommand } from './combine-command.js'
import { exitCodeFor } from './failure.js'
import { addFformaCommands } from './fforma-commands.js'
import { addForecastCommands } from './forecast-commands.js'
import { addMethodsCommand, methodsHelp } from './methods-command.js'
import { addQuantilesCommands } from './quantiles-commands.js'
import { addServeCommand } from './serve-command.js'
import { addReproduceCommand, addScaleCommands, addSimulateCommand } from './simulation-commands.js'
import { ignoreClosedPipes } from './terminal.js'

// Relative to dist/cli.js.
const { version } = createRequire(import.meta.url)('../package.json') as { version: string }

const program = new Command('blendcast')
  .description('Combine several forecasts into a better one, judged in real time.')
  .version(version)
  .addHelpText('after', methodsHelp)
  // Commands inherit these two, so that every failure is reported in one place.
  .exitOverride()
  .configureOutput({ outputError: () => undefined })

addCombineCommand(program)
addMethodsCommand(program)
addSimulateCommand(program)
addReproduceCommand(program)
addScaleCommands(program)
addForecastCommands(program)
addFformaCommands(program)
addQuantilesCommands(program)
addServeCommand(program)

ignoreClosedPipes()
// Setting the code, rather than exiting, lets piped output drain.
process.exitCode = await program.parseAsync().then(() => 0, exitCodeFor)
