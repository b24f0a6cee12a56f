// Deals the deck as a listener's browser would, to find the `apart` tags that cannot be kept.
import { distance as editDistance } from 'fastest-levenshtein'
import { minBy, range } from 'lodash-es'
import type { Card } from '../../core/album/pressed.ts'
import { cardAt, Dealer } from '../../core/order/dealer.ts'
import type { RandomSource } from '../../core/order/shuffle.ts'
import { type TagRule, tagRulesOf } from '../../core/order/tags.ts'
import { fault } from '../system/fault.ts'
import type { Report } from '../system/problems.ts'
import type { CardSource, LenientSource } from '../album/read/source.ts'
import { tagsOf } from '../album/read/cards.ts'
import { counted, someOf } from '../system/words.ts'

const TRIAL_DEALS = 20

/** Xorshift, so that the same album always gets the same warnings */
function repeatableRandom(): RandomSource {
  let state = 0x9E3779B9
  return () => {
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    return state >>> 0
  }
}

function dealOnAndOn(deck: Card[]): Card[] {
  const dealer = new Dealer(deck, repeatableRandom())
  const places = [dealer.shuffle()]
  while (places.length < TRIAL_DEALS * deck.length) places.push(dealer.after(places.at(-1)!))
  return places.map(cardAt)
}

function causeOf(rule: TagRule<Card>, rules: TagRule<Card>[], deck: Card[]): string {
  const cards = [...rule.cards]
  if (2 * cards.length > deck.length) return 'More than half of the deck has it. Take it off some cards.'
  const others = rules.filter(other => other !== rule && cards.some(card => other.cards.has(card)))
  const rivals = others.map(({ tag }) => `"${tag}"`).sort()
  if (deck.some(({ group }) => group)) rivals.push('the groups')
  const cause = rivals.length ? `It has to share the deal with ${someOf(rivals)}.` : 'The deck has little room for it.'
  return `${cause} Take a tag off some cards, or leave it: the shuffle comes as near as it can.`
}

function warnOfLoneTags(cards: CardSource[], report: Report): void {
  const uses = cards.flatMap(card => tagsOf(card.values).map(tag => ({ tag, card })))
  const byTag = Map.groupBy(uses, ({ tag }) => tag)
  for (const [tag, [only, another]] of byTag) {
    if (another) continue
    const similar = [...byTag.keys()].filter(other => other !== tag && editDistance(tag, other) <= 2)
    const meant = minBy(similar, other => editDistance(tag, other))
    const message = `No other card has the tag "${tag}", so it does nothing.${meant ? ` Did you mean "${meant}"?` : ''}`
    report.warn(only!.card.sourceOf('apart'), fault('lone-tag', { tag, meant }, message))
  }
}

export function checkShuffle({ cards: sources, openers }: LenientSource, report: Report): void {
  warnOfLoneTags(sources, report)
  const deck = sources.map(({ slug, values }) =>
    ({ slug, group: values.group, apart: tagsOf(values), isOpener: openers?.includes(slug) }) as Card)
  const rules = tagRulesOf(deck)
  const heard = rules.length ? dealOnAndOn(deck) : []
  for (const rule of rules) {
    const places = range(heard.length).filter(place => rule.cards.has(heard[place]!))
    const gaps = places.slice(1).map((place, index) => place - places[index]!)
    const tooNear = gaps.filter(gap => gap < rule.distance)
    if (!tooNear.length) continue
    const first = sources[deck.findIndex(card => rule.cards.has(card))]!
    const wanted = `The ${rule.cards.size} cards that are "apart" as "${rule.tag}" cannot always have `
      + `${counted(rule.distance - 1, 'other')} between them.`
    const found = `In ${TRIAL_DEALS} trial deals, two came nearer ${counted(tooNear.length, 'time')}, `
      + `with as few as ${Math.min(...tooNear) - 1} between.`
    const message = `${wanted} ${found} ${causeOf(rule, rules, deck)}`
    report.warn(first.sourceOf('apart'), fault('crowded-tag', { tag: rule.tag }, message))
  }
}
