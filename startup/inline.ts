// The script at the end of each page that can play at once. The connection goes first to the sound, then to the
// deck's back, and then to Vue, the whole album and the typefaces.
import { albumFromOutline, type Player } from '../core/index.ts'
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

function loadVue([entry, ...imports]: string[]): void {
  const add = (tag: string, properties: object): void =>
    document.head.append(Object.assign(document.createElement(tag), { crossOrigin: '', ...properties }))
  for (const link of document.querySelectorAll<HTMLLinkElement>(`link[${DEFERRED_HREF}]`)) {
    link.href = link.getAttribute(DEFERRED_HREF)!
  }
  add('script', { type: 'module', src: entry })
  for (const href of imports) add('link', { rel: 'modulepreload', href })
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
}

if (!handover().isOldBrowser) {
  start(JSON.parse(document.getElementById(START_DATA_ID)!.textContent)).catch(reportError)
}
