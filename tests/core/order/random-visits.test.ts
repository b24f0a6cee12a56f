// The rule: every order that a listener has heard or arranged can be had again with its place, after a reload, in any
// tab, for the last 20.
import * as fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { decodeOrder } from '../../../core/order/code.ts'
import { OrderHistory } from '../../../core/order/history.ts'
import { codeIn, fragmentOf } from '../../../core/order/link.ts'
import { Shelf } from '../../../core/order/shelf.ts'
import { shuffle } from '../../../core/order/shuffle.ts'
import { Ledger } from '../../support/ledger.ts'
import { seededRandom } from '../../support/signals.ts'
import { NAMED, openTab, slugsOf, storeOf } from '../../support/visits.ts'

const STEPS = [
  'play', 'play', 'play', 'pause', 'stop', 'next', 'previous', 'seek', 'shuffle', 'shuffle', 'shuffle', 'drag', 'drag', 'draw', 'dealByHand',
  'hearNew', 'runOut', 'resume', 'undo', 'lastOrder', 'lookAtNamed', 'takeOffer', 'gallery', 'paste', 'pasteDamaged',
  'reload', 'reloadAndShuffle', 'otherTab', 'otherTab', 'friendsLink', 'host', 'invited', 'join', 'leave', 'partyEnds',
]
const scripts = fc.array(fc.constantFrom(...STEPS), { minLength: 10, maxLength: 120, size: 'max' })

/** What a new tab offers as Resume, and all that Last order leads to there */
async function reachableIn(store) {
  const tab = await openTab(store, { seed: 7 })
  const resumed = tab.notices.resume?.place
  const found = new Map()
  for (const _ of store.keys()) {
    tab.guide.goToLastOrder()
    const { index, time } = tab.player.bookmark()
    found.set(tab.order().join(), { index, time })
  }
  tab.close()
  return { found, resumed }
}

/** Gives how many orders the listener has had. */
async function perform(steps, seed) {
  const random = seededRandom(seed)
  const store = storeOf()
  const ledger = new Ledger()
  let tab = await open()
  let other = await open()

  async function open(options) {
    const opened = await openTab(store, { seed: random(), ...options })
    ledger.noteOpening(opened)
    return opened
  }

  async function reopen(options) {
    tab.close()
    tab = await open(options)
  }

  const cards = () => tab.player.bookmark().cards
  const anyOrder = () => shuffle(cards(), random)
  const partyOf = order => `${fragmentOf(order)}&at=1800000000`
  const join = fragment => tab.join(fragment, decodeOrder(codeIn(fragment), tab.album.cards))
  const inParty = act => () => tab.attendance.openLink && act(tab.attendance.openLink)
  const actions = {
    play: () => tab.play(),
    seek: () => tab.player.seek(1 + random() % 20),
    drag: () => tab.player.reorder([...cards().slice(0, -3), cards().at(-1)]),
    draw: () => tab.player.draw(cards()[(tab.player.bookmark().index + 2) % cards().length]),
    dealByHand: () => tab.player.reorder(anyOrder()),
    hearNew() {
      tab.player.arrange(anyOrder().slice(0, 2))
      tab.play()
    },
    async runOut() {
      const { deal } = tab.player.snapshot.front
      tab.player.seek(31.9, { deal, index: deal.cards.length - 1 })
      tab.player.play()
      await tab.wait(0.3)
    },
    resume: () => tab.take('resume'),
    undo: () => tab.take('undo'),
    lastOrder: () => tab.guide.goToLastOrder(),
    lookAtNamed: () => tab.go('navigated', NAMED),
    takeOffer: () => tab.take('order'),
    gallery: () => tab.go('navigated', '/cards/'),
    paste: () => tab.go('pasted', '/', fragmentOf(anyOrder())),
    pasteDamaged: () => tab.go('pasted', '/', '#order=1abc'),
    reload: () => reopen(tab.address),
    reloadAndShuffle: () => reopen({
      ...tab.address,
      async beforePage({ player, wait }) {
        player.shuffle()
        player.play()
        await wait(0.2)
      },
    }),
    // Play in one tab pauses the other.
    otherTab: () => tab.player.pause(),
    friendsLink: () => reopen({ fragment: fragmentOf(anyOrder()) }),
    invited: () => reopen({ fragment: partyOf(anyOrder()) }),
    host: () => join(partyOf(cards())),
    join: inParty(join),
    leave: inParty(() => tab.leave()),
    partyEnds: inParty(() => {
      tab.attendance.enter({ phase: 'ended' })
      tab.guide.offerOwnOrder()
    }),
  }

  for (const step of steps) {
    const [tabBefore, before, party] = [tab, tab.player.snapshot, tab.attendance.openLink]
    await (actions[step] ? actions[step]() : tab.player[step]())
    await tab.wait(0.26)
    tab.history.save()
    ledger.noteStep(step === 'leave' && !party ? 'nothing' : step, tab, tab === tabBefore ? before : tab.player.snapshot)
    // So a reload leads back to a party, and never to one that was left.
    expect(tab.address.fragment.includes('&at=') ? tab.address.fragment : undefined, step).toBe(tab.attendance.openLink)
    if (step === 'otherTab') [tab, other] = [other, tab]
  }

  for (const each of [tab, other]) each.close()
  const { found, resumed } = await reachableIn(store)
  for (const [order, place] of ledger.owed()) {
    expect(found.has(order), `${order} is lost`).toBe(true)
    if (place) expect(found.get(order), `the place in ${order}`).toEqual({ index: place.index, time: expect.closeTo(place.time, 0) })
  }
  if (ledger.own.size) expect(slugsOf(resumed.cards).join(), 'Resume').toBe([...ledger.own.keys()].at(-1))
  vi.clearAllTimers()
  return ledger.own.size
}

test('through any commands, reloads, second tabs and parties, the last 20 orders can be had again with their places', async () => {
  let most = 0
  await fc.assert(fc.asyncProperty(scripts, fc.nat(), async (steps, seed) => {
    most = Math.max(most, await perform(steps, seed))
  }), { seed: 55, numRuns: 25, endOnFailure: true })
  expect(most).toBeGreaterThan(21)
})

test.for([
  ['a tab writes over another\'s order', ['play', 'otherTab', 'play'], 'is lost', () => {
    const { put } = Shelf.prototype
    vi.spyOn(Shelf.prototype, 'put').mockImplementation(function (place, passing) {
      return put.call(this, place, passing, this.list()[0])
    })
  }],
  ['the time is not saved as the music goes on', ['play', 'gallery', 'gallery', 'gallery', 'reload'], 'the place in', () => {
    vi.spyOn(OrderHistory.prototype, 'save').mockImplementation(() => {})
  }],
  ['a party writes over its host\'s place', ['play', 'next', 'host'], 'the place in', () => {
    const { lay } = OrderHistory.prototype
    vi.spyOn(OrderHistory.prototype, 'lay').mockImplementation(function (sitting) {
      lay.call(this, { ...sitting, isPartys: false })
    })
  }],
])('the rule is seen to be broken if %s', async ([, steps, message, breakIt]) => {
  await perform(steps, 1)
  breakIt()
  await expect(perform(steps, 1)).rejects.toThrow(message)
})
