// The script at the end of each page that can play at once. The connection goes first to the sound, then to the
// deck's back, and then to Vue, the whole album and the typefaces.
import { albumFromOutline, cardAt, hasAvif, type Player, sourceSetOf, TABLE_SIZES } from '../core/index.ts'
import { BACK_FIRST, DEFERRED_HREF, handover, PLAYS, SOUND_FIRST, START_DATA_ID, type StartData } from './handover.ts'
import { startSession } from './session.ts'

/** On a slow link, what comes next does not wait longer than this. */
const SOUND_PATIENCE_MS = 1500
const BACK_PATIENCE_MS = 700

const atMost = (work: Promise<unknown>, wait: number): Promise<unknown> =>
  Promise.race([work, new Promise(resolve => setTimeout(resolve, wait))])

function whenFirstSoundHasCome(player: Player): Promise<void> {
  return new Promise<void>((resolve) => {
    const unsubscribe = player.subscribe(({ isReady, failures }) => {
      if (isReady || failures) queueMicrotask(() => resolve(unsubscribe()))
    })
  })
}

async function loadBack(): Promise<void> {
  const pictures = [...document.querySelectorAll<HTMLImageElement>(`[${PLAYS}] img`)]
  for (const picture of pictures) picture.loading = 'eager'
  await Promise.allSettled(pictures.map(picture => picture.decode()))
}

const addToHead = (tag: string, properties: object): void =>
  document.head.append(Object.assign(document.createElement(tag), properties))

/** A card that has been tapped turns as soon as Vue comes, and should not be blank then. */
function preloadFace({ snapshot: { status, front } }: Player, baseUrl: string): void {
  const face = cardAt(front).front
  if (status === 'stopped' || !face) return
  const format = hasAvif(face) ? 'avif' : 'webp'
  const source = { type: `image/${format}`, imageSrcset: sourceSetOf(face, baseUrl, format), imageSizes: TABLE_SIZES }
  addToHead('link', { rel: 'preload', as: 'image', ...source })
}

function loadVue([entry, ...imports]: string[]): void {
  for (const link of document.querySelectorAll<HTMLLinkElement>(`link[${DEFERRED_HREF}]`)) {
    link.href = link.getAttribute(DEFERRED_HREF)!
  }
  addToHead('script', { type: 'module', crossOrigin: '', src: entry })
  for (const href of imports) addToHead('link', { rel: 'modulepreload', crossOrigin: '', href })
}

async function start({ base, albumFile, outline, scripts }: StartData): Promise<void> {
  const { documentElement: root } = document
  const baseUrl = new URL(base, location.href).pathname
  let setFree = (): void => {}
  const whenFree = new Promise<void>(resolve => setFree = resolve)
  const session = startSession(albumFromOutline(outline), { baseUrl, albumFile, followsReleases: true }, whenFree)
  handover().session = session

  await atMost(whenFirstSoundHasCome(session.player), SOUND_PATIENCE_MS)
  root.removeAttribute(SOUND_FIRST)
  await atMost(loadBack(), BACK_PATIENCE_MS)
  root.removeAttribute(BACK_FIRST)
  setFree()
  loadVue(scripts)
  await session.whenWhole
  preloadFace(session.player, baseUrl)
}

if (!handover().isOldBrowser) {
  start(JSON.parse(document.getElementById(START_DATA_ID)!.textContent)).catch(reportError)
}
