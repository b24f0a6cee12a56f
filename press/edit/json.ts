// The one writer of a band's JSON. Comments, other keys, their order, the layout and the encoding stay as they are.
import jsonc, { type Node } from 'jsonc-parser'
import { isEqual, isPlainObject, maxBy, union } from 'lodash-es'
import { LINK_SYNONYMS } from '../../core/album/schema.ts'
import { InputError } from '../problems.ts'
import { foldKey } from '../read/keys.ts'
import { maskJson } from '../read/mask.ts'
import { unescapeText } from '../read/strings.ts'
import { decodeText, WESTERN } from '../read/text.ts'
import {
  endOf, fillEmpty, joinMembers, type JsonText, lineStartOf, type Member, type Members, newMember, splitMembers,
  withBody,
} from './members.ts'

/** By key. Undefined takes the key out. */
export type JsonChanges = Record<string, unknown>

interface Document extends JsonText {
  root: Node
  keyOf: (property: Node) => string
  lineBreak: string
  /** One level of it. There is none in a file of one line. */
  indent?: string
}

/** A list or an object of plain values stays on one line up to this length. */
const LONGEST_INLINE = 72

const USUAL_INDENT = '  '

const MARKS: Record<string, number[]> = {
  'utf-8': [0xEF, 0xBB, 0xBF], 'utf-16le': [0xFF, 0xFE], 'utf-16be': [0xFE, 0xFF],
  'utf-32le': [0xFF, 0xFE, 0, 0], 'utf-32be': [0, 0, 0xFE, 0xFF],
}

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

function parse(text: string): Document {
  const { json: masked, texts } = maskJson(text)
  const errors: jsonc.ParseError[] = []
  const root = jsonc.parseTree(masked, errors, { allowTrailingComma: true })
  if (errors.length || root?.type !== 'object') {
    throw new InputError('The file is not valid JSON, and is left as it is.')
  }
  const keyOf = ({ offset }: Node): string => unescapeText(texts.get(offset) ?? '')
  const lineStart = root.children!.length ? lineStartOf(splitMembers({ text, masked }, root)) : USUAL_INDENT
  const lineBreak = /\r\n|[\r\n]/.exec(text)?.[0] ?? '\n'
  return { text, masked, root, keyOf, lineBreak, indent: lineStart?.replace(/[\r\n]/g, '') }
}

const isObject = (value: unknown): value is JsonChanges => isPlainObject(value)

/** The text of each member of a list or an object */
function spellMembers(value: object, document: Document, lineStart?: string): string[] {
  const entries = Object.entries(value).filter(([, inner]) => inner !== undefined)
  const nameOf = (key: string): string => Array.isArray(value) ? '' : `${JSON.stringify(key)}: `
  return entries.map(([key, inner]) => nameOf(key) + spell(inner, document, lineStart))
}

/** @param lineStart The line break and indentation of the line on which the value starts. */
function spell(value: unknown, document: Document, lineStart?: string): string {
  const { indent } = document
  if (typeof value !== 'object' || !value) return JSON.stringify(value)
  const isList = Array.isArray(value)
  const parts = spellMembers(value, document)
  const [open, close] = isList ? '[]' : '{}'
  const padding = isList || !parts.length ? '' : ' '
  const inline = open + padding + parts.join(', ') + padding + close
  const isFlat = Object.values(value).every(inner => typeof inner !== 'object')
  if (lineStart === undefined || indent === undefined || (isFlat && inline.length <= LONGEST_INLINE)) return inline
  const inner = lineStart + indent
  return open + inner + spellMembers(value, document, inner).join(`,${inner}`) + lineStart + close
}

/** A key matches as the reader would match it. */
function findProperty(document: Document, members: Member[], key: string): Member | undefined {
  const spellings: ((written: string) => string | undefined)[] = [
    written => written,
    written => foldKey(written) === foldKey(key) ? key : undefined,
  ]
  const isLink = members[0]?.node?.parent?.parent?.type === 'array'
  if (isLink) spellings.push(written => LINK_SYNONYMS[foldKey(written)])
  const matches = spellings.flatMap(read => members.filter(({ node }) => node && read(document.keyOf(node)) === key))
  // Of a key that is given twice, a null or a blank is not the one that counts.
  return matches.find(({ body }) => !/(?:null|"")$/.test(body)) ?? matches[0]
}

function editObject(document: Document, old: Members, before: JsonChanges, after: JsonChanges): Member[] {
  const members = [...old.members]
  // Only the file's own object is ever edited while it is empty.
  const lineStart = members.length ? lineStartOf(old) : document.lineBreak + USUAL_INDENT
  for (const key of union(Object.keys(after), Object.keys(before))) {
    const member = findProperty(document, members, key)
    if (key in before && isEqual(before[key], after[key])) continue
    if (after[key] === undefined) {
      if (member) members.splice(members.indexOf(member), 1)
    }
    else if (member) {
      const value = member.node!.children![1]!
      const name = document.text.slice(member.node!.offset, value.offset)
      const body = name + editValue(document, value, before[key], after[key], lineStart)
      members[members.indexOf(member)] = withBody(member, body, document.lineBreak)
    }
    else members.push(newMember(old, `${JSON.stringify(key)}: ${spell(after[key], document, lineStart)}`))
  }
  return members
}

