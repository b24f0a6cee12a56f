// The files that tell npm and a host how to build an album.
import { existsSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { SITE_FOLDER } from '../layout.ts'

/** The file by which each builds the album on a push */
export const HOST_FILES = { netlify: 'netlify.toml', github: '.github/workflows/pages.yml' }
export type Host = keyof typeof HOST_FILES
export const HOSTS = Object.keys(HOST_FILES) as Host[]

const MINUTES_A_DAY = 24 * 60
/** GitHub delays or drops the runs that are due on the hour. */
const MINUTES_AFTER_MIDNIGHT = 17

const readTemplate = (name: string): string => readFileSync(join(import.meta.dirname, 'templates', name), 'utf8')

/** A schedule is in UTC all year. Midnight comes later in winter, so winter's time is past it in summer too. */
function dailySchedule(): string {
  const year = new Date().getFullYear()
  const offsets = [0, 6].map(month => new Date(year, month).getTimezoneOffset())
  const minutes = (Math.max(...offsets) + MINUTES_AFTER_MIDNIGHT + MINUTES_A_DAY) % MINUTES_A_DAY
  return `${minutes % 60} ${Math.floor(minutes / 60)} * * *`
}

/** A machine whose TZ is mistyped has no name for its zone. */
function timeZone(): string {
  const name: string | undefined = new Intl.DateTimeFormat().resolvedOptions().timeZone
  return name && name !== 'Etc/Unknown' ? name : 'UTC'
}

/** By their paths in the album */
export function buildFiles(host?: Host): Record<string, string> {
  const files = { '.npmrc': readTemplate('npmrc') }
  if (!host) return files
  const template = readTemplate(basename(HOST_FILES[host]))
  const text = template.replace('%TIME_ZONE%', timeZone()).replace('%DAILY%', dailySchedule())
  return { ...files, [HOST_FILES[host]]: text }
}

export function buildsAlbum(root: string, host: Host): boolean {
  const path = join(root, HOST_FILES[host])
  return existsSync(path) && /shuffledeck build|npm run build/.test(readFileSync(path, 'utf8'))
}

export const adviseOnHostFile = (host: Host): string =>
  `${HOST_FILES[host]} does not build the album. Have it run "npx --no shuffledeck build" and publish ${SITE_FOLDER}, `
  + 'or move it away and run init again.'
