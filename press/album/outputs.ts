import { lstatSync, renameSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { attempt, uniq } from 'lodash-es'
import { temporaryIn } from '../system/disk/temporaries.ts'
import { makeFolderForNow, writeIn, writingTo } from '../system/disk/folders.ts'
import { DiskError, isOutOfRoom } from '../system/failures.ts'
import { move, takeBack } from './change/renames.ts'
import { openWorkDir, type Outputs, outputsFileOf, readOutputs } from './work-dir.ts'
import type { Task } from '../system/task.ts'
import { UsageError } from '../system/usage-error.ts'

function stampOf(path: string): string | undefined {
  try {
    const { size, mtimeMs } = lstatSync(path)
    return `${size} ${mtimeMs}`
  }
  catch {
    return undefined
  }
}

function saveLedger(albumDir: string, changes: Partial<Outputs>): void {
  const file = outputsFileOf(albumDir)
  using temporary = temporaryIn(dirname(file))
  writeIn(dirname(file), () => {
    writeFileSync(temporary.path, JSON.stringify({ ...readOutputs(albumDir), ...changes }))
    renameSync(temporary.path, file)
  })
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
 * Has `write` fill a temporary file for each path, and puts all of them in place once they are whole, or none.
 * It replaces only what an earlier run made and nobody has changed since, and clears away the rest of that run.
 * @param job Names the verb and its `--out`.
 */
export async function writeOutputs(
  albumDir: string, job: string, paths: string[],
  write: (temporaries: string[]) => Promise<void>, { signal }: Task = {},
): Promise<void> {
  await openWorkDir(albumDir)
  const ledger = readOutputs(albumDir)
  refuseForeignFiles(ledger, paths)
  using unfinished = new DisposableStack()
  for (const folder of uniq(paths.map(dirname))) unfinished.use(makeOutFolder(folder))
  const temporaries = paths.map(path => unfinished.use(temporaryIn(dirname(path))).path)
  await writingTo(dirname(paths.at(-1)!), () => write(temporaries))
  signal?.throwIfAborted()
  refuseForeignFiles(ledger, paths)

  // A rename keeps a file's stamp. So even after a kill, the ledger knows each file that is in place.
  const nextJob = `${job} (unfinished)`
  const isOurs = (path: string): boolean => [job, nextJob].some(name => ledger[name]?.[path] === stampOf(path))
  const earlier = uniq([...paths, ...Object.keys({ ...ledger[job], ...ledger[nextJob] })])
    .filter(path => stampOf(path) && (paths.includes(path) || isOurs(path)))
  const made = Object.fromEntries(paths.map((path, index) => [path, stampOf(temporaries[index]!)!]))
  saveLedger(albumDir, { [job]: Object.fromEntries(earlier.map(path => [path, stampOf(path)!])), [nextJob]: made })
  const renames = [
    ...earlier.map(path => ({ from: path, to: unfinished.use(temporaryIn(dirname(path))).path })),
    ...paths.map((path, index) => ({ from: temporaries[index]!, to: path })),
  ]
  try {
    // With no wait between them, so that no signal parts them.
    for (const { from, to } of renames) move(from, to)
  }
  catch (error) {
    takeBack(albumDir, renames)
    throw error
  }
  attempt(saveLedger, albumDir, { [job]: made, [nextJob]: undefined })
}
