import type { Card } from './pressed.ts'

type Listed = Pick<Card, 'title' | 'group' | 'number'>

/** The deck as the gallery and the printed deck have it: group by group, by number and then by title. */
export function sectionsOf<T extends Listed>(cards: readonly T[], lang: string): { group?: string, cards: T[] }[] {
  const { compare } = collatorFor(lang)
  const rank = ({ number }: Listed): number => number ?? Number.MAX_VALUE
  const sorted = cards.toSorted((a, b) => rank(a) - rank(b) || compare(a.title, b.title))
  const groups = [...new Set(cards.flatMap(({ group }) => group ?? []))].sort(compare)
  return [...groups, undefined]
    .map(group => ({ group, cards: sorted.filter(card => card.group === group) }))
    .filter(section => section.cards.length)
}

/** An album's `lang` may have the shape of a tag, and yet be refused by Intl. */
export function collatorFor(lang: string): Intl.Collator {
  try {
    return new Intl.Collator([lang, 'en'], { numeric: true })
  }
  catch {
    return new Intl.Collator('en', { numeric: true })
  }
}