/** How many values two objects share */
function likenessOf(a: unknown, b: unknown): number {
  return isObject(a) && isObject(b) ? Object.keys(a).filter(key => isEqual(a[key], b[key])).length : 0
}

/** An item keeps its text, wherever it now stands. A changed one is known by its other values, or else by its place. */
function editList(document: Document, old: Members, before: unknown[], after: unknown[]): Member[] {
  const unclaimed = new Set(before.keys())
  function claim(index?: number): number | undefined {
    return index !== undefined && unclaimed.delete(index) ? index : undefined
  }
  const unchanged = after.map(item => claim([...unclaimed].find(index => isEqual(before[index], item))))
  const known = after.map((item, place) => {
    const likeness = (index: number): number => likenessOf(before[index], item)
    return unchanged[place] ?? claim(maxBy([...unclaimed].filter(likeness), likeness))
  })
  return after.map((item, place) => {
    const index = known[place] ?? claim(place)
    if (index === undefined) return newMember(old, spell(item, document, lineStartOf(old)))
    const member = old.members[index]!
    const body = editValue(document, member.node!, before[index], item, lineStartOf(old))
    return withBody(member, body, document.lineBreak)
  })
}

/** @param before The value as it was read. Only what differs from it is written. */
function editValue(document: Document, node: Node, before: unknown, after: unknown, lineStart?: string): string {
  const { text, lineBreak } = document
  if (before !== undefined && isEqual(before, after)) return text.slice(node.offset, endOf(node))
  const old = node.type === 'object' || node.type === 'array' ? splitMembers(document, node) : undefined
  if (!old) return spell(after, document, lineStart)
  if (!old.members.length) {
    const { indent } = document
    const isSameKind = node.type === 'array' ? Array.isArray(after) : isObject(after)
    if (!isSameKind || !old.close.trim() || !lineStart || !indent) return spell(after, document, lineStart)
    const bodies = spellMembers(after as object, document, lineStart + indent)
    return fillEmpty(old, bodies, node.type === 'array' ? '[]' : '{}', lineStart, indent)
  }
  if (node.type === 'object' && isObject(before) && isObject(after)) {
    return joinMembers(old, editObject(document, old, before, after), '{}', lineBreak)
  }
  if (node.type === 'array' && Array.isArray(before) && before.length === old.members.length && Array.isArray(after)) {
    return joinMembers(old, editList(document, old, before, after), '[]', lineBreak)
  }
  return spell(after, document, lineStart)
}

/** @param edit Gives the new members of the file's one object. */
function editRoot(bytes: Buffer, edit: (document: Document, old: Members) => Member[]): Buffer {
  const { text, encoding } = decodeText(bytes)
  const document = parse(text)
  const { root, lineBreak } = document
  const old = splitMembers(document, root)
  const members = edit(document, old)
  const body = old.members.length || !members.length
    ? joinMembers(old, members, '{}', lineBreak)
    : fillEmpty(old, members.map(({ body }) => body), '{}', lineBreak, USUAL_INDENT)
  const edited = text.slice(0, root.offset) + body + text.slice(endOf(root))
  const mark = Buffer.from(MARKS[encoding] ?? [])
  return Buffer.concat([...bytes.subarray(0, mark.length).equals(mark) ? [mark] : [], encodeText(edited, encoding)])
}

/**
 * Changes some keys of a file.
 * @param read Their values as they were read. With these, a list or an object changes only where it differs.
 */
export function editJson(bytes: Buffer, changes: JsonChanges, read: JsonChanges = {}): Buffer {
  const before = Object.fromEntries(Object.entries(read).filter(([key]) => key in changes))
  return editRoot(bytes, (document, old) => editObject(document, old, before, changes))
}

function propertiesOf(bytes: Buffer): Map<string, string> {
  const document = parse(decodeText(bytes).text)
  const { members } = splitMembers(document, document.root)
  return new Map(members.map(({ node, body }) => [foldKey(document.keyOf(node!)), body]))
}

/** Repeats, in a file that has been edited since, the change from one version to another. It never loses that edit. */
export function repeatChange(bytes: Buffer, from: Buffer, to: Buffer): Buffer {
  const before = propertiesOf(from)
  const after = propertiesOf(to)
  const changed = union([...before.keys()], [...after.keys()]).filter(key => before.get(key) !== after.get(key))
  return editRoot(bytes, (document, old) => {
    const members = [...old.members]
    for (const key of changed) {
      const index = members.findIndex(({ node }) => node && foldKey(document.keyOf(node)) === key)
      const body = after.get(key)
      if (members[index]?.body !== before.get(key)) throw new InputError('It has been edited since.')
      if (index < 0) members.push(newMember(old, body!))
      else members.splice(index, 1, ...body ? [{ ...members[index]!, body }] : [])
    }
    return members
  })
}

export const newJson = (value: object): Buffer => Buffer.from(`${JSON.stringify(value, null, 2)}\n`)
