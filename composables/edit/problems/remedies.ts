import { upperFirst } from 'lodash-es'
import type { CardView, KeyValue, ProblemView } from '../../../core/edit/index.ts'
import type { Join } from '../timing/useJoinLoop.ts'

/** A side that the problem leaves open is taken by the card's worst partner. */
export function joinOf({ join }: ProblemView, cards: CardView[]): Join | undefined {
  const own = join && cards.find(({ slug }) => slug === (join.from ?? join.into))
  if (!own) return undefined
  const { slug: anyOther } = cards.find(card => card !== own) ?? own
  return { from: join.from ?? own.partners?.before ?? anyOther, into: join.into ?? own.partners?.after ?? anyOther }
}

/** Such as "Set pickup to 1 beat" */
export function describeCure(cure: KeyValue[]): string {
  const describe = ({ key, value }: KeyValue): string =>
    value === undefined ? `clear ${key}` : `set ${key} to ${value}${typeof value === 'number' ? ' s' : ''}`
  return upperFirst(cure.map(describe).join(', '))
}
