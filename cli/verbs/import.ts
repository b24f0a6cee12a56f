import type { Stats } from 'node:fs'
import { stat } from 'node:fs/promises'
import { albumFileSchema } from '../../core/album/schema.ts'
import { counted } from '../../press/system/words.ts'
import { type Draft, draftAlbum, type ImportSettings } from '../../press/import/import-folder.ts'
import { describeTiming, seconds } from '../../press/album/length.ts'
import { AlbumError, describeProblem, showControls } from '../../press/system/problems.ts'
import { SOUND_FORMATS } from '../../press/media/sound/messages.ts'
import { withProgress } from '../progress.ts'
import { UsageError } from '../../press/system/usage-error.ts'
import { sayWaiting } from '../wait.ts'

export interface ImportOptions {
  bpm?: string
  beatsPerBar?: string
  dryRun?: boolean
  restore?: boolean
}

function parseTempo(flag: string, key: 'bpm' | 'beatsPerBar', text?: string): number | undefined {
  if (text === undefined) return undefined
  const { data, error } = albumFileSchema.shape[key].safeParse(text)
  if (error) throw new UsageError(`${flag} ${error.issues[0]!.message}, not "${text}".`)
  return data
}

function quoted(path: string): string {
  if (/^[\w./:-]+$/.test(path)) return path
  return process.platform === 'win32' ? `"${path}"` : `'${path.replaceAll('\'', '\'\\\'\'')}'`
}

/** As the caller would type it */
function commandLine(verb: string, ...paths: string[]): string {
  const program = { deck: 'npm run -s deck --', npx: 'npx shuffledeck' }[process.env.npm_lifecycle_event ?? '']
  return [program ?? 'shuffledeck', verb, ...paths.map(quoted)].join(' ')
}

function linesOf({ cards, art, backFrom, changes, unused, tempo }: Draft): string[] {
  function describeCard({ file, title, from, tail, ...timing }: Draft['cards'][number]): string {
    const ringing = tail ? ` and a tail of ${seconds(tail)}` : ''
    return `${file}: "${title}", ${describeTiming(timing, tempo)}${ringing}, from ${from}`
  }
  return [
    ...cards.map(describeCard),
    ...changes.map(({ file, message }) => `${file}: ${message}`),
    ...art.map(file => `${file}: new art`),
    ...backFrom ? [`${backFrom}: it is the deck's back`] : [],
    ...unused.map(({ file, reason }) => `${file}: not used. ${reason}`),
  ]
}

function summarise({ cards, changes, earlierCards }: Draft, isDryRun?: boolean): string {
  const total = counted(earlierCards + cards.length, 'card')
  if (isDryRun) {
    return `This was a dry run, and nothing was written. It would add ${counted(cards.length, 'card')} `
      + `and make ${counted(changes.length, 'change')}, and the album would have ${total}.`
  }
  const added = cards.length ? `Added ${counted(cards.length, 'card')}` : 'No new cards'
  return `${added}. ${changes.length ? `Made ${counted(changes.length, 'change')}. ` : ''}The album has ${total}.`
}

export async function importFolder(folder: string, albumDir: string, options: ImportOptions): Promise<void> {
  const settings: ImportSettings = {
    bpm: parseTempo('--bpm', 'bpm', options.bpm),
    beatsPerBar: parseTempo('--beats-per-bar', 'beatsPerBar', options.beatsPerBar),
    isDryRun: options.dryRun,
    restores: options.restore,
    onWait: sayWaiting,
  }
  const statOf = (path: string): Promise<Stats | undefined> => stat(path).catch(() => undefined)
  if (!(await statOf(folder))?.isDirectory()) throw new UsageError(`There is no folder "${folder}" to import.`)
  if ((await statOf(albumDir))?.isFile()) throw new UsageError(`"${albumDir}" is a file. Give a folder for the album.`)

  const draft = process.stdout.isTTY
    ? await withProgress('Reading masters', onProgress => draftAlbum(folder, albumDir, settings, onProgress))
    : await draftAlbum(folder, albumDir, settings)
  const { cards, earlierCards, hasKnownMasters, likelyBpm, problems } = draft
  for (const line of linesOf(draft)) console.log(showControls(line))
  if (!cards.length && !earlierCards && !hasKnownMasters) {
    const message = `There is no master here to make a card of. Add ${SOUND_FORMATS} files, or videos with sound.`
    throw new AlbumError([...problems, { level: 'error', file: folder, message }])
  }
  for (const problem of problems) console.warn(describeProblem(problem))
  console.log(summarise(draft, options.dryRun))
  if (likelyBpm) {
    const metre = settings.beatsPerBar ? ` --beats-per-bar ${settings.beatsPerBar}` : ''
    console.log('The album has no tempo, so each master is played whole, tail and all.')
    console.log(`The pieces seem to share a tempo of ${likelyBpm} bpm${likelyBpm < 90 ? ', or twice that' : ''}.`)
    console.log(`If so, run: ${commandLine('import', folder, albumDir)} --bpm ${likelyBpm}${metre}`)
  }
  if (!options.dryRun) console.log(`Next: ${commandLine('check', albumDir)}\nThen: ${commandLine('build', albumDir)}`)
}
