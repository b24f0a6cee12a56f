// The one writer of a band's JSON. Comments, other keys, their order, the layout and the encoding stay as they are.
import jsonc, { type Node } from 'jsonc-parser'
import { InputError } from '../problems.ts'
import { foldKey } from '../read/keys.ts'
import { maskJson } from '../read/mask.ts'
import { unescapeText } from '../read/strings.ts'
import { decodeText, WESTERN } from '../read/text.ts'

/** By key. Undefined takes the key out. */
export type JsonChanges = Record<string, string | number | boolean | undefined>

const MARKS: Record<string, number[]> = {
  'utf-8': [0xEF, 0xBB, 0xBF], 'utf-16le': [0xFF, 0xFE], 'utf-16be': [0xFE, 0xFF],
  'utf-32le': [0xFF, 0xFE, 0, 0], 'utf-32be': [0, 0, 0xFE, 0xFF],
}

const endOf = ({ offset, length }: Node): number => offset + length

const splice = (text: string, from: number, until: number, added: string = ''): string =>
  text.slice(0, from) + added + text.slice(until)

const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`

function encodeText(text: string, encoding: string): Buffer {
  if (encoding === 'utf-8') return Buffer.from(text)
  if (encoding === 'windows-1252') {
    const held = text.replace(/[^\0-\x7F]/g, unit => WESTERN.includes(unit) ? unit : escaped(unit))
    return Buffer.from([...held].map(letter => WESTERN.indexOf(letter)))
  }
  const isShort = encoding.startsWith('utf-16')
  const bytes = isShort
    ? Buffer.from(text, 'utf16le')
    : Buffer.from(Uint32Array.from(text, letter => letter.codePointAt(0)!).buffer)
  if (encoding.endsWith('le')) return bytes
  return isShort ? bytes.swap16() : bytes.swap32()
}

/** @param masked The text with its comments blanked, so that a comma in it is a real one. */
function withoutProperty(text: string, masked: string, property: Node, previous?: Node): string {
  const comma = /^\s*,/.exec(masked.slice(endOf(property)))?.[0].length
  let result = comma ? splice(text, endOf(property) + comma - 1, endOf(property) + comma) : text
  const isAloneOnLine = /^[ \t]*[\r\n]/.test(result.slice(endOf(property)))
  const lead = (isAloneOnLine ? /(?:\r\n|[\r\n])?[ \t]*$/ : /[ \t]*$/).exec(text.slice(0, property.offset))![0]
  result = splice(result, property.offset - lead.length, endOf(property))
  if (comma || !previous) return result
  const commaBefore = masked.indexOf(',', endOf(previous))
  return splice(result, commaBefore, commaBefore + 1)
}

/** It goes after the last property, and takes that one's line break and indentation. */
function withProperty(text: string, masked: string, written: string, last: Node): string {
  const lead = /(?:\r\n|[\r\n])[ \t]*$/.exec(text.slice(0, last.offset))?.[0]
  const comma = /^\s*,/.exec(masked.slice(endOf(last)))?.[0].length ?? 0
  const after = endOf(last) + comma
  // A comment on the last property's line stays with it.
  const comment = lead ? /^[ \t]*(?:\/\/[^\r\n]*|\/\*[^\r\n]*?\*\/)/.exec(text.slice(after))?.[0].length ?? 0 : 0
  const result = splice(text, after + comment, after + comment, `${lead ?? ' '}${written}${comma ? ',' : ''}`)
  return comma ? result : splice(result, after, after, ',')
}

function withValue(text: string, key: string, value: JsonChanges[string]): string {
  const { json: masked, texts } = maskJson(text)
  const properties = jsonc.parseTree(masked, [], { allowTrailingComma: true })?.children
  if (!properties?.length) throw new InputError('The file has changed while it was being read. Try again.')
  const index = properties.findIndex(({ offset }) => foldKey(unescapeText(texts.get(offset) ?? '')) === foldKey(key))
  const property = properties[index]
  if (value === undefined) return property ? withoutProperty(text, masked, property, properties[index - 1]) : text
  const written = JSON.stringify(value)
  if (!property) return withProperty(text, masked, `"${key}": ${written}`, properties.at(-1)!)
  return splice(text, property.children![1]!.offset, endOf(property), written)
}

/** Changes top-level keys of a file that the reader accepts. */
export function editJson(bytes: Buffer, changes: JsonChanges): Buffer {
  const { text, encoding } = decodeText(bytes)
  const mark = Buffer.from(MARKS[encoding] ?? [])
  const edited = Object.entries(changes).reduce((result, [key, value]) => withValue(result, key, value), text)
  return Buffer.concat([...bytes.subarray(0, mark.length).equals(mark) ? [mark] : [], encodeText(edited, encoding)])
}

export const newJson = (value: object): Buffer => Buffer.from(`${JSON.stringify(value, null, 2)}\n`)
