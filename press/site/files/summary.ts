// What a built site will cost to host, and which hosts will refuse it.
import { stat } from 'node:fs/promises'
import { join } from 'node:path'
import { maxBy, sumBy } from 'lodash-es'
import type { Album } from '../../../core/album/pressed.ts'
import type { Bytes } from '../../../core/units.ts'
import { counted } from '../../system/words.ts'
import type { Hold } from '../../album/read/holds/held.ts'
import { filesIn } from './inventory.ts'

export interface SiteFile {
  path: string
  bytes: Bytes
}

const MB = 1e6
/** From each host's own docs */
const HOST_LIMITS: { site?: Bytes, file?: Bytes, files?: number, what: string }[] = [
  { site: 50 * MB, what: 'Netlify advises for drag and drop. Deploy with its command or from git' },
  { file: 10 * MB, what: 'Netlify advises for drag and drop. Deploy with its command or from git' },
  { site: 1000 * MB, what: 'GitHub Pages allows. Choose another host' },
  { site: 2 ** 31, what: 'GitHub takes in one push. Choose another host' },
  { file: 100 * 2 ** 20, what: 'GitHub takes. Choose another host' },
  { file: 25 * 2 ** 20, what: 'Cloudflare Pages allows. Choose another host' },
  { files: 1000, what: 'Cloudflare Pages takes by drag and drop. Deploy with its command' },
]
/** Netlify's free plan pays for both out of one allowance, and pauses the site when that is spent. */
const CREDITS = { aMonth: 300, aDeploy: 15, aGigabyte: 20 }

const sized = (bytes: Bytes): string => bytes < 1000 * MB ? `${Number((bytes / MB).toFixed(bytes < MB ? 2 : 1))} MB` : `${Number((bytes / 1000 / MB).toFixed(2))} GB`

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

export function describeHeld(held: { heldUntil: Hold }[], noun: 'card' | 'page'): string {
  const days = held.map(({ heldUntil }) => heldUntil).filter(hold => hold !== 'draft')
  const [next] = days.sort()
  const drafts = held.length - days.length
  const asDrafts = drafts ? `, ${drafts === 1 ? '1 as a draft' : `${drafts} as drafts`}` : ''
  return `Held back ${counted(held.length, noun)}${asDrafts}.${next ? ` The next is due on ${next}.` : ''}`
}

export function summariseSite(album: Album, files: SiteFile[]): { summary: string, warnings: string[] } {
  const total = sumBy(files, 'bytes')
  const largest = maxBy(files, 'bytes')!
  const listen = bytesOfListen(album, files)
  const warnings = HOST_LIMITS.flatMap(({ site = Infinity, file = Infinity, files: most = Infinity, what }) => [
    total > site && `The site is over the ${sized(site)} that ${what}.`,
    largest.bytes > file && `${largest.path} is over the ${file % MB ? `${file / 2 ** 20} MiB` : sized(file)} a file that ${what}.`,
    files.length > most && `The site has more than the ${counted(most, 'file')} that ${what}.`,
  ]).flatMap(warning => warning ? `warning: ${warning}` : [])
  const listensFor = (credits: number): string =>
    Number((credits / CREDITS.aGigabyte * 1000 * MB / listen).toPrecision(2)).toLocaleString('en')
  return {
    warnings,
    summary: `The site is ${sized(total)} in ${counted(files.length, 'file')}. The largest is ${largest.path}, at ${sized(largest.bytes)}.\n`
      + `One full listen takes up to ${sized(listen)} of data. `
      + `Netlify's free plan carries about ${listensFor(CREDITS.aMonth - CREDITS.aDeploy)} a month after one deploy, `
      + `and ${listensFor(CREDITS.aDeploy)} fewer for each further one.`,
  }
}
