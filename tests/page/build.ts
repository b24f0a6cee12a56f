import { shuffledeck } from '../support/command.ts'
import { writeTestAlbum } from '../support/test-albums.ts'

/** Builds the one site that these tests share. It is skipped while neither the album nor the page has changed. */
export default async function buildSharedSite({ provide }) {
  const albumDir = await writeTestAlbum('long')
  const { status, stderr } = await shuffledeck('build', albumDir)
  if (status) throw new Error(stderr)
  provide('site', `${albumDir}/dist`)
}
