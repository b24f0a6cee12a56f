// The parts with which one album is edited and pressed.
import { join } from 'node:path'
import { CACHE_FOLDER } from '../album/layout.ts'
import { openWorkDir } from '../album/work-dir.ts'
import { JobRunner } from '../media/job-runner.ts'
import type { JobDetail, JobKind, JobResult } from '../media/worker.ts'
import { Cache, type CacheEntry } from '../system/cache.ts'
import { Uploads } from './commands/uploads.ts'
import { History } from './undo/history.ts'

export interface Workshop extends AsyncDisposable {
  /** The album's folder: a real path, with no symbolic link in it */
  root: string
  jobs: JobRunner
  uploads: Uploads
  history: History
}

export function openWorkshop(root: string): Workshop {
  const jobs = new JobRunner()
  const uploads = new Uploads(root)
  const history = new History(root, () => uploads.newStashPath())

  async function close(): Promise<void> {
    await jobs[Symbol.asyncDispose]()
    uploads[Symbol.dispose]()
  }
  return { root, jobs, uploads, history, [Symbol.asyncDispose]: close }
}

/** It may be deleted at any time. The editor never prunes it, so a master that is put back is not pressed again. */
export async function openCache(root: string): Promise<Cache> {
  await openWorkDir(root)
  return new Cache(join(root, CACHE_FOLDER))
}

/** Throws an InputError if the build would refuse the file. What is pressed here is not pressed again. */
export async function pressFile<Kind extends JobKind>(
  { root, jobs }: Workshop, kind: Kind, path: string, detail?: JobDetail<Kind>,
): Promise<CacheEntry<JobResult<Kind>>> {
  return jobs.press(await openCache(root), kind, path, detail)
}
