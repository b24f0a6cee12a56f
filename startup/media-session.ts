// Lock screens, headsets and media keys.
import { type Album, type Card, cardAt, createInaudibleLoop, type Player } from '../core/index.ts'
import { isIos } from './device.ts'

const STEP_SECONDS = 10
/** Chromium decodes this art on the page's own thread. So it is small, and waits until the card has been turned. */
const WIDEST_ART = 540
const ART_AFTER_MS = 900

function artworkOf(card: Card, album: Album, baseUrl: string): MediaImage[] {
  const { sizes = [], aspect = 1 } = card.front ?? card.back ?? album.back ?? {}
  return sizes.filter(({ width }, size) => !size || width <= WIDEST_ART).map(({ file, width }) =>
    ({ src: baseUrl + file, sizes: `${width}x${Math.round(width / aspect)}`, type: 'image/webp' }))
}

function handleActions(player: Player): void {
  const handlers: Partial<Record<MediaSessionAction, MediaSessionActionHandler>> = {
    play: () => player.play(),
    pause: () => player.pause(),
    stop: () => player.stop(),
    nexttrack: () => player.next(),
    previoustrack: () => player.previous(),
    seekto: ({ seekTime }) => player.seek(seekTime ?? 0),
    // On iOS these would take the places of Previous and Next.
    ...!isIos() && {
      seekbackward: ({ seekOffset }) => player.step(-(seekOffset ?? STEP_SECONDS)),
      seekforward: ({ seekOffset }) => player.step(seekOffset ?? STEP_SECONDS),
    },
  }
  for (const [action, handler] of Object.entries(handlers)) {
    try {
      navigator.mediaSession.setActionHandler(action as MediaSessionAction, handler)
    }
    catch {
      // This browser has no such action.
    }
  }
}

/**
 * Chromium keeps its controls for an element that plays at a speed of 0, and closes that element's stream of sound.
 * A hidden page needs the stream, or it could be frozen while it is muted or waits.
 */
function standStillWhileSeen(element: HTMLAudioElement): void {
  if (!('userAgentData' in navigator)) return
  const setSpeed = (): number => element.playbackRate = document.visibilityState === 'visible' ? 0 : 1
  document.addEventListener('visibilitychange', setSpeed)
  setSpeed()
}

function followElement(player: Player, element: HTMLAudioElement): HTMLAudioElement {
  // The system pauses it for a call, another player or unplugged headphones. Android starts it again after the call.
  element.addEventListener('pause', () => element.paused && player.pause())
  element.addEventListener('play', () => !element.paused && player.snapshot.status === 'paused' && player.play())
  // iOS forgets handlers that were set before the element played.
  element.addEventListener('playing', () => handleActions(player))
  standStillWhileSeen(element)
  return element
}

/** The player tells of a Play at once, so the element starts within the gesture, as iOS demands. */
function loopWhilePlaying(player: Player, early?: HTMLAudioElement): void {
  let loop = early && followElement(player, early)
  let wasPlaying = false
  player.subscribe(({ status }) => {
    const isPlaying = status === 'playing'
    if (isPlaying === wasPlaying) return
    wasPlaying = isPlaying
    loop ??= followElement(player, createInaudibleLoop())
    // A refusal costs only the lock screen's controls.
    if (isPlaying) loop.play().catch(() => {})
    else loop.pause()
  })
}

/** @param loop One that an early Play has started. */
export function connectMediaSession(player: Player, baseUrl: string, loop?: HTMLAudioElement): void {
  if (!('mediaSession' in navigator)) return
  const session = navigator.mediaSession
  let shown: Card | undefined
  let artTimer: ReturnType<typeof setTimeout> | undefined
  handleActions(player)
  loopWhilePlaying(player, loop)
  player.subscribe(({ album, status, heard, isBuffered }) => {
    // Not before the first Play, and the art not before the sound.
    if (!shown && status !== 'playing') return
    const card = cardAt(heard)
    if (card !== shown) {
      session.metadata = new MediaMetadata({ title: card.title, artist: album.artist, album: album.title })
      clearTimeout(artTimer)
      artTimer = undefined
      shown = card
    }
    const showArt = (): unknown => Object.assign(session.metadata ?? {}, { artwork: artworkOf(card, album, baseUrl) })
    if (isBuffered) artTimer ??= setTimeout(showArt, ART_AFTER_MS)
    session.playbackState = status === 'playing' ? 'playing' : 'paused'
    const { duration } = card
    session.setPositionState?.({ duration, position: Math.min(player.position(), duration), playbackRate: 1 })
  })
}
