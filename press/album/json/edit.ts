// The one writer of a band's JSON. Comments, other keys, their order, the layout and a sure encoding stay.
import type { Node } from 'jsonc-parser'
import { isEmpty, isEqual, isPlainObject, maxBy, pickBy, union } from 'lodash-es'
import { LINK_SYNONYMS } from '../../../core/album/schema.ts'
import { foldKey } from '../read/keys/spelling.ts'
import { type Document, editRoot, plainValueOf, USUAL_INDENT } from './document.ts'
import {
  endOf, fillEmpty, joinMembers, lineStartOf, type Member, type Members, newMember, splitMembers, withBody,
} from './members.ts'

/** By key. Undefined takes the key out. */
export type JsonChanges = Record<string, unknown>

/** A list or an object of plain values stays on one line up to this length. */
const LONGEST_INLINE = 72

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
  const holder = members[0]?.node?.parent?.parent
  const isLink = holder && (holder.type === 'array' || foldKey(document.keyOf(holder)) === 'links')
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

/** For each item, its place in the earlier list. A changed one is known by its other values, or else by its place. */
export function originsOf(before: unknown[], after: unknown[]): (number | undefined)[] {
  const unclaimed = new Set(before.keys())
  function claim(index?: number): number | undefined {
    return index !== undefined && unclaimed.delete(index) ? index : undefined
  }
  const unchanged = after.map(item => claim([...unclaimed].find(index => isEqual(before[index], item))))
  const known = after.map((item, place) => {
    const likeness = (index: number): number => likenessOf(before[index], item)
    return unchanged[place] ?? claim(maxBy([...unclaimed].filter(likeness), likeness))
  })
  // An item that has come or gone shifts the places of those after it.
  let previous = -1
  return known.map((origin) => {
    const found = origin ?? claim(previous + 1)
    previous = found ?? previous
    return found
  })
}

/** An item keeps its text, wherever it now stands. */
function editList(document: Document, old: Members, before: unknown[], after: unknown[]): Member[] {
  const origins = originsOf(before, after)
  return after.map((item, place) => {
    const index = origins[place]
    if (index === undefined) return newMember(old, spell(item, document, lineStartOf(old)))
    const member = old.members[index]!
    const body = editValue(document, member.node!, before[index], item, lineStartOf(old))
    return withBody(member, body, document.lineBreak)
  })
}

/** A list of one item may be written as that item. It keeps its text, with the keys that the reader does not know. */
function editListInObject(
  document: Document, node: Node, before: unknown[], after: unknown[], lineStart?: string,
): string {
  const keys = node.children!.map(property => foldKey(document.keyOf(property)))
  const isWritten = (key: string): boolean => keys.some(own => own === foldKey(key) || LINK_SYNONYMS[own] === key)
  const isOneItem = before.length === 1 && isObject(before[0]) && Object.keys(before[0]).every(isWritten)
  if (!isOneItem) {
    // Links may also be addresses under their titles. The band's own keys among those go with the first link.
    const own = pickBy(plainValueOf(document, node) as JsonChanges, (_, key) => key.startsWith('x-'))
    if (isEmpty(own)) return spell(after, document, lineStart)
    return spell(after.length ? after.with(0, { ...after[0] as object, ...own }) : own, document, lineStart)
  }
  const origins = originsOf(before, after)
  const items = after.map((item, place) => origins[place] === undefined
    ? spell(item, document, lineStart)
    : editValue(document, node, before[0], item, lineStart))
  return items.length === 1 && origins[0] === 0 ? items[0]! : `[${items.join(', ')}]`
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
  if (node.type === 'object' && Array.isArray(before) && Array.isArray(after)) {
    return editListInObject(document, node, before, after, lineStart)
  }
  if (node.type === 'array' && Array.isArray(before) && before.length === old.members.length && Array.isArray(after)) {
    return joinMembers(old, editList(document, old, before, after), '[]', lineBreak)
  }
  return spell(after, document, lineStart)
}

/**
 * Changes some keys of a file.
 * @param read Their values as they were read. With these, a list or an object changes only where it differs.
 */
export function editJson(bytes: Buffer, changes: JsonChanges, read: JsonChanges = {}): Buffer {
  const before = Object.fromEntries(Object.entries(read).filter(([key]) => key in changes))
  return editRoot(bytes, (document, old) => editObject(document, old, before, changes))
}

export const newJson = (value: object): Buffer => Buffer.from(`${JSON.stringify(value, null, 2)}\n`)
