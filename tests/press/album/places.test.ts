import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { PlaceKeeper } from '../../../press/album/change/places.ts'
import { withSlugsReplaced } from '../../../press/album/change/slug-lists.ts'

const SLUGS = ['a', 'b', 'c', 'd', 'e']

const sourceOf = written => ({ cardFiles: [], albumFile: { written, bytes: Buffer.from(JSON.stringify(written)) } })

it('cards that go in any order, and come back in any other, leave the lists as they were', () => {
  const some = fc.shuffledSubarray(SLUGS, { minLength: 1 })
  const all = fc.shuffledSubarray(SLUGS, { minLength: SLUGS.length })
  fc.assert(fc.property(fc.array(some, { maxLength: 4 }), some, some, all, (orders, openers, going, coming) => {
    const before = { orders: orders.map((cards, index) => ({ title: `No ${index}`, cards })), openers }
    let lists = before
    let removed = []
    for (const slug of going) {
      const places = new PlaceKeeper(sourceOf(lists), removed).placesOf(slug, other => other === slug)
      removed.push({ slug, places })
      lists = withSlugsReplaced(lists, other => other === slug ? [] : [other])
    }
    for (const card of coming.flatMap(slug => removed.filter(card => card.slug === slug))) {
      lists = new PlaceKeeper(sourceOf(lists), removed).withCard(lists, card)
      removed = removed.filter(other => other !== card)
    }
    expect(lists).toEqual(before)
  }), { seed: 24, numRuns: 500 })
})
