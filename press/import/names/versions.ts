// Which of two files of one piece is the later.
import { posix } from 'node:path'
import { sortBy, zip } from 'lodash-es'
import type { SourceFile } from '../destination/ledger.ts'
import { ANY_DATE, baseTitleOf, REVISED, tidyTitle } from './titles.ts'

export interface Version {
  /** Its path, with forward slashes */
  origin: string
  modified: number
}

interface Label {
  numbers: number[]
  finals: number
  /** It has a word such as "mix", "master" or "v2" after its title. */
  isLabelled: boolean
  isOld: boolean
}

const DATE = /(?<!\d)(20\d\d)[-.]?([01]\d)[-.]?([0-3]\d)(?!\d)/
const COUNTED = 'v|ver|version|r|rev|revision|round|mix(?:es|down)?|master|bounce|final'
/** Such as "v2.1", "mix 3b" or "(1)", and not "master 24bit" */
const COUNT = new RegExp(
  String.raw`(?<![a-z])(?:${COUNTED})\.?\s?(\d+(?:\.\d+)*)([a-z](?![a-z]))?(?!\d|\s?(?:bpm|bit|k))|\((\d)\)$`, 'gi')
const WORD = new RegExp(`(?<![a-z])(?:(?:re)?master(?:ed)?|mix(?:down)?|final|${REVISED})(?![a-z])|${ANY_DATE}`, 'i')
const OLD = /(?<![a-z])old(?:er)?(?![a-z])/i
/** Files that are copied or unpacked together get times this close, in any order. */
const SAME_BATCH_MS = 60_000

function labelIn(text: string): Label {
  const counts = [...text.matchAll(COUNT)].flatMap(([, count, letter, copy]) =>
    [...(count ?? copy!).split('.').map(Number), ...letter ? [Number.parseInt(letter, 36) - 9] : []])
  const date = DATE.exec(text)?.slice(1).join('')
  const numbers = date ? [Number(date), ...counts] : counts
  const finals = text.match(/final/gi)?.length ?? 0
  return { numbers, finals, isLabelled: numbers.length > 0 || WORD.test(text), isOld: OLD.test(text) }
}

const nameOf = ({ origin }: Version): string =>
  posix.parse(origin).name.normalize('NFC').replace(/(?<=\p{Ll})V(?=\d)/u, ' v').replace(/[\s_]+/g, ' ')

/** Of what follows the title in a file's name, and of a date before it */
function labelOf(version: Version): Label {
  const name = nameOf(version)
  const lastWord = baseTitleOf(tidyTitle(name)).split(' ').at(-1)!.toLowerCase()
  const at = name.toLowerCase().indexOf(lastWord)
  if (at < 0) return labelIn(name)
  const after = name.slice(at + lastWord.length).replaceAll(/(?<=[a-z])-|-(?=[a-z])/gi, ' ')
  return labelIn(`${DATE.exec(name.slice(0, at))?.[0] ?? ''}${after}`)
}

/** Of the folders in which one path differs from another */
function folderLabelOf({ origin }: Version, other: Version): Label {
  const shared = posix.dirname(other.origin).split('/')
  return labelIn(posix.dirname(origin).split('/').filter(name => !shared.includes(name)).join(' ').replaceAll('_', ' '))
}

const isDated = ({ numbers }: Label): boolean => numbers[0]! > 1e7

function compareNumbers(a: Label, b: Label): number {
  if (!a.numbers.length || !b.numbers.length || a.finals !== b.finals || isDated(a) !== isDated(b)) return 0
  return zip(a.numbers, b.numbers).map(([own = 0, other = 0]) => own - other).find(Boolean) ?? 0
}

const compareWords = (a: Label, b: Label): number =>
  a.finals - b.finals || Number(isDated(a)) - Number(isDated(b)) || a.numbers.length - b.numbers.length
  || Number(a.isLabelled) - Number(b.isLabelled)

export const versionOf = ({ file, modified }: SourceFile): Version => ({ origin: file, modified })

export const isLabelled = (version: Version): boolean => labelOf(version).isLabelled

/** True for "v2" or "rev 3", which no two different pieces would be told apart by */
export const hasVersionNumber = (version: Version): boolean =>
  /(?<![a-z])(?:v|ver|version|rev|mix)\.?\s?\d/i.test(nameOf(version))

/**
 * Positive if `a` is the later, and 0 if their names and folders do not tell.
 * @param isFresh `a` has not been seen before, and `b` has.
 */
export function compareVersions(a: Version, b: Version, isFresh: boolean = false): number {
  const gap = a.modified - b.modified
  const byTime = Math.abs(gap) > SAME_BATCH_MS || (isFresh && gap > 0) ? gap : 0
  for (const [own, other] of [[labelOf(a), labelOf(b)], [folderLabelOf(a, b), folderLabelOf(b, a)]] as const) {
    const byName = Number(other.isOld) - Number(own.isOld) || compareNumbers(own, other)
    if (byName) return byName
    // Nothing says whether "final" came before "v4" or after it.
    const byWords = compareWords(own, other)
    if (byWords) return isFresh && byWords > 0 && own.numbers.length ? byWords : byTime || byWords
  }
  return 0
}

/** Where their names do not tell, the order stays. */
export const latestFirst = <File extends Version>(files: File[]): File[] =>
  sortBy(files, file => files.filter(other => compareVersions(other, file) > 0).length)
