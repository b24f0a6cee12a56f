import { expect, test } from 'vitest'
import { fragmentOf, placeFragmentOf } from '../../../core/order/link.ts'
import { planVisit } from '../../../core/order/visit.ts'

const cards = [...'abcd'].map(slug => ({ slug, duration: 32 }))
const album = { cards, orders: [{ title: 'Side', page: 'side', cards: ['c', 'a'] }] }
const order = slugs => [...slugs].map(slug => cards.find(card => card.slug === slug))
const link = slugs => fragmentOf(order(slugs))
const NAMED = '/orders/side/'
const DAMAGED = '#order=1abc'
const PARTY = `${link('badc')}&at=1800000000`
const place = { cards: order('badc'), index: 2, time: 12.5, heard: order('ba') }
const AT_PLACE = placeFragmentOf(place)
const saved = { cards: order('dcba'), index: 1, time: 3, heard: [] }
const own = { table: order('dcba'), isKnown: true, isTouched: true }

test.for([
  ['a first visit is shuffled', 'opened', '/', '', {}, {}],
  ['a returning listener is offered their place', 'opened', '/', '', { saved }, { resume: saved }],
  ['a link is dealt, and hides a place in another order', 'opened', '/', link('badc'), { saved }, { deal: order('badc') }],
  ['a link to the saved order offers its place', 'opened', '/', link('dcba'), { saved }, { deal: order('dcba'), resume: saved }],
  ['a damaged link says so, and offers the place', 'opened', '/', DAMAGED, { saved }, { isLinkDamaged: true, resume: saved }],
  ['a named order is dealt, and offers the place', 'opened', NAMED, '', { saved }, { deal: order('ca'), resume: saved }],
  ['so it is by its file\'s name', 'opened', `${NAMED}index.html`, '', {}, { deal: order('ca') }],
  ['a link wins over the page that it is on', 'opened', NAMED, link('badc'), {}, { deal: order('badc') }],

  ['a named order is only offered to someone who has their own', 'navigated', NAMED, '', own, { offer: order('ca') }],
  ['or who has seen their shuffle', 'navigated', NAMED, '', { ...own, isTouched: false }, { offer: order('ca') }],
  ['it replaces a shuffle that nobody has seen', 'navigated', NAMED, '', { table: own.table }, { deal: order('ca') }],
  ['it is left alone while it plays', 'navigated', NAMED, '', { ...own, table: order('cadb') }, {}],
  ['Back to another link offers it', 'navigated', '/', link('badc'), own, { offer: order('badc') }],
  ['the gallery changes nothing', 'navigated', '/cards/', '', own, {}],

  ['a pasted link is asked for', 'pasted', '/', link('badc'), own, { deal: order('badc') }],
  ['a damaged one keeps the order', 'pasted', '/', DAMAGED, own, { isLinkDamaged: true, address: { route: '/', fragment: link('dcba') } }],

  ['a link follows the order', 'stayed', '/', link('badc'), own, { address: { route: '/', fragment: link('dcba') } }],
  ['an embed\'s too', 'stayed', '/embed/', link('badc'), own, { address: { route: '/embed/', fragment: link('dcba') } }],
  ['a plain address stays plain', 'stayed', '/', '', own, {}],
  ['after Shuffle, a named order\'s page is the table', 'stayed', NAMED, '', own, { address: { route: '/', fragment: '' } }],
  ['but not while it is on offer', 'stayed', NAMED, '', { ...own, hasOffer: true }, { offer: order('ca') }],

  ['a party\'s link is dealt, and invites', 'opened', '/', PARTY, { saved }, { deal: order('badc'), isInvitation: true }],
  ['so does one that is pasted', 'pasted', '/', PARTY, own, { deal: order('badc'), isInvitation: true }],
  ['but not one whose order is damaged', 'opened', '/', `${DAMAGED}&at=1800000000`, {}, { isLinkDamaged: true }],
  ['Back to the party invites no second time', 'navigated', '/', PARTY, { ...own, table: order('badc'), party: PARTY }, {}],
  ['a party shows its link', 'stayed', NAMED, '', { ...own, table: order('badc'), party: PARTY }, { address: { route: '/', fragment: PARTY } }],
  ['so does the gallery', 'navigated', '/cards/', '', { ...own, party: PARTY }, { address: { route: '/cards/', fragment: PARTY } }],
  ['and a reload there leads back to it', 'opened', '/cards/', PARTY, { saved }, { deal: order('badc'), isInvitation: true }],
  ['so does a named order\'s page, which is only offered', 'navigated', NAMED, '', { ...own, party: PARTY }, { offer: order('ca'), address: { route: NAMED, fragment: PARTY } }],
  ['and goes on being offered', 'stayed', NAMED, PARTY, { ...own, party: PARTY, hasOffer: true }, { offer: order('ca') }],
  ['a Shuffle leaves the way back to it', 'stayed', '/', PARTY, { ...own, party: PARTY }, {}],
  ['another link that is pasted leaves it', 'pasted', '/', link('abcd'), { ...own, party: PARTY }, { deal: order('abcd'), leavesParty: true }],
  ['but not a damaged one', 'pasted', '/', DAMAGED, { ...own, party: PARTY }, { isLinkDamaged: true, address: { route: '/', fragment: PARTY } }],
  ['once it is left, the table has a plain link', 'stayed', '/', PARTY, { ...own, table: order('badc') }, { address: { route: '/', fragment: link('badc') } }],
  ['an offer outlasts it', 'stayed', NAMED, PARTY, { ...own, hasOffer: true }, { offer: order('ca'), address: { route: NAMED, fragment: '' } }],
  ['and the gallery has none', 'stayed', '/cards/', PARTY, own, { address: { route: '/cards/', fragment: '' } }],
  ['a party of cards that this release lacks still invites', 'opened', '/', `${fragmentOf([{ slug: 'new' }])}&at=1800000000`, {}, { isInvitation: true }],

  ['a link with a place begins there', 'opened', '/', AT_PLACE, {}, { deal: order('badc'), place }],
  ['also if it is pasted over its own order', 'pasted', '/', AT_PLACE, { ...own, table: order('badc') }, { deal: order('badc'), place }],
  ['the place leaves the address once the listener goes on', 'stayed', '/', AT_PLACE, { ...own, table: order('badc') }, { address: { route: '/', fragment: link('badc') } }],
  ['a damaged time is the card\'s start', 'opened', '/', `${link('badc')}&card=d&time=soon`, {}, { deal: order('badc'), place: { ...place, time: 0 } }],
])('%s', ([, event, route, fragment, facts, wanted]) => {
  const plan = planVisit({ event, address: { route, fragment }, album, ...facts })
  expect({ ...plan, isLinkDamaged: !!plan.isLinkDamaged }).toEqual({ isLinkDamaged: false, ...wanted })
})
