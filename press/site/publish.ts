import { join } from 'node:path'
import { SITE_FOLDER } from '../album/layout.ts'
import { openWorkDir } from '../album/work-dir.ts'
import { temporaryFolderIn } from '../system/disk/temporaries.ts'
import { lockAlbum } from '../system/disk/lock.ts'
import { type Fault, fault } from '../system/fault.ts'
import { AlbumError } from '../system/problems.ts'
import { startStep, type Task } from '../system/task.ts'
import { albumDirAt } from '../album/album-dir.ts'
import { buildSite, type BuiltSite } from './build.ts'
import { fetchBranch, pushSite } from './git/branch.ts'
import { GitError, openRepository } from './git/repository.ts'

export interface PublishOptions {
  to: string
  branch: string
}

export interface PublishedSite {
  site: BuiltSite
  /** Fit to be shown: it holds no password. */
  address: string
  /** Added, changed or removed. With none, there was no commit. */
  changedFiles: number
}

const withoutSignIn = (text: string): string => text.replace(/(https?:\/\/)[^/\s]*@/gi, '$1')

function explain({ message }: GitError): Fault {
  if (/\((?:fetch first|non-fast-forward)\)/.test(message)) {
    const advice = 'The branch changed while the site was being built, and is left as it is. Publish again.'
    return fault('branch-moved', {}, advice)
  }
  const lines = message.split(/[\r\n]/).map(line => line.trim())
  const reason = withoutSignIn(lines.filter(line => line && !line.startsWith('hint:')).join(' '))
  if (reason.includes('pack exceeds maximum allowed size')) {
    return fault('not-published', { reason }, 'The site was not published, since it is larger than this host takes in '
      + 'one push. GitHub takes 2 GiB. Build it, and upload dist to another host.')
  }
  return fault('not-published', { reason }, `The site was not published. Git says: ${reason}`)
}

export async function publishSite(folder: string, options: PublishOptions, task: Task = {}): Promise<PublishedSite> {
  const albumDir = albumDirAt(folder)
  const address = withoutSignIn(options.to)
  const workDir = await openWorkDir(albumDir)
  // Inside the album, so that the user's "includeIf gitdir" settings for that folder apply.
  using repository = temporaryFolderIn(workDir)
  try {
    const git = await openRepository(repository.path, albumDir, task.signal)
    // Before the build, so that a wrong address or branch costs no wait.
    const branch = await fetchBranch(git, options.to, options.branch)
    // Not in dist, which may be tied to a base, or be under git itself.
    const site = await buildSite(albumDir, { out: join(workDir, 'site') }, task)
    using _lock = await lockAlbum(albumDir, task)
    startStep(task, 'sending')
    return { site, address, changedFiles: await pushSite(git, branch, site.siteDir, join(albumDir, SITE_FOLDER)) }
  }
  catch (error) {
    throw error instanceof GitError ? AlbumError.of(address, explain(error)) : error
  }
}
