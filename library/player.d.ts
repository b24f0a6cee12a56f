// The public API of `player.js`. Once released, nothing here changes or goes. docs/library.md describes it.

export interface Card {
  readonly slug: string
  readonly title: string
  /** In seconds, from its first downbeat to the next card's */
  readonly duration: number
  /** The whole address of its face, or of its video's poster */
  readonly front?: string
  /** The whole address of its own back, or else of the deck's */
  readonly back?: string
  /** Describes its face. */
  readonly alt?: string
  readonly notes?: string
  readonly group?: string
  /** Its place within its group */
  readonly number?: number
}

export interface State {
  readonly status: 'stopped' | 'playing' | 'paused'
  /** The one of `cards` that is heard, or about to be */
  readonly card: Card
  /** The slugs of this deal, in playing order */
  readonly order: readonly string[]
  /** From 0 to 1 */
  readonly volume: number
  readonly muted: boolean
}

export interface Player {
  readonly cards: readonly Card[]
  /** Calls the listener at once, and on each change until the function that it returns is called. */
  subscribe: (listener: (state: State) => void) => () => void
  /** Seconds into the card that is heard */
  position: () => number
  /** Call it from a click or a key press the first time, or the browser will hold the sound back. */
  play: () => void
  pause: () => void
  /** Goes back to the start of the card. */
  stop: () => void
  next: () => void
  previous: () => void
  /** Within the card that is heard */
  seek: (seconds: number) => void
  shuffle: () => void
  /** Goes to the first of these cards. Those that are left out follow, shuffled. */
  setOrder: (slugs: readonly string[]) => void
  /** From 0 to 1 */
  setVolume: (volume: number) => void
  setMuted: (muted: boolean) => void
  /** Afterwards nothing sounds, fetches or is held, and commands do nothing. */
  dispose: () => void
}

/** @param site The address of a built site. If it is a link from Share, the player starts with that order. */
export function createPlayer(site: string | URL): Promise<Player>
