import { cp, mkdir, readdir, readFile, realpath, rename, rm, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { UsageError } from '../usage-error.ts'

/** Marks a folder as a site of ours, which a build may replace. */
const STAMP_FILE = '.shuffledeck-site.json'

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
    throw new UsageError(`${siteDir} holds files, and is not a Shuffledeck site. Give a new or empty folder with --out.`)
  }
}

export async function isUpToDate(siteDir: string, fingerprint: string): Promise<boolean> {
  const stamp = await readStamp(siteDir)
  if (stamp?.fingerprint !== fingerprint) return false
  const present = new Set(await listFiles(siteDir))
  return stamp.files.every(file => present.has(file))
}

/** Carries over what the owner put at the top of the old site, such as a CNAME file or a .git folder. */
async function keepAdditions(oldSite: string, newSite: string): Promise<void> {
  const stamp = await readStamp(oldSite)
  if (!stamp) return
  const ours = new Set([STAMP_FILE, ...stamp.files, ...await readdir(newSite)])
  for (const name of await readdir(oldSite)) {
    if (!ours.has(name)) await cp(join(oldSite, name), join(newSite, name), { recursive: true, verbatimSymlinks: true })
  }
}

/** Has `fill` write a new site beside the old one, and swaps them only once it is whole. */
export async function replaceSite(siteDir: string, stamp: Omit<Stamp, 'files'>, fill: (draft: string) => Promise<void>): Promise<void> {
  await mkdir(siteDir, { recursive: true })
  const site = await realpath(siteDir)
  const beside = (role: string): string => join(dirname(site), `.${basename(site)}.shuffledeck-${role}`)
  const [draft, retired] = [beside('new'), beside('old')]
  const remove = (folder: string): Promise<void> => rm(folder, { recursive: true, force: true })

  await Promise.all([remove(draft), remove(retired)])
  try {
    await fill(draft)
    await writeFile(join(draft, STAMP_FILE), JSON.stringify({ ...stamp, files: await listFiles(draft) }))
    await keepAdditions(site, draft)
    await rename(site, retired)
    await rename(draft, site)
    await remove(retired)
  }
  finally {
    await remove(draft)
  }
}
