import * as fc from 'fast-check'
import jsonc from 'jsonc-parser'
import { describe, expect, it } from 'vitest'
import { editJson } from '../../../press/album/json/edit.ts'
import { repeatChange } from '../../../press/album/json/merge.ts'
import { decodeText } from '../../../press/system/text.ts'

const edited = (text, changes, read = jsonc.parse(text)) => String(editJson(Buffer.from(text), changes, read))
const lines = (...parts) => parts.join('\n')

describe('the JSON writer', () => {
  it.each([
    ['{\r\n\t// c\r\n\t“Title”: “A”,\r\n\t"Duration" : 0:32 // s\r\n}', { duration: '8 bars' },
      '{\r\n\t// c\r\n\t“Title”: “A”,\r\n\t"Duration" : "8 bars" // s\r\n}'],
    ['{\n    "title": "A" // a, b\n}\n', { pickup: 1, x: 'y' },
      '{\n    "title": "A", // a, b\n    "pickup": 1,\n    "x": "y"\n}\n'],
    ['{\n  "title": "A",\n}', { pickup: 1 }, '{\n  "title": "A",\n  "pickup": 1,\n}'],
    ['{ "title": "A" }', { pickup: 1, gone: undefined }, '{ "title": "A", "pickup": 1 }'],
    ['{\n  "title": "A",\n  "pickup": 1,\n  "z": [1]\n}', { pickup: undefined }, '{\n  "title": "A",\n  "z": [1]\n}'],
    ['{\n  "title": "A", // t\n  "pickup": 1\n}', { pickup: undefined }, '{\n  "title": "A" // t\n}'],
    ['{ "pickup": 1, "title": "A" }', { pickup: undefined }, '{ "title": "A" }'],
    ['{}\n', { title: 'A', focus: [1, 2] }, '{\n  "title": "A",\n  "focus": [1, 2]\n}\n'],
    ['{}', { links: [{ url: 'u' }] }, '{\n  "links": [\n    { "url": "u" }\n  ]\n}'],
    ['{ "title": "A" }', { links: [{ url: 'u' }] }, '{ "title": "A", "links": [{ "url": "u" }] }'],
  ])('changes only its value (%#)', (before, changes, after) => expect(edited(before, changes, {})).toBe(after))

  it('keeps a file\'s encoding', () => {
    const wide = text => Buffer.from(`\uFEFF${text}`, 'utf16le')
    expect(editJson(wide('{"a":"é"}'), { a: 'ł' })).toEqual(wide('{"a":"ł"}'))
    expect(editJson(wide('{"a":"é"}').swap16(), { a: 'ł' })).toEqual(wide('{"a":"ł"}').swap16())
    expect(editJson(Buffer.from('\uFEFF{"a":1}'), { a: 2 })).toEqual(Buffer.from('\uFEFF{"a":2}'))
    const western = editJson(Buffer.from('{"t":"é","a":1}', 'latin1'), { a: 'łó' })
    expect(western.toString('latin1')).toBe('{"t":"é","a":"\\u0142ó"}')
  })

  it('moves the items of a list with their comments', () => {
    const before = lines('{', '  "a": [', '    // loud', '    "x", // 1', '    "y",', '    "z" // 3', '  ]', '}')
    const after = lines('{', '  "a": [', '    "z", // 3', '    "y",', '    // loud', '    "x" // 1', '  ]', '}')
    expect(edited(before, { a: ['z', 'y', 'x'] })).toBe(after)
    expect(edited('{ "a": ["x", "y", "z"] }', { a: ['z', 'x'] })).toBe('{ "a": ["z", "x"] }')
  })

  it('does not take what stands between two comments for a comment', () => {
    const before = lines('{', '  "a": 1, /* x */ "b": 2 /* y */', '}')
    expect(edited(before, { b: 3 })).toBe(before.replace('2', '3'))
  })

  it('knows an item that has both moved and changed', () => {
    const before = '{ "a": [{ "title": "A", "n": 1, "mine": 1 }, { "title": "B", "n": 2, "mine": 2 }] }'
    const read = { a: [{ title: 'A', n: 1 }, { title: 'B', n: 2 }] }
    expect(edited(before, { a: [{ title: 'B', n: 3 }] }, read)).toBe('{ "a": [{ "title": "B", "n": 3, "mine": 2 }] }')
  })

  it('fills a group that holds only a comment', () => {
    const before = lines('{', '  "theme": {', '    // "ink": "red"', '  }', '}')
    const after = lines('{', '  "theme": {', '    // "ink": "red"', '    "ink": "navy"', '  }', '}')
    expect(edited(before, { theme: { ink: 'navy' } })).toBe(after)
  })

  it('keeps the comments of a value that takes another shape', () => {
    const before = lines('{', '  "a": [', '    1 // one', '  ]', '}')
    expect(edited(before, { a: 2 })).toBe(lines('{', '  // one', '  "a": 2', '}'))
  })

  it('repeats a change in a file that was edited since, unless that was in the same key', () => {
    const repeat = now => String(repeatChange(...[now, '{ "a": 1, "b": 1 }', '{ "a": 2, "c": 3 }'].map(Buffer.from)))
    expect(repeat('{ "a": 1, /* mine */ "z": 0, "b": 1 }')).toBe('{ "a": 2, /* mine */ "z": 0, "c": 3 }')
    for (const now of ['{ "a": 5, "b": 1 }', '{ "a": 1, "b": 5 }', '{ "a": 1, "b": 1, "c": 5 }']) {
      expect(() => repeat(now)).toThrow(/edited since/)
    }
  })
})

