// The engine behind the small API of player.d.ts. scripts/library.ts compiles it into player.js.
import * as core from '../core/index.ts'
import type { Card, Player, State } from './player.js'

function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'function') return 'a function'
  if (Array.isArray(value)) return 'a list'
  return typeof value === 'object' && value ? 'an object' : String(value)
}

function checkArgument(isRight: boolean, argument: string, wanted: string, value: unknown, Kind = TypeError): void {
  if (!isRight) throw new Kind(`${argument} must be ${wanted}, not ${describe(value)}.`)
}

function addressOfSite(site: unknown): URL {
  const wanted = 'the address of a built site'
  checkArgument(site instanceof URL || (typeof site === 'string' && !!site), 'createPlayer: site', wanted, site)
  if (typeof AudioContext === 'undefined') {
    throw new Error('createPlayer needs a browser. Call it once the page is running in one.')
  }
  try {
    return new URL(site as string | URL, document.baseURI)
  }
  catch {
    throw new TypeError(`createPlayer: site must be ${wanted}, not ${describe(site)}.`)
  }
}

function whyNotLoaded(baseUrl: string, error: unknown): string {
  if (error instanceof core.AlbumVersionError) {
    const advice = error.found > core.ALBUM_VERSION ? 'update Shuffledeck in your page' : 'build the site again'
    return `has an album of version ${error.found}, and this player.js reads version ${core.ALBUM_VERSION}. `
      + `Import the site's own ${baseUrl}player.js, or ${advice}.`
  }
  const advice = baseUrl.startsWith(`${location.origin}/`) ? '' : ' A site on another host must allow CORS.'
  return `cannot be reached, or is not a Shuffledeck site.${advice}`
}

async function loadAlbum(baseUrl: string): Promise<core.Album> {
  try {
    const release = await core.fetchRelease(baseUrl)
    return await core.fetchAlbum(baseUrl + release.album)
  }
  catch (cause) {
    throw new Error(`createPlayer: site ${baseUrl} ${whyNotLoaded(baseUrl, cause)}`, { cause })
  }
}

function publicCard(card: core.Card, album: core.Album, baseUrl: string): Card {
  const { slug, title, duration, alt, notes, group, number } = card
  const addressOf = (picture?: core.Picture): string | undefined => picture && baseUrl + picture.sizes.at(-1)!.file
  const front = addressOf(card.front)
  const back = addressOf(card.back ?? album.back)
  return Object.freeze({ slug, title, duration, front, back, alt, notes, group, number })
}

function cardsNamed(slugs: readonly string[], deck: core.Card[]): core.Card[] {
  checkArgument(Array.isArray(slugs), 'setOrder: slugs', 'a list of slugs', slugs)
  if (!slugs.length) throw new RangeError('setOrder: slugs must name at least one card.')
  const cards = Array.from(slugs, (slug, index) => {
    const card = deck.find(card => core.isKnownAs(card, slug))
    checkArgument(!!card, `setOrder: slugs[${index}]`, 'the slug of one of the cards', slug, RangeError)
    return card!
  })
  const twice = cards.find((card, index) => cards.indexOf(card) !== index)
  if (twice) throw new RangeError(`setOrder: slugs names "${twice.slug}" twice.`)
  return cards
}

/** The engine's snapshot changes more often than these do. */
function stateOf(snapshot: core.Snapshot, cards: readonly Card[], last?: State): State {
  const { status, heard, front, volume, isMuted: muted } = snapshot
  const slugs = front.deal.cards.map(({ slug }) => slug)
  const order = last?.order.every((slug, index) => slug === slugs[index]) ? last.order : Object.freeze(slugs)
  const state = { status, card: cards.find(({ slug }) => slug === core.cardAt(heard).slug)!, order, volume, muted }
  const isSame = last && Object.entries(state).every(([key, value]) => value === last[key as keyof State])
  return isSame ? last : Object.freeze(state)
}

/** Holds the engine and the album only through `parts`, so that `dispose` lets go of both. */
function wrap(parts: { engine: core.Player, deck: core.Card[] } | undefined, cards: readonly Card[]): Player {
  const listeners = new Set<(state: State) => void>()
  let state: State | undefined
  parts?.engine.subscribe((snapshot) => {
    state = stateOf(snapshot, cards, state)
    // A listener may give a command, after which the others get the newer state.
    for (const tell of listeners) tell(state)
  })

  return {
    cards,
    subscribe(listener) {
      checkArgument(typeof listener === 'function', 'subscribe: listener', 'a function', listener)
      let last: State | undefined
      const tell = (state: State): void => {
        try {
          if (state === last) return
          last = state
          listener(state)
        }
        catch (error) {
          // A fault in the page must not stop the music.
          reportError(error)
        }
      }
      if (parts && state) {
        listeners.add(tell)
        tell(state)
      }
      return () => void listeners.delete(tell)
    },
    position: () => parts?.engine.position() ?? 0,
    play: () => parts?.engine.play(),
    pause: () => parts?.engine.pause(),
    stop: () => parts?.engine.stop(),
    next: () => parts?.engine.next(),
    previous: () => parts?.engine.previous(),
    shuffle: () => parts?.engine.shuffle(),
    seek(seconds) {
      const Kind = typeof seconds === 'number' ? RangeError : TypeError
      checkArgument(Number.isFinite(seconds), 'seek: seconds', 'a finite number', seconds, Kind)
      parts?.engine.seek(seconds)
    },
    setOrder: slugs => parts?.engine.arrange(cardsNamed(slugs, parts.deck)),
    setVolume(volume) {
      checkArgument(typeof volume === 'number', 'setVolume: volume', 'a number from 0 to 1', volume)
      checkArgument(volume >= 0 && volume <= 1, 'setVolume: volume', 'a number from 0 to 1', volume, RangeError)
      parts?.engine.setVolume(volume)
    },
    setMuted(muted) {
      checkArgument(typeof muted === 'boolean', 'setMuted: muted', 'true or false', muted)
      parts?.engine.setMuted(muted)
    },
    dispose() {
      listeners.clear()
      parts?.engine.dispose()
      parts = undefined
    },
  }
}

export async function createPlayer(site: string | URL): Promise<Player> {
  const { href, hash } = addressOfSite(site)
  const baseUrl = core.addressOf(href, '/')
  const album = await loadAlbum(baseUrl)
  const code = core.codeIn(hash)
  const order = code === undefined ? undefined : core.decodeOrder(code, album.cards)
  const engine = core.createPlayer({ album, baseUrl, order })
  return wrap({ engine, deck: album.cards }, Object.freeze(album.cards.map(card => publicCard(card, album, baseUrl))))
}
