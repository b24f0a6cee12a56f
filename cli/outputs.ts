import { lstat, mkdir, readFile, rm, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { renameWithRetries } from '../press/rename.ts'
import { openWorkDir } from '../press/work-dir.ts'
import { UsageError } from './usage-error.ts'

/** By verb and `--out`, and then by file: the size and time with which it was left */
type Ledger = Record<string, Record<string, string>>

const stampOf = (path: string): Promise<string | undefined> =>
  lstat(path).then(({ size, mtimeMs }) => `${size} ${mtimeMs}`, () => undefined)

const draftOf = (path: string, index: number): string => join(dirname(path), `.shuffledeck-${process.pid}-${index}.draft`)

/**
 * Has `write` fill a draft for each file, and puts them in place once all are whole.
 * It replaces only what an earlier run made and nobody has changed since, and clears away the rest of that run.
 * @param job Names the verb and its `--out`.
 */
export async function writeOutputs(albumDir: string, job: string, paths: string[], write: (drafts: string[]) => Promise<void>): Promise<void> {
  const ledgerFile = join(await openWorkDir(albumDir), 'outputs.json')
  const readLedger = (): Promise<Ledger> => readFile(ledgerFile, 'utf8').then(JSON.parse).catch(() => ({}))
  const ledger = await readLedger()
  const isOurs = (path: string, stamp?: string): boolean => Object.values(ledger).some(files => stamp && files[path] === stamp)
  async function refuseForeignFiles(): Promise<void> {
    for (const path of paths) {
      const stamp = await stampOf(path)
      if (stamp && !isOurs(path, stamp)) throw new UsageError(`${path} is there already, and is not as Shuffledeck made it. Move it away, or give another --out.`)
    }
  }

  await refuseForeignFiles()
  for (const folder of new Set(paths.map(dirname))) {
    await mkdir(folder, { recursive: true }).catch(() => {
      throw new UsageError(`${folder} is not a folder that can be written. Give another --out.`)
    })
  }
  const drafts = paths.map(draftOf)
  const made = { ...ledger[job] }
  try {
    await write(drafts)
    await refuseForeignFiles()
    for (const [index, path] of paths.entries()) {
      await renameWithRetries(drafts[index]!, path)
      made[path] = (await stampOf(path))!
    }
    for (const path of Object.keys(made).filter(path => !paths.includes(path))) {
      if (await stampOf(path) === made[path]) await rm(path)
      Reflect.deleteProperty(made, path)
    }
  }
  finally {
    await Promise.all(drafts.map(draft => rm(draft, { force: true })))
    await writeFile(ledgerFile, JSON.stringify({ ...await readLedger(), [job]: made }))
  }
}
