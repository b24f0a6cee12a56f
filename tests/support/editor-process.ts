// An editor in a process of its own, which can be told to meet a failing disk, or a kill, at one of its writes.
import { Readable } from 'node:stream'
import { runCommand } from '../../press/editor/commands/run.ts'
import { readState } from '../../press/editor/album-state.ts'
import { openWorkshop } from '../../press/editor/workshop.ts'
import { diskError, watchWrites } from './faulty-disk.ts'

const root = process.argv[2]
const workshop = openWorkshop(root)
let uploads = 0

process.on('message', async ({ command, files, fault }) => {
  const upload = files && `upload-${uploads++}`
  for (const [name, bytes] of Object.entries(files ?? {})) await workshop.uploads.receive(upload, name, 1, Readable.from([bytes]))
  const writes = []
  const disk = watchWrites(root, (name, path) => {
    if (writes.push(name) - 1 !== fault?.at) return
    if (fault.code === 'SIGKILL') process.kill(process.pid, 'SIGKILL')
    throw diskError(fault.code, path)
  })
  const outcome = await runCommand(workshop, upload ? { ...command, upload } : command)
    .then(({ entry }) => ({ entry }), error => ({ refusal: error.message }))
  disk[Symbol.dispose]()
  // As `dev` does after each command
  await readState(root)
  process.send({ ...outcome, writes })
})
process.on('disconnect', () => process.exit())
