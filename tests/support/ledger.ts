// What a listener is owed, as someone who only watched their tables would note it down.

const WAYS_BACK = ['resume', 'undo', 'lastOrder', 'leave']

export class Ledger {
  /** The orders that they heard or arranged, the last used last, each with the place at which it was left */
  own = new Map()
  /** Those heard at a party, where the place is not theirs */
  atParties = new Map()
  /** What is known of each tab's table */
  #tables = new WeakMap()

  /** The last 20 of each kind */
  owed() {
    return [...[...this.atParties].slice(-20), ...[...this.own].slice(-20)]
  }

  noteOpening(tab) {
    const isPlaying = tab.player.snapshot.status === 'playing'
    this.#tables.set(tab, { isPartys: !!tab.attendance.openLink && !isPlaying, isUsed: isPlaying })
    if (isPlaying) this.#noteUse(tab)
  }

  /** @param before The tab's snapshot before the step */
  noteStep(step, tab, before) {
    const { front: { deal }, status, moves } = tab.player.snapshot
    const old = this.#tables.get(tab)
    const oldOrder = before.front.deal.cards.map(({ slug }) => slug).join()
    const order = tab.order().join()
    const isSameDeal = deal.id === before.front.deal.id
    const hasRunOut = deal.follows === before.front.deal.id
    const goesOn = hasRunOut || before.front.deal.follows === deal.id
    if (hasRunOut && (old.isUsed || step === 'runOut')) this.#note(oldOrder, old, { index: 0, time: 0 })

    let table = old
    if (goesOn) table = { isPartys: old.isPartys }
    else if (!isSameDeal) table = { isPartys: ['host', 'join'].includes(step) }
    else if (order !== oldOrder) {
      // A run of drags, or of draws, is one order.
      if (old.edit === step && step !== 'dealByHand' && old.isNewOrder) this.own.delete(oldOrder)
      table = { edit: step, isNewOrder: !this.own.has(order) }
    }
    // With no order of their own to go back to, they keep the party's.
    else if (step === 'leave' && !this.own.size) table.isPartys = false
    this.#tables.set(tab, table)

    const isTakenUp = !isSameDeal && WAYS_BACK.includes(step) && this.own.has(order)
    const isChanged = isSameDeal && (order !== oldOrder || moves !== before.moves || status !== before.status)
    if (status === 'playing' || isTakenUp || isChanged) this.#noteUse(tab)
  }

  #noteUse(tab) {
    const { index, time } = tab.player.bookmark()
    const table = Object.assign(this.#tables.get(tab), { isUsed: true })
    this.#note(tab.order().join(), table, { index, time })
  }

  #note(order, { isPartys }, place) {
    const orders = isPartys ? this.atParties : this.own
    orders.delete(order)
    this.atParties.delete(order)
    orders.set(order, isPartys ? undefined : place)
  }
}
