export interface Person {
  id: string
  name: string
}

/** A run of a comment's text. People who share a name are all meant by it. */
export interface TextPart {
  text: string
  people?: Person[]
}

const MOST_OFFERED = 6
const isWordy = (letter = ''): boolean => /[\p{L}\p{N}_]/u.test(letter)

/** A mention is `@` and a whole name, in any case. Of two names that fit, the longer is meant. */
export function splitMentions(text: string, people: readonly Person[]): TextPart[] {
  const longestFirst = people.toSorted((a, b) => b.name.length - a.name.length)
  const parts: TextPart[] = []
  let done = 0
  for (const { index } of text.matchAll(/@/g)) {
    if (index < done || isWordy(text[index - 1])) continue
    const fitting = longestFirst.filter(({ name }) => {
      const end = index + 1 + name.length
      return text.slice(index + 1, end).toLowerCase() === name.toLowerCase() && !isWordy(text[end])
    })
    if (fitting.length === 0) continue
    const { length } = fitting[0].name
    parts.push({ text: text.slice(done, index) })
    done = index + 1 + length
    parts.push({ text: text.slice(index, done), people: fitting.filter(({ name }) => name.length === length) })
  }
  return [...parts, { text: text.slice(done) }].filter((part) => part.text)
}

export const mentionedIn = (text: string, people: readonly Person[]): Person[] => [
  ...new Set(splitMentions(text, people).flatMap((part) => part.people ?? [])),
]

/** Who may be meant by the mention that is being typed at the caret, and where its `@` is. */
export function completeMention<Who extends Person>(
  text: string,
  caret: number,
  people: readonly Who[],
): { from: number; people: Who[] } | undefined {
  const from = text.slice(0, caret).lastIndexOf('@')
  if (from < 0 || isWordy(text[from - 1]) || text[from + 1] === ' ') return undefined
  const typed = text.slice(from + 1, caret).toLowerCase()
  const place = ({ name }: Person): number => ` ${name.toLowerCase()}`.indexOf(` ${typed}`)
  const fitting = people.filter((person) => place(person) >= 0).sort((a, b) => place(a) - place(b))
  return fitting.length > 0 ? { from, people: fitting.slice(0, MOST_OFFERED) } : undefined
}
