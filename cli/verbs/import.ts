import { stat } from 'node:fs/promises'
import { albumFileSchema } from '../../core/album/schema.ts'
import { counted } from '../../press/check/words.ts'
import { type Draft, draftAlbum } from '../../press/import/album.ts'
import { seconds } from '../../press/length.ts'
import { AlbumError, describeProblem } from '../../press/problems.ts'
import { SOUND_FORMATS } from '../../press/sound/messages.ts'
import { withProgress } from '../progress.ts'
import { UsageError } from '../usage-error.ts'

export interface ImportOptions {
  bpm?: string
  beatsPerBar?: string
}

function parseTempo(flag: string, key: keyof ImportOptions, text?: string): number | undefined {
  if (text === undefined) return undefined
  const { data, error } = albumFileSchema.shape[key].safeParse(text)
  if (error) throw new UsageError(`${flag} ${error.issues[0]!.message}, not "${text}".`)
  return data
}

/** As the caller would type it */
function commandLine(verb: string, albumDir: string): string {
  const program = { deck: 'npm run -s deck --', npx: 'npx shuffledeck' }[process.env.npm_lifecycle_event ?? ''] ?? 'shuffledeck'
  const quoted = process.platform === 'win32' ? `"${albumDir}"` : `'${albumDir.replaceAll('\'', '\'\\\'\'')}'`
  return `${program} ${verb} ${/^[\w./:-]+$/.test(albumDir) ? albumDir : quoted}`
}

function describeCard({ file, title, from, duration, tail }: Draft['cards'][number]): string {
  return `${file}: "${title}", ${seconds(duration)}${tail ? ` and a tail of ${seconds(tail)}` : ''}, from ${from}`
}

export async function importFolder(folder: string, albumDir: string, options: ImportOptions): Promise<void> {
  const tempo = { bpm: parseTempo('--bpm', 'bpm', options.bpm), beatsPerBar: parseTempo('--beats-per-bar', 'beatsPerBar', options.beatsPerBar) }
  if (!(await stat(folder).catch(() => undefined))?.isDirectory()) throw new UsageError(`There is no folder "${folder}" to import.`)
  if ((await stat(albumDir).catch(() => undefined))?.isFile()) throw new UsageError(`"${albumDir}" is a file. Give a folder for the album.`)

  const { cards, art, earlierCards, unused, problems } = process.stdout.isTTY
    ? await withProgress('Reading masters', onProgress => draftAlbum(folder, albumDir, tempo, onProgress))
    : await draftAlbum(folder, albumDir, tempo)
  if (!cards.length && !earlierCards) {
    throw new AlbumError([...problems, { level: 'error', file: folder, message: `There is no master here to make a card of. Add ${SOUND_FORMATS} files, or videos with sound.` }])
  }
  for (const line of [...cards.map(describeCard), ...art.map(file => `${file}: new art`)]) console.log(line)
  for (const { file, reason } of unused) console.log(`${file}: not used. ${reason}`)
  for (const problem of problems) console.warn(describeProblem(problem))
  console.log(`${cards.length ? `Added ${counted(cards.length, 'card')}` : 'No new cards'}. The album has ${counted(earlierCards + cards.length, 'card')}.`)
  console.log(`Next: ${commandLine('check', albumDir)}\nThen: ${commandLine('build', albumDir)}`)
}
