// Takes the text of a JSON object or list apart into its members, each with its comments, and joins them again.
import type { Node } from 'jsonc-parser'

export interface JsonText {
  text: string
  /** The same with its comments and texts blanked, so that a comma in it is a real one */
  masked: string
}

/** A property of an object, or an item of a list */
export interface Member {
  /** Space and comments before it */
  lead: string
  body: string
  /** Between it and its comma */
  gap: string
  /** A comment after it, on its line */
  trail: string
  /** The comments inside its body */
  comments: string[]
  node?: Node
}

export interface Members {
  members: Member[]
  /** Between the last member and the closing bracket */
  close: string
  hasTrailingComma: boolean
}

const TRAIL = /^[ \t]*(?:\/\/[^\r\n]*|\/\*(?:(?!\*\/).)*\*\/[ \t]*)?(?=[\r\n])/
const LAST_LINE = /(?:\r\n|[\r\n])[ \t]*$/
const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\//g

export const endOf = ({ offset, length }: Node): number => offset + length

const isBlank = (text: string): boolean => !text.trim()

function commentsIn({ text, masked }: JsonText, node: Node): string[] {
  const written = text.slice(node.offset, endOf(node))
  const runs = [...masked.slice(node.offset, endOf(node)).matchAll(/" *"| +/g)]
  const gaps = runs.filter(([run]) => isBlank(run))
  return gaps.flatMap(({ 0: gap, index }) => written.slice(index, index + gap.length).match(COMMENT) ?? [])
}

export function splitMembers(json: JsonText, container: Node): Members {
  const { text, masked } = json
  const closeAt = endOf(container) - 1
  const members: Member[] = []
  let from = container.offset + 1
  let hasTrailingComma = false
  for (const node of container.children!) {
    const untilComma = /^\s*,/.exec(masked.slice(endOf(node), closeAt))?.[0].length ?? 0
    const after = endOf(node) + untilComma
    const trail = TRAIL.exec(text.slice(after, closeAt))?.[0] ?? ''
    const gap = untilComma ? text.slice(endOf(node), after - 1) : ''
    const lead = text.slice(from, node.offset)
    const body = text.slice(node.offset, endOf(node))
    members.push({ lead, body, gap, trail, comments: commentsIn(json, node), node })
    from = after + trail.length
    hasTrailingComma = untilComma > 0
  }
  return { members, close: text.slice(from, closeAt), hasTrailingComma }
}

/** The line break and indentation that the members have, if they stand on lines of their own */
export function lineStartOf({ members }: Members): string | undefined {
  return members.map(({ lead }) => LAST_LINE.exec(lead)?.[0]).findLast(Boolean)
}

export function newMember(old: Members, body: string): Member {
  const lead = lineStartOf(old) ?? old.members.slice(1).findLast(({ lead }) => isBlank(lead))?.lead ?? ' '
  return { lead, body, gap: '', trail: '', comments: [] }
}

/** A comment that the new body has no place for is set before the member. */
export function withBody(member: Member, body: string, lineBreak: string): Member {
  const lineStart = LAST_LINE.exec(member.lead)?.[0]
  const lost = member.comments.filter(comment => !body.includes(comment))
  const moved = lost.map(comment => comment + (lineStart ?? (comment.startsWith('//') ? lineBreak : ' ')))
  return { ...member, lead: member.lead + moved.join(''), body }
}

/** The comments of the members that have gone, by the member that followed them. Those at the end are under null. */
function orphanedComments(old: Members, members: Member[]): Map<Node | null, string[]> {
  const kept = new Set(members.map(({ node }) => node))
  const orphans = new Map<Node | null, string[]>()
  let pending: string[] = []
  for (const { lead, gap, trail, comments, node } of old.members) {
    if (kept.has(node)) {
      orphans.set(node!, pending)
      pending = []
      continue
    }
    const space = LAST_LINE.exec(lead)?.[0] ?? ' '
    const others = [...comments, gap.trim(), trail.trim()].filter(Boolean)
    pending.push(lead.trimEnd(), ...others.map(comment => space + comment))
  }
  return orphans.set(null, pending)
}

/** Whatever follows a comment of the // kind must start a new line. */
function joinParts(parts: string[], lineBreak: string): string {
  const endsInComment = (part: string): boolean => {
    const last = part.match(COMMENT)?.at(-1)
    return !!last?.startsWith('//') && part.endsWith(last)
  }
  let isInComment = false
  return parts.filter(Boolean).map((part) => {
    const needsBreak = isInComment && !/^[ \t]*[\r\n]/.test(part)
    isInComment = /^\s*\//.test(part) && endsInComment(part)
    return needsBreak ? lineBreak + part : part
  }).join('')
}

/** The text of a container that had no members. Each new one gets a line of its own. */
export function fillEmpty(old: Members, bodies: string[], brackets: string, lineStart: string, indent: string): string {
  const lines = bodies.map(body => lineStart + indent + body)
  return brackets[0] + old.close.trimEnd() + lines.join(',') + lineStart + brackets[1]
}

/** The container's text, with other members, or its own in another order */
export function joinMembers(old: Members, members: Member[], brackets: string, lineBreak: string): string {
  const comments = orphanedComments(old, members)
  const [oldFirst] = old.members
  const parts = members.flatMap((member, index) => {
    const { body, gap, trail, node } = member
    // On one line, the first member is spaced differently from the others.
    const leadOfPlace = index ? newMember(old, '').lead : oldFirst?.lead ?? ''
    const hasChangedPlace = (index === 0) !== (node === oldFirst?.node)
    const lead = hasChangedPlace && isBlank(member.lead) && isBlank(leadOfPlace) ? leadOfPlace : member.lead
    const comma = index < members.length - 1 || old.hasTrailingComma ? ',' : ''
    return [...(node && comments.get(node)) ?? [], lead, body, gap, comma, trail]
  })
  return joinParts([brackets[0]!, ...parts, ...comments.get(null)!, old.close, brackets[1]!], lineBreak)
}
