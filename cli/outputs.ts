import { existsSync, lstatSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { uniq } from 'lodash-es'
import { atExitOrDisposal } from '../press/disk/clean-up.ts'
import { draftIn } from '../press/disk/drafts.ts'
import { makeFolderForNow, writingTo } from '../press/disk/folders.ts'
import { renameWithRetries } from '../press/disk/rename.ts'
import { DiskError, isOutOfRoom } from '../press/problems.ts'
import { openWorkDir, type Outputs, outputsFileOf, readOutputs } from '../press/work-dir.ts'
import { UsageError } from './usage-error.ts'

function stampOf(path: string): string | undefined {
  try {
    const { size, mtimeMs } = lstatSync(path)
    return `${size} ${mtimeMs}`
  }
  catch {
    return undefined
  }
}

function updateLedger(albumDir: string, job: string, made: Outputs[string]): void {
  const file = outputsFileOf(albumDir)
  using draft = draftIn(dirname(file))
  writeFileSync(draft.path, JSON.stringify({ ...readOutputs(albumDir), [job]: made }))
  renameSync(draft.path, file)
}

function refuseForeignFiles(ledger: Outputs, paths: string[]): void {
  for (const path of paths) {
    const stamp = stampOf(path)
    if (!stamp || Object.values(ledger).some(files => files[path] === stamp)) continue
    throw new UsageError(`${path} is there already, and is not as Shuffledeck made it. `
      + 'Move it away, or give another --out.')
  }
}

function makeOutFolder(folder: string): Disposable {
  try {
    return makeFolderForNow(folder)
  }
  catch (error) {
    if (isOutOfRoom(error)) throw error
    const cause = error instanceof DiskError ? error.message : `${folder} is not a folder that can be written.`
    throw new UsageError(`${cause} Give another --out.`)
  }
}

/**
 * Has `write` fill a draft for each file, and puts them in place once all are whole.
 * It replaces only what an earlier run made and nobody has changed since, and clears away the rest of that run.
 * @param job Names the verb and its `--out`.
 */
export async function writeOutputs(
  albumDir: string, job: string, paths: string[], write: (drafts: string[]) => Promise<void>,
): Promise<void> {
  await openWorkDir(albumDir)
  const ledger = readOutputs(albumDir)
  refuseForeignFiles(ledger, paths)
  using unfinished = new DisposableStack()
  for (const folder of uniq(paths.map(dirname))) unfinished.use(makeOutFolder(folder))
  const drafts = paths.map(path => unfinished.use(draftIn(dirname(path))).path)
  await writingTo(dirname(paths.at(-1)!), () => write(drafts))
  refuseForeignFiles(ledger, paths)

  // A rename keeps a file's stamp. So whenever the command stops from here on, the ledger knows what is in place.
  const stamps = drafts.map(stampOf)
  const made = { ...ledger[job] }
  unfinished.use(atExitOrDisposal(() => {
    for (const [index, path] of paths.entries()) {
      if (!existsSync(drafts[index]!)) made[path] = stamps[index]!
    }
    updateLedger(albumDir, job, made)
  }))
  for (const [index, path] of paths.entries()) await renameWithRetries(drafts[index]!, path)
  for (const path of Object.keys(made).filter(path => !paths.includes(path))) {
    if (stampOf(path) === made[path]) rmSync(path)
    Reflect.deleteProperty(made, path)
  }
}
