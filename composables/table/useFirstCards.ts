import { computed, type ComputedRef, type Ref } from 'vue'
import type { LaidCard, Role } from './useTable.ts'

export interface ShownCard extends Omit<LaidCard, 'card'>, Partial<Pick<LaidCard, 'card'>> {
  /** Of its element */
  elementKey: string
  /** Its element has been on the table since the first paint. */
  isFirst: boolean
}

const FIRST_ROLES: Role[] = ['current', 'pile']

/**
 * The HTML cannot know the order, so it shows the top card and the pile with no names.
 * The first real cards take over those very elements, and so nothing moves or blinks.
 */
export function useFirstCards(cards: Readonly<Ref<LaidCard[]>>, deckSize: number): ComputedRef<ShownCard[]> {
  const roles = cards.value.length ? [] : FIRST_ROLES.slice(0, deckSize)
  const blanks = roles.map((role, index) => ({ key: role, elementKey: role, role, index, layer: 0, isFirst: true }))
  let heirs: Map<string, Role> | undefined

  return computed(() => {
    if (!cards.value.length) return blanks
    heirs ??= new Map(cards.value.filter(({ role }) => roles.includes(role)).map(({ key, role }) => [key, role]))
    const shown = cards.value.map(laid => ({ ...laid, elementKey: heirs!.get(laid.key) ?? laid.key }))
    // One that has left the table comes back as any other does.
    for (const key of heirs.keys()) if (!shown.some(laid => laid.key === key)) heirs.delete(key)
    return shown.map(laid => ({ ...laid, isFirst: laid.elementKey !== laid.key }))
  })
}
