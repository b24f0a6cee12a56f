import { inject, type InjectionKey } from 'vue'
import type { Text } from '../../text/format.ts'

export const TEXT: InjectionKey<Text> = Symbol('text')

export const useText = (): Text => inject(TEXT)!
