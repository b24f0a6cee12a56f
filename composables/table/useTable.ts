import { useIntervalFn, useTimeout } from '@vueuse/core'
import { computed, type ComputedRef, ref, type Ref, shallowRef, watch } from 'vue'
import { type Card, cardAt, type Place, type Snapshot } from '../../core/index.ts'

/** `cleared` is the pile of an order that a shuffle has replaced. */
export type Role = 'pile' | 'current' | 'thrown' | 'cleared'

export interface LaidCard {
  key: string
  card: Card
  role: Role
  /** Its place in the deal */
  index: number
  /** How many cards lie above it in the pile */
  depth: number
  /** How many would in a full pile. It stays the same as cards are dealt, so the pile is not restyled for each. */
  layer: number
}

export interface Table {
  cards: ComputedRef<LaidCard[]>
  isStacking: Readonly<Ref<boolean>>
  /** The top card's images are there, so the rest may follow it in. */
  stackRest: () => void
  /** A card has left the screen. */
  forget: (key: string) => void
}

/** A deeper pile looks no different, and many mounted cards lag. */
const DEEPEST_PILE = 51
const MOST_THROWN = 6
const MOST_CLEARED = 5
const STACKING_MS = 34
const SOUND_FIRST_MS = 1500

const keyOf = (place: Place): string => `${place.deal.id}/${cardAt(place).slug}`

function lay(place: Place, role: Role, depth: number = 0): LaidCard {
  const { deal: { cards }, index } = place
  const layer = Math.max(depth, Math.min(cards.length - 1, DEEPEST_PILE) - cards.length + index)
  return { key: keyOf(place), card: cardAt(place), role, index, depth, layer }
}

function pileUnder({ deal, index }: Place, most: number, role: Role): LaidCard[] {
  return deal.cards.slice(index + 1, index + 1 + most).map((_, depth) => lay({ deal, index: index + 1 + depth }, role, depth))
}

function onceEach(cards: LaidCard[]): LaidCard[] {
  const seen = new Set<string>()
  return cards.filter(({ key }) => !seen.has(key) && seen.add(key))
}

/** Which cards lie on the table, and where. */
export function useTable(state: Readonly<Ref<Snapshot | undefined>>): Table {
  // Sound gets the connection first: the cards, and so their art, come when it can start.
  const isImpatient = useTimeout(SOUND_FIRST_MS)
  const front = computed<Place | undefined>(was => was || state.value?.isReady || isImpatient.value ? state.value?.front : undefined)
  const leaving = shallowRef<LaidCard[]>([])
  const stacked = ref(0)
  const isStacking = ref(true)

  const stacker = useIntervalFn(() => {
    if (++stacked.value <= Math.min(front.value!.deal.cards.length, DEEPEST_PILE)) return
    stacker.pause()
    isStacking.value = false
  }, STACKING_MS, { immediate: false })

  watch(front, (now, before) => {
    if (!now || !before) return
    const isNewDeal = now.deal.id !== before.deal.id
    const stayers = isNewDeal ? [] : leaving.value.filter(({ role, index }) => role === 'thrown' && index <= now.index).slice(-MOST_THROWN)
    const cleared = isNewDeal ? pileUnder(before, Math.min(stacked.value, MOST_CLEARED), 'cleared') : []
    const thrown = isNewDeal || before.index <= now.index ? [lay(before, 'thrown')] : []
    const lying = new Set([keyOf(now), ...pileUnder(now, Infinity, 'pile').map(({ key }) => key)])
    leaving.value = onceEach([...thrown, ...cleared, ...stayers.toReversed()]).filter(({ key }) => !lying.has(key)).reverse()
    if (!isNewDeal) return
    stacker.pause()
    stacked.value = 0
    isStacking.value = true
  }, { flush: 'sync' })

  const cards = computed(() => {
    if (!front.value) return []
    // A stand-in may have been drawn from the pile.
    return onceEach([...leaving.value, lay(front.value, 'current'), ...pileUnder(front.value, Math.min(stacked.value, DEEPEST_PILE), 'pile')])
  })

  function forget(key: string): void {
    // A thrown card of this deal stays, hidden, as a real one would lie beside the table.
    if (!key.startsWith(`${front.value?.deal.id}/`)) leaving.value = leaving.value.filter(card => card.key !== key)
  }

  return { cards, isStacking, forget, stackRest: () => isStacking.value && stacker.resume() }
}
