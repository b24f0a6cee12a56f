import * as fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { cardAt } from '../../../core/order/dealer.ts'
import { shuffle } from '../../../core/order/shuffle.ts'
import { Player } from '../../../core/playback/player.ts'
import { rehearse } from '../../support/rehearsal.ts'
import { RATE, seededRandom } from '../../support/signals.ts'

const COMMANDS = [
  ['play'], ['play'], ['pause'], ['stop'], ['next'], ['next'], ['previous'], ['shuffle'], ['reorder'], ['reorder'], ['skipTo'],
  ['step', 10], ['step', -10], ['seek', 0], ['seek', 1.29], ['seek', 99], ['draw'], ['arrange'], ['restore'], ['prefetch'],
  ['changeAlbum', 'words'], ['changeAlbum', 'masters'], ['changeAlbum', 'cards'], ['sleepAfter', 0], ['sleepAfter'],
  ['setSavesData', true], ['setSavesData', false], ['setVolume', 0.5], ['setMuted', false], ['playAt', 0.3], ['playAt', -2],
  ['waitAt', 1],
]
/** These may bring silence, as they should. */
const RESTING = ['pause', 'stop', 'sleepAfter', 'waitAt']
const command = fc.constantFrom(...COMMANDS)
const decks = fc.array(fc.constantFrom(0.5, 1.3, 4, 32), { minLength: 1, maxLength: 6 })
const scripts = fc.array(fc.tuple(command, fc.constantFrom(0, 0.02, 0.1, 0.3, 1.5)), { minLength: 10, maxLength: 40 })

const sounding = ({ voices }) => voices.filter(({ from, until }) => until > from).toSorted((a, b) => a.from - b.from)

function expectNamed(rehearsal) {
  const { clock, state } = rehearsal
  const justHeard = sounding(rehearsal).filter(({ from, until }) => from <= clock && until > clock - RATE / 10)
  // A snapshot is up to a tick behind the clock.
  const isSettled = justHeard.some(({ from, until }) => from < clock - RATE / 20 && until > clock + RATE / 5)
  if (state.status === 'playing' && isSettled) expect(justHeard.map(({ card }) => card.slug)).toContain(cardAt(state.heard).slug)
  // A card that a release has taken away stays in the deal in which it was playing.
  const isKept = ({ slug }) => state.album.cards.some(card => card.slug === slug)
  expect(new Set(state.front.deal.cards.filter(isKept))).toEqual(new Set(state.album.cards))
  expect(state.discards).not.toContain(cardAt(state.front))
}

async function perform(durations, steps, seed, network) {
  const random = seededRandom(seed)
  const rehearsal = rehearse({ durations, seed, ...network(random) })
  const { player } = rehearsal
  const shuffled = () => shuffle(rehearsal.state.front.deal.cards, random)
  const bookmarks = [player.bookmark()]
  const releases = {
    words: cards => cards.map(card => Object.defineProperty({ ...card, title: 'Retitled' }, 'index', { value: card.index })),
    masters: cards => cards.map(card => random() % 2 ? card : rehearsal.remaster(card, durations[random() % durations.length])),
    cards: cards => [...shuffle(cards, random).slice(1), rehearsal.remaster({ ...cards[0], slug: `new-${rehearsal.cards.length}` })],
  }
  const commands = {
    reorder: () => player.reorder(shuffled()),
    skipTo: () => player.skipTo({ deal: rehearsal.state.front.deal, index: random() % durations.length }),
    playAt: wait => player.playAt({ place: rehearsal.state.front, offset: RATE / 4 }, rehearsal.clock + wait * RATE),
    waitAt(wait) {
      player.waitAt({ place: rehearsal.state.front, offset: 0 })
      commands.playAt(wait)
    },
    draw: () => player.draw(shuffled()[0]),
    arrange: () => player.arrange(shuffled().slice(0, 2)),
    restore: () => player.restore(bookmarks[random() % bookmarks.length]),
    prefetch: () => player.prefetch(shuffled().slice(0, 1)),
    changeAlbum: what => player.changeAlbum({ ...rehearsal.album, cards: releases[what](rehearsal.state.album.cards) }),
  }
  for (const [[name, ...values], seconds] of [...steps, [['sleepAfter'], 0], [['play'], 8]]) {
    bookmarks.push(player.bookmark())
    if (name in commands) commands[name](...values)
    else player[name](...values)
    await rehearsal.wait(seconds)
    expectNamed(rehearsal)
  }
  const voices = sounding(rehearsal)
  voices.slice(1).forEach((voice, index) => expect(voice.from).toBeGreaterThanOrEqual(voices[index].until))
  expect(rehearsal.faults).toEqual([])
  return rehearsal
}

/** Every slice that was decoded and not freed is one that the buffer knows of. Disposed, it holds and does nothing. */
async function expectNoLeak({ cards, player, buffer, host, decoder, decodedSeconds, wait }) {
  player.prefetch([])
  player.stop()
  await wait(0.2)
  expect(decodedSeconds()).toBeCloseTo(buffer.usage().decoded, 6)
  // Stopped, it keeps only slices of the pickup and the 4 s with which it would start again.
  const { index } = player.snapshot.front
  const long = [...decoder.held].filter(({ number }) => cards[number].duration === 32)
  expect(long.filter(({ start, number }) => start > (4 + (cards[number].pickup ?? 0)) * RATE), `stopped at ${index}`).toEqual([])
  player.dispose()
  const asked = host.requests.length
  await wait(0.2)
  expect([decoder.held.size, buffer.usage().encoded, host.requests.length]).toEqual([0, 0, asked])
  expect(host.requests.filter(({ isOpen }) => isOpen)).toEqual([])
  vi.clearAllTimers()
}

