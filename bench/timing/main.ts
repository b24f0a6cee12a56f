// `npm run timing` reports how often timing is heard rightly. `npm run timing -- fit` tunes the weights.
import { writeFile } from 'node:fs/promises'
import { mapValues, range } from 'lodash-es'
import { Pool } from '../../press/system/pool.ts'
import { type Candidate, candidatesOf } from '../../press/media/timing/candidates.ts'
import { albumFeatures, isSameReading, readingsOf, type Weights } from '../../press/media/timing/readings.ts'
import { stepsOf } from '../../press/media/timing/steps.ts'
import { Fitter } from './fit.ts'
import { type analyseAlbum, type Outcome, tally } from './trial.ts'
import type { TimingJobs } from './worker.ts'

type Album = ReturnType<typeof analyseAlbum>

/** In each half */
const ALBUMS = 150

const candidatesFor = (piece: Album[number]): Candidate[] => candidatesOf(stepsOf(piece.spectrogram, piece))

/** First what a piece's own sound is worth, and then what the rest of its album adds */
function fitWeights(albums: Album[]): Weights {
  const own = new Fitter()
  for (const piece of albums.flat()) {
    own.add(candidatesFor(piece).map(candidate => ({ ...candidate, isRight: isSameReading(candidate, piece) })))
  }
  const weights = own.fit()
  const shared = new Fitter()
  for (const album of albums) {
    const readings = album.map(piece => readingsOf(candidatesFor(piece), weights))
    for (const [index, piece] of album.entries()) {
      const others = readings.toSpliced(index, 1).flatMap(other => other.slice(0, 1))
      shared.add(readings[index]!.map(reading => ({
        evidence: [albumFeatures(reading, others)],
        isRight: isSameReading(reading, piece),
        offset: Math.log(reading.probability),
      })))
    }
  }
  return { ...weights, ...shared.fit() }
}

function report(outcomes: Outcome[]): void {
  const kinds = {
    'all': outcomes,
    ...Object.groupBy(outcomes, ({ ending }) => `ending: ${ending}`),
    'pickup': outcomes.filter(({ pickup }) => pickup),
    'delay': outcomes.filter(({ hasDelay }) => hasDelay),
    'no drums': outcomes.filter(({ hasDrums }) => !hasDrums),
    'not in 4': outcomes.filter(({ beatsPerBar }) => beatsPerBar !== 4),
  }
  console.table(mapValues(kinds, tally))
}

await using pool = new Pool<TimingJobs>(new URL('./worker.ts', import.meta.url))
if (process.argv[2] === 'fit') {
  const weights = fitWeights(await Promise.all(range(ALBUMS).map(number => pool.run('analyseAlbum', 'tuning', number))))
  const lines = Object.entries(weights).map(([name, terms]) => `  "${name}": [${terms.join(', ')}]`)
  await writeFile(new URL('../../press/media/timing/weights.json', import.meta.url), `{\n${lines.join(',\n')}\n}\n`)
}
else {
  report((await Promise.all(range(ALBUMS).map(number => pool.run('tryAlbum', 'reporting', number)))).flat())
}
