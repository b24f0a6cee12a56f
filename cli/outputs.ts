import { existsSync, lstatSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { uniq } from 'lodash-es'
import { atExitOrDisposal } from '../press/disk/clean-up.ts'
import { draftIn } from '../press/disk/drafts.ts'
import { makeFolderForNow, writingTo } from '../press/disk/folders.ts'
import { renameWithRetries } from '../press/disk/rename.ts'
import { DiskError, isOutOfRoom } from '../press/problems.ts'
import { openWorkDir } from '../press/work-dir.ts'
import { UsageError } from './usage-error.ts'

/** By verb and `--out`, and then by file: the size and time with which it was left */
type Ledger = Record<string, Record<string, string>>

function stampOf(path: string): string | undefined {
  try {
    const { size, mtimeMs } = lstatSync(path)
    return `${size} ${mtimeMs}`
  }
  catch {
    return undefined
  }
}

function readLedger(file: string): Ledger {
  try {
    return JSON.parse(readFileSync(file, 'utf8'))
  }
  catch {
    return {}
  }
}

function updateLedger(file: string, job: string, made: Ledger[string]): void {
  using draft = draftIn(dirname(file))
  writeFileSync(draft.path, JSON.stringify({ ...readLedger(file), [job]: made }))
  renameSync(draft.path, file)
}

function refuseForeignFiles(ledger: Ledger, paths: string[]): void {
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
  const ledgerFile = join(await openWorkDir(albumDir), 'outputs.json')
  const ledger = readLedger(ledgerFile)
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
    updateLedger(ledgerFile, job, made)
  }))
  for (const [index, path] of paths.entries()) await renameWithRetries(drafts[index]!, path)
  for (const path of Object.keys(made).filter(path => !paths.includes(path))) {
    if (stampOf(path) === made[path]) rmSync(path)
    Reflect.deleteProperty(made, path)
  }
}