const decodeMs = random => () => [0, 10, 60][random() % 3]
const NETWORKS = {
  'late and out of order': random => ({ loadMs: () => [0, 40, 300, 2500][random() % 4], decodeMs: decodeMs(random) }),
  'never': random => ({ loadMs: () => [0, 300, 2500, Infinity][random() % 4], decodeMs: decodeMs(random) }),
  'with faults': random => ({ loadMs: () => [0, 300][random() % 2], faultOf: ({ slug }) => ({ 'card-1': 'missing', 'card-3': 'server' })[slug] }),
  'slowly, from a host that ignores ranges': () => ({ loadMs: () => 100, link: { bytesPerSecond: 60_000, ignoresRange: true } }),
}

test('the scripts draw from every command', () => {
  const readers = ['snapshot', 'subscribe', 'bookmark', 'onClock', 'sleepsIn', 'position', 'tap']
  const others = ['constructor', 'dispose', ...readers]
  expect(new Set([...COMMANDS.map(([name]) => name), ...others])).toEqual(new Set(Object.getOwnPropertyNames(Player.prototype)))
})

test.for(['a slice', 'a request'])('the check for leaks sees %s that is never let go', async (what) => {
  const rehearsal = rehearse({ durations: [0.5, 1.3], loadMs: () => what === 'a request' ? Infinity : 0 })
  const { decoder, host } = rehearsal
  const { decode } = decoder
  let decodes = 0
  decoder.decode = async (...run) => ({ ...await decode(...run), ...!decodes++ && { free() {} } })
  if (what === 'a request') host.fetch('card-0.2.opus', { headers: {}, signal: new AbortController().signal })
  await rehearsal.wait(1)
  await expect(expectNoLeak(rehearsal)).rejects.toThrow('expected')
})

test.for(Object.keys(NETWORKS))('under any commands, with loads that finish %s, one card leads, it is the one named, and nothing leaks', async (name) => {
  await fc.assert(fc.asyncProperty(decks, scripts, fc.nat(), async (durations, steps, seed) => {
    const rehearsal = await perform(durations, steps, seed, NETWORKS[name])
    if (name.startsWith('late')) expect(sounding(rehearsal).at(-1).until).toBeGreaterThan(rehearsal.clock)
    await expectNoLeak(rehearsal)
  }), { seed: 52, numRuns: 80 })
})

test('once one card has come, no commands and no loads leave a gap, short of pausing', async () => {
  await fc.assert(fc.asyncProperty(decks, scripts, fc.nat(), fc.constantFrom(...Object.values(NETWORKS)), async (durations, steps, seed, network) => {
    const playing = [[['play'], 4], ...steps.filter(([[name]]) => !RESTING.includes(name))]
    const rehearsal = await perform(durations, playing, seed, (random) => {
      const { loadMs, faultOf, ...rest } = network(random)
      return { ...rest, faultOf, isInOrder: true, loadMs: ({ slug }) => slug === 'card-0' ? 0 : loadMs() }
    })
    const voices = sounding(rehearsal)
    voices.slice(1).forEach((voice, index) => expect(voice.from).toBe(voices[index].until))
    expect(voices.at(-1).until).toBeGreaterThan(rehearsal.clock)
    await expectNoLeak(rehearsal)
  }), { seed: 53, numRuns: 120 })
})

test('with pickups, no commands and no loads leave a gap or a leak, and each pickup leads to its downbeat or gives way', async () => {
  const pickups = [0.25, 8, 0, 1.5, 0.002, 3]
  let landed = 0
  await fc.assert(fc.asyncProperty(decks, scripts, fc.nat(), fc.constantFrom(...Object.values(NETWORKS)), fc.boolean(), async (durations, steps, seed, network, mayRest) => {
    // Until one card is in hand to stand in. On the slow link, the pickups take the first 4 s.
    const script = [[['play'], 7], ...steps.filter(([[name]]) => mayRest || !RESTING.includes(name))]
    const rehearsal = await perform(durations, script, seed, (random) => {
      const { loadMs, ...rest } = network(random)
      return { ...rest, pickups, isInOrder: true, loadMs: ({ slug }) => slug === 'card-0' ? 0 : loadMs() }
    })
    const voices = sounding(rehearsal)
    if (!mayRest) voices.slice(1).forEach((voice, index) => expect(voice.from).toBe(voices[index].until))
    const whole = rehearsal.pickups.filter(({ zero, until }) => until >= zero)
    // One that is taken back in its last instant fades out just as it would have ended.
    const isFollowed = ({ card, zero, until }) => until === zero && rehearsal.voices.some(voice => voice.card.slug === card.slug && voice.from === zero)
    expect(whole.filter(pickup => !isFollowed(pickup) && !voices.some(({ from }) => Math.abs(from - pickup.zero) < RATE / 4) && !mayRest)).toEqual([])
    landed += whole.filter(isFollowed).length
    rehearsal.player.pause()
    expect(rehearsal.pickups.filter(({ from, until }) => until > Math.max(from, rehearsal.clock + RATE / 10))).toEqual([])
    await expectNoLeak(rehearsal)
  }), { seed: 54, numRuns: 60 })
  expect(landed).toBeGreaterThan(100)
})
