// Repeats a change in a JSON file that has been edited since. That edit is never lost, at any depth.
import type { Node } from 'jsonc-parser'
import { isEqual, union } from 'lodash-es'
import { InputError } from '../../system/problems.ts'
import { foldKey } from '../read/keys/spelling.ts'
import { type Document, editRoot, parseBytes, plainValueOf } from './document.ts'
import { originsOf } from './edit.ts'
import { endOf, joinMembers, type Member, type Members, newMember, splitMembers, withBody } from './members.ts'
import { fault } from '../../system/fault.ts'

/** A value in one version of the file */
interface Part {
  document: Document
  node: Node
}

/** Called where the change and the later edit differ on one value. Unless it throws, the later edit stands. */
type OnClash = () => void

const textOf = ({ document, node }: Part): string => document.text.slice(node.offset, endOf(node))
const valueOf = (part?: Part): unknown => part && plainValueOf(part.document, part.node)
const isSame = (a?: Part, b?: Part): boolean => isEqual(valueOf(a), valueOf(b))
const itemsOf = (list?: Part): Part[] => list?.node.children!.map(node => ({ ...list, node })) ?? []

/** An object's values, by key */
const valuesOf = (object?: Part): Map<string, Part> => new Map(itemsOf(object).map(({ document, node }) =>
  [foldKey(document.keyOf(node)), { document, node: node.children![1]! }]))

function mergeObject(now: Part, old: Members, from: Part | undefined, to: Part | undefined, clash: OnClash): Member[] {
  const members = [...old.members]
  const [present, before, after] = [valuesOf(now), valuesOf(from), valuesOf(to)]
  for (const key of union([...before.keys()], [...after.keys()])) {
    const [own, was, wanted] = [present.get(key), before.get(key), after.get(key)]
    if (isSame(was, wanted) || isSame(own, wanted)) continue
    const index = members.findIndex(({ node }) => own && node === own.node.parent)
    if (own && !wanted && isSame(own, was)) members.splice(index, 1)
    else if (own) {
      const name = own.document.text.slice(own.node.parent!.offset, own.node.offset)
      members[index] = withBody(members[index]!, name + mergeValue(own, was, wanted, clash), own.document.lineBreak)
    }
    else if (was) clash()
    else members.push(newMember(old, textOf({ ...wanted!, node: wanted!.node.parent! })))
  }
  return members
}

function mergeList(now: Part, old: Members, from: Part | undefined, to: Part | undefined, clash: OnClash): Member[] {
  const [present, before, after] = [itemsOf(now), itemsOf(from), itemsOf(to)]
  const presentOrigins = originsOf(before.map(valueOf), present.map(valueOf))
  const origins = originsOf(before.map(valueOf), after.map(valueOf))
  const kept = origins.filter(origin => origin !== undefined)
  const isReordered = kept.some((origin, place) => origin < kept[place - 1]!)
  if (isReordered) clash()

  const members = [...old.members]
  const placeOf = (origin: number): number =>
    members.findIndex(({ node }) => node && node === present[presentOrigins.indexOf(origin)]?.node)
  for (const [origin, was] of before.entries()) {
    const own = present[presentOrigins.indexOf(origin)]
    const wanted = after[origins.indexOf(origin)]
    if (isSame(was, wanted) || isSame(own, wanted)) continue
    const place = placeOf(origin)
    if (!own || (!wanted && !isSame(own, was))) clash()
    else if (!wanted) members.splice(place, 1)
    else members[place] = withBody(members[place]!, mergeValue(own, was, wanted, clash), own.document.lineBreak)
  }
  // A new item follows the nearest one before it that is still there.
  let next = 0
  for (const [index, item] of after.entries()) {
    const origin = origins[index]
    const isAddedAlready = present.some((own, place) => presentOrigins[place] === undefined && isSame(own, item))
    if (origin !== undefined) next = placeOf(origin) + 1 || next
    else if (!isAddedAlready) members.splice(next++, 0, newMember(old, textOf(item)))
  }
  return members
}

/** A list or an object that one version lacks counts as an empty one. */
function mergeValue(now: Part, from: Part | undefined, to: Part | undefined, clash: OnClash): string {
  const { document, node } = now
  const isList = node.type === 'array'
  const isSameKind = [from, to].every(part => !part || part.node.type === node.type)
  const hasMembers = isSameKind && !!node.children?.length
  const isUntouched = hasMembers ? !!from && textOf(now) === textOf(from) : isSame(now, from)
  if (to && isUntouched) return textOf(to)
  if (!hasMembers) {
    clash()
    return textOf(now)
  }
  const old = splitMembers(document, node)
  const members = (isList ? mergeList : mergeObject)(now, old, from, to, clash)
  return joinMembers(old, members, isList ? '[]' : '{}', document.lineBreak)
}

function refuse(): never {
  throw new InputError(fault('changed-file', {}, 'It has been edited since.'))
}

/** Gives `bytes` with the change from one version to another. By default it throws if the two edits clash. */
export function repeatChange(bytes: Buffer, from: Buffer, to: Buffer, onClash: OnClash = refuse): Buffer {
  const wholeOf = (document: Document): Part => ({ document, node: document.root })
  return editRoot(bytes, (document, old) =>
    mergeObject(wholeOf(document), old, wholeOf(parseBytes(from)), wholeOf(parseBytes(to)), onClash))
}
