import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { decode } from './decode.ts'
import { renderOrder } from '../../press/render/render-order.ts'
import { describeProblem } from '../../press/system/problems.ts'
import { scratchFolder, writeFiles } from './album.ts'
import { seededRandom } from './signals.ts'

export { master } from './wave-file.ts'

export function noise(seed, frames, level = 0.3) {
  const random = seededRandom(seed)
  return new Float64Array(frames).map(() => level * (random() / 2 ** 31 - 1))
}

export const sine = (hertz, rate, frames, level = 0.5, phase = 0) =>
  new Float64Array(frames).map((_, frame) => level * Math.sin(2 * Math.PI * hertz * frame / rate + phase))

/** The first channels, end to end */
export const joined = sounds => new Float32Array(new Uint8Array(Buffer.concat(sounds.map(({ channels }) => bytesOf(channels[0])))).buffer)

const bytesOf = samples => new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength)

/** Its order `all` has the cards as they are given. */
export function albumOf(cards, keys = {}, files = {}) {
  return writeFiles(scratchFolder(), {
    'content/album.json': { title: 'Sea', orders: [{ title: 'All', cards: Object.keys(cards) }], ...keys },
    ...Object.fromEntries(Object.entries(cards).flatMap(([slug, { sound, ...card }]) => [
      [`content/cards/${slug}.json`, { title: slug.toUpperCase(), ...card }],
      [`assets/audio/${slug}.wav`, sound],
    ])),
    ...files,
  })
}

/** Runs the verb, and gives the sound files that it wrote, with its warnings as the command words them. */
export async function rendered(album, name, options = {}, task = {}) {
  const out = join(album, name)
  const { format, warnings } = await renderOrder(album, { order: 'all', out, ...options }, task)
  const isFolder = options.split || options.standalone
  const paths = isFolder ? readdirSync(out).filter(file => file !== 'tracks.csv').map(file => join(out, file)) : [out]
  return {
    paths,
    files: paths.map(path => readFileSync(path)),
    sounds: paths.map(path => decode(path)),
    sheet: isFolder && readFileSync(join(out, 'tracks.csv'), 'utf8'),
    warnings: warnings.map(describeProblem),
    format,
  }
}
