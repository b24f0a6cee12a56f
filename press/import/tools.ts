import { realpath } from 'node:fs/promises'
import { resolve } from 'node:path'
import { memoize } from 'lodash-es'
import pLimit from 'p-limit'
import { type CardSource, isVideo } from '../album/read/source.ts'
import { temporaryFolderIn } from '../system/disk/temporaries.ts'
import { makeFolderForNow } from '../system/disk/folders.ts'
import { lockAlbum } from '../system/disk/lock.ts'
import { fault } from '../system/fault.ts'
import { Pool, PROCESSES } from '../system/pool.ts'
import { faultOf, InputError, Report } from '../system/problems.ts'
import type { Task } from '../system/task.ts'
import { Destination, type DestinationOptions } from './destination/destination.ts'
import type { Entry } from './destination/entries.ts'
import type { Analysis } from './files/analyse.ts'
import type { ImportJobs } from './worker.ts'

export interface Tools {
  pool: Pool<ImportJobs>
  album: Destination
  task: Task
  report: Report
  /** What has changed for earlier cards */
  changes: { file: string, message: string }[]
  /** Good files that were not needed */
  unused: { file: string, reason: string, isDeletedCard?: true }[]
  /** The files that this import has taken something from */
  used: Set<string>
  /** A folder for pictures taken from tags, and for joined channels */
  scratch: string
}

/** Holds the album's lock while they are in use. The album is made if need be. */
export async function withTools<T>(
  albumDir: string, options: DestinationOptions, task: Task, use: (tools: Tools) => Promise<T>,
): Promise<T> {
  using _folder = options.isDryRun ? undefined : makeFolderForNow(albumDir)
  using _lock = options.isDryRun ? undefined : await lockAlbum(albumDir, task)
  const root = await realpath(albumDir).catch(() => resolve(albumDir))
  const album = new Destination(root, options, task.signal)
  await album.read()
  using scratch = temporaryFolderIn()
  await using pool = new Pool<ImportJobs>(new URL('./worker.ts', import.meta.url), { signal: task.signal })
  return await use({
    pool, album, task, report: new Report(), changes: [], unused: [], used: new Set(), scratch: scratch.path,
  })
}

/** A file that cannot be used is named, and the import goes on without it. A cancelled one stops between two files. */
export async function orLeaveOut<T>(
  { report, task }: Tools, file: string, step: () => Promise<T>,
): Promise<T | undefined> {
  task.signal?.throwIfAborted()
  try {
    return await step()
  }
  catch (error) {
    const cause = faultOf(file, error)
    report.warn({ file }, fault('left-out', { cause }, `Left out. ${cause.message}`))
    return undefined
  }
}

/** Keeps the workers busy. A failure is thrown only when the other steps have ended, so none outlives the lock. */
export async function mapSideBySide<T, Result>(items: T[], step: (item: T) => Promise<Result>): Promise<Result[]> {
  const limit = pLimit({ concurrency: PROCESSES + 1, rejectOnClear: true })
  const results = items.map(item => limit(step, item))
  try {
    return await Promise.all(results)
  }
  finally {
    limit.clearQueue()
    await Promise.allSettled(results)
  }
}

/** A card is read anew for each import, so its master is decoded once in each. */
const analysisOf = memoize(({ master }: CardSource, { pool }: Tools) =>
  pool.run('analyse', { kind: isVideo(master) ? 'video' : 'sound', path: master.path }))
analysisOf.cache = new WeakMap()

/** A card's present master, if it can be read */
export async function analyseMaster(tools: Tools, { card }: Entry): Promise<Analysis | undefined> {
  try {
    return card && await analysisOf(card, tools)
  }
  catch (error) {
    if (error instanceof InputError) return undefined
    throw error
  }
}
