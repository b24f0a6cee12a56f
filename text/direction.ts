const RIGHT_TO_LEFT = /[\u0590-\u08FF\uFB1D-\uFDFF\uFE70-\uFEFC\u{10800}-\u{10FFF}\u{1E800}-\u{1EFFF}]/u

/** Lets the band's words keep their own direction in a sentence. Alone in an element, they need only `dir="auto"`. */
export const isolate = (text: string, around: 'ltr' | 'rtl' = 'ltr'): string =>
  around === 'rtl' || RIGHT_TO_LEFT.test(text) ? `\u2068${text}\u2069` : text

export const joinIsolated = (...parts: (string | undefined)[]): string =>
  parts.flatMap(part => part ? isolate(part) : []).join(' · ')
