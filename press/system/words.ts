export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`

/** The first few names, and a count of the others. */
export function someOf(names: string[], most: number = 8): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '')
}

/** Such as \u001b, as JSON spells a letter */
export const asEscape = (letter: string): string => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`

/** Names and values come from files, and a terminal would obey a control character in them. */
export const showControls = (text: string): string => text.replace(/\p{Cc}/gu, asEscape)
