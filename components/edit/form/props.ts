import type { FormStore } from '../../../composables/edit/form/formStore.ts'
import type { Field, KeyPath } from '../../../core/edit/index.ts'

/** What every control of a form is given */
export interface FieldProps {
  store: FormStore
  field: Field
  path: KeyPath
}

export const fallbackOf = ({ store, field, path }: FieldProps): unknown => {
  const own = store.fallbackAt?.(path)
  return own === undefined ? field.fallback : own
}
