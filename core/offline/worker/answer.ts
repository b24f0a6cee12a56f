import { SOUND_FORMATS } from '../../album/pressed.ts'
import { LICENSES_FILE, PAGE_FILE, UNKNOWN_BASE } from '../../routes.ts'
import type { Edition } from '../inventory.ts'
import { FROM_HOST_HEADER, MANIFEST_FILE } from '../names.ts'
import type { Store } from '../store.ts'
import { answerRange } from './range.ts'

const HASHED_FILE = /^(?:media|_nuxt)\//
/** What a page cannot start without */
const CODE_OR_ALBUM = /\.(?:js|css|json)$/

const textReply = (text: string, type: string): Response =>
  new Response(text, { headers: { 'Content-Type': `${type}; charset=utf-8` } })

async function canStart(store: Store, { files }: Edition): Promise<boolean> {
  const needed = files.filter(({ path }) => CODE_OR_ALBUM.test(path))
  return (await Promise.all(needed.map(({ path }) => store.read(path)))).every(Boolean)
}

async function answerPage(store: Store, path: string, query: string): Promise<Response | undefined> {
  const { current } = await store.readLedger()
  const page = current?.pages.find(page => [page, page + PAGE_FILE, page.slice(0, -1)].includes(path))
  if (!current || page === undefined || !await canStart(store, current)) return
  // An address that ends in the file's name stays so, since it may be shared and the host may know no other.
  if (path !== page && path !== page + PAGE_FILE) return Response.redirect(store.root + page + query)
  const shell = current.movableShell?.replaceAll(UNKNOWN_BASE, new URL(store.root).pathname) ?? current.shell
  return textReply(shell, 'text/html')
}

async function answerManifest(store: Store): Promise<Response | undefined> {
  const { current } = await store.readLedger()
  return current && textReply(current.manifest, 'application/manifest+json')
}

/** The player takes the first format whose probe decodes, so an empty probe turns it from one that is not stored. */
const isPassedOver = ({ probe, formats }: Edition, path: string): boolean =>
  SOUND_FORMATS.slice(0, SOUND_FORMATS.indexOf(formats.sound)).some(format => probe[format] === path)

async function answerFile(store: Store, path: string, range: string | null): Promise<Response | undefined> {
  const stored = await store.read(path)
  if (stored) return answerRange(stored, range)

  const { current, retired } = await store.readLedger()
  const editions = [current ?? [], retired].flat()
  if (editions.some(edition => isPassedOver(edition, path))) return new Response('')
  const files = editions.flatMap(edition => edition.files)
  // The player then falls back to the rendition that is stored, and spends no data.
  const replacement = files.find(({ replaces }) => replaces?.includes(path))
  if (replacement && await store.read(replacement.path)) return new Response(null, { status: 404 })
  const standIn = files.find(({ standsFor }) => standsFor?.includes(path))
  return standIn && store.read(standIn.path)
}

/** Gives nothing for a request that is not the copy's business, and a promise of nothing if it has no answer. */
export function answerFromCopy(store: Store, request: Request): Promise<Response | undefined> | undefined {
  const { url, method, mode, headers } = request
  if (method !== 'GET' || !url.startsWith(store.root) || headers.has(FROM_HOST_HEADER)) return
  const { origin, pathname, search } = new URL(url)
  const path = (origin + pathname).slice(store.root.length)
  if (HASHED_FILE.test(path) || path === LICENSES_FILE) return answerFile(store, path, headers.get('Range'))
  if (path === MANIFEST_FILE) return answerManifest(store)
  if (mode === 'navigate') return answerPage(store, path, search)
}
