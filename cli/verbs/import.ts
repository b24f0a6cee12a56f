import { describeTiming, seconds } from '../../core/album/lengths.ts'
import { albumFileSchema } from '../../core/album/schema.ts'
import { counted, showControls } from '../../press/system/words.ts'
import { importFolder, type ImportResult } from '../../press/import/index.ts'
import { fault } from '../../press/system/fault.ts'
import { AlbumError, describeProblem } from '../../press/system/problems.ts'
import { SOUND_FORMATS } from '../../press/media/sound/messages.ts'
import { showingProgress } from '../progress.ts'
import { UsageError } from '../../press/system/usage-error.ts'

interface Flags {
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

function linesOf({ cards, art, backFrom, changes, unused, tempo }: ImportResult): string[] {
  function describeCard({ file, title, from, tail, ...timing }: ImportResult['cards'][number]): string {
    const ringing = tail ? ` and a tail of ${seconds(tail)}` : ''
    return `${file}: "${title}", ${describeTiming(timing, tempo)}${ringing}, from ${from}`
  }
  return [
    ...cards.map(describeCard),
    ...changes.map(({ file, message }) => `${file}: ${message}`),
    ...art.map(file => `${file}: new art`),
    ...backFrom ? [`${backFrom}: it is the deck's back`] : [],
    ...unused.map(({ file, reason, isDeletedCard }) =>
      `${file}: not used. ${reason}${isDeletedCard ? ' To have it back, import with --restore.' : ''}`),
  ]
}

function summarise({ cards, changes, earlierCards }: ImportResult, isDryRun?: boolean): string {
  const total = counted(earlierCards + cards.length, 'card')
  if (isDryRun) {
    return `This was a dry run, and nothing was written. It would add ${counted(cards.length, 'card')} `
      + `and make ${counted(changes.length, 'change')}, and the album would have ${total}.`
  }
  const added = cards.length ? `Added ${counted(cards.length, 'card')}` : 'No new cards'
  return `${added}. ${changes.length ? `Made ${counted(changes.length, 'change')}. ` : ''}The album has ${total}.`
}

export async function runImport(folder: string, albumDir: string, flags: Flags): Promise<void> {
  const options = {
    folder,
    bpm: parseTempo('--bpm', 'bpm', flags.bpm),
    beatsPerBar: parseTempo('--beats-per-bar', 'beatsPerBar', flags.beatsPerBar),
    isDryRun: flags.dryRun,
    restores: flags.restore,
  }
  const result = await showingProgress(task => importFolder(albumDir, options, {
    ...task,
    // In a pipe, the output is only the list of what was done.
    onProgress: (progress) => {
      if (process.stdout.isTTY || !progress.count) task.onProgress?.(progress)
    },
  }))
  const { cards, earlierCards, hasKnownMasters, likelyBpm, problems } = result
  for (const line of linesOf(result)) console.log(showControls(line))
  if (!cards.length && !earlierCards && !hasKnownMasters) {
    const message = `There is no master here to make a card of. Add ${SOUND_FORMATS} files, or videos with sound.`
    throw new AlbumError([...problems, { level: 'error', file: folder, ...fault('no-master', {}, message) }])
  }
  for (const problem of problems) console.warn(describeProblem(problem))
  console.log(summarise(result, flags.dryRun))
  if (likelyBpm) {
    const metre = options.beatsPerBar ? ` --beats-per-bar ${options.beatsPerBar}` : ''
    console.log('The album has no tempo, so each master is played whole, tail and all.')
    console.log(`The pieces seem to share a tempo of ${likelyBpm} bpm${likelyBpm < 90 ? ', or twice that' : ''}.`)
    console.log(`If so, run: ${commandLine('import', folder, albumDir)} --bpm ${likelyBpm}${metre}`)
  }
  if (!flags.dryRun) console.log(`Next: ${commandLine('check', albumDir)}\nThen: ${commandLine('build', albumDir)}`)
}
