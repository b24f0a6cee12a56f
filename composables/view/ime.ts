const IME_KEY_CODE = 229

/** Safari sends the key that ends a composition after that has ended, and only its code tells it. */
export const isImeKey = (event: KeyboardEvent): boolean => event.isComposing || event.keyCode === IME_KEY_CODE
