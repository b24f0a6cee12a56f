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
  return Float64Array.from({ length: frames }, () => level * (random() / 2 ** 31 - 1))
}

export const sine = (hertz, rate, frames, level = 0.5, phase = 0) =>
  Float64Array.from({ length: frames }, (_, frame) => level * Math.sin(2 * Math.PI * hertz * frame / rate + phase))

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
