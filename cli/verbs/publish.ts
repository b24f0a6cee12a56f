import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { counted } from '../../press/system/words.ts'
import { draftFolderIn } from '../../press/system/disk/drafts.ts'
import { lockAlbum } from '../../press/system/disk/lock.ts'
import { AlbumError, showControls } from '../../press/system/problems.ts'
import { openWorkDir } from '../../press/album/work-dir.ts'
import { fetchBranch, pushSite } from '../../press/site/publish/branch.ts'
import { GitError, openRepository } from '../../press/site/publish/git.ts'
import { sayWaiting } from '../wait.ts'
import { build } from './build.ts'

export interface PublishOptions {
  to: string
  branch: string
}

const withoutSignIn = (text: string): string => text.replace(/(https?:\/\/)[^/\s]*@/gi, '$1')

function explain(error: GitError): string {
  if (/\((?:fetch first|non-fast-forward)\)/.test(error.message)) {
    return 'The branch changed while the site was being built, and is left as it is. Publish again.'
  }
  if (/pack exceeds maximum allowed size/.test(error.message)) {
    return 'The site was not published, since it is larger than this host takes in one push. GitHub takes 2 GiB. '
      + 'Build it, and upload dist to another host.'
  }
  const lines = error.message.split(/[\r\n]/).map(line => line.trim())
  const reason = lines.filter(line => line && !line.startsWith('hint:')).join(' ')
  return `The site was not published. Git says: ${withoutSignIn(reason)}`
}

async function buildAndPush(albumDir: string, { to, branch: name }: PublishOptions): Promise<number> {
  const workDir = await openWorkDir(albumDir)
  // Inside the album, so that the user's "includeIf gitdir" settings for that folder apply.
  using repository = draftFolderIn(workDir)
  const git = await openRepository(repository.path, albumDir)
  // Before the build, so that a wrong address or branch costs no wait.
  const branch = await fetchBranch(git, to, name)
  // Not in dist, which may be tied to a base, or be under git itself.
  const siteDir = await build(albumDir, { out: join(workDir, 'site') })
  using _lock = await lockAlbum(albumDir, sayWaiting)
  console.log('Sending what has changed')
  return await pushSite(git, branch, siteDir, join(albumDir, 'dist'))
}

export async function publish(albumFolder: string, options: PublishOptions): Promise<void> {
  const albumDir = resolve(albumFolder)
  if (!existsSync(`${albumDir}/.`)) {
    throw new AlbumError([{ level: 'error', file: albumFolder, message: 'There is no such folder.' }])
  }
  const address = withoutSignIn(options.to)
  const changes = await buildAndPush(albumDir, options).catch((error: unknown) => {
    if (!(error instanceof GitError)) throw error
    throw new AlbumError([{ level: 'error', file: address, message: explain(error) }])
  })
  const place = showControls(`${options.branch} of ${address}`)
  if (changes) console.log(`Published to ${place}: ${counted(changes, 'file')} changed.`)
  else console.log(`Nothing has changed: ${place} already holds this site.`)
}
