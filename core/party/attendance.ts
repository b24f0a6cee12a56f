// Whether the listener is in a listening party. The address, the notices and the table ask this, and hold no copy.

/** Why this page cannot play what the others hear */
export type Bar = 'no-connection' | 'album-changed'
/** What took the listener out of a party that they had joined */
export type Drop = 'pause' | 'move' | 'outage'
/** Why a party's link is only an order */
export type Lapse = 'over' | 'time-damaged'

export type Stage
  /** No party's link has been come to. */
  = | { phase: 'none' }
    /** The host is being asked for its time and its newest release. */
    | { phase: 'checking' }
    | { phase: 'barred', cause: Bar }
    | { phase: 'invited' }
    /** Joined, and silent until the start */
    | { phase: 'waiting' }
    /** Joined, and on the way to the place that the others have reached */
    | { phase: 'joining' }
    | { phase: 'together' }
    /** Join leads back. */
    | { phase: 'dropped', cause: Drop }
    /** By Leave, or by turning the invitation down */
    | { phase: 'left' }
    /** It ended while the page was open. */
    | { phase: 'ended' }
    | { phase: 'lapsed', cause: Lapse }

/** `fragment` is that of the party's link. It is empty while there is none. */
export type PartyState = Stage & { fragment: string }

/** The listener has joined, and is still in. */
export const isInParty = ({ phase }: Stage): boolean => ['waiting', 'joining', 'together'].includes(phase)

/** The listener is in it, or may yet join it, so a reload must lead back to it. */
export const isPartyOpen = ({ phase }: Stage): boolean => !['none', 'left', 'ended', 'lapsed'].includes(phase)

export class Attendance {
  readonly #listeners = new Set<(state: PartyState) => void>()
  #state: PartyState = { phase: 'none', fragment: '' }

  get state(): PartyState {
    return this.#state
  }

  /** The fragment of the party's link, for as long as that party is open */
  get openLink(): string | undefined {
    return isPartyOpen(this.#state) ? this.#state.fragment : undefined
  }

  /** Calls the listener on each change, until the function that it returns is called. */
  subscribe(listener: (state: PartyState) => void): () => void {
    this.#listeners.add(listener)
    return () => void this.#listeners.delete(listener)
  }

  /** The listener has come to a party's link. Coming again to the one that is open changes nothing. */
  invite(fragment: string): void {
    if (fragment !== this.openLink) this.#set({ phase: 'checking', fragment })
  }

  /** Ends the listener's part in an open party, or its offer. It does nothing to the music. */
  leave(): void {
    if (isPartyOpen(this.#state)) this.enter({ phase: 'left' })
  }

  /** For the rest of `core/party/`, which follows the clock and the player. */
  enter(stage: Stage): void {
    const state = { ...stage, fragment: this.#state.fragment }
    if (JSON.stringify(state) !== JSON.stringify(this.#state)) this.#set(state)
  }

  #set(state: PartyState): void {
    this.#state = state
    for (const listener of this.#listeners) listener(this.#state)
  }
}
