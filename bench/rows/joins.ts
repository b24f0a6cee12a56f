import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { mapValues, range } from 'lodash-es'
import { toFrames } from '../../core/units.ts'
import { encodeWav } from '../../demo/wav.ts'
import { markedCard, readBeats } from '../../tests/support/marks.ts'
import { decibels, peakOf, RATE, TONE_PEAK, toneAt } from '../../tests/support/signals.ts'
import { button } from '../../tests/support/sites.ts'
import { BENCH_DIR, buildSite, inOrder, writeAlbum } from '../rig/albums.ts'
import { medianOf, type Reading, repeat, type Row, tidy } from '../rig/figures.ts'
import { drawJoins, type Trace } from '../rig/join-picture.ts'
import { BARE, BARE_AUDIO, type Peer, peerAddress, writePeerSite } from '../rig/peers.ts'
import type { Recording } from '../rig/speakers.ts'

const CARDS = 52
const CARD_SECONDS = 1
const AROUND = toFrames(0.02)
const ADDED = 'frames added'
const AT_JOIN = 'worst error at a join, dB'
const IN_CARD = 'worst error in mid-card, dB'

/** Each in the mode and format in which its joins measured best */
const PEERS: Record<string, Peer> = {
  'gapless.js': { player: 'gapless.js', format: 'opus', options: { playbackMethod: 'WEBAUDIO_ONLY' } },
  'Gapless-5': { player: 'Gapless-5', format: 'opus', options: { useHTML5Audio: false } },
  'howler': { player: 'howler', format: 'mp3' },
  [BARE]: BARE_AUDIO,
}

/** Errors are against the tone as the card before the join would have gone on. The picture is of the median join. */
function measure(recording: Recording): { reading: Reading, trace: Trace } {
  const beats = readBeats(recording) as { card: number, beat: number, frame: number }[]
  const middles = range(CARDS).map(card => beats.find(beat => beat.card === card && beat.beat === CARD_SECONDS)?.frame)
  if (!middles.every(frame => frame !== undefined)) throw new Error(`Card ${middles.indexOf(undefined)} was not heard.`)
  const traceAt = (centre: number): Trace => ({
    sound: recording.left.slice(centre - AROUND, centre + AROUND),
    wanted: Float32Array.from({ length: 2 * AROUND }, (_, frame) => toneAt((frame - AROUND) / RATE + CARD_SECONDS)),
  })
  const errorOf = ({ sound, wanted }: Trace): number =>
    decibels(peakOf(0, sound.length, (frame: number) => sound[frame]! - wanted[frame]!) / TONE_PEAK)
  const traces = middles.slice(0, -1).map(middle => traceAt(middle + toFrames(CARD_SECONDS / 2)))
  traces.sort((a, b) => errorOf(a) - errorOf(b))
  return {
    trace: traces[traces.length >> 1]!,
    reading: {
      [ADDED]: middles.at(-1)! - middles[0]! - toFrames((CARDS - 1) * CARD_SECONDS),
      [AT_JOIN]: errorOf(traces.at(-1)!),
      [IN_CARD]: Math.max(...middles.map(traceAt).map(errorOf)),
    },
  }
}

export const joins: Row = async (rig, runs) => {
  const albumDir = writeAlbum(
    'joins', {}, range(CARDS).map(card => ({ master: encodeWav(markedCard(card, CARD_SECONDS), RATE) })),
  )
  const ours = await rig.serve(await buildSite(albumDir))
  const theirs = await rig.serve(await writePeerSite(albumDir, Object.values(PEERS)))
  const addresses = { Shuffledeck: ours + inOrder(CARDS), ...mapValues(PEERS, peer => peerAddress(theirs, peer)) }
  const traces: Record<string, Trace> = {}

  const readings = await repeat(runs, mapValues(addresses, (address, name) => async () => {
    await using tab = await rig.newTab()
    await tab.page.goto(address)
    await tab.page.waitForTimeout(3000)
    const recording = rig.speakers.record(CARDS * CARD_SECONDS + (name === BARE ? 12 : 3))
    await button(tab.page, 'Play').click()
    const { reading, trace } = measure(await recording)
    traces[name] = trace
    return reading
  }))

  writeFileSync(join(BENCH_DIR, 'joins.svg'), drawJoins(traces))
  const [added = NaN, atJoin = NaN, inCard = NaN] = [ADDED, AT_JOIN, IN_CARD]
    .map(name => medianOf(readings.Shuffledeck!, name))
  const lead = Math.min(...Object.keys(PEERS).map(name => medianOf(readings[name]!, AT_JOIN))) - atJoin
  return {
    readings,
    targets: [
      { wanted: 'no time added over 52 cards', found: `${added} frames`, holds: added === 0 },
      {
        wanted: 'a join within 3 dB of mid-card', found: `${tidy(atJoin - inCard)} dB above`,
        holds: atJoin - inCard <= 3,
      },
      { wanted: 'a join 10 dB below the best peer', found: `${tidy(lead)} dB below`, holds: lead >= 10 },
    ],
  }
}
