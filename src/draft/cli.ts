#!/usr/bin/env node
import { runCommand } from './runCommand'

const { stdout, stderr, exitCode } = runCommand(process.argv.slice(2))
// A reader such as `head` may close the pipe early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error
})
process.stdout.write(stdout)
process.stderr.write(stderr)
process.exitCode = exitCode
