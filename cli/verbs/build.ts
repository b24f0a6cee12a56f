import { readDay } from '../../press/album/read/holds/days.ts'
import type { Day, Hold } from '../../press/album/read/holds/held.ts'
import { buildSite, type BuiltSite } from '../../press/site/build.ts'
import { type SiteSize, sized } from '../../press/site/files/size.ts'
import { describeProblem } from '../../press/system/problems.ts'
import { UsageError } from '../../press/system/usage-error.ts'
import { counted, showControls } from '../../press/system/words.ts'
import { showingProgress } from '../progress.ts'

interface BuildFlags {
  out?: string
  base?: string
  /** In any spelling */
  date?: string
}

export function parseDay(text: string): Day {
  const { day, doubt = '' } = readDay(text)
  if (!day) throw new UsageError(`--date must be a day, such as 2027-03-05, not "${text}". ${doubt}`.trim())
  return day
}

export function describeHeld(held: { heldUntil: Hold }[], noun: 'card' | 'page'): string {
  const days = held.map(({ heldUntil }) => heldUntil).filter(hold => hold !== 'draft')
  const [next] = days.sort()
  const drafts = held.length - days.length
  const asDrafts = drafts ? `, ${drafts === 1 ? '1 as a draft' : `${drafts} as drafts`}` : ''
  return `Held back ${counted(held.length, noun)}${asDrafts}.${next ? ` The next is due on ${next}.` : ''}`
}

export function describeSize({ bytes, fileCount, largest, listenBytes, freeListens }: SiteSize): string {
  const about = (count: number): string => count.toLocaleString('en', { maximumSignificantDigits: 2 })
  return `The site is ${sized(bytes)} in ${counted(fileCount, 'file')}. `
    + `The largest is ${largest.path}, at ${sized(largest.bytes)}.\n`
    + `One full listen takes up to ${sized(listenBytes)} of data. `
    + `Netlify's free plan carries about ${about(freeListens.aMonth)} a month after one deploy, `
    + `and ${about(freeListens.aDeploy)} fewer for each further one.`
}

export function tellOfSite(site: BuiltSite): void {
  for (const warning of site.warnings) console.warn(describeProblem(warning))
  for (const { message } of site.siteWarnings) console.warn(showControls(`warning: ${message}`))
  console.log(`"${site.title}", ${counted(site.cardCount, 'card')}, is in ${site.siteDir}`)
  if (site.held.length) console.log(describeHeld(site.held, 'card'))
  if (site.heldPages.length) console.log(describeHeld(site.heldPages, 'page'))
  console.log(describeSize(site.size))
}

/** Returns the site's folder. */
export async function build(albumFolder: string, { out, base, date }: BuildFlags): Promise<string> {
  const day = date === undefined ? undefined : parseDay(date)
  const site = await showingProgress(task => buildSite(albumFolder, { out, base, day }, task))
  tellOfSite(site)
  return site.siteDir
}
