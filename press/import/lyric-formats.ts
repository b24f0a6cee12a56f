// Takes the sung words out of lyric and subtitle files. Each format is told by its content.
import { sortBy } from 'lodash-es'
import { InputError } from '../problems.ts'

/** Those from .rtf on cannot be read. They are let in so that they can be refused by name. */
export const LYRIC_TYPES = [
  'txt', 'text', 'md', 'lyrics', 'lrc', 'elrc', 'lrcx', 'srt', 'vtt', 'sbv', 'sub', 'ass', 'ssa', 'ttml', 'dfxp',
  'itt', 'smi', 'sami', 'rtf', 'doc', 'docx', 'odt', 'pages', 'pdf', 'gdoc', 'krc', 'qrc', 'scc', 'stl', 'cdg',
  'kar', 'cho', 'chordpro', 'html', 'htm',
]

const LRC_TIME = /\[(?:(\d+):(?=\d\d:\d\d[.,]))?(\d+):(\d\d?(?:[.:,]\d+)?)\]/g
const WORD_TIME = /<[\d:]+:\d\d(?:[.:]\d+)?>/g
/** Any header, such as [lang:eng]. One with a capital and a space, such as [Chorus: both], is for the reader. */
const LRC_HEADER = /^\[(?:[a-z#][\w -]*:.*|\w+:(?:\S.*)?|(?:ar|al|ti|by|offset|length|title|artist|album):.*)\]$/
const CLOCK = String.raw`\d+(?::\d\d?){1,2}[.,:]\d+`
const CUE_TIMES = new RegExp(String.raw`^\s*(?:[\d:.,]+\s*--?>\s*[\d:.,]+|${CLOCK},${CLOCK}\s*$)`, 'm')
const ENTITIES: Record<string, string> = {
  amp: '&', lt: '<', gt: '>', quot: '"', apos: '\'', nbsp: ' ', lrm: '', rlm: '',
}

function withoutMarkup(text: string): string {
  return text.replace(/<br\s*\/?>|\[br\]/gi, '\n').replace(/<\/?[a-z][^<>]*>|\{\\[^{}]*\}/gi, '').replace(WORD_TIME, '')
    .replace(/&(?:#(x?)([\da-f]{1,6})|(\w+));/gi, (entity, hex?: string, code?: string, name?: string) => {
      const point = Number.parseInt(code ?? '', hex ? 16 : 10)
      return name ? ENTITIES[name] ?? entity : point <= 0x10FFFF ? String.fromCodePoint(point) : entity
    })
}

/** A line with several times is sung at each. */
function readLrc(text: string): string[] {
  const lines = text.split('\n').map(line => line.trim())
  const firstSung = lines.findIndex(line => line.search(LRC_TIME) === 0)
  const isHeader = (line: string, index: number): boolean =>
    LRC_HEADER.test(line) || (index < firstSung && /^\[[^\]]+:.*\]$|^#/.test(line))
  let time = 0
  const sung = lines.filter((line, index) => !isHeader(line, index)).flatMap((line) => {
    const times = [...line.matchAll(LRC_TIME)].map(([, hours = 0, minutes, seconds]) =>
      3600 * Number(hours) + 60 * Number(minutes) + Number(seconds!.replace(/[:,]/, '.')))
    const words = line.replace(LRC_TIME, '').replace(WORD_TIME, '')
    time = times[0] ?? time
    // Times between the words of a line are those words' own.
    const repeats = /^(?:\[[\d:.,]+\]\s*)*/.exec(line)![0].split('[').length - 1
    return (repeats ? times.slice(0, repeats) : [time]).map(at => ({ at, words }))
  })
  return sortBy(sung, 'at').map(({ words }) => words)
}

/** SubRip, WebVTT and SubViewer: a line of times, and then words until a blank line */
function readCues(text: string): string[] {
  return text.split(/\n\s*\n/).flatMap((block) => {
    const lines = block.split('\n')
    const first = lines.findIndex(line => CUE_TIMES.test(line))
    const isWords = (line: string, index: number): boolean =>
      index > first && !CUE_TIMES.test(line) && !(/^\d+$/.test(line.trim()) && CUE_TIMES.test(lines[index + 1] ?? ''))
    return first < 0 ? [] : lines.filter(isWords).map(withoutMarkup)
  })
}

function readSubStation(text: string): string[] {
  const fields = /\[Events\][^]*?^Format:(.*)/im.exec(text)?.[1]!.split(',').length ?? 10
  return [...text.matchAll(/^Dialogue:(.*)/gim)].map(([, line]) => line!.split(',').slice(fields - 1).join(',')
    .replace(/\{[^{}]*\}/g, '').replace(/\\n/gi, '\n').replaceAll('\\h', ' '))
}

/** TTML and SAMI have a paragraph for each line. */
function readParagraphs(text: string): string[] {
  const body = text.replace(/<!--[^]*?-->|<head[^]*<\/head>/gi, '').replace(/\s+/g, ' ')
  const paragraphs = body.split(/<(?:\w+:)?p\b[^<>]*>/i).slice(1)
  return paragraphs.map(withoutMarkup).filter(line => line.trim())
}

const readMicroDvd = (text: string): string[] => text.split('\n')
  .filter(line => !/^\{[01]\}\{[01]\}[\d.]+$/.test(line))
  .map(line => line.replace(/\{[^{}]*\}|^\[\d+\]\[\d+\]/g, '').replaceAll('|', '\n'))

const AUDACITY_LABEL = /^\d+[.,]\d{6} \d+[.,]\d{6} /gm

const FORMATS: [RegExp, (text: string) => string[]][] = [
  [/^Dialogue:[^,]*,\d+:\d\d:/im, readSubStation],
  [/<(?:\w+:)?tt[\s>]|<sami>/i, readParagraphs],
  [CUE_TIMES, readCues],
  [/^WEBVTT/, readCues],
  [new RegExp(AUDACITY_LABEL.source), text => text.replace(AUDACITY_LABEL, '').split('\n')],
  [/^\s*\[\d+:\d\d?(?:[.:,]\d+){0,2}\]/m, readLrc],
  [/^(?:\{\d+\}\{\d*\}|\[\d+\]\[\d+\])/, readMicroDvd],
]
const PLAIN_TYPES = ['txt', 'text', 'md', 'lyrics']

function readUntimed(text: string, type: string): string[] {
  const lines = text.split('\n')
  if (PLAIN_TYPES.includes(type)) return lines
  if (type.includes('lrc')) return lines.filter(line => !LRC_HEADER.test(line.trim()))
  if (!text.trim()) return []
  throw new InputError('Its format cannot be read. Save the lyrics as plain text, LRC, SRT or WebVTT.')
}

/** @param type The file's extension. */
export function plainLyrics(written: string, type: string = 'txt'): string | undefined {
  const text = written.replace(/\r\n|[\r\u2028]/g, '\n').replace(/[^\P{Cc}\n]/gu, ' ').trim()
  const read = FORMATS.find(([sign]) => sign.test(text))?.[1]
  const lines = read ? read(text).join('\n').replace(/ +/g, ' ').split('\n') : readUntimed(text, type)
  return lines.map(line => line.trim()).join('\n').replace(/\n{3,}/g, '\n\n').trim() || undefined
}
