import { useIntervalFn, useTimeoutFn } from '@vueuse/core'
import { computed, type ComputedRef, ref, type Ref, shallowRef, watch } from 'vue'
import { type Card, cardAt, type Place, type Seconds, type Snapshot } from '../../core/index.ts'
import { prefersStillness } from '../../directives/flight.ts'
import { RIFFLE_MS } from './timing.ts'

export type Role = 'pile' | 'current' | 'thrown'

export interface LaidCard {
  key: string
  card: Card
  role: Role
  /** Its place in the deal */
  index: number
  /** How many cards would lie above it in a full pile. It stays the same as cards are dealt, so the pile is not restyled for each. */
  layer: number
  /** It was thrown, and the discard pile shows it now. */
  hasLanded?: boolean
}

export interface Table {
  /** Those that can move: the thrown ones, the current one and the top of the pile */
  cards: ComputedRef<LaidCard[]>
  /** The rest of the pile, from the top down */
  pile: ComputedRef<LaidCard[]>
  /** Of one layer, from 0 to 1. In a deck that is deeper than the pile, the layers thin as it is dealt. */
  thickness: ComputedRef<number>
  isStacking: Readonly<Ref<boolean>>
  /** The id of the deal that is being riffled */
  riffled: Readonly<Ref<number | undefined>>
  /** The top card's images are there, so the rest may follow it in. */
  stackRest: () => void
  /** A thrown card has come to the end of its way. */
  land: (key: string) => void
}

/** A deeper pile looks no different, and many mounted cards lag. */
const DEEPEST_PILE = 51
const THICKNESS_STEPS = 20
const MOST_THROWN = 6
const STACKING_MS = 34
/** Under a riffle. All at once would be a long task. */
const LAYERS_AT_ONCE = 4
/** A smaller deck, or a first card that is shorter, would be seen less than its riffles. */
const WORTH_A_RIFFLE: { cards: number, duration: Seconds } = { cards: 3, duration: 3 }

const keyOf = (place: Place): string => `${place.deal.id}/${cardAt(place).slug}`

function lay(place: Place, role: Role, depth: number = 0): LaidCard {
  const { deal: { cards }, index } = place
  const layer = Math.max(depth, Math.min(cards.length - 1, DEEPEST_PILE) - cards.length + index)
  return { key: keyOf(place), card: cardAt(place), role, index, layer }
}

function pileUnder({ deal, index, standIn }: Place): LaidCard[] {
  // A stand-in may have been drawn from the pile.
  return deal.cards.slice(index + 1, index + 1 + DEEPEST_PILE)
    .map((_, depth) => lay({ deal, index: index + 1 + depth }, 'pile', depth)).filter(({ card }) => card !== standIn)
}

/** By slug, since a new release makes every card a new object. */
const isPassed = ({ slug }: Card, front: Place): boolean =>
  slug !== cardAt(front).slug && front.deal.cards.findIndex(card => card.slug === slug) <= front.index

function isRiffled(now: Place, before: Place): boolean {
  const { id, follows, isShuffled, cards } = now.deal
  const isWorthIt = cards.length >= WORTH_A_RIFFLE.cards && (!follows || cardAt(now).duration >= WORTH_A_RIFFLE.duration)
  return isShuffled && id > before.deal.id && isWorthIt && !prefersStillness() && !document.hidden
}

/** Which cards lie on the table, and where. */
export function useTable(state: Readonly<Ref<Snapshot | undefined>>): Table {
  const front = computed(() => state.value?.front)
  const thrown = shallowRef<LaidCard[]>([])
  const isStacking = ref(true)
  const riffled = ref<number>()
  const riffle = useTimeoutFn(() => riffled.value = undefined, RIFFLE_MS, { immediate: false })

  // The first pile grows from the top down, and that of a new deal from what is left of the last one up.
  // Before the page has joined the player, the top of the pile lies there already.
  const stacked = ref(state.value ? 0 : 1)
  const highestLayer = ref(0)
  const wholePile = computed(() => front.value ? pileUnder(front.value) : [])
  const stacker = useIntervalFn(() => {
    highestLayer.value = Math.max(0, highestLayer.value - LAYERS_AT_ONCE)
    stacked.value += isStacking.value ? 1 : LAYERS_AT_ONCE
    if (stacked.value <= wholePile.value.length || highestLayer.value) return
    stacker.pause()
    stacked.value = Infinity
    isStacking.value = false
  }, STACKING_MS, { immediate: false })

  watch(front, (now, before) => {
    if (!now || !before) return
    const isNewDeal = now.deal.id !== before.deal.id
    const last = lay(before, 'thrown')
    const left = [...thrown.value.filter(({ key }) => key !== last.key), last]
    thrown.value = isNewDeal ? [last] : left.filter(({ card }) => isPassed(card, now)).slice(-MOST_THROWN)
    riffled.value = isNewDeal && isRiffled(now, before) ? now.deal.id : undefined
    if (riffled.value) riffle.start()
    if (!isNewDeal) return
    highestLayer.value = pileUnder(before)[0]?.layer ?? DEEPEST_PILE
    isStacking.value = false
    stacker.resume()
  }, { flush: 'sync' })

  function land(key: string): void {
    // One of this deal stays, hidden, so that it can come back as it left.
    const stays = key.startsWith(`${front.value?.deal.id}/`)
    thrown.value = thrown.value.flatMap(card => card.key !== key ? card : stays ? { ...card, hasLanded: true } : [])
  }

  const hasTop = computed(() => stacked.value > 0)
  return {
    cards: computed(() => {
      const top = hasTop.value ? wholePile.value.slice(0, 1) : []
      return front.value ? [...thrown.value, lay(front.value, 'current'), ...top] : []
    }),
    pile: computed(() => wholePile.value.slice(1, stacked.value).filter(({ layer }) => layer >= highestLayer.value)),
    thickness: computed(() => {
      const size = Math.max(DEEPEST_PILE, (front.value?.deal.cards.length ?? 0) - 1)
      return Math.ceil(THICKNESS_STEPS * Math.max(DEEPEST_PILE, size - (front.value?.index ?? 0)) / size) / THICKNESS_STEPS
    }),
    isStacking,
    riffled,
    land,
    stackRest: () => isStacking.value && stacker.resume(),
  }
}
