import { expect, test } from 'vitest'
import { fragmentOf } from '../../core/order/link.ts'
import { planVisit } from '../../core/order/visit.ts'

const cards = [...'abcd'].map(slug => ({ slug }))
const album = { cards, orders: [{ title: 'Side', page: 'side', cards: ['c', 'a'] }] }
const order = slugs => [...slugs].map(slug => cards.find(card => card.slug === slug))
const link = slugs => fragmentOf(order(slugs))
const NAMED = '/orders/side/'
const DAMAGED = '#order=1abc'
const PARTY = `${link('badc')}&at=1800000000`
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

  ['a named order is only offered to someone who has their own', 'navigated', NAMED, '', own, { offer: order('ca'), savesPlace: true }],
  ['or who has seen their shuffle', 'navigated', NAMED, '', { ...own, isTouched: false }, { offer: order('ca') }],
  ['it replaces a shuffle that nobody has seen', 'navigated', NAMED, '', { table: own.table }, { deal: order('ca') }],
  ['it is left alone while it plays', 'navigated', NAMED, '', { ...own, table: order('cadb') }, { savesPlace: true }],
  ['Back to another link offers it', 'navigated', '/', link('badc'), own, { offer: order('badc'), savesPlace: true }],
  ['the gallery changes nothing', 'navigated', '/cards/', '', own, { savesPlace: true }],

  ['a pasted link is asked for', 'pasted', '/', link('badc'), own, { deal: order('badc'), savesPlace: true }],
  ['a damaged one keeps the order', 'pasted', '/', DAMAGED, own, { isLinkDamaged: true, address: { route: '/', fragment: link('dcba') }, savesPlace: true }],

  ['a link follows the order', 'stayed', '/', link('badc'), own, { address: { route: '/', fragment: link('dcba') }, savesPlace: true }],
  ['an embed\'s too', 'stayed', '/embed/', link('badc'), own, { address: { route: '/embed/', fragment: link('dcba') }, savesPlace: true }],
  ['a plain address stays plain', 'stayed', '/', '', own, { savesPlace: true }],
  ['after Shuffle, a named order\'s page is the table', 'stayed', NAMED, '', own, { address: { route: '/', fragment: '' }, savesPlace: true }],
  ['but not while it is on offer', 'stayed', NAMED, '', { ...own, hasOffer: true }, { offer: order('ca'), savesPlace: true }],

  ['a party\'s link is dealt, and invites', 'opened', '/', PARTY, { saved }, { deal: order('badc'), isInvitation: true }],
  ['so does one that is pasted', 'pasted', '/', PARTY, own, { deal: order('badc'), isInvitation: true, savesPlace: true }],
  ['but not one whose order is damaged', 'opened', '/', `${DAMAGED}&at=1800000000`, {}, { isLinkDamaged: true }],
  ['Back to the party invites no second time', 'navigated', '/', PARTY, { ...own, table: order('badc'), party: PARTY }, {}],
  ['a party shows its link, and saves no place', 'stayed', NAMED, '', { ...own, table: order('badc'), party: PARTY }, { address: { route: '/', fragment: PARTY } }],
  ['the deal after it has a plain link', 'stayed', '/', PARTY, { ...own, party: PARTY }, { address: { route: '/', fragment: link('dcba') } }],
])('%s', ([, event, route, fragment, facts, wanted]) => {
  const plan = planVisit({ event, address: { route, fragment }, album, ...facts })
  expect({ ...plan, isLinkDamaged: !!plan.isLinkDamaged }).toEqual({ savesPlace: false, isLinkDamaged: false, ...wanted })
})
