// What a file's name and folder say of it, if it is not a piece's full mix.
import { posix } from 'node:path'
import { difference } from 'lodash-es'
import { baseTitleOf, isNameless, matchKey, REVISED, tidyTitle } from './titles.ts'

/**
 * - `sure`: a word such as "instrumental", or "no vocals".
 * - `instrument`: a word such as "bass", which a title may have too.
 * - `cut`: all of the music, but not the master, such as "radio edit" or "live".
 */
interface PartName {
  kind: 'sure' | 'instrument' | 'cut'
  words: string
}

/** Each list also holds its words' plurals in "s". */
function listOf(text: string): (word: string) => boolean {
  const keys = new Set(text.trim().split(/\s+/).map(matchKey))
  return word => keys.has(word) || keys.has(word.replace(/s$/, ''))
}

const isClick = listOf('click clicktrack clk klick clic claqueta metronome metronom metrónomo клик クリック')
const isSure = listOf(`
  stem multitrack submix sidechain inst instr instru instrum instro instrumental instrumentale instrumentales
  instrumentaal instrumentalny instrumentalmix strumentale acap aca acapella acappella acapela accapella accappella
  capella cappella capela pella tv tvmix tvtrack karaoke playback halbplayback backingtrack minusone underscore novox
  novoc novocal nodrum drumless offvocal минус минусовка инструментал караоке акапелла 伴奏 清唱 纯音乐 カラオケ
  インスト オフボーカル アカペラ 반주`)
const isInstrument = listOf(`
  vocal vox voc vo voice bv bgv bvox ld lv backing harmony harmonies adlib choir drum drm kit kick snare hat hihat tom
  cymbal overhead perc percussion beat rhythm bass sub guitar gtr git guit key keyboard piano pno organ rhodes synth
  pad arp string violin cello brass horn sax wind woodwind orchestra melody music other fx sfx effect reverb
  return insert guide cue bed mr di gesang stimme chor schlagzeug gitarre klavier streicher bläser voix chant choeur
  batterie basse guitare clavier corde voz voces coro batería bajo baixo guitarra violão teclado cuerda pista base voce
  voci batteria basso chitarra tastiere zang gitaar sång trummor bas gitarr wokal perkusja gitara вокал голос бэк
  барабаны ударные бас гитара клавиши ボーカル ドラム ベース ギター 人声 鼓 贝斯 吉他 보컬 드럼 베이스 기타`)
const isCut = listOf(`
  radio clean censored live acoustic unplugged demo remix rmx dub alt alternate alternative teaser preview snippet
  excerpt cutdown ringtone sting stinger mono atmos binaural slowed sped`)
/** After a title these name a stem, but anybody may have a folder of such a name. */
const isUsualFolder = listOf('music other beat base pista sub cue guide return insert melody key mr di bas alt')
const isWithout = listOf('no without wo minus off mute muted ohne sans sin sem senza zonder utan bez без')
const isRepair = listOf('fix fixed remove removed gone out')
/** These say nothing of what a file holds. */
const isFiller = listOf(`
  ver version rev revision mix mixes mixdown master mastered mstr final bounce print export copy edit track bpm bit
  khz hz wav mp flac stereo full main the and und et only solo just all nur seul seule amp bus group lead dry wet`)
const IS_REVISED = new RegExp(`^(?:${REVISED})$`)

/** A file's own folder and the one above it may say what it is. Those further up are about other things. */
const FOLDERS_READ = 2

export function wordsIn(text: string): string[] {
  const spaced = text.normalize('NFC').replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
  return (spaced.match(/\p{L}[\p{L}\p{M}]*|\d+/gu) ?? []).map(matchKey)
}

const tellingAmong = (words: string[]): string[] =>
  words.filter(word => !isFiller(word) && !/^(?:\d+|[a-z])$/.test(word))

export const namesAPart = (word: string): boolean => isSure(word) || isClick(word) || isInstrument(word)

const isKnown = (word: string): boolean => namesAPart(word) || isCut(word) || isWithout(word)

/** True for words that could only follow a title */
export const isOnlyLabel = (words: string[]): boolean => tellingAmong(words).every(isKnown)

/** "vocal up" and "new bass" are notes on a full mix, and name no part. */
export function partNamedBy(label: string[]): PartName | undefined {
  const telling = tellingAmong(label)
  const words = telling.join(' ')
  const hasClick = telling.some(isClick) && !telling.some(word => isWithout(word) || isRepair(word))
  const lacksInstrument = telling.some((word, index) => isWithout(word) && isInstrument(telling[index + 1] ?? ''))
  if (telling.some(isSure) || hasClick || lacksInstrument) return { kind: 'sure', words }
  if (!telling.length || !telling.every(word => isInstrument(word) || isCut(word))) return undefined
  return { kind: telling.some(isInstrument) ? 'instrument' : 'cut', words }
}

/** Its title's words, and those that follow them */
function splitName(origin: string): { title: string[], label: string[] } {
  const { name } = posix.parse(origin)
  const title = wordsIn(baseTitleOf(tidyTitle(name, { isNumbered: false })))
  const words = wordsIn(name)
  const start = words.findIndex((_, from) => title.every((word, index) => words[from + index] === word))
  return { title, label: start < 0 ? difference(words, title) : words.slice(start + title.length) }
}

const foldersOf = (origin: string): string[][] => posix.dirname(origin).split('/').slice(-FOLDERS_READ).map(wordsIn)

/** "Instrumentals" and "Sea Songs (TV)" name a part, and "Karaoke Night" does not. */
function partNamedByFolder(words: string[]): PartName | undefined {
  const last = tellingAmong(words).at(-1) ?? ''
  if (isOnlyLabel(words)) return partNamedBy(words.filter(word => !isUsualFolder(word)))
  return isSure(last) ? partNamedBy([last]) : undefined
}

/** By what follows the title in a path, as in "Salt v2 bass.wav", or by its folders */
export function partNameOf(origin: string): PartName | undefined {
  const { title, label } = splitName(origin)
  const [own, above] = foldersOf(origin).map(words => partNamedByFolder(difference(words, title))).reverse()
  const byFolder = own ?? (above?.kind === 'sure' ? above : undefined)
  // One side of a stereo pair, whose other side is missing
  if (/^(?:l|r|left|right)$/.test(label.at(-1) ?? '')) return { kind: 'cut', words: label.at(-1)! }
  // "Bass/master.wav" takes its title from its folder.
  const isFolderTitle = isNameless(title.join(' ')) && byFolder?.kind !== 'sure'
  return partNamedBy(label) ?? (isFolderTitle ? undefined : byFolder)
}

/** The part or the cut that one path names, unless the other names it too: a card may itself be an instrumental. */
export function otherPartIn(origin: string, other?: string): PartName | undefined {
  const part = partNameOf(origin)
  return other && part?.words === partNameOf(other)?.words ? undefined : part
}

/** A cut is not, since it has all of the music. */
export const isPartByName = (origin: string): boolean => (partNameOf(origin)?.kind ?? 'cut') !== 'cut'

/** The words of a note on a version, such as "vocal up", that another version's name lacks */
export function newNoteIn(origin: string, other: string): string[] {
  const note = tellingAmong(splitName(origin).label).filter(word => !IS_REVISED.test(word))
  return difference(note, splitName(other).label)
}

export const isInStemsFolder = (origin: string): boolean =>
  foldersOf(origin).some(words => /^(?:stems|multitracks?)$/.test(tellingAmong(words).at(-1) ?? ''))
