// One bounce that a DAW has written as two mono files.
import { dirname, join, posix } from 'node:path'
import { fault } from '../../system/fault.ts'
import { hashValue } from '../../system/hash.ts'
import { writingTo } from '../../system/disk/folders.ts'
import { namesOfEntry } from '../destination/entries.ts'
import { matchKey } from '../names/titles.ts'
import { plainlyAlike, soundAlike, type Take } from './pieces.ts'
import { titleFromName } from './take-titles.ts'
import type { Tools } from '../tools.ts'

interface Half {
  take: Take
  isLeft: boolean
  /** A number may as well count two pieces, so their sound must agree. */
  isNumbered: boolean
  /** Without the side */
  folder: string
  stem: string
  /** "Turn Left" and "Turn Right" may be two pieces. */
  isSure: boolean
}

const LEFT = 'left|links|gauche|izq(?:uierd[ao])?|sinistra|sx|lt|fl'
const RIGHT = 'right|rechts|droite?|der(?:ech[ao])?|destra|dx|rt|fr'
const CHANNEL = String.raw`(?:ch(?:an(?:nel)?)?[\s_.-]?0?|a)[12]`
const SIDE = `[lr]|${LEFT}|${RIGHT}|${CHANNEL}`
const IS_LEFT = new RegExp(`^(?:l|${LEFT}|.*1)$`, 'i')
const ONLY_SIDE = new RegExp(`^(?:${SIDE})$`, 'i')

/** Each finds a side in a name. What it matches is taken out. */
const SPELLINGS: [RegExp, isSure: boolean][] = [
  [new RegExp(String.raw`\s*[([](${SIDE})[)\]]`, 'i'), true],
  [new RegExp(String.raw`\s*[._-][\s._-]*(${SIDE})(?:[\s_-]?channel)?(?=$|[._-]|\s(?:v\d|\())`, 'i'), true],
  [new RegExp(String.raw`\s+([lr]|${CHANNEL}|(?:left|right)(?=\schannel))(?:\schannel)?$`, 'i'), true],
  [/(?<=[^\d])\.([12])$/, true],
  [/(?<=[a-z\d])([LR])$/, true],
  [/^([lr]|left|right)\s?[._-]\s?/i, true],
  [new RegExp(String.raw`\s+(${LEFT}|${RIGHT})$`, 'i'), false],
  [/\s([LR])(?=\s)/, false],
  [/[_-]([12])$/, false],
]

function halfOf(take: Take): Half | undefined {
  const { folder, stem, isMono, kind } = take
  if (!isMono || kind !== 'sound') return undefined
  const half = (side: string, rest: Partial<Half>): Half =>
    ({ take, isLeft: IS_LEFT.test(side), isNumbered: /\d/.test(side), folder, stem, isSure: true, ...rest })
  if (ONLY_SIDE.test(stem)) return half(stem, { stem: 'master' })
  const place = posix.basename(folder)
  if (ONLY_SIDE.test(place)) return half(place, { folder: posix.dirname(folder) })
  const [pattern, isSure] = SPELLINGS.find(([pattern]) => pattern.test(stem)) ?? []
  const side = pattern?.exec(stem)![1]
  return side ? half(side, { stem: stem.replace(pattern, ''), isSure }) : undefined
}

async function joinPair({ pool, scratch, album }: Tools, left: Half, right: Half): Promise<Take | undefined> {
  const path = join(scratch, `${hashValue([left.take.hash, right.take.hash])}.wav`)
  const isPair = await writingTo(dirname(scratch), () =>
    pool.run('joinChannels', left.take.path, right.take.path, path))
  if (!isPair) return undefined
  const { spectrogram } = await pool.run('analyse', { kind: 'sound', path })
  const { plain } = left.take
  return {
    ...left.take, path, spectrogram,
    type: 'wav',
    file: `${left.take.file} and ${right.take.file}`,
    folder: left.folder.replace(/^\.$/, ''),
    stem: left.stem,
    plain: { ...plain, stem: halfOf({ ...left.take, stem: plain.stem })?.stem ?? left.stem },
    halves: [left.take.file, right.take.file],
    origin: posix.join(posix.dirname(left.take.origin), `${left.stem}.wav`),
    isMono: false,
    hash: await album.hashOf(path),
    tags: { ...left.take.tags, title: undefined, hasPicture: false },
  }
}

/** Puts one stereo take in the place of each pair of halves. */
export async function joinSplitStereo(tools: Tools, takes: Take[]): Promise<Take[]> {
  const { album, report } = tools
  const warn = (file: string, message: string): void =>
    report.warn({ file }, fault('doubtful-import', { sign: 'one-side' }, message))
  // The halves may be two cards already.
  const names = new Set(album.entries.flatMap(entry => entry.card ? namesOfEntry(entry) : []))
  const hasCard = (take: Take): boolean =>
    !!album.entryWith(take.hash)?.card || names.has(matchKey(titleFromName(take)))
  const halves = takes.filter(take => !hasCard(take)).flatMap(take => halfOf(take) ?? [])
  const replacements = new Map<Take, Take[]>()
  const pairs = Map.groupBy(halves, ({ folder, stem, take }) => `${folder}/${stem}.${take.type}`.toLowerCase())
  for (const pair of pairs.values()) {
    const left = pair.find(({ isLeft }) => isLeft)
    const right = pair.find(({ isLeft }) => !isLeft)
    const { file, stem } = pair[0]!.take
    if (!left || !right) {
      if (/[._-][LR]$/.test(stem)) warn(file, 'It seems to be one side of a stereo pair, without the other.')
      continue
    }
    const areTwoPieces = left.isSure ? !soundAlike(left.take, right.take) : !plainlyAlike(left.take, right.take)
    if (left.isNumbered && areTwoPieces) continue
    const joined = left.isSure && await joinPair(tools, left, right)
    if (joined) replacements.set(left.take, [joined]).set(right.take, [])
    else {
      warn(left.take.file, `This and ${right.take.file} may be the two sides of one stereo bounce, `
      + 'but each is taken as a mono piece. If they are one, export it as an interleaved stereo file.')
    }
  }
  return takes.flatMap(take => replacements.get(take) ?? take)
}
