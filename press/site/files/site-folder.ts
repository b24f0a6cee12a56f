import { type Dirent, existsSync, renameSync } from 'node:fs'
import { cp, mkdir, readdir, readFile, readlink, rm, rmdir, writeFile } from 'node:fs/promises'
import { basename, dirname, join, resolve, sep } from 'node:path'
import { atExit } from '../../system/disk/clean-up.ts'
import { removeNow } from '../../system/disk/temporaries.ts'
import { makeFolderForNow, writingTo } from '../../system/disk/folders.ts'
import { renameWithRetries } from '../../system/disk/rename.ts'
import { type Fault, fault } from '../../system/fault.ts'
import { describeSystemError } from '../../system/failures.ts'
import { InputError } from '../../system/problems.ts'
import { UsageError } from '../../system/usage-error.ts'

/** Marks a folder as a site of ours, which a build may replace. */
export const STAMP_FILE = '.shuffledeck-site.json'

const MADE_BY_BUILDS = /^(?:media[/\\].*\.[\da-f]{10}\.|(?:cards|orders|pages)[/\\][^/\\.]+(?:[/\\]index\.html)?$)/
const AS_IT_IS = { recursive: true, verbatimSymlinks: true, preserveTimestamps: true }

export interface Stamp {
  base: string
  /** Of everything the site was made from */
  fingerprint: string
  files: string[]
}

export async function readStamp(siteDir: string): Promise<Stamp | undefined> {
  return readFile(join(siteDir, STAMP_FILE), 'utf8').then(JSON.parse).catch(() => undefined)
}

const listFiles = (folder: string): Promise<string[]> => readdir(folder, { recursive: true })

export async function refuseForeignFolder(siteDir: string): Promise<void> {
  const names = await readdir(siteDir).catch((error: NodeJS.ErrnoException): string[] => {
    if (error.code === 'ENOENT') return []
    throw new UsageError(`${siteDir} is not a folder that can be written. Give another with --out.`)
  })
  if (names.some(name => name !== '.DS_Store') && !names.includes(STAMP_FILE)) {
    throw new UsageError(`${siteDir} holds files, and is not a Shuffledeck site. `
      + 'Give a new or empty folder with --out.')
  }
}

export async function isUpToDate(siteDir: string, fingerprint: string): Promise<boolean> {
  const stamp = await readStamp(siteDir)
  if (stamp?.fingerprint !== fingerprint) return false
  const present = new Set(await listFiles(siteDir))
  return stamp.files.every(file => present.has(file))
}

const entriesOf = async (folder: string): Promise<Map<string, Dirent>> =>
  new Map((await readdir(folder, { withFileTypes: true })).map(entry => [entry.name, entry]))

/**
 * Carries over what the owner has put into the old site, such as a CNAME file or a .git folder.
 * Gives a warning for each that had to take another name.
 * @param ours What the last build wrote. If its list is lost, whatever the new site has is taken to be ours.
 */
async function keepAdditions(
  oldSite: string, newSite: string, ours: Set<string> | undefined, folder: string = '',
): Promise<Fault[]> {
  const warnings: Fault[] = []
  await mkdir(join(newSite, folder), { recursive: true })
  const fresh = await entriesOf(join(newSite, folder))
  for (const [name, entry] of await entriesOf(join(oldSite, folder))) {
    const path = join(folder, name)
    // An old file there may be that of a card which has been taken back.
    const isOurs = path === STAMP_FILE || (ours ? ours.has(path) : fresh.has(name) || MADE_BY_BUILDS.test(path))
    const isSharedFolder = entry.isDirectory() && (fresh.get(name)?.isDirectory() ?? isOurs)
    if (isSharedFolder) warnings.push(...await keepAdditions(oldSite, newSite, ours, path))
    if (isSharedFolder || isOurs) continue
    const keptAs = fresh.has(name) ? `${path}.yours` : path
    await cp(join(oldSite, path), join(newSite, keptAs), AS_IT_IS)
    if (keptAs === path) continue
    const message = `The site now has a ${path} of its own. Yours is kept as ${keptAs}.`
    warnings.push(fault('file-set-aside', { keptAs }, message))
  }
  // The page of a card that is gone
  if (folder && !fresh.size && !(await readdir(join(newSite, folder))).length) await rmdir(join(newSite, folder))
  return warnings
}

/** Where a site really lies, which may be missing, and where its next and last versions lie during a swap */
async function placesOf(siteDir: string): Promise<{ site: string, temporary: string, retired: string }> {
  const link = await readlink(siteDir).catch(() => undefined)
  if (link) return placesOf(resolve(dirname(siteDir), link))
  const beside = (role: string): string => join(dirname(siteDir), `.${basename(siteDir)}.shuffledeck-${role}`)
  return { site: siteDir, temporary: beside('new'), retired: beside('old') }
}

const remove = (folder: string): Promise<void> => rm(folder, { recursive: true, force: true, maxRetries: 5 })

/** Clears what a killed build left. If that had taken the old site away and not yet replaced it, it is put back. */
export async function recoverSite(siteDir: string): Promise<void> {
  const { site, temporary, retired } = await placesOf(siteDir)
  if (existsSync(retired) && !existsSync(join(site, STAMP_FILE))) {
    // This fails on a folder that holds anything.
    if (existsSync(site)) await rmdir(site)
    await renameWithRetries(retired, site)
  }
  await Promise.all([remove(temporary), remove(retired)])
}

/** Has `fill` write a new site beside the old one, and swaps them only once it is whole. Gives warnings. */
export async function replaceSite(
  siteDir: string, stamp: Omit<Stamp, 'files'>, fill: (temporary: string) => Promise<void>,
): Promise<Fault[]> {
  await recoverSite(siteDir)
  const { site, temporary, retired } = await placesOf(siteDir)
  using _parent = makeFolderForNow(dirname(site))
  using _recovery = atExit(() => {
    if (existsSync(retired) && !existsSync(site)) renameSync(retired, site)
    removeNow(temporary)
    removeNow(retired)
  })
  let warnings: Fault[] = []
  try {
    await writingTo(site, async () => {
      await fill(temporary)
      const files = (await listFiles(temporary)).sort()
      await writeFile(join(temporary, STAMP_FILE), JSON.stringify({ ...stamp, files }))
      if (existsSync(site)) {
        const ours = (await readStamp(site))?.files?.map(file => file.split(/[/\\]/).join(sep))
        warnings = await keepAdditions(site, temporary, ours && new Set(ours))
        await renameWithRetries(site, retired)
      }
      await renameWithRetries(temporary, site)
    })
  }
  catch (error) {
    await recoverSite(siteDir).catch(() => {
      if (!existsSync(retired)) return
      const reason = describeSystemError(error) ?? (error as Error).message
      const message = `${reason}\nYour last site is in ${retired}. The next build puts it back.`
      throw new InputError(fault('failure', {}, message), { cause: error })
    })
    throw error
  }
  await remove(retired)
  return warnings
}
