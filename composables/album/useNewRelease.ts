import { useRuntimeConfig } from '#imports'
import type { Album, Card } from '../../core/album/pressed.ts'
import { type Release, RELEASE_FILE } from '../../core/release.ts'
import type { Site } from './useAlbum.ts'

const PATIENCE_MS = 10_000

/**
 * A host drops the old files when the band publishes again. The function this returns looks for
 * a new release, and moves the open page over to its cards, so that the music goes on.
 */
export function useNewRelease({ album, baseUrl }: Site, onCards: (cards: Card[]) => void): () => void {
  let { albumFile } = useRuntimeConfig().public
  let isLooking = false
  const fetchJson = async <T>(file: string): Promise<T> => (await fetch(baseUrl + file, { cache: 'no-store', signal: AbortSignal.timeout(PATIENCE_MS) })).json()

  async function look(): Promise<void> {
    const release = await fetchJson<Release>(RELEASE_FILE)
    if (release.version !== 1 || release.album === albumFile) return
    const { cards, probe, back } = await fetchJson<Album>(release.album)
    // A card that has not changed keeps its identity, and so its loaded sound.
    const known = new Map(album.cards.map(card => [JSON.stringify(card), card]))
    Object.assign(album.probe, probe)
    Object.assign(album, { back, cards: cards.map(card => known.get(JSON.stringify(card)) ?? card) })
    albumFile = release.album
    onCards(album.cards)
  }

  return () => {
    if (isLooking || import.meta.env.SHUFFLEDECK_PREVIEW) return
    isLooking = true
    // In an outage this fails too, and the next failure of a card brings another look.
    look().catch(() => {}).finally(() => isLooking = false)
  }
}
