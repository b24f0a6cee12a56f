// A band's JSON file as text, with its layout and its encoding.
import type { Node } from 'jsonc-parser'
import { attempt, isError } from 'lodash-es'
import { InputError } from '../../system/problems.ts'
import { maskJson } from './mask.ts'
import { unescapeText } from './strings.ts'
import { type DecodedText, decodeText, iconv, WESTERN } from '../../system/text.ts'
import {
  endOf, fillEmpty, joinMembers, type JsonText, lineStartOf, type Member, type Members, splitMembers,
} from './members.ts'
import { asEscape } from '../../system/words.ts'
import { fault } from '../../system/fault.ts'
import { parseStrictly } from './parse.ts'

export interface Document extends JsonText {
  root: Node
  keyOf: (property: Node) => string
  lineBreak: string
  /** One level of it. There is none in a file of one line. */
  indent?: string
}

export class BrokenJsonError extends InputError {
  constructor() {
    super(fault('broken-syntax', {}, 'The file cannot be read, and is left as it is.'))
  }
}

export const USUAL_INDENT = '  '

/** JSON has an escape for a letter that Windows-1252 lacks. */
function inWestern(unit: string): string {
  const isHeld = iconv().decode(iconv().encode(unit, WESTERN), WESTERN) === unit
  return isHeld ? unit : asEscape(unit)
}

function encodeLike(original: Buffer, { encoding, guessed }: DecodedText, text: string): Buffer {
  // After an edit, another code page might be guessed for it.
  if (guessed && encoding !== WESTERN) return Buffer.from(text)
  const mark = iconv().encode('\uFEFF', encoding)
  const addBOM = original.subarray(0, mark.length).equals(mark)
  const held = encoding === WESTERN ? text.replace(/[^\0-\x7F]/g, inWestern) : text
  return Buffer.from(iconv().encode(held, encoding, { addBOM }))
}

function parse(text: string): Document {
  const mask = attempt(() => maskJson(text))
  if (isError(mask)) throw new BrokenJsonError()
  const { json: masked, texts } = mask
  const root = attempt(() => parseStrictly(masked))
  if (isError(root)) throw new BrokenJsonError()
  const keyOf = ({ offset }: Node): string => unescapeText(texts.get(offset) ?? '')
  const lineStart = root.children!.length ? lineStartOf(splitMembers({ text, masked }, root)) : USUAL_INDENT
  const lineBreak = /\r\n|[\r\n]/.exec(text)?.[0] ?? '\n'
  return { text, masked, root, keyOf, lineBreak, indent: lineStart?.replace(/[\r\n]/g, '') }
}

export const parseBytes = (bytes: Buffer): Document => parse(decodeText(bytes).text)

/** All that a part of the file holds, under the keys as they are written */
export function plainValueOf(document: Document, node: Node = document.root): unknown {
  if (node.type === 'string') return document.keyOf(node)
  if (node.type === 'array') return node.children!.map(item => plainValueOf(document, item))
  if (node.type !== 'object') return node.value
  return Object.fromEntries(node.children!.map(property =>
    [document.keyOf(property), plainValueOf(document, property.children![1])]))
}

/** @param edit Gives the new members of the file's one object. */
export function editRoot(bytes: Buffer, edit: (document: Document, old: Members) => Member[]): Buffer {
  const decoded = decodeText(bytes)
  const { text } = decoded
  const document = parse(text)
  const { root, lineBreak } = document
  const old = splitMembers(document, root)
  const members = edit(document, old)
  const body = old.members.length || !members.length
    ? joinMembers(old, members, '{}', lineBreak)
    : fillEmpty(old, members.map(({ body }) => body), '{}', lineBreak, USUAL_INDENT)
  return encodeLike(bytes, decoded, text.slice(0, root.offset) + body + text.slice(endOf(root)))
}