describe('any edit of an oddly laid out file', () => {
  const key = fc.constantFrom('a', 'b', 'c', 'd')
  const word = fc.constantFrom('x', 'é', 'ł🎵', 'a, b', '// no', '/* no', 'say "hi"', 'a\\b', '}', 'a\nb')
  const plain = fc.oneof(word, fc.nat(99), fc.boolean())
  const objectOf = inner => fc.dictionary(key, inner, { maxKeys: 4, noNullPrototype: true })
  const around = inner => fc.oneof(plain, fc.array(inner, { maxLength: 3 }), objectOf(inner))
  const values = objectOf(around(around(plain)))
  const ENCODERS = {
    plain: text => Buffer.from(text),
    marked: text => Buffer.from(`\uFEFF${text}`),
    wide: text => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  }
  const layout = fc.record({
    lineBreak: fc.constantFrom('\n', '\r\n'),
    indent: fc.constantFrom('\t', '   '),
    encoding: fc.constantFrom(...Object.keys(ENCODERS)),
    choices: fc.array(fc.nat(11), { minLength: 23, maxLength: 23 }),
  })

  function layOut(root, { lineBreak, indent, choices }) {
    let turn = 0
    const choose = () => choices[turn++ % choices.length]
    const gap = start => [` // #${turn}# "a", /* b${start}`, ` /* #${turn}# // , */ `, ' '][choose()] ?? ''
    function spell(value, start) {
      if (typeof value !== 'object') return JSON.stringify(value)
      const isList = Array.isArray(value)
      const inner = start + indent
      const isInline = value !== root && choose() < 4
      const parts = Object.entries(value).map(([name, item]) => {
        const label = isList ? '' : `"${name}":${gap(inner)}`
        return gap(inner) + (isInline ? '' : inner) + label + spell(item, inner) + gap(inner)
      })
      const comma = parts.length && choose() < 3 ? ',' : ''
      const body = parts.join(',') + comma + gap(start) + (isInline ? '' : start)
      return isList ? `[${body}]` : `{${body}}`
    }
    return `// #top#${lineBreak}${spell(root, lineBreak)}${lineBreak}`
  }

  function read(bytes) {
    const errors = []
    const value = jsonc.parse(decodeText(bytes).text, errors, { allowTrailingComma: true })
    expect(errors).toEqual([])
    return value
  }

  const commentsIn = text => text.match(/#\w+#/g).sort()

  it('reads back, and keeps every comment and unknown key, the line ends, indentation and encoding', async () => {
    await fc.assert(fc.property(values, values, fc.array(key), layout, (before, wanted, keys, style) => {
      const text = layOut({ mine: [1], ...before }, style)
      const bytes = ENCODERS[style.encoding](text)
      const changes = Object.fromEntries(keys.map(name => [name, wanted[name]]))
      const after = editJson(bytes, changes, before)
      const written = decodeText(after).text
      expect(read(after)).toEqual({ mine: [1], ...before, ...changes })
      expect(commentsIn(written)).toEqual(commentsIn(text))
      expect(after.equals(ENCODERS[style.encoding](written))).toBe(true)
      expect(written.replaceAll(style.lineBreak, '')).not.toMatch(/[\r\n]/)
      expect(written).not.toMatch(style.indent === '\t' ? /^ {3}/m : /\t/)
      expect(editJson(bytes, before, before).equals(bytes)).toBe(true)

      const outside = editJson(after, { theirs: 1 })
      expect(read(repeatChange(outside, after, bytes))).toEqual({ mine: [1], ...before, theirs: 1 })
    }), { seed: 18, numRuns: 600 })
  })
})
