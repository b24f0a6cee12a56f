import { availableParallelism } from 'node:os'
import pLimit from 'p-limit'
import { shuffledeck } from './command.ts'
import { writeTestAlbum } from './test-albums.ts'

/** The test albums that each project's pages need */
const ALBUMS = {
  library: ['long'],
  live: ['long', 'band', 'short', 'medium', 'full', 'revised', 'video', 'keepsake', 'firstRelease', 'secondRelease', 'shaped', 'sung'],
  builds: ['one', 'two', 'themed', 'arabic', 'pickups'],
  engines: ['long', 'short'],
}

export const BASES = { firstRelease: '/our/album/', secondRelease: '/our/album/', keepsake: '/band/', one: 'our/album', themed: '/record/' }

async function buildSite(name) {
  const albumDir = await writeTestAlbum(name)
  const { status, stderr } = await shuffledeck('build', albumDir, ...name in BASES ? ['--base', BASES[name]] : [])
  if (status) throw new Error(stderr)
  return [name, `${albumDir}/dist`]
}

/** Before any test, so that no build competes with a recording. One is skipped while neither its album nor the page has changed. */
export default async function buildSites(project) {
  // SITES narrows them, for work on one test file.
  const names = process.env.SITES?.split(',') ?? ALBUMS[project.name]
  project.provide('sites', Object.fromEntries(await pLimit(availableParallelism()).map(names, buildSite)))
}
