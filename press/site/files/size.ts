// What a built site will cost to host, and which hosts will refuse it.
import { stat } from 'node:fs/promises'
import { join } from 'node:path'
import { maxBy, sumBy } from 'lodash-es'
import type { Album } from '../../../core/album/pressed.ts'
import type { Bytes } from '../../../core/units.ts'
import { GITHUB_LIMITS, MIB, NETLIFY_CREDITS } from '../../album/host-limits.ts'
import { type Fault, fault, type FaultValues } from '../../system/fault.ts'
import { counted } from '../../system/words.ts'
import { filesIn } from './files-in.ts'

export interface SiteFile {
  path: string
  bytes: Bytes
}

export interface SiteSize {
  bytes: Bytes
  fileCount: number
  largest: SiteFile
  /** The most that one full listen fetches */
  listenBytes: Bytes
  /** How many of those Netlify's free plan carries in a month after one deploy, and how many each further one costs */
  freeListens: { aMonth: number, aDeploy: number }
}

const MB = 1e6
const GB = 1e9
const BY_COMMAND = 'advises for drag and drop. Deploy with its command or from git'
/** From each host's own docs */
const HOST_LIMITS: (FaultValues['over-host-limit'] & { rule: string })[] = [
  { host: 'Netlify', measure: 'site', limit: 50 * MB, rule: BY_COMMAND },
  { host: 'Netlify', measure: 'file', limit: 10 * MB, rule: BY_COMMAND },
  { host: 'GitHub Pages', measure: 'site', limit: GB, rule: 'allows. Choose another host' },
  { host: 'GitHub', measure: 'site', limit: GITHUB_LIMITS.push, rule: 'takes in one push. Choose another host' },
  { host: 'GitHub', measure: 'file', limit: GITHUB_LIMITS.file, rule: 'takes. Choose another host' },
  { host: 'Cloudflare Pages', measure: 'file', limit: 25 * MIB, rule: 'allows. Choose another host' },
  { host: 'Cloudflare Pages', measure: 'files', limit: 1000, rule: 'takes by drag and drop. Deploy with its command' },
]

export function sized(bytes: Bytes): string {
  if (bytes >= GB) return `${Number((bytes / GB).toFixed(2))} GB`
  return `${Number((bytes / MB).toFixed(bytes < MB ? 2 : 1))} MB`
}

export async function filesOfSite(siteDir: string): Promise<SiteFile[]> {
  // No host is sent a repository's own files.
  const paths = (await filesIn(siteDir)).filter(path => !path.startsWith('.git/'))
  return Promise.all(paths.map(async path => ({ path, bytes: (await stat(join(siteDir, path))).size })))
}

/** At most: every card at the best rate, with its largest pictures and its video, and the page before compression. */
function bytesOfListen({ cards, back }: Album, files: SiteFile[]): Bytes {
  const pictures = [back, ...cards.flatMap(card => [card.front, card.back])]
    .map(picture => picture?.sizes.at(-1))
    .map(largest => largest?.avif ?? largest?.file)
  const fetched = new Set(['index.html', ...pictures, ...cards.flatMap(({ sound, video }) => [sound.opus, video?.mp4])])
  return sumBy(files.filter(({ path }) => fetched.has(path) || /^_nuxt\/.*\.(?:js|css)$/.test(path)), 'bytes')
}

export function sizeOf(album: Album, files: SiteFile[]): SiteSize {
  const listenBytes = bytesOfListen(album, files)
  const { aMonth, aDeploy, aGigabyte } = NETLIFY_CREDITS
  const listensFor = (credits: number): number => credits / aGigabyte * GB / listenBytes
  return {
    bytes: sumBy(files, 'bytes'),
    fileCount: files.length,
    largest: maxBy(files, 'bytes')!,
    listenBytes,
    freeListens: { aMonth: listensFor(aMonth - aDeploy), aDeploy: listensFor(aDeploy) },
  }
}

export function limitsPassedBy({ bytes, fileCount, largest }: SiteSize): Fault[] {
  const measured = { site: bytes, file: largest.bytes, files: fileCount }
  return HOST_LIMITS.filter(({ measure, limit }) => measured[measure] > limit).map(({ host, measure, limit, rule }) => {
    const excess = {
      site: `The site is over the ${sized(limit)}`,
      file: `${largest.path} is over the ${limit % MB ? `${limit / MIB} MiB` : sized(limit)} a file`,
      files: `The site has more than the ${counted(limit, 'file')}`,
    }
    return fault('over-host-limit', { host, measure, limit }, `${excess[measure]} that ${host} ${rule}.`)
  })
}
