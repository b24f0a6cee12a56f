import { onMounted, watch } from 'vue'
import { type Card, inaudibleWav } from '../../core/index.ts'
import { afterMotion } from '../table/afterMotion.ts'
import type { Site } from '../album/useAlbum.ts'
import type { Deck } from './useDeck.ts'

const STEP_SECONDS = 10
/** Chromium decodes this art on the page's own thread. */
const WIDEST_ART = 512

function artworkOf(card: Card, { album, baseUrl }: Site): MediaImage[] {
  const { sizes = [], aspect = 1 } = card.front ?? card.back ?? album.back ?? {}
  return sizes.filter(({ width }, size) => !size || width <= WIDEST_ART)
    .map(({ file, width }) => ({ src: baseUrl + file, sizes: `${width}x${Math.round(width / aspect)}`, type: 'image/webp' }))
}

function handleActions(deck: Deck): void {
  const handlers: Partial<Record<MediaSessionAction, MediaSessionActionHandler>> = {
    play: deck.play,
    pause: deck.pause,
    stop: deck.stop,
    nexttrack: deck.next,
    previoustrack: deck.previous,
    seekbackward: ({ seekOffset }) => deck.step(-(seekOffset ?? STEP_SECONDS)),
    seekforward: ({ seekOffset }) => deck.step(seekOffset ?? STEP_SECONDS),
    seekto: ({ seekTime }) => deck.seek(seekTime ?? 0),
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

function loopInaudible(deck: Deck): void {
  let element: HTMLAudioElement | undefined
  // At once, since iOS lets an element start only within the gesture.
  watch(deck.isPlaying, (isPlaying) => {
    if (!element && isPlaying) {
      element = Object.assign(new Audio(URL.createObjectURL(inaudibleWav())), { loop: true })
      // The system pauses it for a call, another player or unplugged headphones.
      element.addEventListener('pause', () => element?.paused && deck.pause())
    }
    // A refusal costs only the lock screen's controls.
    if (isPlaying) element?.play().catch(() => {})
    else element?.pause()
  }, { flush: 'sync', immediate: true })
}

/** Lock screens, headsets and media keys. */
export function useMediaSession(deck: Deck, site: Site): void {
  onMounted(() => {
    if (!('mediaSession' in navigator)) return
    const session = navigator.mediaSession
    handleActions(deck)
    loopInaudible(deck)
    // Not before the first Play, when the art would take bandwidth from the sound.
    watch(() => (deck.isPlaying.value || session.metadata) && deck.heardCard.value, (card, _, onCleanup) => {
      if (!card) return
      session.metadata = new MediaMetadata({ title: card.title, artist: site.album.artist, album: site.album.title })
      afterMotion(() => session.metadata!.artwork = artworkOf(card, site), onCleanup)
    }, { immediate: true })
    watch(deck.state, () => {
      const { duration } = deck.heardCard.value!
      session.playbackState = deck.isPlaying.value ? 'playing' : 'paused'
      session.setPositionState?.({ duration, position: Math.min(deck.position(), duration), playbackRate: 1 })
    }, { immediate: true })
  })
}
