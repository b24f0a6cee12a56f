import { inject, type InjectionKey, type Ref } from 'vue'

export interface LastOrder {
  hasLastOrder: Readonly<Ref<boolean>>
  /** Each call goes one order further back. The one on the table is kept. */
  goToLastOrder: () => void
}

export const LAST_ORDER: InjectionKey<LastOrder> = Symbol('last order')

export const useLastOrder = (): LastOrder => inject(LAST_ORDER)!
