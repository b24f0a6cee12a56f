import { onBeforeUnmount, onMounted, type Ref, ref, watch } from 'vue'
import type { Side } from '../../composables/player/useDeck.ts'
import type { Role } from '../../composables/table/useTable.ts'
import { appear, flyIn, layAside, type Pose, stopMotion, turn } from './motion.ts'

const ANGLES: Record<Side, number> = { back: 0, face: 180, notes: 360 }
/** A card does not wait longer than this for an image: it has its title to show. */
const PATIENCE_MS = 3000

export interface CardMotionInput {
  card: Readonly<Ref<HTMLElement | null>>
  leaf: Readonly<Ref<HTMLElement | null>>
  role: () => Role
  side: () => Side
  fliesIn: boolean
  onArrive: () => void
  onGone: () => void
}

export interface CardMotion {
  /** The side that the last finished turn left on top */
  settledSide: Readonly<Ref<Side>>
  isTurning: Readonly<Ref<boolean>>
  /** Hands over a flight that a gesture began. */
  adoptFlight: (flight: gsap.core.Timeline) => void
}

function imagesOf(card: HTMLElement): Promise<unknown> {
  const loaded = Promise.allSettled([...card.querySelectorAll('img')].map(image => image.decode()))
  return Promise.race([loaded, new Promise(resolve => setTimeout(resolve, PATIENCE_MS))])
}

/** Moves a card's elements to follow its role and side. */
export function useCardMotion({ card, leaf, role, side, fliesIn, onArrive, onGone }: CardMotionInput): CardMotion {
  const settledSide = ref<Side>('back')
  const isTurning = ref(false)
  const isLeaving = (): boolean => role() === 'thrown'
  const pose: Pose = { angle: 0, lift: 0 }
  let hasArrived = false
  let flight: gsap.core.Timeline | undefined
  let turning: gsap.core.Timeline | undefined

  function arrive(): void {
    if (hasArrived || !card.value || isLeaving()) return
    hasArrived = true
    if (fliesIn) flyIn(card.value)
    else appear(card.value)
    onArrive()
  }

  function showSide(): void {
    const wanted = side()
    arrive()
    turning?.kill()
    isTurning.value = true
    turning = turn(leaf.value!, pose, ANGLES[wanted]).call(() => [settledSide.value, isTurning.value] = [wanted, false])
  }

  function followRole(): void {
    if (isLeaving()) {
      flight = (flight ?? layAside(card.value!)).call(onGone)
    }
    else if (flight) {
      flight.kill()
      flight = undefined
      appear(card.value!)
    }
  }

  onMounted(() => {
    if (isLeaving()) onGone()
    else if (side() === 'back') void imagesOf(card.value!).then(arrive)
    else showSide()
  })
  watch(side, showSide, { flush: 'post' })
  watch(role, followRole, { flush: 'post' })
  onBeforeUnmount(() => {
    flight?.kill()
    turning?.kill()
    stopMotion(card.value!)
  })

  function adoptFlight(begun: gsap.core.Timeline): void {
    flight = begun
  }

  return { settledSide, isTurning, adoptFlight }
}
