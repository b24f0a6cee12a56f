const CURRENCY = String.raw`(?:\p{Sc}|[A-Z]{3}|kr\.?|zł|Kč|Ft|Fr\.|R\$|руб\.?|د\.إ|ر\.س)`
/** It may have groups of digits, as "1 200,00" has. */
const AMOUNT = String.raw`\p{Nd}\S{0,12}(?: \p{Nd}{3}\b\S{0,4})*`
/** A line could end after its hyphen or slash. A longer one is an address, or in a script with no spaces. */
const COMPOUND = String.raw`\S{1,14}[-–/]\S{1,14}`
const UNBROKEN = new RegExp(
  String.raw`(?<=^|[\s(])(${CURRENCY} ?${AMOUNT}|${AMOUNT} ${CURRENCY}[.,;:)]*|${COMPOUND})(?=$|\s)`, 'u')

/** Every second part is a price, or a word such as "T-shirt", which must stay on one line. */
export const splitAtUnbroken = (text: string): string[] => text.split(UNBROKEN)
