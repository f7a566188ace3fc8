import { Fragment, type ReactNode } from 'react'
import { splitMentions } from '@/engine/comments/mentions'
import type { CommentInfo } from '@/server/api/types'

/** The punctuation that follows an address is the sentence's. */
const WEB_ADDRESS = /(\bhttps?:\/\/[^\s<>"]*[^\s<>".,;:!?)])/

export function withLinks(text: string): ReactNode {
  return text.split(WEB_ADDRESS).map((part, index) =>
    index % 2 === 0 ? (
      part
    ) : (
      <a key={index} href={part} target="_blank" rel="noreferrer" className="text-accent underline">
        {part}
      </a>
    ),
  )
}

/** `plain` is for inside a button, which can hold no link. */
export function CommentText({ comment, plain }: { comment: CommentInfo; plain?: boolean }): ReactNode {
  return splitMentions(comment.text, comment.mentions).map(({ text, people }, index) => (
    <Fragment key={index}>
      {people ? <span className="font-medium text-accent">{text}</span> : plain ? text : withLinks(text)}
    </Fragment>
  ))
}
