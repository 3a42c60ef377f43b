// Runs the given commands at once, prints the output of each when it ends, and fails if any of them does.
import { exec } from 'node:child_process'

for (const command of process.argv.slice(2)) {
  exec(command, { maxBuffer: Infinity }, (error, stdout, stderr) => {
    process.stdout.write(stdout)
    process.stderr.write(stderr)
    if (!error) return
    console.error(`Failed: ${command}`)
    process.exitCode = 1
  })
}
