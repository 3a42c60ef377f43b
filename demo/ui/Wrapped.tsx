import { Fragment, memo } from 'react'

/** Matches the places after punctuation in `user.account`, `cart/itemAdded` or `{"a":1,"b":2}`. */
const AFTER_PUNCTUATION = /(?<=[./,:(@])/

/** Lets a path or JSON wrap after its punctuation, so that it need not break inside a word. */
export const Wrapped = memo(function Wrapped({ text }: { text: string }) {
  return text.split(AFTER_PUNCTUATION).map((part, index) => (
    <Fragment key={index}>
      {index > 0 && <wbr />}
      {part}
    </Fragment>
  ))
})
